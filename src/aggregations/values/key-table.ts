/** Counts rows by a parent's bucket and a key. Each distinct pair is an *entry*, and has a number. */

import { COST } from '../../../base/costs.ts';
import type { Numeric } from '../../../schema/fields/parsed-document.ts';
import { exactValue } from '../../../segments/columns/column-page.ts';
import type { Batch, BatchBuilder } from '../tree/batch.ts';
import type { CollectorScope } from '../tree/collector.ts';
import { type BatchValues, hashAt, oneValue, remainderAt } from './batch-values.ts';

export interface KeyCounts {
  /** Entries are numbered below this. Some of those numbers may have no count. */
  readonly size: number;
  countOf(entry: number): number;
  parentOf(entry: number): number;
  /** Rounded, for a long beyond 2^53. */
  floatOf(entry: number): number;
  keyOf(entry: number): Numeric;
  /** Counts so many rows for a pair, and returns its entry. */
  add(parent: number, key: Numeric, rows: number): number;
  /** Counts each row once for each of its distinct keys, but NaN, and lists it in `out` under those entries. */
  addRows(batch: Batch, keys: BatchValues, out?: BatchBuilder): void;
}

/** An entry is 16 bytes, so that one miss of the processor's cache brings all of it: key:f64 parent:i32 count:i32. */
const [PARENT, COUNT, WORDS] = [2, 3, 4];
/** Beyond this, the table is too large for the processor's cache. */
const NEAR_ENTRIES = 1 << 14;

/** Numbers its entries from 0, in the order that they are met. */
export class KeyTable implements KeyCounts {
  size = 0;
  private floats: Float64Array = new Float64Array(0);
  private words: Int32Array = new Int32Array(0);
  private remainders: Uint16Array | undefined;
  /** Open addressing, at most half full. A slot holds an entry's number plus one. */
  private slots = new Int32Array(2);

  constructor(private readonly scope: Pick<CollectorScope, 'meter' | 'memory'>) {}

  countOf(entry: number): number {
    return this.words[entry * WORDS + COUNT];
  }

  parentOf(entry: number): number {
    return this.words[entry * WORDS + PARENT];
  }

  floatOf(entry: number): number {
    return this.floats[entry * 2];
  }

  keyOf(entry: number): Numeric {
    return exactValue(this.floatOf(entry), this.remainders?.[entry] ?? 0);
  }

  add(parent: number, key: Numeric, rows: number): number {
    this.scope.meter.spend(COST.mapEntry);
    return this.addAt(parent, oneValue(key), 0, rows);
  }

  /** As `add`, for a key that lies in an array. The caller pays for the work. */
  addAt(parent: number, keys: BatchValues, at: number, rows: number): number {
    const entry = this.entryOf(parent, keys, at);
    this.words[entry * WORDS + COUNT] += rows;
    return entry;
  }

  addRows({ rows, buckets, scores, length }: Batch, keys: BatchValues, out?: BatchBuilder): void {
    const { starts, values } = keys;
    this.payFor(starts[length]);
    for (let hit = 0; hit < length; hit++) {
      for (let at = starts[hit], previous = -1; at < starts[hit + 1]; at++) {
        if (Number.isNaN(values[at])) continue;
        const entry = this.entryOf(buckets[hit], keys, at);
        if (entry === previous) continue;
        previous = entry;
        this.words[entry * WORDS + COUNT]++;
        out?.push(rows[hit], entry, scores[hit]);
      }
    }
  }

  /** Counts every key, repeats within a row included. */
  addValues({ buckets, length }: Batch, keys: BatchValues): void {
    const { starts } = keys;
    this.payFor(starts[length]);
    for (let hit = 0; hit < length; hit++) {
      for (let at = starts[hit]; at < starts[hit + 1]; at++) this.addAt(buckets[hit], keys, at, 1);
    }
  }

  /** -1 if the pair has no entry. */
  find(parent: number, key: Numeric): number {
    return this.slots[this.slotOf(parent, oneValue(key), 0)] - 1;
  }

