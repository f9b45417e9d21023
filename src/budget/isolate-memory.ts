/** The bound on all that an isolate holds: the requests of every pool, and the cache. */

import { collectIfLittered } from '../../base/bytes/garbage.ts';

export interface ResizableCache {
  resize(maxBytes: number): void;
}

/**
 * When so many requests take turns, their buffers live long enough to need a full collection. Fewer are spared the
 * early ones, which add a sixth to the CPU time of a search that is not cached.
 */
const CROWD = 4;
/** A crowd of reading requests leaves up to 30 MB of garbage between two collections. The cache makes way for some. */
const CACHE_SHARE_IN_A_CROWD = 5 / 6;

/**
 * Each pool is bounded alone, so that none waits for another, and together they may hold twice `requestBytes`.
 * The cache gives up whatever they hold beyond `requestBytes`, so the sum of both does not grow with the pools.
 */
export class IsolateMemory {
  private held = 0;
  private cacheRoom: number;
  /** It lasts until no request holds anything, since those that outlast a crowd are its longest scans. */
  private isCrowded = false;
  private readonly wakers: (() => void)[] = [];

  constructor(
    private readonly requestBytes: number,
    private readonly cacheBytes: number,
    private readonly cache: ResizableCache,
    private readonly collect: () => void = collectIfLittered,
  ) {
    this.cacheRoom = cacheBytes;
  }

  hasRoomFor(bytes: number): boolean {
    return this.held + bytes <= 2 * this.requestBytes;
  }

  /** `requests` is how many hold memory or wait for it. */
  limitGarbage(requests: number): void {
    this.isCrowded ||= requests >= CROWD;
    if (this.isCrowded) this.collect();
  }

  whenFreed(wake: () => void): void {
    this.wakers.push(wake);
  }

  take(bytes: number): void {
    this.held += bytes;
    if (this.held < 1) this.isCrowded = false;
    const usual = this.isCrowded ? this.cacheBytes * CACHE_SHARE_IN_A_CROWD : this.cacheBytes;
    const room = Math.max(0, usual - Math.max(0, this.held - this.requestBytes));
    if (room !== this.cacheRoom) this.cache.resize(room);
    this.cacheRoom = room;
  }

  giveBack(bytes: number): void {
    this.take(-bytes);
    for (const wake of this.wakers) wake();
  }
}
