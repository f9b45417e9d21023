/**
 * Counts work, because a deployed Worker's clock stands still while it computes.
 * A unit is about a nanosecond of CPU. Report a loop's work in one call per batch, not per item.
 */
export interface Meter {
  /** May throw, when the request has gone so far past its budget that it cannot reach a place to stop. */
  spend(nanos: number): void;
  /** For reading and decoding what the cache lacks, where that is counted apart. */
  spendOnLoading?(nanos: number): void;
  /** Tells of a JSON text of the request that has so many objects. */
  allowForWidth?(objects: number): void;
  /** What is left before the work should stop, where there is a limit. */
  readonly remaining?: number;
}

export const UNMETERED: Meter = { spend() {} };
