import { lazy } from '../../../base/lazy.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import { Matches } from '../../match/batches/matcher.ts';
import { MAX_WINDOW, type RowRange } from '../../match/batches/window.ts';

/**
 * Rows of one segment, each with the number of the parent's bucket that it is in. A row in several buckets is listed
 * once for each. Rows never descend within a batch, and those of one bucket ascend from each batch to the next.
 */
export interface Batch {
  readonly rows: Int32Array;
  readonly buckets: Int32Array;
  readonly scores: Float64Array;
  readonly length: number;
}

/** The most that a collector gets at a time. Its buffers then stay small, and within the processor's cache. */
export const BATCH_ROWS = 4096;

const zeros = lazy(() => new Int32Array(MAX_WINDOW));

/** A window's hits, all in bucket 0: what the outermost aggregations get. */
export const batchOf = ({ rows, scores, length }: Matches): Batch => ({ rows, scores, length, buckets: zeros() });

/** Shares the batch's arrays. */
export const hitsOf = ({ rows, scores, length }: Batch): Matches =>
  Object.assign(new Matches(), { rows, scores, length });

export function slicesOf(batch: Batch, size: number = BATCH_ROWS): Batch[] {
  if (batch.length > 0 && batch.length <= size) return [batch];
  const slices: Batch[] = [];
  for (let from = 0; from < batch.length; from += size) {
    slices.push(sliceOf(batch, from, Math.min(batch.length, from + size)));
  }
  return slices;
}

export const sliceOf = ({ rows, buckets, scores }: Batch, from: number, to: number): Batch => ({
  rows: rows.subarray(from, to),
  buckets: buckets.subarray(from, to),
  scores: scores.subarray(from, to),
  length: to - from,
});

/** From the first row to the last, of a batch that has any. */
export const spanOf = ({ rows, length }: Batch): RowRange => ({ start: rows[0], end: rows[length - 1] + 1 });

export function distinctRows({ rows, length }: Batch): number[] {
  const distinct: number[] = [];
  for (let at = 0; at < length; at++) if (at === 0 || rows[at] !== rows[at - 1]) distinct.push(rows[at]);
  return distinct;
}

export function highestBucket({ buckets, length }: Batch): number {
  if (buckets === zeros()) return 0;
  let highest = 0;
  for (let at = 0; at < length; at++) if (buckets[at] > highest) highest = buckets[at];
  return highest;
}

export class BatchBuilder implements Batch {
  rows = new Int32Array(0);
  buckets = new Int32Array(0);
  scores = new Float64Array(0);
  length = 0;

  constructor(private readonly memory: MemoryAccount) {}

  /** Makes room for `capacity` rows in all. */
  reserve(capacity: number): this {
    this.rows = this.memory.grow(this.rows, capacity);
    this.buckets = this.memory.grow(this.buckets, capacity);
    this.scores = this.memory.grow(this.scores, capacity);
    return this;
  }

  push(row: number, bucket: number, score: number): void {
    const at = this.length++;
    if (at === this.rows.length) this.reserve(at + 64);
    this.rows[at] = row;
    this.buckets[at] = bucket;
    this.scores[at] = score;
  }
}
