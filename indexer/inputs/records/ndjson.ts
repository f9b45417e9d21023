import type { Buffer } from 'node:buffer';
import { illegalArgument } from '../../../base/errors.ts';
import { type LinesBatch, MAX_RECORD_BYTES } from './source.ts';
import { asBuffer } from './streams.ts';

const NEWLINE = 0x0a;

export function countNewlines(bytes: Uint8Array): number {
  const buffer = asBuffer(bytes);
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
  let unfinishedBytes = 0;
  for await (const chunk of chunks) {
    const end = asBuffer(chunk).lastIndexOf(NEWLINE) + 1;
    if (end > 0) {
      const bytes = join([...unfinished, chunk.subarray(0, end)]);
      const lines = countNewlines(bytes);
      yield { kind: 'lines', file, firstLine, bytes };
      firstLine += lines;
      unfinished = [];
      unfinishedBytes = 0;
    }
    if (end < chunk.length) unfinished.push(chunk.subarray(end));
    unfinishedBytes += chunk.length - end;
    if (unfinishedBytes > MAX_RECORD_BYTES) {
      throw illegalArgument(`${file}:${firstLine}: the line is longer than ${MAX_RECORD_BYTES >> 20} MB`);
    }
  }
  if (unfinished.length > 0) yield { kind: 'lines', file, firstLine, bytes: join(unfinished) };
}

/** Those that are not blank. */
export function* linesOf({ firstLine, bytes }: LinesBatch): Generator<{ line: number; bytes: Buffer }> {
  const buffer = asBuffer(bytes);
  for (let start = 0, line = firstLine; start < buffer.length; line++) {
    const newline = buffer.indexOf(NEWLINE, start);
    const text = buffer.subarray(start, newline < 0 ? buffer.length : newline);
    if (text.some((byte) => byte > 0x20)) yield { line, bytes: text };
    start += text.length + 1;
  }
}
