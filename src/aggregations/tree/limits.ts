/** What the aggregations of one search must not pass. */

import { SkerryError } from '../../../base/errors.ts';
import type { MemoryAccount, MemoryLimit } from '../../budget/memory-account.ts';

/** Elasticsearch's `search.max_buckets`. */
const MAX_RESPONSE_BUCKETS = 65_535;
/** A Worker has 128 MB for everything, its cache included. */
const MAX_MEMORY_MB = 32;
/** As an object with a key and a count, and again as text. */
const BYTES_PER_SHOWN_BUCKET = 100;

const tooManyBuckets = (limit: string): SkerryError =>
  new SkerryError(
    'too_many_buckets_exception',
    `Trying to create too many buckets: the aggregations need more than ${limit}. ` +
      'Narrow the query, widen the interval, or page through the buckets with [composite].',
    400,
    { max_buckets: MAX_RESPONSE_BUCKETS },
  );

/** For the scope of the search's memory in which its aggregations collect. */
export const AGGREGATION_MEMORY: MemoryLimit = {
  bytes: MAX_MEMORY_MB * 2 ** 20,
  exceeded: () => tooManyBuckets(`${MAX_MEMORY_MB} MB for their buckets and distinct values`),
};

export function checkBucketCount(count: number): void {
  if (count > MAX_RESPONSE_BUCKETS) throw tooManyBuckets(`${MAX_RESPONSE_BUCKETS} buckets in the response`);
}

/** Counts the buckets of one response, which holds them after its search has given back its own memory. */
export class ShownBuckets {
  private count = 0;

  constructor(private readonly responseMemory: MemoryAccount) {}

  take(count: number): void {
    this.count += count;
    checkBucketCount(this.count);
    this.responseMemory.claim(count * BYTES_PER_SHOWN_BUCKET);
  }
}
