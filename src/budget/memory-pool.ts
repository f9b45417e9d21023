import { SkerryError } from '../../base/errors.ts';
import { SharedPromise } from '../../base/shared-promise.ts';
import type { IsolateMemory } from './isolate-memory.ts';

/** A request that the platform cancels never gets to give its memory back. No live one holds it this long. */
const ABANDONED_MS = 120_000;
/** Nothing is lent past this share of what makes requests wait. */
const SHARE_TO_LEND = 3 / 4;

/** One request's share of the pool. */
export interface Lease {
  bytes: number;
  readonly since: number;
  isClosed: boolean;
}

interface Waiter {
  readonly lease: Lease;
  readonly bytes: number;
  readonly wake: (isGranted: boolean) => void;
}

export interface PoolLimits {
  /** A request that can wait for memory does so once this much is held. */
  readonly waitFromBytes: number;
  /** One that cannot is refused once this much is. */
  readonly maxBytes: number;
  /** Whether that holds even for the request that has held memory longest. */
  readonly isStrict?: boolean;
  /** How a request that needs more than `maxBytes` could get it. */
  readonly remedy: string;
  readonly mostWaiting: number;
  readonly waitMs: number;
}

const overloaded = (): SkerryError =>
  new SkerryError('circuit_breaking_exception', 'Too many requests are holding memory. Try again shortly.', 429);

const tooLarge = ({ maxBytes: bytes, remedy }: PoolLimits): SkerryError =>
  new SkerryError(
    'circuit_breaking_exception',
    `This request needs more than ${Number((bytes / 2 ** 20).toFixed(1))} MB of memory. Ask for fewer hits or buckets, or less of [_source], or ${remedy}.`,
  );

/**
 * Shares an isolate's memory among its requests, since the platform kills them all if they take too much.
 *
 * A request that wants more than is free waits, and the oldest waiter goes first. The request that has held memory
 * longest never waits, so there is no deadlock, and the pool is exceeded by at most that one request's needs.
 */
export class MemoryPool {
  /** In the order in which they first took memory. */
  private readonly holders = new Set<Lease>();
  private readonly waiters = new Set<Waiter>();
  private held = 0;

  /** What the requests of `senior` hold counts against those here too, but not the other way round. */
  constructor(
    readonly limits: PoolLimits,
    private readonly isolate: IsolateMemory,
    private readonly senior?: MemoryPool,
  ) {
    isolate.whenFreed(() => this.wakeWaiters());
  }

  private get taken(): number {
    return this.held + (this.senior?.held ?? 0);
  }

  open(now: number): Lease {
    for (const old of this.holders) {
      if (now - old.since < ABANDONED_MS) break;
      this.close(old);
    }
    return { bytes: 0, since: now, isClosed: false };
  }

  /** Returns a promise only if it must wait. That rejects with a 429 if the wait is too long. */
  take(lease: Lease, bytes: number): Promise<void> | undefined {
    const { waitFromBytes, mostWaiting } = this.limits;
    const keepsItsTurn = lease.bytes > 0 || this.waiters.size === 0;
    if (keepsItsTurn && this.grant(lease, bytes, waitFromBytes)) return undefined;
    if (lease.bytes === 0 && this.waiters.size >= mostWaiting) return Promise.reject(overloaded());
    return this.wait(lease, bytes);
  }

  /** For work that cannot wait. */
  takeNow(lease: Lease, bytes: number): void {
    const { maxBytes, isStrict } = this.limits;
    if (lease.bytes + bytes > maxBytes) throw tooLarge(this.limits);
    const isFull = !this.isolate.hasRoomFor(bytes) || (isStrict && this.held + bytes > maxBytes);
    if (isFull || !this.grant(lease, bytes, maxBytes)) throw overloaded();
  }

  /** For work that can do without. Returns what gives the memory back, if there was plenty to spare. */
  lend(lease: Lease, bytes: number): (() => void) | undefined {
    const upTo = this.limits.waitFromBytes * SHARE_TO_LEND;
    if (this.waiters.size > 0 || this.taken + bytes > upTo || !this.grant(lease, bytes, upTo)) return undefined;
    return () => this.giveBack(lease, bytes);
  }

  /** For a request that is about to read, and so to leave buffers behind. */
  limitGarbage(): void {
    this.isolate.limitGarbage(this.holders.size + this.waiters.size);
  }

  close(lease: Lease): void {
    lease.isClosed = true;
    this.free(this.holders.delete(lease) ? lease.bytes : 0);
  }

  /** For a request that goes on, but holds less. */
  giveBack(lease: Lease, bytes: number): void {
    if (lease.isClosed) return;
    lease.bytes -= bytes;
    this.free(bytes);
  }

  private free(bytes: number): void {
    this.held -= bytes;
    this.isolate.giveBack(bytes);
  }

  private wakeWaiters(): void {
    if (this.waiters.size === 0) return;
    for (const waiter of [...this.waiters].sort((a, b) => a.lease.since - b.lease.since)) {
      if (!this.grant(waiter.lease, waiter.bytes, this.limits.waitFromBytes)) continue;
      this.waiters.delete(waiter);
      waiter.wake(true);
    }
  }

  /**
   * workerd cancels a request that waits only on another, so this one keeps a timer of its own. The timer repeats,
   * since it may fire after the other request has woken this one and before this one has run.
   */
  private async wait(lease: Lease, bytes: number): Promise<void> {
    let timer: ReturnType<typeof setInterval> | undefined;
    const isGranted = await new SharedPromise<boolean>((wake) => {
      const waiter = { lease, bytes, wake };
      this.waiters.add(waiter);
      timer = setInterval(() => wake(!this.waiters.delete(waiter)), this.limits.waitMs);
    });
    clearInterval(timer);
    if (!isGranted) throw overloaded();
  }

  private grant(lease: Lease, bytes: number, upTo: number): boolean {
    if (lease.isClosed) return true;
    const [first = lease] = this.holders;
    if (first !== lease && (this.taken + bytes > upTo || !this.isolate.hasRoomFor(bytes))) return false;
    this.isolate.take(bytes);
    this.holders.add(lease);
    lease.bytes += bytes;
    this.held += bytes;
    return true;
  }
}
