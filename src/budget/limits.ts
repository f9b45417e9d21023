const MB = 2 ** 20;

/** The fixed limits of the HTTP API. `docs/limits.md` lists them, beside those that settings can change. */
export const LIMITS = {
  /** A body, before and after gzip, on routes that only read. 65,536 terms of 60 bytes fit. */
  bodyBytes: 4 * MB,
  /** The same, from a caller who has no key. */
  publicBodyBytes: 1 * MB,
  /** How long such a caller may take over sending a large one, which holds memory meanwhile. */
  publicBodyMs: 10_000,
  /** Lines in the body of `_bulk` or `_msearch`. Each is an object, however short it is. */
  bodyLines: 400_000,
  /**
   * Objects and arrays inside one another, in the JSON of a read. Bounds every recursion over it. Each of a query's
   * 100 levels takes up to four, and it may stand under 32 levels of aggregations.
   */
  jsonDepth: 500,
  /** The same for a write, and so for a document. */
  writtenJsonDepth: 200,
  /** Values in one JSON text. Parsed, `{},` takes twenty times its three bytes. */
  jsonValues: 400_000,
  /** Names, globs and aliases in one request's list of indexes. */
  indexExpressions: 256,
  /** Searches in one `_msearch`. */
  multiSearches: 1000,
  /** Documents in one `_mget`. */
  multiGetDocuments: 10_000,
  /** Documents that one `_delete_by_query`, `_update_by_query` or `_reindex` matches, since it holds all of their ids. */
  matchesOfWrite: 100_000,
  /** Paths in `filter_path`, and steps in each. */
  filterPaths: 64,
  /** `Warning` headers on one response. */
  warnings: 20,
  /** Once the requests running in one isolate hold this much between them, others wait. */
  busyMemoryBytes: 24 * MB,
  /** Requests that may wait, and for how long, before they get a 429. */
  waitingRequests: 256,
  waitMs: 10_000,
} as const;
