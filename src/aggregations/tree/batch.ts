import { lazily } from '../../../base/shapes.ts';
import { Hits, MAX_WINDOW } from '../../match/batches/matcher.ts';
import type { Quota } from './quota.ts';

/**
 * Rows of one segment, each with the number of the parent's bucket that it is in. A row in several buckets is listed
 * once for each. Rows never descend within a batch, and those of one bucket ascend from each batch to the next.
 */
export interface Batch {
  readonly docs: Int32Array;
  readonly buckets: Int32Array;
  readonly scores: Float64Array;
  readonly length: number;
}

/** The most that a collector gets at a time. Its buffers then stay small, and within the processor's cache. */
export const BATCH_ROWS = 4096;

const zeros = lazily(() => new Int32Array(MAX_WINDOW));

/** A window's hits, all in bucket 0: what the outermost aggregations get. */
export const batchOf = ({ docs, scores, length }: Hits): Batch => ({ docs, scores, length, buckets: zeros() });

/** Shares the batch's arrays. */
export const hitsOf = ({ docs, scores, length }: Batch): Hits => Object.assign(new Hits(), { docs, scores, length });

export function slicesOf(batch: Batch, rows: number = BATCH_ROWS): Batch[] {
  const slices: Batch[] = [];
  for (let from = 0; from < batch.length; from += rows) {
    const to = Math.min(batch.length, from + rows);
    const [docs, buckets] = [batch.docs.subarray(from, to), batch.buckets.subarray(from, to)];
    slices.push({ docs, buckets, scores: batch.scores.subarray(from, to), length: to - from });
  }
  return slices;
}

export function distinctRows({ docs, length }: Batch): number[] {
  const rows: number[] = [];
  for (let at = 0; at < length; at++) if (at === 0 || docs[at] !== docs[at - 1]) rows.push(docs[at]);
  return rows;
}

export class BatchBuilder implements Batch {
  docs = new Int32Array(0);
  buckets = new Int32Array(0);
  scores = new Float64Array(0);
  length = 0;

  constructor(private readonly memory: Quota) {}

  push(doc: number, bucket: number, score: number): void {
    const at = this.length++;
    if (at === this.docs.length) {
      this.docs = this.memory.grow(this.docs, at + 64);
      this.buckets = this.memory.grow(this.buckets, at + 64);
      this.scores = this.memory.grow(this.scores, at + 64);
    }
    this.docs[at] = doc;
    this.buckets[at] = bucket;
    this.scores[at] = score;
  }
}
