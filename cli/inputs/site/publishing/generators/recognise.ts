/** Finds the generator whose sources some pages are, by its configuration in or just above their folder. */
import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { Project } from '../settings/project.ts';
import { docusaurus } from './docusaurus.ts';
import type { Generator, Site } from './generator.ts';
import { hugo } from './hugo.ts';
import { jekyll } from './jekyll.ts';
import { mdbook } from './mdbook.ts';
import { mkdocs } from './mkdocs.ts';
import { within } from './paths.ts';
import { starlight } from './starlight.ts';
import { vitepress } from './vitepress.ts';

/** Jekyll comes last, since GitHub Pages leaves its configuration beside other generators'. */
const GENERATORS: readonly Generator[] = [mkdocs, docusaurus, vitepress, starlight, mdbook, hugo, jekyll];

/** As far as from Docusaurus's `i18n/fr/docusaurus-plugin-content-docs/current`. */
const MOST_LEVELS_UP = 4;

/** Hugo's older name for its configuration, which many programs share. */
const COMMON_NAME = /[\\/]config\.(toml|ya?ml|json)$/;

export interface Recognised {
  readonly name: string;
  /** The configuration's file. */
  readonly file: string;
  readonly project: Project;
  readonly site: Site;
}

export const pathFrom = (folder: string, file: string): string => relative(folder, file).replaceAll(sep, '/');

/** `files` are the absolute paths of the pages in `folder`. */
export async function recognise(
  folder: string,
  files: readonly string[],
  warn: (message: string) => void,
): Promise<Recognised | undefined> {
  for (let level = 0, above = folder; level <= MOST_LEVELS_UP; level++, above = dirname(above)) {
    for (const generator of GENERATORS) {
      const found = await open(generator, above, warn);
      const isSource = (file: string): boolean =>
        found?.site.sources.some((source) => within(source, pathFrom(above, file)) !== undefined) ?? false;
      if (found && files.some(isSource)) return found;
    }
    if (existsSync(join(above, '.git')) || above === dirname(above)) break;
  }
  return undefined;
}

/** The configuration of some generator in this very folder, going by its name alone. */
export const configurationIn = (folder: string): string | undefined =>
  GENERATORS.flatMap(({ files }) => files.map((name) => join(folder, name))).find(
    (file) => !COMMON_NAME.test(file) && existsSync(file),
  );

async function open(
  generator: Generator,
  folder: string,
  warn: (message: string) => void,
): Promise<Recognised | undefined> {
  const project = new Project(folder);
  const name = generator.files.find((path) => project.has(path));
  if (name === undefined) return undefined;
  const file = join(folder, name);
  try {
    const site = await generator.open(await project.settings(name), project);
    return site && { name: generator.name, file, project, site };
  } catch (error) {
    if (COMMON_NAME.test(file) && !/\bbaseURL\b/i.test(project.read(name))) return undefined;
    const [problem] = (error as Error).message.split(/:?\n/);
    warn(
      `${file} cannot be read (${problem}), so links may be wrong and unpublished pages indexed. Index the built site instead.`,
    );
    return undefined;
  }
}
