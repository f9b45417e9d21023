import { Bitset } from '../base/bytes/bitset.ts';

/** Some rows of a segment: a few in ascending order, or any number as a bitmap. */
export type RowSet = Int32Array | Bitset;

export const countRows = (set: RowSet): number => (set instanceof Bitset ? set.count() : set.length);

/** Those of a segment's `rows` that the set lacks. */
export function otherRows(set: RowSet, rows: number): Bitset {
  const others = Bitset.full(rows);
  const { words } = others;
  if (set instanceof Bitset) for (let at = 0; at < words.length; at++) words[at] &= ~set.words[at];
  else for (let at = 0; at < set.length; at++) words[set[at] >>> 5] &= ~(1 << set[at]);
  return others;
}
