import { SkerryError } from '../segments/errors.ts';

/** A request that the platform cancels never gets to give its memory back. No live one holds it this long. */
const ABANDONED_MS = 120_000;

/** One request's share of the pool. */
export interface Lease {
  bytes: number;
  readonly since: number;
}

interface Waiter {
  readonly lease: Lease;
  readonly bytes: number;
  readonly wake: () => void;
}

const overloaded = (): SkerryError =>
  new SkerryError('circuit_breaking_exception', 'Too many requests are holding memory. Try again shortly.', 429);

/**
 * Shares an isolate's memory among its requests, since the platform kills them all if they take too much.
 *
 * A request that wants more than is free waits, and the oldest waiter goes first. The oldest request of all never
 * waits, so there is no deadlock, and the pool is exceeded by at most that one request's needs.
 */
export class MemoryPool {
  /** Oldest first. */
  private readonly leases = new Set<Lease>();
  private readonly waiters = new Set<Waiter>();
  private held = 0;

  constructor(
    private readonly capacity: number,
    private readonly mostWaiting: number,
    private readonly waitMs: number,
  ) {}

  open(now: number): Lease {
    for (const old of this.leases) {
      if (now - old.since < ABANDONED_MS) break;
      this.close(old);
    }
    const lease = { bytes: 0, since: now };
    this.leases.add(lease);
    return lease;
  }

  /** Returns a promise only if it must wait. That rejects with a 429 if the wait is too long. */
  take(lease: Lease, bytes: number): Promise<void> | undefined {
    const keepsItsTurn = lease.bytes > 0 || this.waiters.size === 0;
    if (keepsItsTurn && this.grant(lease, bytes)) return undefined;
    if (lease.bytes === 0 && this.waiters.size >= this.mostWaiting) return Promise.reject(overloaded());
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.waiters.delete(waiter);
        reject(overloaded());
      }, this.waitMs);
      const waiter = { lease, bytes, wake: () => resolve(clearTimeout(timer)) };
      this.waiters.add(waiter);
    });
  }

  close(lease: Lease): void {
    if (this.leases.delete(lease)) this.held -= lease.bytes;
    if (this.waiters.size === 0) return;
    for (const waiter of [...this.waiters].sort((a, b) => a.lease.since - b.lease.since)) {
      if (!this.grant(waiter.lease, waiter.bytes)) continue;
      this.waiters.delete(waiter);
      waiter.wake();
    }
  }

  private grant(lease: Lease, bytes: number): boolean {
    if (!this.leases.has(lease)) return true;
    if (this.held + bytes > this.capacity && this.leases.values().next().value !== lease) return false;
    lease.bytes += bytes;
    this.held += bytes;
    return true;
  }
}
