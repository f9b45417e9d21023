/** All that Skerry asks of its host, beyond web standards. Each host has one adapter, such as `cloudflare.ts`. */

import type { ObjectStore } from '../../segments/store/object-store.ts';

export interface Platform {
  /** The store that the host's configuration names. Throws if it names none. */
  openStore(): ObjectStore;
  /** The caller's network address, from a source that the caller cannot forge. */
  addressOf(request: Request): string | undefined;
  /** For callers with no key, or a wrong one. */
  readonly rateLimiter?: RateLimiter;
  readonly searchKeyRateLimiter?: RateLimiter;
  readonly edgeCache?: EdgeCache;
  readonly searchers?: Searchers;
}

/** Other machines that can run a search's query phase, each on a group of its segments. Without any, it runs here. */
export interface Searchers {
  readonly count: number;
  /** Has `serveQueryTask` called with `task` on the searcher of that number, and gives what it returns or throws. */
  query(searcher: number, task: string): Promise<string>;
}

export interface RateLimiter {
  limit(options: { key: string }): Promise<{ success: boolean }>;
}

/** A cache that isolates share, and that may lose anything at any time. Keys are URLs. */
export interface EdgeCache {
  /** With a `range` header, it may give just that part of the body, as a 206. */
  match(key: string, headers?: { readonly range: string }): Promise<Response | undefined>;
  put(key: string, response: Response): Promise<void>;
}

/** Comes with each request, and keeps it alive for work that outlasts its response. */
export interface Execution {
  waitUntil(work: Promise<unknown>): void;
}
