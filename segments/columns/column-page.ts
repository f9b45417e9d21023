/**
 * The values of 8192 rows.
 *
 *   page = valueCount:varint flags:u8 [rowCount:varint counts:ints] width:u8 base:f64 values:planes [remainders:planes]
 *
 * Counts are left out if every row has one value. Integers are kept less the least of them, in 1, 2 or 4 bytes;
 * anything else is a float of 8. Planes are all first bytes, then all second bytes and so on, which deflates well.
 * A long beyond 2^53 is its nearest float plus a remainder of 2 bytes, so floats still sort and bound it.
 */
import { grow } from '../../base/bytes/arrays.ts';
import { ByteReader } from '../../base/bytes/byte-reader.ts';
import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import { readTotals, writeInts } from '../../base/bytes/packed-ints.ts';
import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';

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

/** What a value has beside its nearest float. */
export const remainderOf = (value: Numeric): number =>
  typeof value === 'bigint' ? Number(value - BigInt(Number(value))) + REMAINDER_BIAS : 0;

export class ColumnPageWriter {
  length = 0;
  private rows: Uint16Array = new Uint16Array(8);
  private floats: Float64Array = new Float64Array(8);
  private remainders: Uint16Array | undefined;

  get memoryBytes(): number {
    return this.floats.length * 12;
  }

  /** `row` counts from the page's first. */
  add(row: number, value: Numeric): void {
    const index = this.length++;
    if (index === this.floats.length) {
      this.rows = grow(this.rows, this.length);
      this.floats = grow(this.floats, this.length);
    }
    this.rows[index] = row;
    this.floats[index] = Number(value);
    if (typeof value !== 'bigint') return;
    this.remainders = grow(this.remainders ?? new Uint16Array(0), this.length);
    this.remainders[index] = remainderOf(value);
  }

  /** Also gives the least and greatest value, as floats, and whether every row has one. Starts a new page. */
  finish(rowCount: number): { payload: Uint8Array; min: number; max: number; isDense: boolean } {
    const { length, remainders } = this;
    const floats = this.floats.subarray(0, length);
    const counts = countRows(this.rows, length, rowCount);
    const isDense = length === rowCount && !counts.includes(0);
    const { min, max, areIntegers } = summarize(floats);
    const range = areIntegers ? max - min : Number.POSITIVE_INFINITY;
    const width: Width = range < 2 ** 8 ? 1 : range < 2 ** 16 ? 2 : range < 2 ** 31 ? 4 : 8;

    const out = new ByteWriter(length * width + 64);
    out.varint(length);
    out.byte((isDense ? 0 : HAS_COUNTS) | (remainders ? HAS_REMAINDERS : 0));
    if (!isDense) {
      out.varint(rowCount);
      writeInts(out, counts, 0, rowCount);
    }
    out.byte(width);
    // Adding -0 leaves every float as it is, where adding 0 would turn -0 into 0.
    out.float64(width === 8 ? -0 : min);
    writePlanes(out, width === 8 ? floats : new ARRAYS[width](lessBase(floats, min)));
    if (remainders) writePlanes(out, grow(remainders, length).subarray(0, length));
    this.length = 0;
    this.remainders = undefined;
    return { payload: out.view(), min, max, isDense };
  }
}

function summarize(floats: Float64Array): { min: number; max: number; areIntegers: boolean } {
  const summary = { min: Number.POSITIVE_INFINITY, max: Number.NEGATIVE_INFINITY, areIntegers: true };
  for (let i = 0; i < floats.length; i++) {
    summary.min = Math.min(summary.min, floats[i]);
    summary.max = Math.max(summary.max, floats[i]);
    summary.areIntegers &&= Number.isSafeInteger(floats[i]) && !Object.is(floats[i], -0);
  }
  return summary;
}

function countRows(rows: Uint16Array, length: number, rowCount: number): Int32Array {
  const counts = new Int32Array(rowCount);
  for (let i = 0; i < length; i++) counts[rows[i]]++;
  return counts;
}

/** In place. */
function lessBase(floats: Float64Array, base: number): Float64Array {
  for (let i = 0; i < floats.length; i++) floats[i] -= base;
  return floats;
}

/** A zone is a part of a page, whose bounds are found when they are first wanted. */
const ZONE_BITS = 8;
const ZONE_ROWS = 1 << ZONE_BITS;

export class ColumnPage {
  /** Row `i` has the values `[starts[i], starts[i + 1])`. Undefined if it has just value `i`. */
  readonly starts: Int32Array | undefined;
  /** Value `j` is `base + offsets[j]`. */
  readonly base: number;
  readonly offsets: Offsets;
  readonly remainders: Uint16Array | undefined;
  readonly byteLength: number;
  /** The least and the greatest offset of each zone in turn. */
  private zones: Float64Array | undefined;

  constructor(payload: Uint8Array) {
    const input = new ByteReader(payload);
    const count = input.count(payload.length);
    const flags = input.byte();
    this.starts = flags & HAS_COUNTS ? readTotals(input, input.count(PAGE_ROWS)) : undefined;
    const width = input.byte() as Width;
    this.base = input.float64();
    this.offsets = readPlanes(input, new ARRAYS[width](count));
    this.remainders = flags & HAS_REMAINDERS ? readPlanes(input, new Uint16Array(count)) : undefined;
    // Only a page without `starts` comes to have zones.
    const zoneBytes = 16 * Math.ceil(count / ZONE_ROWS);
    this.byteLength =
      this.offsets.byteLength + (this.starts?.byteLength ?? zoneBytes) + (this.remainders?.byteLength ?? 0);
  }

  /** Of the zones that hold the rows `first` to `last`. Only for a page with one value in each row. */
  zoneBounds(first: number, last: number, meter: Meter): { min: number; max: number } {
    this.zones ??= this.findZones(meter);
    let [min, max] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
    for (let zone = first >>> ZONE_BITS; zone <= last >>> ZONE_BITS; zone++) {
      min = Math.min(min, this.zones[2 * zone]);
      max = Math.max(max, this.zones[2 * zone + 1]);
    }
    return { min: this.base + min, max: this.base + max };
  }

  private findZones(meter: Meter): Float64Array {
    const { offsets } = this;
    meter.spend(offsets.length * COST.arrayItem);
    const zones = new Float64Array(2 * Math.ceil(offsets.length / ZONE_ROWS));
    for (let start = 0, at = 0; start < offsets.length; start += ZONE_ROWS) {
      const end = Math.min(offsets.length, start + ZONE_ROWS);
      let [min, max] = [offsets[start], offsets[start]];
      for (let row = start + 1; row < end; row++) {
        if (offsets[row] < min) min = offsets[row];
        if (offsets[row] > max) max = offsets[row];
      }
      zones[at++] = min;
      zones[at++] = max;
    }
    return zones;
  }

  static decode = (payload: Uint8Array): ColumnPage => new ColumnPage(payload);
}

function writePlanes(out: ByteWriter, values: Offsets): void {
  const bytes = new Uint8Array(values.buffer, 0, values.byteLength);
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
