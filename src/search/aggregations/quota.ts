import { SkerryError } from '../../../segments/errors.ts';

/** Elasticsearch's `search.max_buckets`. */
const MAX_RESPONSE_BUCKETS = 65_535;
/** Collecting and merging one takes a few dozen bytes, and a Worker has 128 MB for everything. */
const MAX_CELLS = 500_000;

/** A count of buckets that one request must not pass. */
export class Quota {
  private used = 0;

  private constructor(
    private readonly limit: number,
    private readonly what: string,
  ) {}

  static ofResponse(): Quota {
    return new Quota(MAX_RESPONSE_BUCKETS, 'buckets in the response');
  }

  static ofMemory(): Quota {
    return new Quota(MAX_CELLS, 'buckets and distinct values in memory');
  }

  take(count: number): void {
    this.used += count;
    if (this.used <= this.limit) return;
    const reason =
      `Trying to create too many buckets: the aggregations need more than ${this.limit} ${this.what}. ` +
      'Narrow the query, widen the interval, or page through the buckets with [composite].';
    throw new SkerryError('too_many_buckets_exception', reason, 400, { max_buckets: this.limit });
  }
}
