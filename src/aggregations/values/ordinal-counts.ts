import { COST } from '../../../base/costs.ts';
import type { Numeric } from '../../../schema/fields/parsed-document.ts';
import { type Batch, highestBucket } from '../tree/batch.ts';
import type { CollectorScope } from '../tree/collector.ts';
import type { BatchValues } from './batch-values.ts';
import type { KeyCounts } from './key-counts.ts';

/** Beyond this many, the counters are too large for the processor's cache. */
const NEAR_COUNTERS = 1 << 16;
const BYTES_PER_ARRAY = 100;

/** A counter for every ordinal under each parent, so that nothing is hashed. It passes no rows on. */
export class OrdinalCounts implements KeyCounts {
  /** By parent. An entry's number is `parent * ordinals + ordinal`. */
  private readonly counters: Int32Array[] = [];

  constructor(
    private readonly ordinals: number,
    private readonly scope: Pick<CollectorScope, 'meter' | 'memory'>,
  ) {}

  get size(): number {
    return this.counters.length * this.ordinals;
  }

  countOf(entry: number): number {
    const parent = this.parentOf(entry);
    return this.counters[parent][entry - parent * this.ordinals];
  }

  parentOf(entry: number): number {
    return entry < this.ordinals ? 0 : (entry / this.ordinals) | 0;
  }

  keyOf(entry: number): Numeric {
    return entry % this.ordinals;
  }

  add(parent: number, key: Numeric, rows: number): number {
    this.reach(parent);
    this.counters[parent][Number(key)] += rows;
    return parent * this.ordinals + Number(key);
  }

  addRows(batch: Batch, { starts, values }: BatchValues): void {
    const { buckets, length } = batch;
    const { counters } = this;
    this.scope.meter.spend(starts[length] * (this.ordinals > NEAR_COUNTERS ? COST.mergedRow : COST.arrayItem));
    this.reach(highestBucket(batch));
    if (counters.length === 1) countInto(counters[0], values, starts[length]);
    else this.countByParent(buckets, length, starts, values);
  }

  private countByParent(buckets: Int32Array, length: number, starts: Int32Array, values: Float64Array): void {
    const { counters } = this;
    for (let hit = 0, at = 0; hit < length; hit++) {
      const counts = counters[buckets[hit]];
      for (const end = starts[hit + 1]; at < end; at++) if (values[at] >= 0) counts[values[at] | 0]++;
    }
  }

  entries(minCount: number, { memory, meter }: CollectorScope): Int32Array {
    const { counters, ordinals } = this;
    meter.spend(this.size * 2 * COST.filledItem);
    let length = 0;
    for (const counts of counters) for (let at = 0; at < ordinals; at++) length += Number(counts[at] >= minCount);
    // One more, since every entry is written, and kept only if it counts.
    const entries = memory.grow(new Int32Array(0), length + 1);
    for (let parent = 0, listed = 0; parent < counters.length; parent++) {
      const counts = counters[parent];
      for (let at = 0; at < ordinals; at++) {
        entries[listed] = parent * ordinals + at;
        listed += Number(counts[at] >= minCount);
      }
    }
    return entries.subarray(0, length);
  }

  private reach(parent: number): void {
    while (this.counters.length <= parent) {
      this.scope.memory.claim(BYTES_PER_ARRAY + this.ordinals * Int32Array.BYTES_PER_ELEMENT);
      this.counters.push(new Int32Array(this.ordinals));
    }
  }
}

function countInto(counts: Int32Array, ordinals: Float64Array, length: number): void {
  for (let at = 0; at < length; at++) if (ordinals[at] >= 0) counts[ordinals[at] | 0]++;
}
