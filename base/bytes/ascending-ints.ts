/**
 * Strictly ascending integers, in groups of 128. Each group takes the smaller of two forms:
 *
 *   group = gaps:ints          each value less the one before it, less one
 *         | 0x7f:u8 bitmap     bit i stands for the value before the group, plus one, plus i
 */
import { MalformedDataError } from '../errors.ts';
import { countBits, lowestBit } from './bitset.ts';
import type { ByteReader } from './byte-reader.ts';
import type { ByteWriter } from './byte-writer.ts';
import { GROUP, readGroup, writeInts } from './packed-ints.ts';

/** No packed group begins so. Short groups are varints, which could, and are never bitmaps. */
const BITMAP = 0x7f;
const LEAST_BITMAP_COUNT = 16;

const gaps = new Int32Array(GROUP);

/** `before` is less than the first value. */
export function writeAscending(
  out: ByteWriter,
  values: Int32Array,
  start: number,
  count: number,
  before: number,
): void {
  for (let done = 0; done < count; done += GROUP) {
    const at = start + done;
    writeGroup(out, values, at, Math.min(GROUP, count - done), done === 0 ? before : values[at - 1]);
  }
}

export function readAscending(
  input: ByteReader,
  values: Int32Array,
  start: number,
  count: number,
  before: number,
): void {
  for (let done = 0; done < count; done += GROUP) {
    const at = start + done;
    const length = Math.min(GROUP, count - done);
    const previous = done === 0 ? before : values[at - 1];
    if (isBitmap(input.bytes, input.position, length)) {
      readBitmap(input, values, at, at + length, previous);
    } else readGaps(input, values, at, at + length, previous);
  }
}

/** Whether the group of `count` values that begins at `at` is a bitmap, whose bits then begin at `at + 1`. */
export const isBitmap = (bytes: Uint8Array, at: number, count: number): boolean =>
  count >= LEAST_BITMAP_COUNT && bytes[at] === BITMAP;

/** How many bits are set before this one, in the bitmap at `start`. */
export function bitsBefore(bytes: Uint8Array, start: number, bit: number): number {
  const end = start + (bit >>> 3);
  let count = countBits(bytes[end] & ((1 << (bit & 7)) - 1));
  let at = start;
  for (; at + 3 <= end; at += 3) count += countBits(bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16));
  for (; at < end; at++) count += countBits(bytes[at]);
  return count;
}

function writeGroup(out: ByteWriter, values: Int32Array, start: number, count: number, before: number): void {
  for (let i = 0, previous = before; i < count; previous = values[start + i++])
    gaps[i] = values[start + i] - previous - 1;
  const groupStart = out.length;
  writeInts(out, gaps, 0, count);
  const bitmapBytes = (values[start + count - 1] - before + 7) >>> 3;
  if (count < LEAST_BITMAP_COUNT || 1 + bitmapBytes >= out.length - groupStart) return;
  out.buffer[groupStart] = BITMAP;
  out.length = groupStart + 1 + bitmapBytes;
  out.buffer.fill(0, groupStart + 1, out.length);
  for (let i = start; i < start + count; i++) {
    const bit = values[i] - before - 1;
    out.buffer[groupStart + 1 + (bit >>> 3)] |= 1 << (bit & 7);
  }
}

function readGaps(input: ByteReader, values: Int32Array, start: number, end: number, before: number): void {
  readGroup(input, values, start, end - start);
  for (let i = start, value = before; i < end; i++) {
    value += values[i] + 1;
    values[i] = value;
  }
}

function readBitmap(input: ByteReader, values: Int32Array, start: number, end: number, before: number): void {
  const { bytes } = input;
  const first = input.position + 1;
  let i = start;
  for (let at = first, base = before + 1; i < end; at += 3, base += 24) {
    if (at >= bytes.length) throw new MalformedDataError('a bitmap ends too soon');
    let word = bytes[at];
    if (at + 1 < bytes.length) word |= bytes[at + 1] << 8;
    if (at + 2 < bytes.length) word |= bytes[at + 2] << 16;
    for (; word !== 0 && i < end; word &= word - 1) values[i++] = base + lowestBit(word);
  }
  input.position = first + ((values[end - 1] - before + 7) >>> 3);
}
