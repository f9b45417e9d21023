/** A folder as a site, a set of data files or a source tree. */
import { isAbsolute, join, normalize, parse, relative, resolve, sep } from 'node:path';
import { illegalArgument } from '../../base/errors.ts';
import { concatSources, type Source } from '../../indexer/inputs/records/source.ts';
import type { Schema } from '../../schema/schema.ts';
import { counted } from '../terminal/output.ts';
import { fileSource } from './files/data-files.ts';
import type { InputOptions } from './files/options.ts';
import type { FolderFile } from './files/text-file.ts';
import { listFiles } from './files/walk.ts';
import { dataFilesAmong, kindOfFolder, pagesAmong, textBesidePages } from './folder-kind.ts';
import { sourceTree } from './source-tree.ts';

const withSlashes = (path: string): string => path.replaceAll(sep, '/');

/** Among several inputs, paths begin with the folder as it was given, so that two folders' files do not collide. */
export async function folderSource(folder: string, isOneOfMany: boolean, options: InputOptions): Promise<Source> {
  const paths = await listFiles(folder, [...(options.exclude ?? []), ...storePattern(folder, options)]);
  if (paths.length === 0) options.onWarning?.(`${folder} has no files, or only such as are ignored or excluded.`);
  const filesOf = (chosen: readonly string[]): FolderFile[] =>
    chosen.map((path) => ({ file: join(folder, path), path: isOneOfMany ? pathAsGiven(join(folder, path)) : path }));
  const given = options.format ?? (options.baseUrl === undefined ? undefined : 'site');
  const kindUnder = (schema?: Schema): string => given ?? kindOfFolder(paths, schema);

  async function open(kind: string): Promise<Source> {
    if (kind === 'source') return sourceTree(filesOf(paths), options);
    if (kind === 'site') {
      const pages = pagesAmong(paths);
      if (pages.length === 0) throw illegalArgument(`${folder} has no Markdown or HTML pages`);
      return siteSource(filesOf(pages), options);
    }
    const sources: Source[] = [];
    for (const path of dataFilesAmong(paths)) sources.push(await fileSource(join(folder, path), options));
    return concatSources(sources);
  }

  const likely = await open(kindUnder());
  return {
    ...likely,
    async *batches(schema) {
      const kind = kindUnder(schema);
      if (kind === 'site' && !given) warnOfOmissions(folder, textBesidePages(paths), options);
      yield* (kind === kindUnder() ? likely : await open(kind)).batches(schema);
    },
  };
}

function warnOfOmissions(folder: string, omitted: readonly string[], { onWarning }: InputOptions): void {
  if (omitted.length === 0) return;
  onWarning?.(
    `${folder} is read as a site, which leaves out ${counted(omitted.length, 'file')}, such as ${omitted[0]}. ` +
      'Give --format source to index every text file, or --format site if this is meant.',
  );
}

/** A page or a source file that was named on its own. */
export async function loneFileSource(file: string, kind: 'site' | 'source', options: InputOptions): Promise<Source> {
  return (kind === 'source' ? sourceTree : siteSource)([{ file, path: pathAsGiven(file) }], options);
}

const siteSource = async (files: readonly FolderFile[], options: InputOptions): Promise<Source> =>
  (await import('./site/site.ts')).siteSource(files, options);

const pathAsGiven = (file: string): string => withSlashes(normalize(file).slice(parse(file).root.length));

/** An index that is kept within the folder must not be fed its own files. */
function storePattern(folder: string, { store }: InputOptions): string[] {
  const path = store === undefined ? '' : relative(resolve(folder), resolve(store));
  return path === '' || path.startsWith('..') || isAbsolute(path) ? [] : [`/${withSlashes(path)}/`];
}
