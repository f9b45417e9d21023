/** Requests to a running Skerry. They go by `node:http`, since loading `fetch` takes longer than a search. */
import type { IncomingMessage, RequestOptions } from 'node:http';
import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { type Answer, answerOf, type Client, clientOver } from './api.ts';
import { bareExchange, type Outgoing } from './bare-http.ts';
import { builtIn } from './built-in.ts';

/** As long as `fetch` waits. */
const MOST_SILENCE_MS = 300_000;

const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

export interface RemoteOptions {
  readonly needsAdmin?: boolean | undefined;
  /** Any request may then be sent twice, which allows a quicker way to be tried first. */
  readonly onlyReads?: boolean;
}

export function remoteClient(url: string, { needsAdmin, onlyReads }: RemoteOptions): Client {
  if (!isWebUrl(url)) throw illegalArgument('--url must start with http:// or https://');
  const { origin, protocol, hostname, pathname, password } = new URL(url);
  const { SKERRY_KEY, SKERRY_SEARCH_KEY, SKERRY_ADMIN_KEY } = process.env;
  const keyInUrl = password && builtIn('node:querystring').unescape(password);
  const key = keyInUrl || SKERRY_KEY || (!needsAdmin && SKERRY_SEARCH_KEY) || SKERRY_ADMIN_KEY;
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'skerry',
    ...(key && { authorization: `ApiKey ${key}` }),
  };
  let triesBare = onlyReads && protocol === 'http:' && LOOPBACK.includes(hostname);
  return clientOver(async (method, path, body) => {
    const target = new URL(origin + pathname.replace(/\/$/, '') + path);
    const answer = triesBare ? await bareExchange(target, { method, headers, body }) : undefined;
    if (answer) return answer;
    triesBare = false;
    return exchange(target, { method, headers, body }).catch((error: Error) => {
      const cause: NodeJS.ErrnoException = error.cause instanceof Error ? error.cause : error;
      const why = cause.message || cause.code || error.message;
      throw new SkerryError('connect_exception', `Cannot reach ${origin}: ${why}`, 503);
    });
  });
}

/** The server for a command that only reads: that of `--url`, or that of SKERRY_URL unless `--store` is given. */
export function chosenUrl(flags: { readonly url?: string; readonly store?: string }): string | undefined {
  const { SKERRY_URL } = process.env;
  if (flags.url !== undefined || flags.store !== undefined || !SKERRY_URL) return flags.url;
  if (!isWebUrl(SKERRY_URL)) throw illegalArgument('SKERRY_URL must start with http:// or https://');
  return SKERRY_URL;
}

const isWebUrl = (url: string): boolean => /^https?:\/\//.test(url) && URL.canParse(url);

async function exchange(url: URL, outgoing: Outgoing): Promise<Answer> {
  const response = await responseTo(url, outgoing);
  const { statusCode: status = 0, headers } = response;
  const chunks: Buffer[] = [];
  await new Promise((resolve, reject) => {
    response
      .on('data', (chunk) => chunks.push(chunk))
      .on('end', resolve)
      .on('error', reject);
  });
  // `fetch` knows which redirects keep the body, and which may be told the key.
  if (status >= 300 && status < 400) return answerOf(await fetch(url, outgoing));
  const bytes = Buffer.concat(chunks);
  const isCompressed = headers['content-encoding'] === 'gzip';
  const body = isCompressed ? builtIn('node:zlib').gunzipSync(bytes) : bytes;
  return { status, contentType: headers['content-type'] ?? '', text: body.toString() };
}

function responseTo(url: URL, outgoing: Outgoing): Promise<IncomingMessage> {
  const { protocol, hostname } = url;
  const { request } = builtIn(protocol === 'https:' ? 'node:https' : 'node:http');
  const headers = { ...outgoing.headers, 'accept-encoding': LOOPBACK.includes(hostname) ? 'identity' : 'gzip' };
  const options: RequestOptions = { method: outgoing.method, headers, timeout: MOST_SILENCE_MS };
  return new Promise((resolve, reject) => {
    const sent = request(url, options, resolve);
    sent.on('timeout', () => sent.destroy(new Error('no answer came')));
    sent.on('error', (error: NodeJS.ErrnoException) => {
      // The server closed an idle connection just as it was used again, as happens behind a slow reader.
      const wasStale = sent.reusedSocket && error.code === 'ECONNRESET';
      if (wasStale) resolve(responseTo(url, outgoing));
      else reject(error);
    });
    sent.end(outgoing.body);
  });
}
