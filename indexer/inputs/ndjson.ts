import { Buffer } from 'node:buffer';
import type { LinesBatch } from './source.ts';

const NEWLINE = 0x0a;

export function countNewlines(bytes: Uint8Array): number {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let count = 0;
  for (let at = buffer.indexOf(NEWLINE); at >= 0; at = buffer.indexOf(NEWLINE, at + 1)) count++;
  return count;
}

/** Into a buffer of their own, which a thread can take. */
function join(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** Cuts a stream of UTF-8 at line ends, without parsing it. */
export async function* ndjsonBatches(file: string, chunks: AsyncIterable<Uint8Array>): AsyncIterable<LinesBatch> {
  let firstLine = 1;
  let unfinished: Uint8Array[] = [];
  for await (const chunk of chunks) {
    const end = chunk.lastIndexOf(NEWLINE) + 1;
    if (end > 0) {
      const bytes = join([...unfinished, chunk.subarray(0, end)]);
      const lines = countNewlines(bytes);
      yield { kind: 'lines', file, firstLine, bytes };
      firstLine += lines;
      unfinished = [];
    }
    if (end < chunk.length) unfinished.push(chunk.subarray(end));
  }
  if (unfinished.length > 0) yield { kind: 'lines', file, firstLine, bytes: join(unfinished) };
}
