import type { SkerryError } from '../../base/errors.ts';
import { type Json, stringifyJson } from '../../base/json.ts';
import type { RequestScope } from '../request/request-scope.ts';
import { errorBody } from './endpoint/errors.ts';
import type { UrlParams } from './endpoint/url-params.ts';
import { parseFilterPath, type ResponseFilter } from './filter-path.ts';
import { bytesOfChunk, type Chunk, type ResponseAllowance, type ResponseBody, writeJson } from './response-body.ts';

/** How the caller wants JSON written. */
export interface Format {
  readonly pretty?: boolean;
  readonly filter?: ResponseFilter;
}

export function requestedFormat(params: UrlParams): Format {
  const paths = params.list('filter_path');
  return { pretty: params.boolean('pretty'), filter: paths && parseFilterPath(paths) };
}

export function formatJson(
  body: unknown,
  { pretty = false, filter }: Format,
  allowance: ResponseAllowance,
): ResponseBody {
  return writeJson(filter ? filter(body as Json, allowance) : body, pretty, allowance);
}

/** Elastic's clients insist on the product header. Every official client takes plain `application/json`. */
const JSON_HEADERS = { 'content-type': 'application/json', 'x-elastic-product': 'Elasticsearch' };

export const jsonResponse = (status: number, body: ResponseBody | undefined, headers?: object): Response =>
  new Response(typeof body === 'object' ? streamOf(body) : body, { status, headers: { ...JSON_HEADERS, ...headers } });

/** Joining the chunks would hold them twice. Each is let go as it is sent. */
const streamOf = (chunks: Chunk[]): ReadableStream<Uint8Array> =>
  new ReadableStream({
    pull(controller) {
      const chunk = chunks.shift();
      if (chunk) controller.enqueue(bytesOfChunk(chunk));
      else controller.close();
    },
  });

/** Needs no allowance, since `errorBody` is short whatever the error quotes. */
export function errorResponse(error: SkerryError, { pretty }: Format): Response {
  const body = errorBody(error);
  const response = jsonResponse(error.status, pretty ? `${stringifyJson(body, 2)}\n` : stringifyJson(body));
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

export function addReportHeaders(headers: Headers, scope: RequestScope): void {
  // The work counted for a prefix would tell how many terms of other tenants begin with it.
  if (!scope.principal.filters?.length) addTimings(headers, scope);
  for (const warning of scope.warnings) headers.append('warning', warningHeader(warning));
}

function addTimings(headers: Headers, { budget, fetcher, objects }: RequestScope): void {
  const { waves, reads, bytes, cacheHits } = fetcher.stats;
  headers.append(
    'server-timing',
    `cpu;dur=${budget.spentMs}, store;desc="waves=${waves} reads=${reads} bytes=${bytes} cached=${cacheHits}"`,
  );
  if (objects)
    headers.append('server-timing', `objects;desc="calls=${objects.made} failed=${objects.problems.length}"`);
}
