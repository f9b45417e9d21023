import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { illegalArgument } from '../../base/errors.ts';
import { type ProjectOptions, workerModule, wranglerConfig } from './templates.ts';

const OWN_FILES = ['wrangler.toml', 'wrangler.json', 'wrangler.jsonc', 'worker.js'];
const BUNDLE = 'skerry-bundle.js';

/** A name that suits both a Worker and a bucket: 3 to 63 lowercase letters, digits and inner hyphens. */
export function projectName(folder: string): string {
  const words: string[] =
    basename(folder)
      .toLowerCase()
      .slice(0, 50)
      .match(/[a-z0-9]+/g) ?? [];
  return (words.includes('search') ? words : [...words, 'search']).join('-');
}

/** Writes a Worker project into `folder`, and returns the names of its files. Never replaces a file. */
export async function writeProject(folder: string, options: ProjectOptions): Promise<string[]> {
  const name = projectName(folder);
  const isInstalled = hasSkerry(folder);
  const files = new Map([
    ['wrangler.toml', wranglerConfig(name, options)],
    ['worker.js', workerModule(isInstalled ? 'skerry' : `./${BUNDLE}`, options)],
  ]);
  // Run through npx or from a checkout, Skerry is not there to be imported, so the project gets a copy.
  if (!isInstalled) files.set(BUNDLE, await readFile(new URL('./worker.js', import.meta.url), 'utf8'));
  if (!existsSync(join(folder, 'package.json'))) {
    files.set('package.json', `${JSON.stringify({ name, private: true, type: 'module' }, undefined, 2)}\n`);
  }
  const taken = [...OWN_FILES, ...files.keys()].find((file) => existsSync(join(folder, file)));
  if (taken)
    throw illegalArgument(`This folder already has ${taken}, so nothing was written. Run "skerry init" in another.`);
  for (const [file, text] of files) await writeFile(join(folder, file), text, { flag: 'wx' });
  return [...files.keys()];
}

/** Looks where a bundler would. */
const hasSkerry = (folder: string): boolean =>
  existsSync(join(folder, 'node_modules', 'skerry')) || (dirname(folder) !== folder && hasSkerry(dirname(folder)));
