/** From a sitemap, and those that it names, to the pages of a site. */
import { illegalArgument } from '../../../../base/errors.ts';
import type { Downloader } from './download.ts';
import { parseSitemap, type Sitemap } from './parse.ts';

export interface PageList {
  /** On the downloader's origin, each once, and without fragments. */
  readonly pages: readonly URL[];
  /** Entries that are on another origin, or are no URLs. */
  readonly foreign: readonly string[];
}

/** `published` is the origin that entries may also have, when a copy of the site is served somewhere else. */
export async function listPages(
  first: Sitemap,
  downloader: Downloader,
  published: string | undefined,
): Promise<PageList> {
  const { origin } = downloader;
  const seen = new Set<string>();
  const pages: URL[] = [];
  const foreign: string[] = [];
  const sitemaps = [first];
  for (const { isIndex, locations } of sitemaps) {
    for (const location of locations) {
      const listed = location !== '' && URL.canParse(location, origin) ? new URL(location, origin) : undefined;
      if (!listed || ![origin, published].includes(listed.origin)) {
        if (isIndex)
          throw illegalArgument(`The sitemap ${location} is not on ${origin}. Give it as an input of its own.`);
        foreign.push(location);
        continue;
      }
      const url = new URL(origin + listed.pathname + listed.search);
      if (seen.has(url.href)) continue;
      seen.add(url.href);
      if (isIndex) sitemaps.push(await fetchSitemap(url, downloader));
      else pages.push(url);
    }
  }
  return { pages, foreign };
}

async function fetchSitemap(url: URL, downloader: Downloader): Promise<Sitemap> {
  const outcome = await downloader.get(url);
  if ('reason' in outcome) throw illegalArgument(`Cannot read the sitemap ${url}: ${outcome.reason}`);
  return parseSitemap(url.href, outcome.body as Buffer);
}
