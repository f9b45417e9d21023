const MB = 2 ** 20;

/** The fixed limits of the HTTP API. `docs/limits.md` lists them, beside those that settings can change. */
export const LIMITS = {
  /** A body, before and after gzip, on the routes that write documents. */
  writeBodyBytes: 10 * MB,
  /** Any other body. 65,536 terms of 50 bytes fit. */
  bodyBytes: 4 * MB,
  /** A body from a caller who has no key. */
  publicBodyBytes: 1 * MB,
  /** Objects and arrays inside one another, in any JSON of a request. Bounds every recursion over it. */
  jsonDepth: 200,
  /** Names, globs and aliases in one request's list of indexes. */
  indexExpressions: 256,
  /** Paths in `filter_path`, and steps in each. */
  filterPaths: 64,
  /** What the requests running in one isolate may hold between them, beside the cache. */
  requestMemoryBytes: 40 * MB,
} as const;
