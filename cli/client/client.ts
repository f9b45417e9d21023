/** The API as the command line uses it: from a running Skerry, or from the Worker's own code over a store. */
import querystring from 'node:querystring';
import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject, parseJson, stringifyJson } from '../../base/json.ts';
import { sleep } from '../../segments/store/retrying-store.ts';
import { openStore } from '../stores/open-store.ts';

/** Resolves to the body of a 2xx answer, and throws any other as a `SkerryError`. */
export type Client = (method: 'GET' | 'POST', path: string, body?: Json) => Promise<JsonObject>;

export interface ClientOptions {
  readonly store: string;
  readonly url?: string;
  readonly needsAdmin?: boolean;
}

type Send = (path: string, init: RequestInit) => Promise<Response>;

const BUSY_RETRIES = 6;

export async function connect({ store, url, needsAdmin = false }: ClientOptions): Promise<Client> {
  const send = url === undefined ? await inProcess(store) : overNetwork(url, needsAdmin);
  return async (method, path, body) => {
    const init = { method, body: body === undefined ? undefined : stringifyJson(body) };
    let response = await send(path, init);
    for (let retry = 0; response.status === 429 && retry < BUSY_RETRIES; retry++) {
      await response.arrayBuffer();
      await sleep(1000 * 2 ** retry);
      response = await send(path, init);
    }
    return bodyOf(response);
  };
}

/** Follows a search's continuations to the whole answer. */
export async function completeSearch(client: Client, path: string, body: JsonObject): Promise<JsonObject> {
  let response = await client('POST', path, body);
  while (typeof response.continuation === 'string') {
    response = await client('POST', path, { ...body, continuation: response.continuation });
  }
  if (response.timed_out !== true) return response;
  throw illegalArgument(
    "The search ran out of time and cannot be continued. Raise its timeout, or the server's SKERRY_CPU_MS.",
  );
}

/** Whoever can read the store needs no key, and their own machine sets no limits. No later search could use pages. */
async function inProcess(location: string): Promise<Send> {
  const { createWorker } = await import('../../src/worker.ts');
  const worker = createWorker({ store: openStore(location) });
  const env = {
    SKERRY_DEV: true,
    SKERRY_CPU_MS: 3_600_000,
    SKERRY_CACHE_MB: 256,
    SKERRY_REQUEST_MEMORY_MB: 2048,
    SKERRY_PAGE_KB: 0,
  };
  return (path, init) => worker.fetch(new Request(`http://localhost${path}`, init), env);
}

function overNetwork(url: string, needsAdmin: boolean): Send {
  if (!/^https?:\/\//.test(url) || !URL.canParse(url))
    throw illegalArgument('--url must start with http:// or https://');
  const { origin, pathname, password } = new URL(url);
  const { SKERRY_KEY, SKERRY_SEARCH_KEY, SKERRY_ADMIN_KEY } = process.env;
  const key = querystring.unescape(password) || SKERRY_KEY || (!needsAdmin && SKERRY_SEARCH_KEY) || SKERRY_ADMIN_KEY;
  const headers = { 'content-type': 'application/json', ...(key && { authorization: `ApiKey ${key}` }) };
  return (path, init) =>
    fetch(origin + pathname.replace(/\/$/, '') + path, { ...init, headers }).catch((error: Error) => {
      const cause = error.cause instanceof Error ? error.cause : error;
      throw new SkerryError('connect_exception', `Cannot reach ${origin}: ${cause.message || error.message}`, 503);
    });
}

async function bodyOf(response: Response): Promise<JsonObject> {
  const { status, headers } = response;
  const text = await response.text();
  const body = headers.get('content-type')?.includes('json') ? parseJson(text) : undefined;
  if (response.ok && isJsonObject(body)) return body;
  const error = isJsonObject(body) && isJsonObject(body.error) ? body.error : {};
  const reason = error.reason ?? `The server answered ${status}, and not as Skerry would. Check --url.`;
  const remedy = status === 401 ? ' The command line sends the key in SKERRY_KEY.' : '';
  throw new SkerryError(String(error.type ?? 'unexpected_response'), reason + remedy, status);
}
