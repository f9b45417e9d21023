/** What the aggregations of one search must not pass. */

import { COST } from '../../../base/costs.ts';
import { SkerryError } from '../../../base/errors.ts';
import type { Meter } from '../../../base/meter.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import type { Definition } from './aggregation.ts';

/** Elasticsearch's `search.max_buckets`. */
const MAX_RESPONSE_BUCKETS = 65_535;
/** A Worker has 128 MB for everything, its cache included. */
const MAX_MEMORY_BYTES = 32 * 2 ** 20;
/** Of what one request may hold. */
const SHARE_OF_REQUEST = 2 / 3;
/** Collectors may fill the aggregations' memory this far. The rest is kept for the summaries to come. */
const WORKING_SHARE = 7 / 8;
const LEAST_WORKING_BYTES = 256 * 1024;
/** The record of hits may take this much: at most a hundred million rows, or two million hits with their scores. */
const RECORD_SHARE = 3 / 8;
/** As a property of an object, and again as text. */
const BYTES_PER_SHOWN_VALUE = 40;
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

/** A collector holds too much. Whoever made it drops it, and does its work in smaller parts. */
export class OutOfWorkingMemory extends Error {}

/** The scopes of a search's memory in which its aggregations work. */
export class AggregationMemory {
  /** All of it. */
  readonly whole: MemoryAccount;
  readonly working: MemoryAccount;
  readonly bytes: number;

  constructor(search: MemoryAccount, requestBytes: number) {
    this.bytes = Math.min(MAX_MEMORY_BYTES, requestBytes * SHARE_OF_REQUEST);
    this.whole = search.scope({ bytes: this.bytes, exceeded: () => this.exceeded() });
    const room = (): number => this.bytes * WORKING_SHARE - (this.whole.bytes - this.working.bytes);
    this.working = this.whole.scope({
      get bytes() {
        return Math.max(room(), LEAST_WORKING_BYTES);
      },
      exceeded: () => new OutOfWorkingMemory(),
    });
  }

  forRecord(): MemoryAccount {
    return this.working.scope({ bytes: this.bytes * RECORD_SHARE, exceeded: () => new OutOfWorkingMemory() });
  }

  /** For work that nobody can do in smaller parts. */
  within<Result>(work: () => Promise<Result>): Promise<Result> {
    return work().catch((error) => {
      throw error instanceof OutOfWorkingMemory ? this.exceeded() : error;
    });
  }

  private exceeded(): SkerryError {
    return tooManyBuckets(`${Math.round(this.bytes / 2 ** 20)} MB for their buckets and distinct values`);
  }
}

/** Undefined if `work` ran out of working memory. */
export async function ifItFits<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof OutOfWorkingMemory) return undefined;
    throw error;
  }
}

export const warnOfEstimate = ({ name, type, warn }: Definition, accuracy = 'within 2%'): void =>
  warn(`The [${type}] aggregation [${name}] has too many distinct values to be exact. It is an estimate, ${accuracy}.`);

export function checkBucketCount(count: number): void {
  if (count > MAX_RESPONSE_BUCKETS) throw tooManyBuckets(`${MAX_RESPONSE_BUCKETS} buckets in the response`);
}

/** Counts the buckets of one response, which holds them after its search has given back its own memory. */
export class ShownBuckets {
  private count = 0;

  constructor(
    private readonly responseMemory: MemoryAccount,
    private readonly meter: Meter,
  ) {}

  /** For the numbers and names that buckets show. There is no limit on them but memory and the budget. */
  takeValues(count: number): void {
    this.meter.spend(count * COST.formattedValue);
    this.responseMemory.claim(count * BYTES_PER_SHOWN_VALUE);
  }

  take(count: number): void {
    this.count += count;
    checkBucketCount(this.count);
    this.responseMemory.claim(count * BYTES_PER_SHOWN_BUCKET);
  }
}
