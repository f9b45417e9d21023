import { COST } from '../../base/costs.ts';
import { SkerryError } from '../../base/errors.ts';
import type { Repository } from '../../indexer/commit/repository.ts';
import type { Writer } from '../../indexer/write/writer.ts';
import { Fetcher } from '../../segments/io/fetcher.ts';
import { Budget } from '../budget/budget.ts';
import { LIMITS } from '../budget/limits.ts';
import { MemoryAccount } from '../budget/memory-account.ts';
import type { Lease } from '../budget/memory-pool.ts';
import type { Searchers } from '../platform/platform.ts';
import type { FilterHistory } from '../state/filter-history.ts';
import { Commits } from './commits.ts';
import type { Deployment } from './deployment.ts';
import type { Principal } from './principal.ts';
import type { RequestContext } from './request-context.ts';
import type { Settings } from './settings.ts';

/** Once this share of its reads is spent, a search stops at the next chance. The rest are for fetching its hits. */
const READS_BEFORE_STOPPING = 0.6;
/** A byte read is held as it came and, inflated, about three times over. */
const MEMORY_PER_BYTE_READ = 4;

/** The `RequestContext` of a live request, which keeps account of its reads and its memory. */
export class RequestScope implements RequestContext {
  readonly repository: Repository;
  readonly settings: Settings;
  readonly budget: Budget;
  readonly writer: Writer;
  readonly memory: MemoryAccount;
  readonly commits: Commits;
  readonly searchers: Searchers | undefined;
  readonly startedAt = Date.now();
  readonly warnings = new Set<string>();
  fetcher: Fetcher;
  /** False under `request_cache=false`. */
  reusesResults = true;
  mayBeCached = true;
  private readonly lease: Lease;
  private reads = 0;
  private bytesInFlight = 0;
  private mostBytesInFlight = 0;

  constructor(
    private readonly deployment: Deployment,
    readonly principal: Principal,
  ) {
    const { repository, writer, settings, pool } = deployment;
    this.repository = repository;
    this.writer = writer;
    this.settings = settings;
    this.searchers = deployment.platform.searchers;
    this.lease = pool.open(this.startedAt);
    this.budget = new Budget(principal.role === 'public' ? settings.publicCpuMs : settings.cpuMs);
    this.memory = new MemoryAccount({
      claim: (bytes) => {
        // Memory that is new must be mapped, cleared and in the end collected.
        this.budget.spend(bytes * COST.nativeByte);
        pool.takeNow(this.lease, bytes);
      },
      giveBack: (bytes) => pool.giveBack(this.lease, bytes),
    });
    this.commits = new Commits(repository, () => this.countRead());
    this.fetcher = this.newFetcher();
  }

  readonly warn = (message: string): void => {
    if (this.warnings.size < LIMITS.warnings) this.warnings.add(message);
  };

  get filterHistory(): FilterHistory | undefined {
    return this.reusesResults ? this.deployment.filterHistory : undefined;
  }

  forbidCaching(): void {
    this.mayBeCached = false;
  }

  /** Claims memory until the request ends. Returns a promise only if it must wait for some. */
  hold(bytes: number): Promise<void> | undefined {
    return this.deployment.pool.take(this.lease, bytes);
  }

  /** Forgets failed reads and what the failed attempt held, and fetches the latest commit of every index used so far. */
  reload(): Promise<void> {
    this.memory.release();
    this.fetcher = this.newFetcher();
    return this.commits.reload();
  }

  close(): void {
    this.deployment.pool.close(this.lease);
  }

  private newFetcher(): Fetcher {
    const readRange = (key: string, offset: number, length: number) => this.readRange(key, offset, length);
    return new Fetcher({ readRange }, this.repository.cache, this.budget);
  }

  /** A request works through its reads wave by wave, so what it holds goes with its largest wave. */
  private async readRange(key: string, offset: number, length: number): Promise<Uint8Array> {
    // When one part of a request fails, the others may still have reads queued.
    if (this.lease.isClosed) throw new SkerryError('task_cancelled_exception', 'The request has ended.', 503);
    this.countRead();
    this.bytesInFlight += length;
    try {
      const growth = this.bytesInFlight - this.mostBytesInFlight;
      if (growth > 0) {
        this.mostBytesInFlight += growth;
        await this.hold(growth * MEMORY_PER_BYTE_READ);
      }
      return await this.repository.store.readRange(key, offset, length);
    } finally {
      this.bytesInFlight -= length;
    }
  }

  private countRead(): void {
    const { maxReads } = this.settings;
    if (++this.reads > maxReads * READS_BEFORE_STOPPING) this.budget.exhaust();
    if (this.reads <= maxReads) return;
    const reason = `This request needs more than ${maxReads} reads from the store. Ask for fewer hits, run "skerry merge", or raise SKERRY_MAX_READS.`;
    throw new SkerryError('read_budget_exception', reason);
  }
}
