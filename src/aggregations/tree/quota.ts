import { grow } from '../../../base/bytes/arrays.ts';
import { SkerryError } from '../../../base/errors.ts';

/** Elasticsearch's `search.max_buckets`. */
const MAX_RESPONSE_BUCKETS = 65_535;
/** A Worker has 128 MB for everything, its cache included. */
const MAX_MEMORY_MB = 32;

/** An amount that one request's aggregations must not pass. */
export class Quota {
  private used = 0;

  constructor(
    private readonly limit: number,
    private readonly spelled: string,
    private readonly onTake?: (amount: number) => void,
  ) {}

  take(amount: number): void {
    this.used += amount;
    if (this.used > this.limit) throw this.exceeded();
    this.onTake?.(amount);
  }

  private exceeded(): SkerryError {
    const reason =
      `Trying to create too many buckets: the aggregations need more than ${this.spelled}. ` +
      'Narrow the query, widen the interval, or page through the buckets with [composite].';
    return new SkerryError('too_many_buckets_exception', reason, 400, { max_buckets: MAX_RESPONSE_BUCKETS });
  }

  /** `array` if it holds `length` items, and otherwise a longer copy, whose added bytes are taken. */
  grow<T extends Uint8Array | Int32Array | Float64Array>(array: T, length: number): T {
    if (length <= array.length) return array;
    const capacity = Math.max(length, array.length * 2);
    this.take((capacity - array.length) * array.BYTES_PER_ELEMENT);
    return grow(array, capacity);
  }
}

export interface Quotas {
  readonly buckets: Quota;
  /** In bytes. */
  readonly memory: Quota;
}

/** `claim` is told of the memory, which the isolate's other requests then cannot have. */
export const requestQuotas = (claim?: (bytes: number) => void): Quotas => ({
  buckets: new Quota(MAX_RESPONSE_BUCKETS, `${MAX_RESPONSE_BUCKETS} buckets in the response`),
  memory: new Quota(MAX_MEMORY_MB * 2 ** 20, `${MAX_MEMORY_MB} MB for their buckets and distinct values`, claim),
});
