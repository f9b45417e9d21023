import { Bitset } from '../../../base/bytes/bitset.ts';
import { COST } from '../../../base/costs.ts';
import type { Numeric } from '../../../schema/fields/parsed-document.ts';
import { exactValue } from '../../../segments/columns/column-page.ts';
import type { Batch, BatchBuilder } from '../tree/batch.ts';
import type { CollectorScope } from '../tree/collector.ts';
import { type BatchValues, hashAt, hashOfBits, oneValue, remainderAt } from './batch-values.ts';
import type { KeyCounts } from './key-counts.ts';

/** An entry is 16 bytes, so that one miss of the processor's cache brings all of it: key:f64 parent:i32 count:i32. */
const [PARENT, COUNT, WORDS] = [2, 3, 4];

const SIEVE_BITS = 1 << 16;

/** A hash table, which numbers its entries from 0 in the order that they are met. */
export class KeyTable implements KeyCounts {
  size = 0;
  private floats: Float64Array = new Float64Array(0);
  private words: Int32Array = new Int32Array(0);
  private remainders: Uint16Array | undefined;
  /** Open addressing, at most half full. A slot holds an entry's number plus one. */
  private slots = new Int32Array(2);
  /** The entries of a batch's keys. */
  private found = new Int32Array(0);
  /** The low bits of the whole part of each key. In a replay, most rows have none of a few keys. */
  private sieve: Bitset | undefined;

  constructor(private readonly scope: Pick<CollectorScope, 'meter' | 'memory'>) {}

  countOf(entry: number): number {
    return this.words[entry * WORDS + COUNT];
  }

  parentOf(entry: number): number {
    return this.words[entry * WORDS + PARENT];
  }

  /** Rounded, for a long beyond 2^53. */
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

  addRows(batch: Batch, keys: BatchValues, out?: BatchBuilder): void {
    const sizeBefore = this.size;
    const entries = this.entriesOf(batch, keys);
    const { words } = this;
    for (let at = 0, end = keys.starts[batch.length]; at < end; at++) {
      if (entries[at] >= 0) words[entries[at] * WORDS + COUNT]++;
    }
    if (out === undefined) return;
    // Levels that feed each other push each other's tables out of the processor's cache, and new keys miss it most.
    this.payFor(this.size - sizeBefore);
    this.scope.meter.spend(keys.starts[batch.length] * COST.mergedRow);
    listRows(batch, keys.starts, entries, out);
  }

  entries(minCount: number, { memory, meter }: CollectorScope): Int32Array {
    meter.spend(this.size * COST.arrayItem);
    const entries = memory.grow(new Int32Array(0), this.size);
    let listed = 0;
    for (let entry = 0; entry < this.size; entry++) if (this.countOf(entry) >= minCount) entries[listed++] = entry;
    return entries.subarray(0, listed);
  }

  /** -1 if the pair has no entry. */
  find(parent: number, key: Numeric): number {
    return this.slots[this.slotOf(parent, oneValue(key), 0)] - 1;
  }

  /** Lists each row in `out` under those of its entries that are there already. No more may be added afterwards. */
  findRows({ rows, buckets, scores, length }: Batch, keys: BatchValues, out: BatchBuilder): void {
    const { starts, values } = keys;
    this.sieve ??= this.newSieve();
    const { sieve, slots } = this;
    let probes = 0;
    for (let hit = 0, at = 0; hit < length; hit++) {
      for (let previous = -1, end = starts[hit + 1]; at < end; at++) {
        if (!sieve.has(values[at] & (SIEVE_BITS - 1))) continue;
        probes++;
        const entry = slots[this.slotOf(buckets[hit], keys, at)] - 1;
        if (entry >= 0 && entry !== previous) out.push(rows[hit], entry, scores[hit]);
        previous = entry;
      }
    }
    this.scope.meter.spend(starts[length] * COST.arrayItem);
    this.payFor(probes);
  }

  private newSieve(): Bitset {
    this.scope.memory.claim(SIEVE_BITS / 8);
    const sieve = new Bitset(SIEVE_BITS);
    for (let entry = 0; entry < this.size; entry++) sieve.add(this.floatOf(entry) & (SIEVE_BITS - 1));
    return sieve;
  }

  /** For each key, added if need be. It is -1 for NaN, and for a repeat within a row. */
  private entriesOf(batch: Batch, keys: BatchValues): Int32Array {
    const { buckets, length } = batch;
    const { starts, values } = keys;
    this.payFor(starts[length]);
    this.found = this.scope.memory.grow(this.found, starts[length]);
    const { found } = this;
    const hasLongs = keys.remainders !== undefined || this.remainders !== undefined;
    if (hasLongs) found.fill(-1, 0, starts[length]);
    else this.probeFirstSlots(batch, keys);
    for (let hit = 0, at = 0; hit < length; hit++) {
      for (let previous = -1, end = starts[hit + 1]; at < end; at++) {
        const entry = found[at] >= 0 || Number.isNaN(values[at]) ? found[at] : this.entryOf(buckets[hit], keys, at);
        found[at] = entry === previous ? -1 : entry;
        previous = entry;
      }
    }
    return found;
  }

  /** Most keys are in the first slot that they try. A loop without calls finds those, and overlaps their cache misses. */
  private probeFirstSlots({ buckets, length }: Batch, { starts, values }: BatchValues): void {
    const { found, slots, floats, words } = this;
    const halves = new Int32Array(values.buffer, values.byteOffset, starts[length] * 2);
    const mask = slots.length - 1;
    for (let hit = 0, at = 0; hit < length; hit++) {
      for (const end = starts[hit + 1]; at < end; at++) {
        const high = values[at] === 0 ? 0 : halves[2 * at + 1];
        found[at] = slots[hashOfBits(halves[2 * at], high, buckets[hit]) & mask] - 1;
      }
    }
    for (let hit = 0, at = 0; hit < length; hit++) {
      for (const end = starts[hit + 1]; at < end; at++) {
        const entry = found[at];
        if (entry < 0) continue;
        if (floats[entry * 2] !== values[at] || words[entry * WORDS + PARENT] !== buckets[hit]) found[at] = -1;
      }
    }
  }

  /** For looking up so many keys. That is mostly waiting for memory, and so takes longer as the table grows. */
  payFor(keys: number): void {
    const probes = this.size < 2 ** 8 ? 1 : this.size < 2 ** 18 ? 2.5 : 4;
    this.scope.meter.spend(keys * probes * COST.hashProbe);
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
    const { memory } = this.scope;
    const capacity = Math.max(8, this.size * 2);
    this.payFor(this.size / 2);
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

function listRows({ rows, scores, length }: Batch, starts: Int32Array, entries: Int32Array, out: BatchBuilder): void {
  let listed = out.length;
  const { rows: outRows, buckets: outBuckets, scores: outScores } = out.reserve(listed + starts[length]);
  for (let hit = 0, at = 0; hit < length; hit++) {
    for (const end = starts[hit + 1]; at < end; at++) {
      if (entries[at] < 0) continue;
      outRows[listed] = rows[hit];
      outBuckets[listed] = entries[at];
      outScores[listed++] = scores[hit];
    }
  }
  out.length = listed;
}
