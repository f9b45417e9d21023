import { grow } from '../../../segments/bytes/arrays.ts';
import { lazily } from '../../dsl/shapes.ts';
import { type Hits, MAX_WINDOW } from '../matchers/matcher.ts';

/**
 * Rows of one segment, each with the number of the parent's bucket that it is in. Rows never descend, within a
 * batch or from one to the next. A row in several buckets is listed once for each.
 */
export interface Batch {
  readonly docs: Int32Array;
  readonly buckets: Int32Array;
  readonly scores: Float64Array;
  readonly length: number;
}

const zeros = lazily(() => new Int32Array(MAX_WINDOW));

/** A window's hits, all in bucket 0: what the outermost aggregations get. */
export const batchOf = ({ docs, scores, length }: Hits): Batch => ({ docs, scores, length, buckets: zeros() });

export class BatchBuilder implements Batch {
  docs = new Int32Array(0);
  buckets = new Int32Array(0);
  scores = new Float64Array(0);
  length = 0;

  push(doc: number, bucket: number, score: number): void {
    const at = this.length++;
    if (at === this.docs.length) {
      this.docs = grow(this.docs, at + 256);
      this.buckets = grow(this.buckets, at + 256);
      this.scores = grow(this.scores, at + 256);
    }
    this.docs[at] = doc;
    this.buckets[at] = bucket;
    this.scores[at] = score;
  }
}
