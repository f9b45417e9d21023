import { posix } from 'node:path';

/** The rest of a path, or undefined if it is not in that folder. */
export function within(folder: string, path: string): string | undefined {
  const rest = posix.relative(posix.join('/site/root', folder), posix.join('/site/root', path));
  return rest.split('/')[0] === '..' ? undefined : rest;
}

export const withoutExtension = (path: string): string => path.replace(/\.[^./]+$/, '');

/** With a slash at its end, or empty. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** Joins the parts of an address, and encodes what is not encoded yet. A slash at the end stays. */
export const addressOf = (...parts: string[]): string =>
  encodeURI(posix.join('/', ...parts).toWellFormed())
    .slice(1)
    .replace(/%25(?=[\da-f]{2})/gi, '%')
    .replace(/[?#]/g, encodeURIComponent);

/** The same for a file that is served, of which `index.html` is at its folder. */
export const addressOfFile = (...parts: string[]): string => addressOf(...parts).replace(/(^|\/)index\.html$/, '$1');
