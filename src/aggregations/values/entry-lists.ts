import { COST } from '../../../base/costs.ts';
import { type CollectorScope, placesOf } from '../tree/collector.ts';
import type { KeyCounts } from './key-counts.ts';

/** The entries under the `i`th of some parents are `entries[starts[i]]` up to `entries[starts[i + 1]]`. */
export interface EntryLists {
  readonly starts: Int32Array;
  readonly entries: Int32Array;
}

interface Listing {
  readonly minCount?: number;
  readonly maxCount?: number;
  /** Where that is not the entry's parent in the table itself. */
  parentOf?(entry: number): number;
}

/** Sorts the entries of a table under the given parents, and leaves out those of other parents. */
export function listEntries(
  table: KeyCounts,
  parents: Int32Array,
  scope: CollectorScope,
  { minCount = 1, maxCount, parentOf = (entry) => table.parentOf(entry) }: Listing = {},
): EntryLists {
  const frequent = table.entries(minCount, scope);
  scope.meter.spend(frequent.length * 2 * COST.arrayItem);
  const all = maxCount === undefined ? frequent : frequent.filter((entry) => table.countOf(entry) <= maxCount);
  const places = placesOf(parents, scope);
  // Counted two places on, so that filling moves each start to where it belongs.
  const starts = scope.memory.grow(new Int32Array(0), parents.length + 2);
  let isInOrder = true;
  for (let at = 0, last = 0; at < all.length; at++) {
    const parent = parentOf(all[at]);
    const place = parent < places.length ? places[parent] : -1;
    if (place >= 0) starts[place + 2]++;
    isInOrder &&= place >= last;
    last = place;
  }
  for (let at = 2; at < starts.length; at++) starts[at] += starts[at - 1];
  if (isInOrder) return { starts: starts.subarray(1), entries: all };
  const entries = scope.memory.grow(new Int32Array(0), starts[starts.length - 1]);
  for (let at = 0; at < all.length; at++) {
    const parent = parentOf(all[at]);
    if (parent < places.length && places[parent] >= 0) entries[starts[places[parent] + 1]++] = all[at];
  }
  return { starts, entries };
}

export const entriesUnder = ({ starts, entries }: EntryLists, place: number): Int32Array =>
  entries.subarray(starts[place], starts[place + 1]);
