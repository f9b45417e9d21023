/** The format of sitemaps.org: a list of pages or of other sitemaps, in XML or as lines, and perhaps gzipped. */
import { gunzipSync } from 'node:zlib';
import { Parser } from 'htmlparser2';
import { illegalArgument } from '../../../../base/errors.ts';
import { MAX_RECORD_BYTES } from '../../../../indexer/inputs/records/source.ts';
import { isGzip } from '../../../../indexer/inputs/signatures.ts';

export interface Sitemap {
  /** Whether it lists other sitemaps, and not pages. */
  readonly isIndex: boolean;
  readonly locations: readonly string[];
}

/** Not the `loc` of an image or a video, which lies deeper. */
const LOCATION_PATH = /^(urlset\/url|sitemapindex\/sitemap)\/loc$/;

/** Throws for one that is cut short, since the pages that it lacks would be deleted from the index. */
export function parseSitemap(name: string, bytes: Buffer): Sitemap {
  const text = unzipped(name, bytes).toString().trim();
  if (/^https?:\/\//.test(text)) return { isIndex: false, locations: text.split(/\s*[\r\n]\s*/) };

  const open: string[] = [];
  const locations: string[] = [];
  let root: string | undefined;
  let isClosed = false;
  let content = '';
  const parser = new Parser(
    {
      onopentagname(tag) {
        open.push(tag.replace(/^.*:/, ''));
        root ??= open[0];
        content = '';
      },
      ontext(more) {
        content += more;
      },
      onclosetag() {
        if (open.length === 3 && LOCATION_PATH.test(open.join('/'))) locations.push(content.trim());
        open.pop();
        isClosed = open.length === 0;
      },
    },
    { xmlMode: true },
  );
  // Without `end`, which would close whatever is still open.
  parser.write(text);
  if (root !== 'urlset' && root !== 'sitemapindex') throw illegalArgument(`${name} is not a sitemap.`);
  if (!isClosed) throw illegalArgument(`The sitemap ${name} is cut short: it lacks </${root}>.`);
  return { isIndex: root === 'sitemapindex', locations };
}

function unzipped(name: string, bytes: Buffer): Buffer {
  try {
    return isGzip(bytes) ? gunzipSync(bytes, { maxOutputLength: MAX_RECORD_BYTES }) : bytes;
  } catch (error) {
    throw illegalArgument(`The sitemap ${name} cannot be unzipped: ${(error as Error).message}`);
  }
}
