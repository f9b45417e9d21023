/** Fetches from one origin, and from no other, whatever a sitemap or a redirect says. */
import { setTimeout as pause } from 'node:timers/promises';
import { MAX_RECORD_BYTES } from '../../../../indexer/inputs/records/source.ts';

export interface Download {
  /** After any redirects. */
  readonly url: URL;
  readonly headers: Headers;
  /** Undefined if it was not wanted. */
  readonly body: Buffer | undefined;
}

export interface Failure {
  readonly reason: string;
  /** Set if another attempt may succeed: how long the server asks to wait, or 0. */
  readonly retryAfterMs?: number;
}

const ATTEMPTS = 4;
const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 60_000;
const TIMEOUT_MS = 60_000;
const MOST_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];

export class Downloader {
  constructor(
    readonly origin: string,
    private readonly headers: Readonly<Record<string, string>>,
    private readonly signal: AbortSignal,
  ) {}

  /** Never throws. `isWanted` can decline a body by its headers. */
  async get(url: URL, isWanted: (headers: Headers) => boolean = () => true): Promise<Download | Failure> {
    for (let attempt = 1; ; attempt++) {
      const outcome = await this.attempt(url, isWanted);
      const asked = 'reason' in outcome ? outcome.retryAfterMs : undefined;
      if (asked === undefined || attempt === ATTEMPTS || this.signal.aborted) return outcome;
      const ms = Math.min(Math.max(asked, FIRST_PAUSE_MS * 2 ** (attempt - 1)), LONGEST_PAUSE_MS);
      await pause(ms, undefined, { signal: this.signal }).catch(() => {});
    }
  }

  private async attempt(start: URL, isWanted: (headers: Headers) => boolean): Promise<Download | Failure> {
    const timeout = new AbortController();
    const timer = setTimeout(() => timeout.abort(new Error(`no answer in ${TIMEOUT_MS / 1000} s`)), TIMEOUT_MS);
    const signal = AbortSignal.any([this.signal, timeout.signal]);
    const init = { headers: { 'user-agent': 'Skerry', ...this.headers }, redirect: 'manual', signal } as const;
    try {
      let url = start;
      for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
        const response = await fetch(url, init);
        const { ok, status, headers } = response;
        if (ok && isWanted(headers)) return await withBody(url, response);
        await response.body?.cancel();
        if (ok) return { url, headers, body: undefined };
        const location = REDIRECTS.includes(status) && headers.get('location');
        if (!location) return refusal(response);
        url = new URL(location, url);
        if (url.origin !== this.origin) return { reason: `it redirects to another origin, ${url.origin}` };
      }
      return { reason: `it redirects more than ${MOST_REDIRECTS} times` };
    } catch (error) {
      const { cause = error } = error as Error;
      return { reason: `it cannot be read (${(cause as Error).message || (error as Error).message})`, retryAfterMs: 0 };
    } finally {
      clearTimeout(timer);
    }
  }
}

function refusal({ status, headers }: Response): Failure {
  const reason = `it answered ${status}`;
  if (status === 401) return { reason: `${reason}. Put user:password@ in the sitemap's URL` };
  if (status !== 408 && status !== 429 && status < 500) return { reason };
  const after = headers.get('retry-after') ?? '';
  return { reason, retryAfterMs: Number(after) * 1000 || Date.parse(after) - Date.now() || 0 };
}

async function withBody(url: URL, { headers, body }: Response): Promise<Download | Failure> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of body ?? []) {
    length += chunk.length;
    if (length > MAX_RECORD_BYTES) return { reason: `it is larger than ${MAX_RECORD_BYTES >> 20} MB` };
    chunks.push(chunk);
  }
  return { url, headers, body: Buffer.concat(chunks) };
}

/** The results in the order of the items, with at most `count` of them begun and not yet taken. */
export async function* aFewAtATime<T, R>(
  items: Iterable<T>,
  count: number,
  run: (item: T) => Promise<R>,
): AsyncIterable<R> {
  const running: Promise<R>[] = [];
  for (const item of items) {
    if (running.push(run(item)) === count) yield await (running.shift() as Promise<R>);
  }
  yield* running;
}
