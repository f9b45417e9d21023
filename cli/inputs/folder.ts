/** A folder is a site, a set of data files or a source tree, going by what most of its files are. */
import { isAbsolute, join, normalize, parse, relative, resolve, sep } from 'node:path';
import { concatSources, type Source } from '../../indexer/inputs/source.ts';
import { illegalArgument } from '../../segments/errors.ts';
import { fileSource } from './data-files.ts';
import { ASSET, DATA, HTML, isBookkeeping, MARKDOWN } from './file-kinds.ts';
import type { InputOptions } from './options.ts';
import { sourceTree } from './source-tree.ts';
import type { FolderFile } from './text-file.ts';
import { listFiles } from './walk.ts';

const withSlashes = (path: string): string => path.replaceAll(sep, '/');
const isPageName = (path: string): boolean => MARKDOWN.test(path) || HTML.test(path);
const isUnpublished = (path: string): boolean => /(^|\/)(\.|node_modules\/)/.test(path);

/** Among several inputs, paths begin with the folder as it was given, so that two folders' files do not collide. */
export async function folderSource(folder: string, isOneOfMany: boolean, options: InputOptions): Promise<Source> {
  const paths = await listFiles(folder, [...(options.exclude ?? []), ...storePattern(folder, options)]);
  const filesOf = (chosen: readonly string[]): FolderFile[] =>
    chosen.map((path) => ({ file: join(folder, path), path: isOneOfMany ? pathAsGiven(join(folder, path)) : path }));
  const kind = options.format ?? kindOf(paths, options);
  if (kind === 'source') return sourceTree(filesOf(paths), options);
  if (kind === 'site') {
    const pages = paths.filter((path) => isPageName(path) && !isUnpublished(path));
    if (pages.length === 0) throw illegalArgument(`${folder} has no Markdown or HTML pages`);
    return (await import('./site/site.ts')).siteSource(filesOf(pages), options);
  }
  const sources: Source[] = [];
  for (const path of paths) if (!isBookkeeping(path)) sources.push(await fileSource(join(folder, path), options));
  return concatSources(sources);
}

/** A page or a source file that was named on its own. */
export async function loneFileSource(file: string, options: InputOptions): Promise<Source> {
  const files = [{ file, path: pathAsGiven(file) }];
  if (options.format === 'source') return sourceTree(files, options);
  return (await import('./site/site.ts')).siteSource(files, options);
}

const pathAsGiven = (file: string): string => withSlashes(normalize(file).slice(parse(file).root.length));

/** An index that is kept within the folder must not be fed its own files. */
function storePattern(folder: string, { store }: InputOptions): string[] {
  const path = store === undefined ? '' : relative(resolve(folder), resolve(store));
  return path === '' || path.startsWith('..') || isAbsolute(path) ? [] : [`/${withSlashes(path)}/`];
}

function kindOf(paths: readonly string[], { baseUrl }: InputOptions): 'site' | 'data' | 'source' {
  if (baseUrl !== undefined) return 'site';
  const data = paths.filter((path) => !isBookkeeping(path));
  if (data.length > 0 && data.every((path) => DATA.test(path))) return 'data';
  const visible = paths.filter((path) => !isUnpublished(path) && !ASSET.test(path));
  // A built site has scripts of its own.
  const telling = paths.includes('index.html')
    ? visible.filter((path) => !/^(_|assets|static|js).*\.js$/.test(path))
    : visible;
  return telling.filter(isPageName).length > telling.length / 2 ? 'site' : 'source';
}
