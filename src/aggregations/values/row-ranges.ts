/** The ranges of each row of a segment. A range field has no column, so its terms are turned around, and cached. */

import { COST } from '../../../base/costs.ts';
import { listRows } from '../../../segments/postings/list-rows.ts';
import type { Leaf } from '../../rank/leaf.ts';
import type { CollectorScope } from '../tree/collector.ts';

export interface RowRanges {
  /** By row: one more than the place of its first range, or 0. They are in no order. */
  readonly heads: Int32Array;
  /** By place: the same for the row's next range. */
  readonly links: Int32Array;
  /** By place: the first value and the last. */
  readonly ends: Float64Array;
  readonly byteLength: number;
}

/** Undefined if the segment has none. */
export async function rowRangesOf(
  { index, segment, state }: Leaf,
  name: string,
  { memory, meter }: CollectorScope,
): Promise<RowRanges | undefined> {
  const field = index.schema.field(name);
  const dictionary = field && segment.terms(field.name);
  if (field?.family !== 'range' || !field.endsOf || !dictionary) return undefined;
  const slot = `ranges of ${field.name}`;
  const known = state.cache.get<RowRanges>(segment.entry.key, slot);
  if (known) return known;

  const { endsOf } = field;
  const count = dictionary.entry.sumTotalFreq;
  meter.spend(segment.rows * COST.arrayItem + count * 2 * COST.mergedRow);
  const heads = memory.grow(new Int32Array(0), segment.rows);
  const links = memory.grow(new Int32Array(0), count);
  const ends = memory.grow(new Float64Array(0), 2 * count);
  let filled = 0;
  function insert(row: number, first: number, last: number): void {
    ends[2 * filled] = first;
    ends[2 * filled + 1] = last;
    links[filled] = heads[row];
    heads[row] = ++filled;
  }
  for await (const terms of dictionary.select({ type: 'range' })) {
    meter.spend(terms.length * COST.jsonObject);
    const listings = terms.map((term) => {
      const [first, last] = endsOf(term.term);
      const addAll = (rows: Int32Array, length: number): void => {
        for (let at = 0; at < length; at++) insert(rows[at], first, last);
      };
      return listRows(segment.file, [term], { addAll });
    });
    await Promise.all(listings);
  }
  const ranges = { heads, links, ends, byteLength: heads.byteLength + links.byteLength + ends.byteLength };
  state.cache.set(segment.entry.key, slot, ranges);
  return ranges;
}
