/** The bound on all that an isolate holds: the requests of every pool, and the cache. */

import { collectIfLittered } from '../../base/bytes/garbage.ts';

export interface ResizableCache {
  resize(maxBytes: number): void;
}

/** A little over the half at which requests begin to wait, so that only a large request passes it. */
const SHARE_THAT_LEAVES_ROOM = 3 / 4;
/** A crowd of reading requests leaves up to 30 MB of garbage between two collections. The cache makes way for some. */
const CACHE_SHARE_IN_A_CROWD = 5 / 6;

/**
 * Each pool is bounded alone, so that none waits for another, and together they may hold twice `requestBytes`.
 * The cache gives up whatever they hold beyond `requestBytes`, so the sum of both does not grow with the pools.
 */
export class IsolateMemory {
  private held = 0;
  private cacheRoom: number;
  /** From `limitGarbage` until no request holds anything. */
  private isCrowded = false;
  private readonly wakers: (() => void)[] = [];

  constructor(
    private readonly requestBytes: number,
    private readonly cacheBytes: number,
    private readonly cache: ResizableCache,
  ) {
    this.cacheRoom = cacheBytes;
  }

  hasRoomFor(bytes: number): boolean {
    return this.held + bytes <= 2 * this.requestBytes;
  }

  /** Starts no collection while memory is short, since a host may count the address space which that reserves. */
  limitGarbage(): void {
    this.isCrowded = true;
    if (this.held <= this.requestBytes * SHARE_THAT_LEAVES_ROOM) collectIfLittered();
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
