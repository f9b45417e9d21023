import { SkerryError } from '../../base/errors.ts';
import type { Budget } from '../budget/budget.ts';

/** Once this share of its reads is spent, a search stops at the next chance. The rest are for fetching its hits. */
const READS_BEFORE_STOPPING = 0.6;
/** Past this share, none is spent on the edge cache, which the request can do without. */
const READS_BEFORE_SPARING = 0.3;
/** The free plan allows 50 calls of the cache, and a cached answer may take three. */
const MOST_CACHE_CALLS = 47;

/** One request's subrequests, to the store and to the edge cache, and the memory that its reads hold. */
export class ReadAccount {
  private reads = 0;
  private cacheCalls = 0;
  private bytesInFlight = 0;
  private mostBytesInFlight = 0;

  constructor(
    private readonly maxReads: number,
    private readonly budget: Budget,
    private readonly hold: (bytes: number) => Promise<void> | undefined,
  ) {}

  get cacheCallsLeft(): number {
    const spare = Math.floor(this.maxReads * READS_BEFORE_SPARING) - this.reads;
    return Math.max(0, Math.min(MOST_CACHE_CALLS - this.cacheCalls, spare));
  }

  countCacheCall(nanos: number): void {
    this.cacheCalls++;
    this.reads++;
    this.budget.spendOnLoading(nanos);
  }

  countRead(): void {
    const { maxReads } = this;
    if (++this.reads > maxReads * READS_BEFORE_STOPPING) this.budget.exhaust();
    if (this.reads <= maxReads) return;
    const reason = `This request needs more than ${maxReads} reads from the store. Ask for fewer hits, run "skerry merge", or raise SKERRY_MAX_READS.`;
    throw new SkerryError('read_budget_exception', reason);
  }

  /** A request works through its reads wave by wave, so what it holds goes with its largest wave. */
  async admit<T>(heldBytes: number, read: () => Promise<T>): Promise<T> {
    this.countRead();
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
