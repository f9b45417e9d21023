/** Tells a sitemap from data. Every input file is asked, so this loads no parser. */
import { constants, gunzipSync } from 'node:zlib';
import { isGzip } from '../../../../indexer/inputs/signatures.ts';
import { firstBytes } from '../../files/file-kinds.ts';

/** Enough for a declaration, a style sheet and a generator's comments. */
export const SITEMAP_START_BYTES = 4096;

function unzippedStart(start: Buffer): string {
  try {
    return (isGzip(start) ? gunzipSync(start, { finishFlush: constants.Z_SYNC_FLUSH }) : start).toString();
  } catch {
    return '';
  }
}

/** A list of URLs, one to a line, could also be a table, so it counts only under a sitemap's name. */
export function isSitemap(name: string, start: Buffer): boolean {
  const text = unzippedStart(start).trimStart();
  if (/sitemap[^/\\]*\.txt(\.gz)?$/i.test(name) && /^https?:\/\//.test(text)) return true;
  return /^\s*<(\w+:)?(urlset|sitemapindex)[\s>/]/.test(text.replace(/<\?[^>]*>|<!--.*?-->/gs, ''));
}

/** A file that cannot be read is left to the reader of data, which says so. */
export const isSitemapFile = async (file: string): Promise<boolean> =>
  isSitemap(file, await firstBytes(file, SITEMAP_START_BYTES).catch(() => Buffer.of()));
