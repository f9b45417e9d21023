/**
 * Queries run a batch at a time: each operator turns a window of a segment's rows into a list of hits with
 * synchronous loops over typed arrays, and awaits only between batches. Reads that sibling operators start
 * together are fetched together.
 */
import { type Buffers, NEW_BUFFERS } from '../../../base/bytes/buffer-pool.ts';
import type { Segment } from '../../../segments/segment.ts';
import type { IndexReader } from '../../statistics/index-reader.ts';
import type { Expansions } from '../terms/expansions.ts';

/** Ascending rows of one segment, with their scores (32-bit floats) if the matcher was opened to score. */
export class Matches {
  rows: Int32Array = NO_ROWS;
  scores: Float64Array = NO_SCORES;
  length = 0;

  constructor(private readonly buffers: Buffers = NEW_BUFFERS) {}

  /** Makes room for `capacity` hits in all, and keeps the present ones. */
  reserve(capacity: number): this {
    if (capacity > this.rows.length) this.enlarge(Math.max(capacity, 4 * this.rows.length));
    return this;
  }

  /** Empties the list and makes room for `capacity` hits. */
  reset(capacity: number): this {
    this.length = 0;
    return this.reserve(capacity);
  }

  /** There must be room. */
  push(row: number, score: number): void {
    this.rows[this.length] = row;
    this.scores[this.length++] = score;
  }

  private enlarge(capacity: number): void {
    const { rows, scores, length } = this;
    this.rows = this.buffers.ints(capacity);
    this.scores = this.buffers.floats(capacity);
    if (length === 0) return;
    this.rows.set(rows);
    this.scores.set(scores);
  }

  static of(rows: readonly number[]): Matches {
    const matches = new Matches().reserve(rows.length);
    for (const row of rows) matches.push(row, 0);
    return matches;
  }
}

const NO_ROWS = new Int32Array(0);
const NO_SCORES = new Float64Array(0);

/** The rows `[start, end)`: at most `MAX_WINDOW` of them. */
export interface Window {
  readonly start: number;
  /**
   * A costly matcher that runs out of budget may lower this in place of finishing: to `start + 1`, or even to
   * `start` if it has noted how far it got in that row, so that the next call gets further.
   * Whatever any matcher says of rows from the new end on is then discarded.
   */
  end: number;
}

export const MAX_WINDOW = 1 << 16;

/**
 * One query bound to one segment. Calls may come in any order of rows, but never overlap in time. The `Hits`
 * returned belong to the matcher and last until its next call; the caller may change them meanwhile.
 * Deleted rows may be among them.
 */
export interface Matcher {
  /** Promises that at most this many rows match. The closer it is, the better clauses are ordered. */
  readonly estimate: number;
  /** Promises that at least this many rows match, deleted ones included. */
  readonly atLeast?: number;
  /** About how many nanoseconds `probe` takes for a row. Cheap clauses run first. */
  readonly probeCost: number;
  /** The matches in the window. Those that score `floor` or less may be left out. */
  scan(window: Window, floor: number): Promise<Matches>;
  /** Those of `candidates`, which lie in the window, that match. Leaves `candidates` unchanged. */
  probe(candidates: Matches, window: Window): Promise<Matches>;
  /** No row of the window scores higher. May be `Infinity`. */
  maxScore(window: Window): number;
}

/** The `floor` that leaves nothing out. */
export const NO_FLOOR = Number.NEGATIVE_INFINITY;

export interface MatchScope {
  readonly index: IndexReader;
  readonly segment: Segment;
  /** False in filter context, where scores are left unspecified. */
  readonly scoring: boolean;
  /** The product of the enclosing boosts, which the matcher multiplies into its scores. */
  readonly boost: number;
  /** The row at which the work is expected to begin, if not the first: what a matcher should read as it opens. */
  readonly from?: number;
  /** Where matchers get their arrays, if the caller knows when it is done with them. */
  readonly buffers?: Buffers;
  /** Lets term expansions stop when the budget is out. Only for a caller that looks at `areUnfinished`. */
  readonly expansions?: Expansions;
}
