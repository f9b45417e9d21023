/** A folder as a site, a set of data files or a source tree. */
import { statSync } from 'node:fs';
import { isAbsolute, join, normalize, parse, relative, sep } from 'node:path';
import { counted } from '../../base/counted.ts';
import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { refuseLoggedTables, warnOfHiddenData } from '../../indexer/inputs/datasets/dataset.ts';
import { withPartitions } from '../../indexer/inputs/datasets/partitions.ts';
import { documentsOf } from '../../indexer/inputs/infer-mapping.ts';
import { concatSources, type Source } from '../../indexer/inputs/records/source.ts';
import type { Schema } from '../../schema/schema.ts';
import type { Standing } from './code/standing.ts';
import { treeSource } from './code/tree-source.ts';
import { fileSource } from './files/data-files.ts';
import type { InputOptions } from './files/options.ts';
import { hasSiteOptions } from './files/site-options.ts';
import { warningOfPart } from './files/table-parts.ts';
import type { FolderFile } from './files/text-file.ts';
import {
  codeBesidePages,
  dataFilesAmong,
  holdsOnlyFiles,
  kindOfFolder,
  kindWithBaseUrl,
  pagesAmong,
  textBesidePages,
} from './folder-kind.ts';
import { isTopOfWorkingTree } from './git/local.ts';
import { folderPattern } from './listing/ignore-rules.ts';
import { type Listing, listFolder } from './listing/list-folder.ts';
import { Skipped } from './listing/skipped.ts';

export interface FolderSource extends Source {
  /** Whether it is a source tree, as far as can be told without the index. */
  readonly isCode: boolean;
}

const withSlashes = (path: string): string => path.replaceAll(sep, '/');

/** Among several inputs, ids begin with the folder as it was given, so that two folders' files do not collide. */
export async function folderSource(folder: string, standing: Standing, options: InputOptions): Promise<FolderSource> {
  const { format = hasSiteOptions(options) ? 'site' : undefined, baseUrl, onWarning } = options;
  const listing = await listFolder(folder, [...(options.exclude ?? []), ...storePattern(folder, options)], options);
  const paths = listing.files.map(({ path }) => path);
  if (paths.length === 0) onWarning?.(`${folder} has no files, or only such as are ignored or excluded.`);
  const longPath = (path: string): string => pathAsGiven(join(folder, path));
  const isTop = isTopOfWorkingTree(folder);
  const isInGit = isTop || listing.checkout !== undefined;

  async function kindUnder(schema?: Schema): Promise<string> {
    if (format) return format;
    if (baseUrl !== undefined) return kindWithBaseUrl(paths, { baseUrl, isTop, isInGit }, schema);
    const kind = kindOfFolder(paths, schema);
    if (kind !== 'data' || !holdsOnlyFiles(schema) || dataFilesAmong(paths).length === 0) return kind;
    return (await isExportOfFiles(join(folder, dataFilesAmong(paths)[0]), options)) ? 'data' : 'source';
  }

  async function open(kind: string): Promise<Source> {
    if (kind === 'source') {
      // A folder's own name may be new at every run, and says little if it is alone in its index.
      const isNamed = isInGit || standing.isOneOfMany || options.scope !== undefined;
      const repository = isNamed ? standing.repository : undefined;
      return treeSource({ ...standing, folder, listing, repository, isTop, longPath }, options);
    }
    if (kind === 'site') {
      const pages = pagesAmong(paths).map((path) => ({
        file: join(folder, path),
        path: standing.isOneOfMany ? longPath(path) : path,
      }));
      if (pages.length === 0) throw illegalArgument(`${folder} has no Markdown or HTML pages`);
      const isPage = (path: string): boolean => pagesAmong([path.endsWith('/') ? `${path}index.md` : path]).length > 0;
      return concatSources([failuresAmong(listing, isPage), await siteSource(pages, options)]);
    }
    const files: { path: string; source: Source }[] = [];
    for (const path of dataFilesAmong(paths))
      files.push({ path, source: await fileSource(join(folder, path), options) });
    return concatSources([
      failuresAmong(listing, (path) => dataFilesAmong([path]).length > 0),
      ...withPartitions(files),
    ]);
  }

  const likelyKind = await kindUnder();
  let chosen = { kind: likelyKind, source: await open(likelyKind) };
  async function choose(schema: Schema | undefined): Promise<Source> {
    const kind = await kindUnder(schema);
    if (kind !== chosen.kind) chosen = { kind, source: await open(kind) };
    return chosen.source;
  }
  return {
    ...chosen.source,
    isCode: likelyKind === 'source',
    neededFields: async (schema) => (await choose(schema)).neededFields?.(schema) ?? {},
    commits: () => chosen.source.commits?.() ?? [],
    async *batches(schema, holdings) {
      const source = await choose(schema);
      if (chosen.kind === 'site' && !format) {
        const omitted = baseUrl === undefined ? textBesidePages(paths) : codeBesidePages(isTop ? paths : []);
        warnOfOmissions(folder, omitted, options);
      }
      if (chosen.kind !== 'site' && chosen.kind !== 'source') checkDataset(folder, paths, options);
      yield* source.batches(schema, holdings);
    },
  };
}

function checkDataset(folder: string, paths: readonly string[], options: InputOptions): void {
  refuseLoggedTables(join(folder, sep), paths);
  warnOfHiddenData(join(folder, sep), paths, options);
  const warning = warningOfPart(folder);
  if (warning) options.onWarning?.(warning);
}

/** The bad records of the files and folders that could not be listed, and that matter. */
function failuresAmong({ failures }: Listing, matters: (path: string) => boolean): Source {
  const records = failures.filter(({ path }) => matters(path)).map(({ record }) => record);
  return {
    totalBytes: 0,
    async *batches() {
      if (records.length > 0) yield { kind: 'records', records };
    },
  };
}

/** Whether a data file's records stand for source files. Otherwise, in an index of those, it is one itself. */
async function isExportOfFiles(file: string, options: InputOptions): Promise<boolean> {
  try {
    for await (const batch of (await fileSource(file, { ...options, onWarning: undefined })).batches()) {
      for (const document of documentsOf(batch)) return 'path' in document || 'content' in document;
    }
  } catch (error) {
    if (!(error instanceof SkerryError)) throw error;
  }
  // Damaged or empty data is for the reader of data to report.
  return !/\.json$/i.test(file);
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
  if (kind === 'site') return siteSource([{ file, path: pathAsGiven(file) }], options);
  const listing = { files: [{ path: file, size: statSync(file).size }], failures: [], skipped: new Skipped() };
  // Its path is as it was given, as is that of a folder's file among several inputs.
  const standing = { isOneOfMany: true, hasNeighbours: false, repository: options.scope };
  return treeSource({ ...standing, folder: '', listing, isTop: false, longPath: pathAsGiven }, options);
}

const siteSource = async (files: readonly FolderFile[], options: InputOptions): Promise<Source> =>
  (await import('./site/site.ts')).siteSource(files, options);

const pathAsGiven = (file: string): string => withSlashes(normalize(file).slice(parse(file).root.length));

/** An index that is kept within the folder must not be fed its own files. */
function storePattern(folder: string, { store }: InputOptions): string[] {
  const path = store === undefined ? '' : withSlashes(relative(folder, store));
  return path === '' || path.split('/')[0] === '..' || isAbsolute(path) ? [] : [folderPattern(path)];
}
