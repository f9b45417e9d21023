import { COST } from '../../../base/costs.ts';
import { type CollectorScope, placesOf } from '../tree/collector.ts';
import type { KeyCounts } from './key-table.ts';

/** The entries under the `i`th of some parents are `entries[starts[i]]` up to `entries[starts[i + 1]]`. */
export interface EntryLists {
  readonly starts: Int32Array;
  readonly entries: Int32Array;
}

interface Listing {
  readonly minCount?: number;
  /** Where that is not the entry's parent in the table itself. */
  parentOf?(entry: number): number;
}

/** Sorts the entries of a table under the given parents, and leaves out those of other parents. */
export function listEntries(
  table: KeyCounts,
  parents: Int32Array,
  scope: CollectorScope,
  { minCount = 1, parentOf = (entry) => table.parentOf(entry) }: Listing = {},
): EntryLists {
  const { size } = table;
  scope.meter.spend(size * 2 * COST.arrayItem);
  const places = placesOf(parents, scope);
  const placeOf = (entry: number): number => {
    const parent = table.countOf(entry) >= minCount ? parentOf(entry) : places.length;
    return parent < places.length ? places[parent] : -1;
  };
  // Counted two places on, so that filling moves each start to where it belongs.
  const starts = scope.memory.grow(new Int32Array(0), parents.length + 2);
  for (let entry = 0; entry < size; entry++) {
    const place = placeOf(entry);
    if (place >= 0) starts[place + 2]++;
  }
  for (let at = 2; at < starts.length; at++) starts[at] += starts[at - 1];
  const entries = scope.memory.grow(new Int32Array(0), starts[starts.length - 1]);
  for (let entry = 0; entry < size; entry++) {
    const place = placeOf(entry);
    if (place >= 0) entries[starts[place + 1]++] = entry;
  }
  return { starts, entries };
}

export const entriesUnder = ({ starts, entries }: EntryLists, place: number): Int32Array =>
  entries.subarray(starts[place], starts[place + 1]);