  /** Lists each row in `out` under those of its entries that are there already. */
  findRows({ rows, buckets, scores, length }: Batch, keys: BatchValues, out: BatchBuilder): void {
    const { starts } = keys;
    const { slots } = this;
    this.payFor(starts[length]);
    for (let hit = 0; hit < length; hit++) {
      for (let at = starts[hit], previous = -1; at < starts[hit + 1]; at++) {
        const entry = slots[this.slotOf(buckets[hit], keys, at)] - 1;
        if (entry < 0 || entry === previous) continue;
        previous = entry;
        out.push(rows[hit], entry, scores[hit]);
      }
    }
  }

  private payFor(keys: number): void {
    this.scope.meter.spend(keys * COST.hashProbe * (this.size > NEAR_ENTRIES ? 1.5 : 0.5));
  }

  private entryOf(parent: number, keys: BatchValues, at: number): number {
    const slot = this.slotOf(parent, keys, at);
    const entry = this.slots[slot] - 1;
    if (entry >= 0) return entry;
    if (this.size * 2 < this.floats.length) return this.append(slot, parent, keys, at);
    this.enlarge();
    return this.append(this.slotOf(parent, keys, at), parent, keys, at);
  }

  /** The pair's slot, or the free one where it belongs. */
  private slotOf(parent: number, keys: BatchValues, at: number): number {
    const { slots, floats, words, remainders } = this;
    const key = keys.values[at];
    const mask = slots.length - 1;
    for (let slot = hashAt(keys, at, parent) & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot] - 1;
      if (entry < 0) return slot;
      if (floats[entry * 2] !== key || words[entry * WORDS + PARENT] !== parent) continue;
      if ((remainders === undefined ? 0 : remainders[entry]) === remainderAt(keys, at)) return slot;
    }
  }

  private append(slot: number, parent: number, keys: BatchValues, at: number): number {
    const entry = this.size;
    if (remainderAt(keys, at) !== 0) {
      this.remainders ??= this.scope.memory.grow(new Uint16Array(0), this.floats.length / 2);
      this.remainders[entry] = remainderAt(keys, at);
    }
    this.floats[entry * 2] = keys.values[at] + 0;
    this.words[entry * WORDS + PARENT] = parent;
    this.slots[slot] = ++this.size;
    return entry;
  }

  private enlarge(): void {
    const { memory, meter } = this.scope;
    const capacity = Math.max(8, this.size * 2);
    meter.spend(this.size * COST.hashProbe);
    memory.claim((capacity * 2 - this.slots.length) * Int32Array.BYTES_PER_ELEMENT);
    this.floats = memory.grow(this.floats, capacity * 2);
    this.words = new Int32Array(this.floats.buffer);
    this.remainders &&= memory.grow(this.remainders, capacity);
    const slots = new Int32Array(capacity * 2);
    const remainder = new Uint16Array(1);
    const key = { starts: slots, values: new Float64Array(1), remainders: this.remainders && remainder };
    for (let entry = 0; entry < this.size; entry++) {
      key.values[0] = this.floats[entry * 2];
      if (this.remainders) remainder[0] = this.remainders[entry];
      let slot = hashAt(key, 0, this.parentOf(entry)) & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = entry + 1;
    }
    this.slots = slots;
  }
}

/** For ordinals under one parent, when no row is passed on. An entry's number is its key, and nothing is hashed. */
export class OrdinalCounts implements KeyCounts {
  private readonly counts: Int32Array;

  constructor(
    readonly size: number,
    private readonly scope: Pick<CollectorScope, 'meter' | 'memory'>,
  ) {
    this.counts = scope.memory.grow(new Int32Array(0), size);
  }

  countOf(entry: number): number {
    return this.counts[entry];
  }

  parentOf(): number {
    return 0;
  }

  floatOf(entry: number): number {
    return entry;
  }

  keyOf(entry: number): Numeric {
    return entry;
  }

  add(_parent: number, key: Numeric, rows: number): number {
    this.counts[Number(key)] += rows;
    return Number(key);
  }

  addRows({ length }: Batch, { starts, values }: BatchValues): void {
    const { counts } = this;
    const end = starts[length];
    for (let at = 0; at < end; at++) if (values[at] >= 0) counts[values[at] | 0]++;
    this.scope.meter.spend(end * COST.arrayItem);
  }
}
