import type { Numeric } from '../../schema/fields/parsed-document.ts';
import type { Matches } from '../match/batches/matcher.ts';
import type { RowRange } from '../match/batches/window.ts';
import type { Sort } from './sort.ts';

/** A key that holds across segments: a number, or a term's `byteKey`. A missing term is an infinity. */
export type SortKey = Numeric | string;

/** The keys of a batch of hits. They hold within one segment only, since a term's is its ordinal. */
export interface Keys {
  /** Rounded where a long has more digits than a double. Rounding never reverses the order of two keys. */
  readonly floats: Float64Array;
  /** A string only for a term that a script gives, which has no ordinal. */
  exact(hit: number): SortKey;
}

/** One sort clause bound to one segment. */
export interface KeyReader {
  /** Valid until the next call. */
  read(hits: Matches): Promise<Keys>;
  /** No key of the window's rows lies outside these. */
  bounds?(window: RowRange): { min: number; max: number };
  /** Absent where the segment's keys hold across segments as they are. */
  readonly ordinals?: {
    toKeys(ordinals: number[]): Promise<SortKey[]>;
    /** A fraction, if the term falls between two of the segment's. */
    fromKey(key: SortKey): Promise<number>;
  };
}

export const floatKeys = (floats: Float64Array): Keys => ({ floats, exact: (hit) => floats[hit] });

/** Negative if `a` comes first. */
export function compareKeys(sort: Sort, a: readonly SortKey[], b: readonly SortKey[]): number {
  for (let at = 0; at < sort.length; at++) {
    const left = a[at];
    const right = b[at];
    if (left === right) continue;
    if (isBelow(left, right)) return -sort[at].sign;
    if (isBelow(right, left)) return sort[at].sign;
  }
  return 0;
}

function isBelow(a: SortKey, b: SortKey): boolean {
  if (typeof a === 'string') return typeof b === 'string' ? a < b : b > 0;
  return typeof b === 'string' ? a < 0 : a < b;
}
