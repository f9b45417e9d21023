/**
 * Lists of integers below 2^31, bit-packed in groups of 128 with the outliers patched in afterwards (PFOR).
 * The reader must know the count.
 *
 *   group = varint*                                   fewer than 4 values
 *         | width:u8 bits                             width < 0x80
 *         | width+0x80:u8 patches:u8 bits (index:u8 highBits:varint)*
 */
import type { ByteReader } from './byte-reader.ts';
import type { ByteWriter } from './byte-writer.ts';

export const GROUP = 128;
const LEAST_PACKED = 4;
const PATCHED = 0x80;
/** With up to 7 bits of misalignment, a value this wide still lies within one 32-bit load. */
const MAX_WIDTH = 24;

/** How many values of the group at hand have each width. All 0 between groups. */
const widthCounts = new Int32Array(33);

export function writeInts(out: ByteWriter, values: Int32Array, start: number, count: number): void {
  for (let done = 0; done < count; done += GROUP) writeGroup(out, values, start + done, Math.min(GROUP, count - done));
}

export function readInts(input: ByteReader, values: Int32Array, start: number, count: number): void {
  for (let done = 0; done < count; done += GROUP) readGroup(input, values, start + done, Math.min(GROUP, count - done));
}

/** As `readInts`, but only the `first` values are sure to be filled in. */
export function readFirstInts(
  input: ByteReader,
  values: Int32Array,
  start: number,
  count: number,
  first: number,
): void {
  for (let done = 0; done < count; done += GROUP) {
    if (done < first) readGroup(input, values, start + done, Math.min(GROUP, count - done));
    else skipGroup(input, Math.min(GROUP, count - done));
  }
}

/** Reads `count` lengths into a new array of `count + 1` running totals, the first being `base`. */
export function readTotals(input: ByteReader, count: number, base = 0): Int32Array {
  const totals = new Int32Array(count + 1);
  readInts(input, totals, 1, count);
  totals[0] = base;
  for (let i = 0; i < count; i++) totals[i + 1] += totals[i];
  return totals;
}

/** Writes the count too. */
export function writeIntList(out: ByteWriter, values: readonly number[]): void {
  out.varint(values.length);
  writeInts(out, Int32Array.from(values), 0, values.length);
}

/** The count that `writeIntList` wrote. A group takes at least a byte, which bounds it. */
export const readListLength = (input: ByteReader): number => input.count(input.bytes.length * GROUP);

export function readIntList(input: ByteReader): Int32Array {
  const values = new Int32Array(readListLength(input));
  readInts(input, values, 0, values.length);
  return values;
}

function writeGroup(out: ByteWriter, values: Int32Array, start: number, count: number): void {
  const end = start + count;
  if (count < LEAST_PACKED) {
    for (let i = start; i < end; i++) out.varint(values[i]);
    return;
  }
  const widest = countWidths(values, start, end);
  const width = cheapestWidth(count, widest);
  let patches = 0;
  for (let wider = width + 1; wider <= widest; wider++) patches += widthCounts[wider];
  for (let each = 0; each <= widest; each++) widthCounts[each] = 0;
  out.reserve(2 + ((count * width + 7) >>> 3) + patches * 6);
  out.buffer[out.length++] = patches > 0 ? width | PATCHED : width;
  if (patches > 0) out.buffer[out.length++] = patches;
  if (width > 0) out.length = packBits(out.buffer, out.length, values, start, end, width);
  for (let i = start; patches > 0; i++) {
    if (values[i] >>> width === 0) continue;
    out.buffer[out.length++] = i - start;
    out.varint(values[i] >>> width);
    patches--;
  }
}

/** Fills `widthCounts`, and returns the greatest width. */
function countWidths(values: Int32Array, start: number, end: number): number {
  let all = 0;
  for (let i = start; i < end; i++) {
    all |= values[i];
    widthCounts[32 - Math.clz32(values[i])]++;
  }
  return 32 - Math.clz32(all);
}

function cheapestWidth(count: number, widest: number): number {
  let best = MAX_WIDTH;
  let bestBits = 2 ** 30;
  for (let width = widest, patches = 0; width >= 0; patches += widthCounts[width--]) {
    const patchBits = widest - width > 7 ? 22 : 17; // its index, its high bits, and a little for the time it takes
    const bits = count * width + (patches > 0 ? 8 + patches * patchBits : 0);
    if (width <= MAX_WIDTH && bits < bestBits) {
      best = width;
      bestBits = bits;
    }
  }
  return best;
}

