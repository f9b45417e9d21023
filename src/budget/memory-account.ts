import { grow } from '../../base/bytes/arrays.ts';

/** Where an account gets its bytes: the isolate's pool, or the account of which it is a scope. */
export interface MemorySource {
  /** Throws if there is not so much to be had. */
  claim(bytes: number): void;
  giveBack(bytes: number): void;
}

export interface MemoryLimit {
  readonly bytes: number;
  exceeded(): Error;
}

/**
 * The memory that some work holds, by its own estimate. Accounts form a tree, with the request's at the root:
 *
 *   request           the response: documents and buckets
 *   └ search          released when it has answered, so that the next of an `_msearch` starts from nothing
 *     ├ matchers      released after each batch of segments
 *     └ aggregations
 *
 * Invariant: an account holds its own claims and all those of its scopes, and has claimed just that of its source.
 */
export class MemoryAccount implements MemorySource {
  private held = 0;
  private readonly scopes: MemoryAccount[] = [];

  constructor(
    private readonly source: MemorySource,
    private readonly limit?: MemoryLimit,
  ) {}

  get bytes(): number {
    return this.held;
  }

  scope(limit?: MemoryLimit): MemoryAccount {
    const scope = new MemoryAccount(this, limit);
    this.scopes.push(scope);
    return scope;
  }

  /** A claim that is refused changes nothing. */
  claim(bytes: number): void {
    if (this.limit && this.held + bytes > this.limit.bytes) throw this.limit.exceeded();
    this.source.claim(bytes);
    this.held += bytes;
  }

  giveBack(bytes: number): void {
    this.held -= bytes;
    this.source.giveBack(bytes);
  }

  /** Gives back all that it and its scopes hold. They may then be used again. */
  release(): void {
    for (const scope of this.scopes) scope.release();
    if (this.held > 0) this.giveBack(this.held);
  }

  /** `array` if it holds `length` items, and otherwise a longer copy, whose added bytes are claimed. */
  grow<T extends Uint8Array | Uint16Array | Int32Array | Float32Array | Float64Array>(array: T, length: number): T {
    if (length <= array.length) return array;
    const capacity = Math.max(length, array.length * 2);
    this.claim((capacity - array.length) * array.BYTES_PER_ELEMENT);
    return grow(array, capacity);
  }
}
