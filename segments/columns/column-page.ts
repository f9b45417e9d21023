/**
 * The values of 8192 rows.
 *
 *   page = valueCount:varint flags:u8 [rowCount:varint counts:ints] width:u8 base:f64 values:planes [remainders:planes]
 *
 * Counts are left out if every row has one value. Integers are kept less the least of them, in 1, 2 or 4 bytes;
 * anything else is a float of 8. Planes are all first bytes, then all second bytes and so on, which deflates well.
 * A long beyond 2^53 is its nearest float plus a remainder of 2 bytes, so floats still sort and bound it.
 */
import { ByteReader } from '../bytes/byte-reader.ts';
import { ByteWriter } from '../bytes/byte-writer.ts';
import { readTotals, writeInts } from '../bytes/packed-ints.ts';
import type { Numeric } from '../schema/parsed-document.ts';

export const PAGE_BITS = 13;
export const PAGE_ROWS = 1 << PAGE_BITS;

const HAS_COUNTS = 1;
const HAS_REMAINDERS = 2;
/** Added to each remainder, so that 0 can mean that the value is no bigint. */
const REMAINDER_BIAS = 2048;
const ARRAYS = { 1: Uint8Array, 2: Uint16Array, 4: Int32Array, 8: Float64Array };

type Width = keyof typeof ARRAYS;
type Offsets = Uint8Array | Uint16Array | Int32Array | Float64Array;

export const exactValue = (float: number, remainder: number): Numeric =>
  remainder === 0 ? float : BigInt(float) + BigInt(remainder - REMAINDER_BIAS);

/** `counts` has an item for each row. Also returns the least and greatest value, as floats. */
export function encodePage(counts: Int32Array, values: readonly Numeric[]) {
  const floats = Float64Array.from(values, Number);
  let [min, max, areIntegers] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, true];
  for (const float of floats) {
    if (float < min) min = float;
    if (float > max) max = float;
    areIntegers &&= Number.isSafeInteger(float) && !Object.is(float, -0);
  }
  const range = areIntegers ? max - min : Number.POSITIVE_INFINITY;
  const width: Width = range < 2 ** 8 ? 1 : range < 2 ** 16 ? 2 : range < 2 ** 31 ? 4 : 8;
  const hasCounts = counts.some((count) => count !== 1);
  const hasRemainders = values.some((value) => typeof value === 'bigint');

  const out = new ByteWriter(values.length * width + 64);
  out.varint(values.length);
  out.byte((hasCounts ? HAS_COUNTS : 0) | (hasRemainders ? HAS_REMAINDERS : 0));
  if (hasCounts) {
    out.varint(counts.length);
    writeInts(out, counts, 0, counts.length);
  }
  out.byte(width);
  // Adding -0 leaves every float as it is, where adding 0 would turn -0 into 0.
  out.float64(width === 8 ? -0 : min);
  writePlanes(out, width === 8 ? floats : new ARRAYS[width](floats.map((float) => float - min)));
  if (hasRemainders) writePlanes(out, Uint16Array.from(values, remainderOf));
  return { payload: out.view(), min, max };
}

const remainderOf = (value: Numeric): number =>
  typeof value === 'bigint' ? Number(value - BigInt(Number(value))) + REMAINDER_BIAS : 0;

export class ColumnPage {
  /** Row `i` has the values `[starts[i], starts[i + 1])`. Undefined if it has just value `i`. */
  readonly starts: Int32Array | undefined;
  /** Value `j` is `base + offsets[j]`. */
  readonly base: number;
  readonly offsets: Offsets;
  readonly remainders: Uint16Array | undefined;
  readonly byteLength: number;

  constructor(payload: Uint8Array) {
    const input = new ByteReader(payload);
    const count = input.count(payload.length);
    const flags = input.byte();
    this.starts = flags & HAS_COUNTS ? readTotals(input, input.count(PAGE_ROWS)) : undefined;
    const width = input.byte() as Width;
    this.base = input.float64();
    this.offsets = readPlanes(input, new ARRAYS[width](count));
    this.remainders = flags & HAS_REMAINDERS ? readPlanes(input, new Uint16Array(count)) : undefined;
    this.byteLength = this.offsets.byteLength + (this.starts?.byteLength ?? 0) + (this.remainders?.byteLength ?? 0);
  }

  static decode = (payload: Uint8Array): ColumnPage => new ColumnPage(payload);
}

function writePlanes(out: ByteWriter, values: Offsets): void {
  const bytes = new Uint8Array(values.buffer);
  const width = values.BYTES_PER_ELEMENT;
  out.reserve(bytes.length);
  for (let plane = 0; plane < width; plane++) {
    for (let at = plane; at < bytes.length; at += width) out.buffer[out.length++] = bytes[at];
  }
}

function readPlanes<T extends Offsets>(input: ByteReader, values: T): T {
  const bytes = new Uint8Array(values.buffer);
  const planes = input.take(bytes.length);
  const width = values.BYTES_PER_ELEMENT;
  for (let plane = 0, from = 0; plane < width; plane++) {
    for (let at = plane; at < bytes.length; at += width) bytes[at] = planes[from++];
  }
  return values;
}
