/** Whether a folder is a site, a set of data files or a source tree. In doubt it is the last, which leaves out no text. */
import { languageOf } from '../../base/languages.ts';
import { DATA, isBookkeeping } from '../../indexer/inputs/datasets/dataset.ts';
import { loggedTablesAmong } from '../../indexer/inputs/datasets/table-formats.ts';
import { SCOPE_FIELD } from '../../indexer/job/definitions.ts';
import type { Schema } from '../../schema/schema.ts';
import { CODE_PROPERTIES } from './code/definition.ts';
import { leadsToForge } from './code/links.ts';
import { isPageName, isUnpublished } from './files/file-kinds.ts';

type FolderKind = 'site' | 'data' | 'source';

/** A folder of docs has a Makefile or a script here and there. A small library may have two pages to one module. */
const LEAST_SHARE_OF_PAGES = 0.8;
/** Below this, it is some other folder that joins a site in its index. */
const LEAST_SHARE_TO_STAY = 0.5;
const DECORATION = /\.(css|map|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|eot|pdf|mp4)$/i;
/** What a site generator writes beside the pages. */
const GENERATED = /^(_|assets|static|js).*\.js$|\.(json|xml|txt)$/;
const ABOUT_THE_DATA = /(^|\/)(readme|licen[sc]e|copying)(\.(md|txt))?$/i;
/** Pages that a repository of code has too. */
const ABOUT_THE_CODE =
  /(^|\/)(readme|licen[sc]e|copying|change(log|s)|history|contributing|security|code.of.conduct)[^/]*$/i;
/** The code that a site's own repository has: its theme and its generator's settings. */
const SITE_MACHINERY =
  /(^|\/)(_[^/]*|assets|static|public|js|javascripts|themes?|layouts|overrides|src\/(components|pages))\/|(^|\/)(conf\.py|sidebars\.\w+|[^/]*\.config\.\w+)$/;

/** The languages of prose, data, styles, settings and build scripts. */
const NOT_CODE =
  /^(asciidoc|css|csv|dockerfile|ini|json|jupyter|less|makefile|markdown|restructuredtext|scss|shell|text|toml|xml|yaml)$/;

const has = (schema: Schema | undefined, ...fields: string[]): boolean => fields.every((name) => schema?.field(name));
const holdsPages = (schema: Schema | undefined): boolean => has(schema, 'url', 'heading', 'content');
const holdsFiles = (schema: Schema | undefined): boolean => has(schema, 'path', 'content');

/** Whether the mapping has no field but those of source files. */
export const holdsOnlyFiles = (schema: Schema | undefined): boolean =>
  holdsFiles(schema) &&
  Object.keys(schema?.definition.mappings.properties ?? {}).every(
    (name) => name in CODE_PROPERTIES || name === SCOPE_FIELD,
  );

export const dataFilesAmong = (paths: readonly string[]): string[] =>
  paths.filter((path) => !isBookkeeping(path) && !ABOUT_THE_DATA.test(path));

export const pagesAmong = (paths: readonly string[]): string[] =>
  paths.filter((path) => isPageName(path) && !isUnpublished(path));

/** The files that someone wrote, and that a site would leave out. */
export function textBesidePages(paths: readonly string[]): string[] {
  const others = paths.filter((path) => !isPageName(path) && !isUnpublished(path) && !DECORATION.test(path));
  return paths.includes('index.html') ? others.filter((path) => !GENERATED.test(path)) : others;
}

/** A mapping that is a site's or a source tree's weighs in, so that a folder keeps its kind as files come and go. */
export function kindOfFolder(paths: readonly string[], schema: Schema | undefined): FolderKind {
  const tables = loggedTablesAmong(paths);
  const data = dataFilesAmong(paths).filter((path) => !tables.some(({ root }) => path.startsWith(root)));
  if (data.length + tables.length > 0 && data.every((path) => DATA.test(path))) return 'data';

  const pages = pagesAmong(paths).length;
  if (pages === 0) return 'source';
  if (holdsFiles(schema) && !holdsPages(schema)) return 'source';
  const leastShare = holdsPages(schema) && !holdsFiles(schema) ? LEAST_SHARE_TO_STAY : LEAST_SHARE_OF_PAGES;
  return pages >= leastShare * (pages + textBesidePages(paths).length) ? 'site' : 'source';
}

/** The programs among the files, less those that only build a site. */
export const codeBesidePages = (paths: readonly string[]): string[] =>
  textBesidePages(paths).filter((path) => !NOT_CODE.test(languageOf(path) ?? 'text') && !SITE_MACHINERY.test(path));

/** `--base-url` says where a site's pages are, unless the folder or the URL shows that it is where code is. */
export function kindWithBaseUrl(
  paths: readonly string[],
  { baseUrl, isTop, isInGit }: { baseUrl: string; isTop: boolean; isInGit: boolean },
  schema: Schema | undefined,
): FolderKind {
  if (baseUrl.includes('{path}')) return 'source';
  if (holdsPages(schema) && !holdsFiles(schema)) return 'site';
  const pages = pagesAmong(paths);
  if (isTop && (pages.length === 0 || (holdsFiles(schema) && !holdsPages(schema)))) return 'source';
  const code = codeBesidePages(paths).length;
  const docs = pages.filter((path) => !ABOUT_THE_CODE.test(path)).length;
  const isCode = leadsToForge(baseUrl) || (isTop ? code >= docs : isInGit && docs === 0);
  return code > 0 && isCode ? 'source' : 'site';
}
