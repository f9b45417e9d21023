import type { SkerryError } from '../../base/errors.ts';
import { type Json, parseJson, stringifyJson } from '../../base/json.ts';
import type { RequestScope } from '../request/request-scope.ts';
import { errorBody } from './endpoint/errors.ts';
import type { UrlParams } from './endpoint/url-params.ts';
import { parseFilterPath } from './filter-path.ts';

/** How the caller wants JSON written. */
export interface Format {
  readonly pretty?: boolean;
  readonly filter?: (body: Json) => Json;
}

export function requestedFormat(params: UrlParams): Format {
  const paths = params.list('filter_path');
  return { pretty: params.boolean('pretty'), filter: paths && parseFilterPath(paths) };
}

export function formatJson(body: unknown, { pretty, filter }: Format): string {
  if (!filter && !pretty) return stringifyJson(body);
  const parsed = parseJson(stringifyJson(body)); // opens up the parts that were raw text
  const kept = filter ? filter(parsed) : parsed;
  return pretty ? `${stringifyJson(kept, 2)}\n` : stringifyJson(kept);
}

/** Elastic's clients insist on the product header. Every official client takes plain `application/json`. */
const JSON_HEADERS = { 'content-type': 'application/json', 'x-elastic-product': 'Elasticsearch' };

export const jsonResponse = (status: number, text: string | undefined, headers?: object): Response =>
  new Response(text, { status, headers: { ...JSON_HEADERS, ...headers } });

export function errorResponse(error: SkerryError, { pretty }: Format): Response {
  const response = jsonResponse(error.status, formatJson(errorBody(error), { pretty }));
  // Not Basic: a browser would remember the key, and send it with any page's requests.
  if (error.status === 401) response.headers.set('www-authenticate', 'ApiKey');
  if (error.status === 429 || error.status === 503) response.headers.set('retry-after', '1');
  return response;
}

const LONGEST_WARNING = 500;

/** A header holds only printable ASCII, so the rest is percent-encoded, as Elasticsearch does it. */
function warningHeader(message: string): string {
  const text = message
    .slice(0, LONGEST_WARNING)
    .replace(/\p{Cs}/gu, '?')
    .replace(/[^ -$&-~]+/g, encodeURIComponent)
    .replace(/["\\]/g, '\\$&');
  return `299 Skerry "${text}"`;
}

export function addReportHeaders(headers: Headers, { budget, fetcher, warnings }: RequestScope): void {
  const { waves, reads, bytes, cacheHits } = fetcher.stats;
  headers.append(
    'server-timing',
    `cpu;dur=${budget.spentMs}, store;desc="waves=${waves} reads=${reads} bytes=${bytes} cached=${cacheHits}"`,
  );
  for (const warning of warnings) headers.append('warning', warningHeader(warning));
}
