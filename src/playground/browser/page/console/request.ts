/** A request as it was typed into the console, and the two ways in which it leaves: by `fetch` and as `curl`. */
import type { Api } from '../../common/api.ts';

export interface TypedRequest {
  readonly method: string;
  readonly path: string;
  readonly body: string;
}

const endpointOf = (path: string): string | undefined => /([^/]*)\/?$/.exec(path.split('?')[0])?.[1];
const takesLines = (path: string): boolean => ['_bulk', '_msearch'].includes(endpointOf(path) ?? '');

/** Undefined if blank. NDJSON must end with a line break, which is easily left out. */
function bodyOf({ path, body }: TypedRequest): string | undefined {
  if (body.trim() === '') return undefined;
  return takesLines(path) ? `${body.trimEnd()}\n` : body;
}

/** Adds `"profile": true` to a search. It edits the text, since parsing would round long numbers and hide mistakes. */
export function withProfile(request: TypedRequest): TypedRequest {
  const { method, path, body } = request;
  const isSearch = ['GET', 'POST'].includes(method) && /^\/*([^/?]+\/)?_search\/?(\?|$)/.test(path);
  if (!isSearch || /"profile"\s*:/.test(body) || /[?&](scroll|source)=/.test(path)) return request;
  if (/^\s*(\{\s*\})?\s*$/.test(body)) return { ...request, body: '{"profile": true}' };
  return { ...request, body: body.replace(/\s*\}\s*$/, ', "profile": true$&') };
}

export function sendRequest(api: Api, request: TypedRequest, signal: AbortSignal): Promise<Response> {
  const { method, path } = request;
  const [url, body] = [api.url(path), bodyOf(request)];
  if (body === undefined || (method !== 'GET' && method !== 'HEAD')) return api.send(method, url, body, signal);
  // A browser sends no body with a GET, and the same path with POST might write.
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
