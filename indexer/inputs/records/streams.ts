import { Buffer } from 'node:buffer';

export type Bytes = AsyncIterable<Uint8Array>;

/** The same memory, with Buffer's fast searches and decoders. */
export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

interface Lookahead<T> {
  readonly head: readonly T[];
  /** Whether nothing follows `head`. */
  readonly isWhole: boolean;
  /** Everything, from the start. It empties `head` as it goes. */
  readonly all: AsyncIterable<T>;
}

/** Reads items until their weights reach `limit`, without using them up. */
export async function lookAhead<T>(
  items: AsyncIterable<T>,
  limit: number,
  weigh: (item: T) => number,
): Promise<Lookahead<T>> {
  const iterator = items[Symbol.asyncIterator]();
  const head: T[] = [];
  let isWhole = false;
  for (let weight = 0; weight < limit && !isWhole; ) {
    const next = await iterator.next();
    if (next.done) isWhole = true;
    else {
      head.push(next.value);
      weight += weigh(next.value);
    }
  }
  async function* all(): AsyncIterable<T> {
    try {
      for (head.reverse(); head.length > 0; ) yield head.pop() as T;
      if (!isWhole) yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, isWhole, all: all() };
}

/** The first `length` bytes or all that there are, however they were cut into chunks. */
export async function peek(bytes: Bytes, length: number): Promise<{ start: Buffer; all: Bytes }> {
  const { head, all } = await lookAhead(bytes, length, (chunk) => chunk.length);
  return { start: Buffer.concat(head).subarray(0, length), all };
}

export async function* skipBytes(bytes: Bytes, count: number): Bytes {
  let left = count;
  for await (const chunk of bytes) {
    if (left < chunk.length) yield chunk.subarray(left);
    left = Math.max(left - chunk.length, 0);
  }
}
