/**
 * A typed array costs a microsecond or more to make and as much to collect, and a small query would need dozens.
 * So requests borrow theirs. A borrowed array holds anything, and may be longer than was asked for.
 */
export interface Buffers {
  ints(length: number): Int32Array;
  floats(length: number): Float64Array;
}

/** For arrays whose life is not known. */
export const NEW_BUFFERS: Buffers = {
  ints: (length) => new Int32Array(length),
  floats: (length) => new Float64Array(length),
};

const LEAST_BITS = 7;
const MAX_POOLED_BYTES = 2 * 2 ** 20;

/** Idle arrays of one type, by the logarithm of their length. */
class Pool<T extends Int32Array | Float64Array> {
  private readonly idle: T[][] = Array.from({ length: 33 }, () => []);
  private bytes = 0;

  constructor(private readonly make: new (length: number) => T) {}

  take(length: number): T {
    const bits = length <= 1 << LEAST_BITS ? LEAST_BITS : 32 - Math.clz32(length - 1);
    const array = this.idle[bits].pop();
    if (array === undefined) return new this.make(2 ** bits);
    this.bytes -= array.byteLength;
    return array;
  }

  give(array: T): void {
    if (this.bytes + array.byteLength > MAX_POOLED_BYTES) return;
    this.bytes += array.byteLength;
    this.idle[31 - Math.clz32(array.length)].push(array);
  }
}

const intPool = new Pool<Int32Array>(Int32Array);
const floatPool = new Pool<Float64Array>(Float64Array);

export class BorrowedBuffers implements Buffers {
  private readonly borrowedInts: Int32Array[] = [];
  private readonly borrowedFloats: Float64Array[] = [];

  ints(length: number): Int32Array {
    const array = intPool.take(length);
    this.borrowedInts.push(array);
    return array;
  }

  floats(length: number): Float64Array {
    const array = floatPool.take(length);
    this.borrowedFloats.push(array);
    return array;
  }

  /** Only once nothing can use them any more. After a failure that is not known, so they are left to the collector. */
  giveBack(): void {
    for (const array of this.borrowedInts.splice(0)) intPool.give(array);
    for (const array of this.borrowedFloats.splice(0)) floatPool.give(array);
  }
}
