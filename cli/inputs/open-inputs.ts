/** Finds out what each input of `skerry index` is. A reader's libraries are loaded only when it is needed. */

import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { illegalArgument } from '../../base/errors.ts';
import { DATA } from '../../indexer/inputs/datasets/dataset.ts';
import { withInferredMapping } from '../../indexer/inputs/infer-mapping.ts';
import { concatSources, type Source } from '../../indexer/inputs/records/source.ts';
import { suggestCodeDefinition } from './code/definition.ts';
import { type Located, type Standing, standingsOf } from './code/standing.ts';
import { fileSource, readOptions, unseekableSource } from './files/data-files.ts';
import { isFolder, kindOfFile } from './files/file-kinds.ts';
import type { InputOptions } from './files/options.ts';
import { warningOfPart } from './files/table-parts.ts';
import type { FolderSource } from './folder.ts';
import { findRevision } from './git/find-revision.ts';
import { isTopOfWorkingTree, stepsToRepository } from './git/local.ts';
import type { Revision } from './git/revision.ts';
import { isSitemapFile } from './site/sitemap/detect.ts';

/** The inputs as one source. */
export async function openInputs(inputs: readonly string[], options: InputOptions): Promise<Source> {
  const revisions: (Revision | undefined)[] = [];
  const located: Located[] = [];
  for (const input of inputs) {
    const revision = await findRevision(input, options);
    revisions.push(revision);
    located.push(revision ?? { steps: isFolder(input) ? await stepsToRepository(input, options.signal) : [] });
  }
  const standings = standingsOf(located, options.scope);
  const sources: (Source & Partial<FolderSource>)[] = [];
  for (const [at, input] of inputs.entries())
    sources.push(await openInput(revisions[at] ?? input, standings[at], options));
  const all = concatSources(sources);
  const folders = new Set(inputs.filter((input) => DATA.test(input) && existsSync(input)).map((file) => dirname(file)));
  for (const warning of new Set([...folders].map(warningOfPart))) if (warning) options.onWarning?.(warning);
  // Among repositories of code, one that has only prose or data is code too, even if it comes first.
  const areRepositories = inputs.every((input, at) => revisions[at] || isTopOfWorkingTree(input));
  const areCode = areRepositories && sources.some(({ isCode }, at) => isCode || revisions[at]);
  return withInferredMapping(
    areCode ? { ...all, suggestDefinition: suggestCodeDefinition } : all,
    readOptions(options),
  );
}

async function openInput(input: string | Revision, standing: Standing, options: InputOptions): Promise<Source> {
  if (typeof input !== 'string') {
    return (await import('./code/commit-source.ts')).commitSource(input, standing, options);
  }
  if (input === '-') return unseekableSource('standard input', () => process.stdin, options);
  if (input.startsWith('s3://')) return (await import('./s3-objects.ts')).s3Source(input, options);
  if (/^https?:\/\//i.test(input)) return (await import('./url.ts')).urlSource(input, options);
  const [scheme] = /^[a-z][a-z0-9+]+:\/\//i.exec(input) ?? [];
  if (scheme) {
    throw illegalArgument(
      `Cannot read from ${scheme}. An input is a file, a folder, -, s3:// or http(s)://, or a Git URL`,
    );
  }

  const found = await stat(input).catch((error: NodeJS.ErrnoException) => {
    throw illegalArgument(`Cannot read ${input}: ${error.code === 'ENOENT' ? 'it does not exist' : error.message}`);
  });
  if (found.isDirectory()) return (await import('./folder.ts')).folderSource(input, standing, options);
  if (found.isFile() && options.format !== 'source' && (await isSitemapFile(input))) {
    return (await import('./site/sitemap-source.ts')).sitemapSource(
      { name: input, bytes: await readFile(input) },
      options,
    );
  }
  const kind = options.format ?? (await kindOfFile(input));
  if (kind === 'site' || kind === 'source') return (await import('./folder.ts')).loneFileSource(input, kind, options);
  return fileSource(input, options);
}
