/** All that Skerry asks of its host, beyond web standards. Each host has one adapter, such as `cloudflare.ts`. */

import type { ObjectStore } from '../../segments/store/object-store.ts';

export interface Platform {
  /** The store that the host's configuration names. Throws if it names none. */
  openStore(): ObjectStore;
  /** The caller's network address, from a source that the caller cannot forge. */
  addressOf(request: Request): string | undefined;
  /** For callers with no key, a wrong one or a tenant's. */
  readonly rateLimiter?: RateLimiter;
  readonly searchKeyRateLimiter?: RateLimiter;
  readonly edgeCache?: EdgeCache;
  readonly objects?: Objects;
  /** Keeps a search for later reports, if the owner has asked for that. Never throws. */
  readonly recordSearch?: (search: LoggedSearch) => void;
}

export interface LoggedSearch {
  /** What the person typed. */
  readonly text: string;
  /** As the request named it, so an alias keeps its name. */
  readonly index: string;
  /** At least so many. Undefined if the search stopped before it had found any. */
  readonly hits: number | undefined;
  readonly ms: number;
}

export interface ObjectAddress {
  readonly role: 'searcher' | 'writer';
  /** From 0. */
  readonly number: number;
}

/** Named objects near the bucket, each with storage of its own, that exist once they are called. */
export interface Objects {
  /** Has the `fetch` of that `SkerryObject` called. Throws `Overloaded` if it is known not to have got the request. */
  fetch(address: ObjectAddress, url: string, init: RequestInit): Promise<Response>;
}

export class Overloaded extends Error {}

type SqlValue = string | number | ArrayBuffer | Uint8Array | null;

/** One object's SQLite database and its alarm. */
export interface ObjectStorage {
  readonly sql: { exec<Row>(query: string, ...bindings: SqlValue[]): Iterable<Row> & { toArray(): Row[] } };
  transactionSync<T>(work: () => T): T;
  getAlarm(): Promise<number | null>;
  setAlarm(time: number): Promise<void>;
  deleteAlarm(): Promise<void>;
  deleteAll(): Promise<void>;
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
