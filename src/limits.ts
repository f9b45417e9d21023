const MB = 2 ** 20;

/** The fixed limits of the HTTP API. `docs/limits.md` lists them, beside those that settings can change. */
export const LIMITS = {
  /** A body, before and after gzip, on routes that only read. 65,536 terms of 60 bytes fit. */
  bodyBytes: 4 * MB,
  /** The same, from a caller who has no key. */
  publicBodyBytes: 1 * MB,
  /** Objects and arrays inside one another, in any JSON of a request. Bounds every recursion over it. */
  jsonDepth: 200,
  /** Values in one JSON text. Parsed, `{},` takes twenty times its three bytes. */
  jsonValues: 400_000,
  /** Names, globs and aliases in one request's list of indexes. */
  indexExpressions: 256,
  /** Documents in one `_mget`. */
  multiGetDocuments: 10_000,
  /** Documents that one `_delete_by_query` deletes, since it holds all of their ids. */
  deletedByQuery: 100_000,
  /** Paths in `filter_path`, and steps in each. */
  filterPaths: 64,
  /** `Warning` headers on one response. */
  warnings: 20,
  /** What the requests running in one isolate may hold between them, beside the cache. */
  requestMemoryBytes: 24 * MB,
  /** Requests that may wait for that memory, and for how long, before they get a 429. */
  waitingRequests: 256,
  waitMs: 10_000,
} as const;
