import { posix } from 'node:path';
import type { Settings } from '../settings/settings.ts';
import { addressOf, addressOfFile } from './paths.ts';

interface ContentFile {
  /** Within the content folder. */
  readonly folder: string;
  /** Without its language and extension. */
  readonly name: string;
  /** The folder of its language in addresses. */
  readonly prefix: string;
  readonly matter: Settings;
}

export const withoutAccents = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/\p{Mn}/gu, '')
    .normalize('NFC');

export function hugoAddress(file: ContentFile, config: Settings): string {
  const { folder, name, prefix, matter } = file;
  const url = matter.at('url').text;
  if (url) {
    const isFile = posix.extname(url) !== '' && !url.endsWith('/');
    return addressOfFile(url.startsWith('/') ? '' : prefix, url, isFile ? '' : '/');
  }

  const isSection = name === '_index' || (name === 'index' && folder === '');
  const path = isSection || name === 'index' ? folder : posix.join(folder, name);
  const section = isSection || path.includes('/') ? path.split('/')[0] : '';
  const permalinks = config.at('permalinks');
  const key = section || '/';
  const pattern = isSection ? permalinks.at('section').at(key) : permalinks.at('page').over(permalinks).at(key);
  const slug = isSection ? undefined : matter.at('slug').text;
  const byName = slug ? posix.join(posix.dirname(path), slug) : path;
  const wanted = pattern.text ? expand(pattern, path, section, matter) : byName;

  const tidy = tidyPath(config.at('removePathAccents').flag ? withoutAccents(wanted) : wanted);
  const cased = config.at('disablePathToLower').flag ? tidy : tidy.toLowerCase();
  const ugly = config.at('uglyURLs');
  if (/\.html$/.test(cased) && pattern.text) return addressOf(prefix, cased);
  if (path === '' || !(ugly.flag ?? ugly.at(section).flag)) return addressOf(prefix, cased, '/');
  if (isSection) ugly.doubt('uglyURLs of sections'); // Versions differ in where that puts a section's own page.
  return addressOf(prefix, `${cased.replace(/\/$/, '')}.html`);
}

/** Spaces become one hyphen, and most punctuation goes. */
const tidyPath = (path: string): string =>
  path
    .replace(/[^\p{L}\p{Nd}\p{M}\s./_#+~@-]/gu, '')
    .replace(/^\s+|\s+$|(?<=-)\s+|\s+(?=-)/g, '')
    .replace(/\s+/g, '-');

function expand(pattern: Settings, path: string, section: string, matter: Settings): string {
  const date = matter.at('date', 'publishDate', 'pubDate', 'published', 'lastmod').text ?? '0001-01-01';
  const [, year, month, day] = /^(\d{4})\D(\d+)\D(\d+)/.exec(date) ?? [];
  const title = tidyPath(matter.at('title').text ?? '');
  const name = posix.basename(path);
  const slug = matter.at('slug').text;
  const values = new Map(
    Object.entries({
      year,
      month,
      day,
      section,
      // Only a folder at the top is sure to be a section.
      sections: path.split('/').length > 2 ? undefined : section,
      title,
      slug: slug ?? title,
      filename: name,
      contentbasename: name,
      slugorfilename: slug ?? name,
      slugorcontentbasename: slug ?? name,
    }),
  );
  return (pattern.text ?? '').replace(/:(\w+(?:\[.*?\])?)/g, (token, key: string) => {
    if (values.get(key) === undefined) pattern.doubt(`${token} in a permalink`);
    return values.get(key) ?? posix.dirname(path);
  });
}
