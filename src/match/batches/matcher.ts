/**
 * Queries run a batch at a time: each operator turns a window of a segment's rows into a list of matches with
 * synchronous loops over typed arrays, and awaits only between batches. Reads that sibling operators start
 * together are fetched together.
 */
import { type Buffers, NEW_BUFFERS } from '../../../base/bytes/buffer-pool.ts';
import type { RowRange, Window } from './window.ts';

/** Ascending rows of one segment, with their scores (32-bit floats) if the matcher was opened to score. */
export class Matches {
  rows: Int32Array = NO_ROWS;
  scores: Float64Array = NO_SCORES;
  length = 0;

  constructor(private readonly buffers: Buffers = NEW_BUFFERS) {}

  /** Makes room for `capacity` rows in all, and keeps the present ones. */
  reserve(capacity: number): this {
    if (capacity > this.rows.length) this.enlarge(Math.max(capacity, 4 * this.rows.length));
    return this;
  }

  /** Empties the list and makes room for `capacity` rows. */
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

/**
 * One query bound to one segment. Calls may come in any order of rows, but never overlap in time. The `Matches`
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
  /** True only if every row of the range is known to match, without a read. */
  matchesAll?(rows: RowRange): boolean;
  /** No row of the window scores higher. May be `Infinity`. */
  maxScore(window: RowRange): number;
}

/** The `floor` that leaves nothing out. */
export const NO_FLOOR = Number.NEGATIVE_INFINITY;
