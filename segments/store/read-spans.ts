/** Picks spans out of a long response, and holds no more of the rest than one buffer. */

import { discard } from '../../base/bytes/garbage.ts';
import type { Span } from './object-store.ts';

const BUFFER_BYTES = 256 * 1024;

export function coveringSpan(spans: readonly Span[]): Span {
  const [{ offset }, last] = [spans[0], spans[spans.length - 1]];
  return { offset, length: last.offset + last.length - offset };
}

/** `body` must be the bytes of `coveringSpan(spans)`. */
export async function pickSpans(body: ReadableStream<Uint8Array>, spans: readonly Span[]): Promise<Uint8Array[]> {
  const picked = spans.map(({ length }) => new Uint8Array(length));
  let position = spans[0].offset;
  let next = 0;
  for await (const chunk of chunksOf(body)) {
    const end = position + chunk.length;
    for (; next < spans.length && spans[next].offset < end; next++) {
      const { offset, length } = spans[next];
      const from = Math.max(offset, position);
      picked[next].set(chunk.subarray(from - position, offset + length - position), from - offset);
      if (offset + length > end) break;
    }
    position = end;
  }
  const { offset, length } = coveringSpan(spans);
  if (position !== offset + length) throw new Error(`it sent ${position - offset} of ${length} bytes`);
  return picked;
}

/** workerd's own way to fill a buffer, without which it hands a body over 4 KB at a time. */
interface FillingReader {
  readAtLeast(bytes: number, into: Uint8Array): Promise<{ value?: Uint8Array }>;
}

/** A chunk lasts until the next is asked for. */
async function* chunksOf(body: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  if (!('readAtLeast' in ReadableStreamBYOBReader.prototype)) return yield* body;
  const reader = body.getReader({ mode: 'byob' }) as unknown as FillingReader;
  for (let buffer: ArrayBufferLike = new ArrayBuffer(BUFFER_BYTES); ; ) {
    const { value } = await reader.readAtLeast(BUFFER_BYTES, new Uint8Array(buffer));
    if (value === undefined) return;
    if (value.length === 0) return discard(new Uint8Array(value.buffer));
    yield value;
    buffer = value.buffer;
  }
}
