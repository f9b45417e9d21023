/** Whether a folder is a site, a set of data files or a source tree. In doubt it is the last, which leaves out no text. */
import type { Schema } from '../../schema/schema.ts';
import { DATA, isBookkeeping, isPageName, isUnpublished } from './files/file-kinds.ts';

type FolderKind = 'site' | 'data' | 'source';

/** A folder of docs has a Makefile or a script here and there. A small library may have two pages to one module. */
const LEAST_SHARE_OF_PAGES = 0.8;
/** Below this, it is some other folder that joins a site in its index. */
const LEAST_SHARE_TO_STAY = 0.5;
const DECORATION = /\.(css|map|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|eot|pdf|mp4)$/i;
/** What a site generator writes beside the pages. */
const GENERATED = /^(_|assets|static|js).*\.js$|\.(json|xml|txt)$/;
const ABOUT_THE_DATA = /(^|\/)(readme|licen[sc]e|copying)(\.(md|txt))?$/i;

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
  const data = dataFilesAmong(paths);
  if (data.length > 0 && data.every((path) => DATA.test(path))) return 'data';

  const pages = pagesAmong(paths).length;
  if (pages === 0) return 'source';
  const has = (...fields: string[]): boolean => fields.every((name) => schema?.field(name));
  const [holdsPages, holdsFiles] = [has('url', 'heading', 'content'), has('path', 'content')];
  if (holdsFiles && !holdsPages) return 'source';
  const leastShare = holdsPages && !holdsFiles ? LEAST_SHARE_TO_STAY : LEAST_SHARE_OF_PAGES;
  return pages >= leastShare * (pages + textBesidePages(paths).length) ? 'site' : 'source';
}
