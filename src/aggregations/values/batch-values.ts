import type { Numeric } from '../../../schema/fields/parsed-document.ts';
import { exactValue, remainderOf } from '../../../segments/columns/column-page.ts';
import type { RowRange } from '../../match/batches/window.ts';
import type { Leaf } from '../../rank/leaf.ts';
import type { Batch } from '../tree/batch.ts';

/** The values of a batch's rows: those of the `i`th are `values[starts[i]]` up to `values[starts[i + 1]]`. */
export interface BatchValues {
  readonly starts: Int32Array;
  /** A term is a number, and a date its milliseconds. Equal values of a row are neighbours. */
  readonly values: Float64Array;
  /** What longs beyond 2^53 have beside their floats. It may be shorter than `values`. */
  readonly remainders?: Uint16Array;
}

export const remainderAt = ({ remainders }: BatchValues, at: number): number =>
  remainders === undefined || at >= remainders.length ? 0 : remainders[at];

export const exactAt = (found: BatchValues, at: number): Numeric =>
  exactValue(found.values[at], remainderAt(found, at));

const one = { starts: Int32Array.of(0, 1), values: new Float64Array(1), remainders: new Uint16Array(1) };

/** As the values of one row. They last until the next call. */
export function oneValue(value: Numeric): BatchValues {
  one.values[0] = Number(value);
  one.remainders[0] = remainderOf(value);
  return one;
}

const float = new Float64Array(1);
const halves = new Int32Array(float.buffer);

/** A signed hash of one value. It takes a place and not the number, which a call would have to box. */
export function hashAt(found: BatchValues, at: number, seed: number): number {
  float[0] = found.values[at] + 0; // the addition turns -0 into 0
  return hashOfBits(halves[0], halves[1], seed + Math.imul(remainderAt(found, at), 0x27d4eb2f));
}

/** Of the two halves of a double. */
export function hashOfBits(low: number, high: number, seed: number): number {
  let hash = Math.imul(low ^ Math.imul(seed, 0xc2b2ae35), 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ high, 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** A field's values in one segment. */
export interface SegmentValues {
  /** The caller may change them. They last until the next call. */
  read(batch: Batch): Promise<BatchValues>;
  /** Known without a read, if every row has one value and that is a float exactly. */
  bounds?(rows: RowRange): ValueBounds | undefined;
  /** The same or closer, at the cost of the read that `read` would make. Only for rows that have `bounds`. */
  closeBounds?(rows: RowRange): Promise<ValueBounds | undefined>;
}

export interface ValueBounds {
  readonly min: number;
  readonly max: number;
}

/** Gives one collector the values of each segment in turn. */
export type ValueReader = (leaf: Leaf) => Promise<SegmentValues>;
