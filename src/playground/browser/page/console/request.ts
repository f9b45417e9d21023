/** A request as it was typed into the console, and the two ways in which it leaves: by `fetch` and as `curl`. */
import type { Api } from '../../common/api.ts';

export interface TypedRequest {
  readonly method: string;
  readonly path: string;
  readonly body: string;
}

const endpointOf = (path: string): string | undefined => /([^/]*)\/?$/.exec(path.split('?')[0])?.[1];
const takesLines = (path: string): boolean => ['_bulk', '_msearch'].includes(endpointOf(path) ?? '');

/** On these, POST means the same as GET. */
const READING =
  /^\/*([^/?]+\/)?(_search(\/(scroll|template))?|_m(search(\/template)?|get|termvectors)|_count|_analyze|_field_caps|_regex_test|_validate\/query|_explain\/[^/?]+)\/?(\?|$)/;
/** Strings are matched too, since they may hold what looks like a comment. */
const STRING_OR_COMMENT = /"(?:[^"\\]|\\.)*"|\/\/.*|\/\*[\s\S]*?\*\//g;

export const isSearch = ({ method, path }: TypedRequest): boolean =>
  ['GET', 'POST'].includes(method) && /^\/*([^/?]+\/)?_search\/?(\?|$)/.test(path);

export const onlyReads = ({ method, path }: TypedRequest): boolean =>
  method === 'GET' || method === 'HEAD' || (method === 'POST' && READING.test(path));

/** Undefined if blank, or if the method has none. NDJSON must end with a line break, which is easily left out. */
function bodyOf({ method, path, body }: TypedRequest): string | undefined {
  if (body.trim() === '' || method === 'HEAD') return undefined;
  return takesLines(path) ? `${body.trimEnd()}\n` : body;
}

/** Undefined for a search that has one, or would if it were valid. */
export function whyNoProfile(request: TypedRequest, api: Api): string | undefined {
  if (endpointOf(request.path) === '_msearch')
    return 'The searches of an _msearch share their reads. Send one alone to see its own.';
  if (!isSearch(request)) return 'Only a _search shows its reads.';
  if (api.hasTenantKey) return 'A tenant key may not see them.';
  return /[?&](scroll|source)=/.test(request.path)
    ? 'A search with scroll or source in its URL is sent as it is.'
    : undefined;
}

/** Adds `"profile": true` to a search. It edits the text, since parsing would round long numbers. */
export function withProfile(request: TypedRequest): TypedRequest {
  const body = request.body.trim() === '' ? '{}' : request.body;
  const bare = body.replace(STRING_OR_COMMENT, (token) => (token.startsWith('"') ? token : ' '.repeat(token.length)));
  const keys = keysOf(bare);
  // What is not valid goes as it is, so that the server's error gives the right place.
  if (keys === undefined) return request;
  const end = bare.lastIndexOf('}');
  const addition = keys.includes('profile') ? '' : `${keys.length > 0 ? ', ' : ''}"profile": true`;
  // A filter that only leaves things out keeps the profile as it is.
  const path = request.path.replace(/[?&]filter_path=(?=([^&]*,)?[^-&,])/, '$&profile,');
  return { ...request, path, body: body.slice(0, end) + addition + body.slice(end) };
}

function keysOf(json: string): string[] | undefined {
  try {
    return json.trimStart().startsWith('{') ? Object.keys(JSON.parse(json)) : undefined;
  } catch {
    return undefined;
  }
}

export function sendRequest(api: Api, request: TypedRequest, signal: AbortSignal): Promise<Response> {
  const { method, path } = request;
  const [url, body] = [api.url(path), bodyOf(request)];
  if (body === undefined || method !== 'GET') return api.send(method, url, body, signal);
  // A browser sends no body with a GET. A URL holds only a short one, but on another path a POST might write.
  if (READING.test(path)) return api.send('POST', url, body, signal);
  url.searchParams.set('source', body);
  url.searchParams.set('source_content_type', 'application/json');
  return api.send(method, url, undefined, signal);
}

const quoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

/** The key is left to a variable, since commands get pasted into chats and tickets. */
export function asCurl(api: Api, request: TypedRequest): string {
  const { method, path } = request;
  const body = bodyOf(request);
  const type = takesLines(path) ? 'application/x-ndjson' : 'application/json';
  const lines = [
    `curl -g ${method === 'HEAD' ? '-I' : `-X ${method}`} ${quoted(api.url(path).href)}`,
    api.key && '-H "Authorization: ApiKey $SKERRY_KEY"',
    body && `-H 'Content-Type: ${type}'`,
    body && `--data-raw ${quoted(body)}`,
  ];
  return lines.filter(Boolean).join(' \\\n  ');
}
