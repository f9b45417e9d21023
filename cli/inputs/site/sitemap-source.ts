/** The pages that a sitemap lists, as a source. */
import querystring from 'node:querystring';
import { counted } from '../../../base/counted.ts';
import { illegalArgument } from '../../../base/errors.ts';
import type { BadRecord, InputRecord, Source } from '../../../indexer/inputs/records/source.ts';
import type { Schema } from '../../../schema/schema.ts';
import type { InputOptions } from '../files/options.ts';
import { compilePatterns } from '../listing/ignore-rules.ts';
import { decodePage } from './html/decode.ts';
import { xhtmlAsHtml } from './html/parse.ts';
import { headOf } from './html/survey.ts';
import { sectionsSource } from './sections-source.ts';
import { SiteReader } from './site-reader.ts';
import { aFewAtATime, type Download, Downloader, type Failure } from './sitemap/download.ts';
import { listPages } from './sitemap/list-pages.ts';
import { parseSitemap } from './sitemap/parse.ts';
import { saysNoIndex } from './unlisted.ts';

export interface SitemapInput {
  /** What messages call it. */
  readonly name: string;
  readonly bytes: Buffer;
  /** Where it came from. A file has none, and its first entry then decides. */
  readonly origin?: string;
  /** For every request, such as credentials. */
  readonly headers?: Readonly<Record<string, string>>;
}

/** As many as a browser opens to one host. */
const FETCHES_AT_ONCE = 6;
/** These pages are fetched first, from all over the site, for their titles to show its name. */
const SAMPLE_PAGES = 24;

const typeOf = (headers: Headers): string => headers.get('content-type') ?? 'text/html';
const charsetOf = (headers: Headers): string | undefined => /charset\s*=\s*["']?([\w.:-]+)/i.exec(typeOf(headers))?.[1];
const isHtml = (headers: Headers): boolean => /^\s*(text\/html|application\/xhtml\+xml)/i.test(typeOf(headers));
const pathOf = (url: URL): string => querystring.unescape(url.pathname.slice(1));
const originOf = (url: string | undefined): string | undefined =>
  url && /^https?:/i.test(url) && URL.canParse(url) ? new URL(url).origin : undefined;

export function sitemapSource(input: SitemapInput, options: InputOptions): Source {
  const reader = new SiteReader(options);
  const sitemap = parseSitemap(input.name, input.bytes);
  const origin = input.origin ?? originOf(sitemap.locations[0]);
  if (!origin) throw illegalArgument(`The sitemap ${input.name} does not begin with the full URL of a page.`);
  const published = originOf(options.baseUrl);

  async function pagesToRead(downloader: Downloader): Promise<URL[]> {
    const { pages, foreign } = await listPages(sitemap, downloader, published);
    const others = `${counted(foreign.length, 'page')} that ${origin} does not serve, such as ${foreign[0]}`;
    if (pages.length === 0 && foreign.length === 0) throw illegalArgument(`The sitemap ${input.name} lists no pages.`);
    if (pages.length === 0) {
      throw illegalArgument(
        `${input.name} lists only ${others}. To read a copy of that site, name it with --base-url.`,
      );
    }
    if (foreign.length > 0) options.onWarning?.(`${input.name} lists ${others}. They are left out.`);
    const excluded = compilePatterns(options.exclude ?? []);
    return pages.filter((url) => !excluded.ignores(pathOf(url).replace(/^\/+/, '') || 'index.html'));
  }

  function pageRecords({ url, headers, body }: Download, schema: Schema | undefined): InputRecord[] {
    const file = url.origin + url.pathname + url.search;
    if (saysNoIndex(headers.get('x-robots-tag') ?? '')) return [];
    if (!body) {
      reader.notices.add('left out, since only HTML is read.', file);
      return [];
    }
    const text = reader.decode(file, body, charsetOf(headers));
    const html = /xhtml/i.test(typeOf(headers)) ? xhtmlAsHtml(text) : text;
    const address = (published ?? origin) + url.pathname + url.search;
    const page = { file, path: pathOf(url), id: address, url: address, fields: {}, html, isFragment: false };
    return reader.records(page, schema);
  }

  async function* records(schema: Schema | undefined): AsyncIterable<InputRecord | BadRecord> {
    const ended = new AbortController();
    const signal = AbortSignal.any([ended.signal, options.signal ?? ended.signal]);
    const downloader = new Downloader(origin as string, input.headers ?? {}, signal);
    try {
      const pages = await pagesToRead(downloader);
      const seen = new Set<string>();
      for await (const [listed, outcome] of downloads(pages, downloader, reader, options)) {
        signal.throwIfAborted();
        if ('reason' in outcome) yield { file: listed.href, text: listed.href, reason: outcome.reason };
        // Several entries may redirect to one page.
        else if (seen.size < seen.add(outcome.url.pathname + outcome.url.search).size)
          yield* pageRecords(outcome, schema);
      }
      reader.finish();
    } finally {
      ended.abort();
    }
  }
  return sectionsSource(records, options);
}

/** Each page once, in order. The site's name has been learnt before the first is given. */
async function* downloads(
  pages: readonly URL[],
  downloader: Downloader,
  { common }: SiteReader,
  { encoding }: InputOptions,
): AsyncIterable<[listed: URL, outcome: Download | Failure]> {
  const sampled = new Map<URL, Download | Failure>();
  const fetchPage = async (url: URL): Promise<[URL, Download | Failure]> => [
    url,
    sampled.get(url) ?? (await downloader.get(url, isHtml)),
  ];
  const step = Math.ceil(pages.length / SAMPLE_PAGES);
  const sample = pages.filter((_, at) => at % step === 0);
  for await (const [url, outcome] of aFewAtATime(sample, FETCHES_AT_ONCE, fetchPage)) {
    sampled.set(url, outcome);
    if ('reason' in outcome || !outcome.body) continue;
    common.learn(pathOf(url), headOf(decodePage(outcome.body, charsetOf(outcome.headers), encoding).text));
  }
  yield* aFewAtATime(pages, FETCHES_AT_ONCE, fetchPage);
}
