import { COST } from '../../base/costs.ts';
import { SkerryError } from '../../base/errors.ts';
import type { Repository } from '../../indexer/commit/repository.ts';
import type { Writer } from '../../indexer/write/writer.ts';
import { Fetcher, type NearCopies } from '../../segments/io/fetcher.ts';
import { Budget } from '../budget/budget.ts';
import { LIMITS } from '../budget/limits.ts';
import { MemoryAccount } from '../budget/memory-account.ts';
import type { Lease, MemoryPool } from '../budget/memory-pool.ts';
import type { Execution, LoggedSearch } from '../platform/platform.ts';
import type { FilterHistory } from '../state/filter-history.ts';
import { Commits } from './commits.ts';
import type { Deployment } from './deployment.ts';
import { EdgePages } from './edge-pages.ts';
import { RequestCalls } from './object-calls.ts';
import type { Principal } from './principal.ts';
import { ReadAccount } from './read-account.ts';
import type { RequestContext } from './request-context.ts';
import type { Settings } from './settings.ts';

/** What a search holds before it has read anything: windows of hits, bitsets, an automaton. */
const MEMORY_PER_SEARCH = 2 ** 20;
/** A write that waits for its commit holds little but its body. */
const MEMORY_PER_WRITE = 8 * 1024;
/** A body is held as text and as parsed JSON, beside the bytes that came. */
const MEMORY_PER_BODY_CHARACTER = 4;

/** Where a scope's work comes from. */
export interface Arrival {
  /** Of the HTTP request. Without one, it has no use of the edge cache. */
  readonly url?: string;
  readonly execution?: Execution;
  /** Set for the work of an object. */
  readonly object?: { readonly copies?: NearCopies };
}

/** The `RequestContext` of a live request, which keeps account of its reads and its memory. */
export class RequestScope implements RequestContext {
  readonly repository: Repository;
  readonly settings: Settings;
  readonly budget: Budget;
  readonly writer: Writer;
  readonly memory: MemoryAccount;
  readonly commits: Commits;
  readonly reads: ReadAccount;
  readonly objects: RequestCalls | undefined;
  readonly startedAt = Date.now();
  readonly warnings = new Set<string>();
  readonly searches: LoggedSearch[] | undefined;
  fetcher: Fetcher;
  /** False under `request_cache=false`. */
  reusesResults = true;
  mayBeCached = true;
  private readonly pools: Deployment['pools'];
  private pool: MemoryPool;
  private lease: Lease;

  constructor(
    private readonly deployment: Deployment,
    readonly principal: Principal,
    private readonly arrival: Arrival = {},
  ) {
    const { repository, writer, settings } = deployment;
    this.repository = repository;
    this.writer = writer;
    this.settings = settings;
    this.searches = settings.searchLog || deployment.platform.recordSearch ? [] : undefined;
    this.objects = deployment.objects && !arrival.object ? new RequestCalls(deployment.objects) : undefined;
    this.pools = arrival.object ? deployment.objectPools : deployment.pools;
    this.pool = principal.role === 'public' ? this.pools.keyless : this.pools.keyed;
    this.lease = this.pool.open(this.startedAt);
    this.budget = new Budget(principal.role === 'public' ? settings.publicCpuMs : settings.cpuMs);
    this.memory = new MemoryAccount({
      claim: (bytes) => {
        // Memory that is new must be mapped, cleared and in the end collected.
        this.budget.spend(bytes * COST.nativeByte);
        this.holdNow(bytes);
      },
      giveBack: (bytes) => this.pool.giveBack(this.lease, bytes),
    });
    const maxReads = principal.role === 'public' ? settings.publicMaxReads : settings.maxReads;
    this.reads = new ReadAccount(maxReads, this.budget, (bytes) => this.hold(bytes));
    this.commits = new Commits(repository, this);
    this.fetcher = this.newFetcher(false);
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

  /** Moves it among the writes, which hold their memory for a whole commit. Call it before it holds any. */
  beginWrite(): void {
    this.pool = this.pools.writes;
    this.lease = this.pool.open(this.startedAt);
  }

  hold(bytes: number): Promise<void> | undefined {
    return this.pool.take(this.lease, bytes);
  }

  /** What a request or a task must hold in order to begin. */
  holdForBody(characters: number): Promise<void> | undefined {
    const fixed = this.pool === this.pools.writes ? MEMORY_PER_WRITE : MEMORY_PER_SEARCH;
    return this.hold(fixed + characters * MEMORY_PER_BODY_CHARACTER);
  }

  /** As `hold`, for work that cannot wait and has been counted. */
  holdNow(bytes: number): void {
    this.pool.takeNow(this.lease, bytes);
  }

  /** The most that it may hold. */
  get memoryLimit(): number {
    return this.pool.limits.maxBytes;
  }

  /**
   * For a second try after a failed read. It trusts no page that has been kept, and fetches the latest commit of every
   * index used so far.
   */
  reload(): Promise<void> {
    this.memory.release();
    this.searches?.splice(0);
    this.fetcher = this.newFetcher(true);
    return this.commits.reload();
  }

  /** For a second try after a presumed commit did not hold. That was no fault of the request's, so it starts afresh. */
  startOver(): void {
    this.memory.release();
    this.budget.renew();
    this.warnings.clear();
    this.searches?.splice(0);
    this.fetcher = this.newFetcher(false);
    this.commits.stopPresuming();
  }

  close(): void {
    this.pool.close(this.lease);
  }

  private newFetcher(renews: boolean): Fetcher {
    const { repository } = this;
    const { pageBytes } = this.settings;
    const borrow = (bytes: number) => this.pool.lend(this.lease, bytes);
    const paging = pageBytes > 0 ? { pageBytes, shared: this.edgePages(), renews, borrow } : undefined;
    const readsLeft = (): number => this.reads.readsLeft;
    return new Fetcher(repository.store, repository.cache, this.budget, {
      paging,
      admit: this.admit,
      readsLeft,
      copies: this.arrival.object?.copies,
    });
  }

  private edgePages(): EdgePages | undefined {
    const { arrival, reads: account, settings, deployment } = this;
    const cache = deployment.platform.edgeCache;
    if (!arrival.url || !cache || settings.pageCacheSeconds === 0) return undefined;
    const origin = arrival.url.slice(0, arrival.url.indexOf('/', 'https://'.length));
    const baseUrl = `${origin}/_pages/${encodeURIComponent(this.repository.store.location)}`;
    return new EdgePages({ cache, baseUrl, seconds: settings.pageCacheSeconds, account, execution: arrival.execution });
  }

  private readonly admit = async <T>(heldBytes: number, read: () => Promise<T>, isNear: boolean): Promise<T> => {
    // When one part of a request fails, the others may still have reads queued.
    if (this.lease.isClosed || this.commits.isOutdated) {
      throw new SkerryError('task_cancelled_exception', 'The request has ended.', 503);
    }
    if (this.settings.collectsEarly) this.pool.limitGarbage();
    return this.reads.admit(heldBytes, read, isNear);
  };
}
