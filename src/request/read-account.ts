import { SkerryError } from '../../base/errors.ts';
import type { Budget } from '../budget/budget.ts';

/**
 * Once it has spent this share of the reads that opening left it, a search stops at the next chance. The rest are for
 * fetching its hits.
 */
const READS_BEFORE_STOPPING = 0.6;
/** Past this share, none is spent on the edge cache, which the request can do without. */
const READS_BEFORE_SPARING = 0.3;
/** The free plan allows 50 calls of the cache, and a cached answer may take three. */
const MOST_CACHE_CALLS = 47;

/** One request's subrequests, to the store and to the edge cache, and the memory that its reads hold. */
export class ReadAccount {
  private reads = 0;
  /** Those that went on manifests and the tails of segments, which a search needs whether or not it stops. */
  private openingReads = 0;
  private openings = 0;
  /** To the edge cache. */
  cacheCalls = 0;
  private bytesInFlight = 0;
  private mostBytesInFlight = 0;

  constructor(
    private readonly maxReads: number,
    private readonly budget: Budget,
    private readonly hold: (bytes: number) => Promise<void> | undefined,
  ) {}

  get readsLeft(): number {
    return this.maxReads - this.reads;
  }

  get cacheCallsLeft(): number {
    const spare = Math.floor(this.maxReads * READS_BEFORE_SPARING) - this.reads;
    return Math.max(0, Math.min(MOST_CACHE_CALLS - this.cacheCalls, spare));
  }

  countCacheCall(nanos: number): void {
    this.cacheCalls++;
    this.reads++;
    this.budget.spendOnLoading(nanos);
  }

  countRead(isOpening = this.openings > 0): void {
    const { maxReads, budget } = this;
    if (++this.reads > maxReads) throw this.refusal();
    if (isOpening) this.openingReads++;
    const mayGoOn = this.reads - this.openingReads <= (maxReads - this.openingReads) * READS_BEFORE_STOPPING;
    if (mayGoOn || isOpening || budget.shortage) return;
    const reason = `The request stopped so as to stay within ${maxReads} reads from the store, which SKERRY_MAX_READS sets.`;
    budget.exhaust(new SkerryError('read_budget_exception', reason));
  }

  /** Runs a step that opens indexes. Its reads count towards the limit, but never make a search stop short. */
  async opening<T>(open: () => Promise<T>): Promise<T> {
    this.openings++;
    try {
      return await open();
    } finally {
      this.openings--;
    }
  }

  private refusal(): SkerryError {
    const remedy =
      this.openingReads > this.maxReads / 2
        ? 'Most went on opening indexes, which stay cached for a while. Send it again, name fewer indexes or a range of dates'
        : 'Ask for fewer hits, run "skerry merge"';
    const reason = `This request needs more than ${this.maxReads} reads from the store. ${remedy}, or raise SKERRY_MAX_READS.`;
    const refusal = new SkerryError('read_budget_exception', reason);
    this.budget.exhaust(refusal);
    return refusal;
  }

  /** A request works through its reads wave by wave, so what it holds goes with its largest wave. A near read is no subrequest. */
  async admit<T>(heldBytes: number, read: () => Promise<T>, isNear = false): Promise<T> {
    if (!isNear) this.countRead();
    this.bytesInFlight += heldBytes;
    try {
      const growth = this.bytesInFlight - this.mostBytesInFlight;
      if (growth > 0) {
        this.mostBytesInFlight += growth;
        await this.hold(growth);
      }
      return await read();
    } finally {
      this.bytesInFlight -= heldBytes;
    }
  }
}
