/** Numbers the distinct pairs of a parent's bucket and a value, from 0 in the order that they are met, and counts them. */
import { COST } from '../../../base/costs.ts';
import type { Numeric } from '../../../schema/fields/parsed-document.ts';
import type { RowValues } from '../../rank/nested-values.ts';
import type { CollectionScope } from '../tree/aggregation.ts';
import type { Batch, BatchBuilder } from '../tree/batch.ts';

const BYTES_PER_LISTED_ENTRY = 8;
const BYTES_PER_LONG = 100;
/** Up to this many terms get a counter each, whether or not a hit has them. */
const MAX_DIRECT_COUNTERS = 1 << 22;

const float = new Float64Array(1);
const halves = new Int32Array(float.buffer);

export class ValueTable {
  counts: Int32Array = new Int32Array(0);
  private size = 0;
  private parents = new Int32Array(0);
  private values = new Float64Array(0);
  /** Open addressing, at most half full. A slot holds an entry's number plus one. */
  private slots = new Int32Array(16);
  /** Entries whose value a float would round: by parent and digits, and back. They take no slot. */
  private readonly longEntries = new Map<string, number>();
  private readonly longValues = new Map<number, Numeric>();
  private readonly isDirect: boolean;

  /**
   * `ordinals` promises that every parent is 0, that values are ordinals below it and never repeat within a row, and
   * that no bucket is passed on. An entry's number is then its value, and nothing is hashed.
   */
  constructor(
    private readonly scope: CollectionScope,
    ordinals?: number,
  ) {
    this.isDirect = ordinals !== undefined && ordinals <= MAX_DIRECT_COUNTERS;
    if (this.isDirect) this.counts = scope.memory.grow(this.counts, ordinals ?? 0);
  }

  /** Counts each row once for each of its distinct values, but NaN, and lists it in `out` under those entries. */
  addRows(batch: Batch, found: RowValues, out?: BatchBuilder): void {
    if (this.isDirect) this.countDirectly(found.values, found.starts[batch.length]);
    else this.countByHash(batch, found, out);
  }

  /** Counts every value, repeats within a row included. */
  addValues({ buckets, length }: Batch, found: RowValues): void {
    const { starts } = found;
    this.scope.meter.spend(starts[length] * COST.hashProbe);
    for (let hit = 0; hit < length; hit++) {
      for (let at = starts[hit]; at < starts[hit + 1]; at++) {
        const entry = this.entryOf(buckets[hit], found, at);
        this.counts[entry]++;
      }
    }
  }

  /** The entries under each of these parents. */
  entriesOf(parents: readonly number[]): number[][] {
    this.scope.memory.claim(this.size * BYTES_PER_LISTED_ENTRY);
    const lists = new Map(parents.map((parent): [number, number[]] => [parent, []]));
    const { counts, isDirect } = this;
    const end = isDirect ? counts.length : this.size;
    this.scope.meter.spend(end * COST.seek);
    for (let entry = 0; entry < end; entry++) {
      if (counts[entry] > 0) lists.get(isDirect ? 0 : this.parents[entry])?.push(entry);
    }
    return parents.map((parent) => lists.get(parent) ?? []);
  }

  /** Every entry, from the lowest value to the highest. */
  entriesByValue(): Int32Array {
    const { counts, scope } = this;
    let length = 0;
    for (let entry = 0; entry < counts.length; entry++) if (counts[entry] > 0) length++;
    const entries = scope.memory.grow(new Int32Array(0), length);
    for (let entry = 0, at = 0; at < length; entry++) if (counts[entry] > 0) entries[at++] = entry;
    scope.meter.spend(counts.length * COST.arrayItem + this.size * COST.sortedItem);
    return this.isDirect ? entries : entries.sort((a, b) => (this.value(a) < this.value(b) ? -1 : 1));
  }

  value(entry: number): Numeric {
    if (this.isDirect) return entry;
    return (this.longValues.size > 0 && this.longValues.get(entry)) || this.values[entry];
  }

  private countByHash(batch: Batch, found: RowValues, out: BatchBuilder | undefined): void {
    const { starts, values } = found;
    this.scope.meter.spend(starts[batch.length] * COST.hashProbe);
    const { rows, buckets, scores, length } = batch;
    for (let hit = 0; hit < length; hit++) {
      let previous = -1;
      for (let at = starts[hit]; at < starts[hit + 1]; at++) {
        if (Number.isNaN(values[at])) continue;
        const entry = this.entryOf(buckets[hit], found, at);
        if (entry === previous) continue;
        previous = entry;
        this.counts[entry]++;
        out?.push(rows[hit], entry, scores[hit]);
      }
    }
  }

  private countDirectly(values: Float64Array, length: number): void {
    const { counts } = this;
    for (let at = 0; at < length; at++) if (values[at] >= 0) counts[values[at] | 0]++;
    this.scope.meter.spend(length * COST.arrayItem);
  }

  private entryOf(parent: number, found: RowValues, at: number): number {
    const value = found.values[at] + 0; // the addition turns -0 into 0
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return this.longEntryOf(parent, found.exact(at));
    const slot = this.slotOf(parent, value);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    const entry = this.append(parent, value);
    this.slots[slot] = entry + 1;
    if (this.size * 2 > this.slots.length) this.rehash();
    return entry;
  }

  private longEntryOf(parent: number, value: Numeric): number {
    this.scope.meter.spend(COST.formattedValue + COST.mapEntry);
    const name = `${parent} ${value}`;
    const known = this.longEntries.get(name);
    if (known !== undefined) return known;
    this.scope.memory.claim(BYTES_PER_LONG);
    const entry = this.append(parent, Number.NaN);
    this.longEntries.set(name, entry);
    this.longValues.set(entry, value);
    return entry;
  }

  /** The pair's slot, or the free one where it belongs. */
  private slotOf(parent: number, value: number): number {
    const { slots, parents, values } = this;
    float[0] = value;
    let hash = Math.imul(halves[1] ^ Math.imul(halves[0], 0x85ebca6b), 0x9e3779b1) + Math.imul(parent, 0xc2b2ae35);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 16)) & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const entry = slots[slot] - 1;
      if (entry < 0 || (values[entry] === value && parents[entry] === parent)) return slot;
    }
  }

  private append(parent: number, value: number): number {
    this.scope.meter.spend(COST.mapEntry);
    const entry = this.size++;
    if (entry === this.counts.length) {
      const { memory } = this.scope;
      this.counts = memory.grow(this.counts, entry + 8);
      this.parents = memory.grow(this.parents, entry + 8);
      this.values = memory.grow(this.values, entry + 8);
    }
    this.parents[entry] = parent;
    this.values[entry] = value;
    return entry;
  }

  private rehash(): void {
    this.slots = this.scope.memory.grow(this.slots, this.slots.length * 2).fill(0);
    for (let entry = 0; entry < this.size; entry++) {
      if (!Number.isNaN(this.values[entry]))
        this.slots[this.slotOf(this.parents[entry], this.values[entry])] = entry + 1;
    }
  }
}