/** Returns where the bits end. */
function packBits(buffer: Uint8Array, offset: number, values: Int32Array, start: number, end: number, width: number) {
  const mask = (1 << width) - 1;
  let at = offset;
  let word = 0;
  let bits = 0;
  for (let i = start; i < end; i++) {
    const value = values[i] & mask;
    word |= value << bits;
    bits += width;
    if (bits < 32) continue;
    buffer[at] = word;
    buffer[at + 1] = word >> 8;
    buffer[at + 2] = word >> 16;
    buffer[at + 3] = word >> 24;
    at += 4;
    bits -= 32;
    word = value >> (width - bits);
  }
  for (; bits > 0; bits -= 8, word >>= 8) buffer[at++] = word;
  return at;
}

export function readGroup(input: ByteReader, values: Int32Array, start: number, count: number): void {
  if (count < LEAST_PACKED) {
    for (let i = 0; i < count; i++) values[start + i] = input.varint();
    return;
  }
  const header = input.byte();
  const width = header & ~PATCHED;
  const patches = header & PATCHED ? input.byte() : 0;
  unpackBits(input, values, start, start + count, width);
  for (let i = 0; i < patches; i++) {
    const index = start + input.byte();
    values[index] |= input.varint() << width;
  }
}

function unpackBits(input: ByteReader, values: Int32Array, start: number, end: number, width: number): void {
  const { view, bytes, position } = input;
  const mask = (1 << width) - 1;
  input.position += ((end - start) * width + 7) >>> 3;
  if (input.position + 4 <= view.byteLength) {
    let i = start;
    let bit = 0;
    // Most values are narrow, and one load then holds several.
    for (; width * 4 <= MAX_WIDTH && i + 4 <= end; i += 4, bit += width * 4) {
      const word = view.getInt32(position + (bit >>> 3), true) >> (bit & 7);
      values[i] = word & mask;
      values[i + 1] = (word >> width) & mask;
      values[i + 2] = (word >> (width * 2)) & mask;
      values[i + 3] = (word >> (width * 3)) & mask;
    }
    for (; width * 2 <= MAX_WIDTH && i + 2 <= end; i += 2, bit += width * 2) {
      const word = view.getInt32(position + (bit >>> 3), true) >> (bit & 7);
      values[i] = word & mask;
      values[i + 1] = (word >> width) & mask;
    }
    for (; i < end; i++, bit += width) {
      values[i] = (view.getInt32(position + (bit >>> 3), true) >>> (bit & 7)) & mask;
    }
    return;
  }
  for (let i = start, bit = 0; i < end; i++, bit += width) {
    const at = position + (bit >>> 3);
    let word = 0;
    for (let byte = 0; byte < 4 && at + byte < bytes.length; byte++) word |= bytes[at + byte] << (byte * 8);
    values[i] = (word >>> (bit & 7)) & mask;
  }
}

/** One value of a group of `count`, without decoding the others. Leaves `input` anywhere. */
export function readOne(input: ByteReader, count: number, index: number): number {
  if (count < LEAST_PACKED) {
    for (let i = 0; i < index; i++) input.varint();
    return input.varint();
  }
  const header = input.byte();
  const width = header & ~PATCHED;
  let patches = header & PATCHED ? input.byte() : 0;
  const { bytes, position } = input;
  const first = position + ((index * width) >>> 3);
  const past = position + (((index + 1) * width + 7) >>> 3);
  let word = 0;
  for (let at = first; at < past; at++) word |= bytes[at] << ((at - first) * 8);
  const low = (word >>> ((index * width) & 7)) & ((1 << width) - 1);
  for (input.position += (count * width + 7) >>> 3; patches > 0; patches--) {
    const patched = input.byte();
    if (patched > index) break;
    const high = input.varint();
    if (patched === index) return low | (high << width);
  }
  return low;
}

/** Steps over a group of `count` values. */
export function skipGroup(input: ByteReader, count: number): void {
  if (count < LEAST_PACKED) {
    for (let i = 0; i < count; i++) input.varint();
    return;
  }
  const header = input.byte();
  const patches = header & PATCHED ? input.byte() : 0;
  input.position += (count * (header & ~PATCHED) + 7) >>> 3;
  for (let i = 0; i < patches; i++) {
    input.position++;
    input.varint();
  }
}
