/** Three ways to hold the distinct values of each bucket. */

import { countBits, lowestBit } from '../../../base/bytes/bitset.ts';
import { COST } from '../../../base/costs.ts';
import type { Numeric } from '../../../schema/fields/parsed-document.ts';
import { type Batch, highestBucket } from '../tree/batch.ts';
import { type CollectorScope, placesOf } from '../tree/collector.ts';
import { type BatchValues, oneValue } from '../values/batch-values.ts';
import { entriesUnder, listEntries } from '../values/entry-lists.ts';
import { KeyTable } from '../values/key-table.ts';
import { addToSketch, REGISTERS } from './hyper-log-log.ts';

export interface DistinctValues {
  add(batch: Batch, found: BatchValues): void;
  /** How many each bucket has. */
  counts(buckets: Int32Array): Float64Array;
  /** The values themselves. A bucket that has a sketch has more than are listed. */
  lists(buckets: Int32Array): Numeric[][];
  sketchOf?(bucket: number): Uint8Array | undefined;
}

const FREE_SET_BYTES = 2 * 2 ** 20;
const BYTES_PER_PAIR = 24;
const BYTES_PER_ARRAY = 100;

/** A bit for each ordinal in each bucket. */
export class OrdinalSets implements DistinctValues {
  private readonly sets: Int32Array[] = [];
  private values = 0;
  private readonly wordsPerBucket: number;

  constructor(
    ordinals: number,
    private readonly scope: CollectorScope,
  ) {
    this.wordsPerBucket = (ordinals + 31) >>> 5;
  }

  /** Whether pairs would take less memory than sets for so many buckets, and that is enough to matter. */
  isTooSparseFor(buckets: number): boolean {
    const bytes = buckets * this.bytesPerSet;
    return buckets > 1 && bytes > FREE_SET_BYTES + this.values * BYTES_PER_PAIR;
  }

  private get bytesPerSet(): number {
    return BYTES_PER_ARRAY + this.wordsPerBucket * Int32Array.BYTES_PER_ELEMENT;
  }

  add(batch: Batch, { starts, values }: BatchValues): void {
    const { buckets, length } = batch;
    const { sets, scope } = this;
    scope.meter.spend(starts[length] * 2 * COST.arrayItem);
    this.values += starts[length];
    for (const highest = highestBucket(batch); sets.length <= highest; sets.push(new Int32Array(this.wordsPerBucket))) {
      scope.meter.spend(COST.mapEntry);
      scope.memory.claim(this.bytesPerSet);
    }
    for (let hit = 0, at = 0; hit < length; hit++) {
      const words = sets[buckets[hit]];
      for (const end = starts[hit + 1]; at < end; at++) {
        const ordinal = values[at] | 0;
        words[ordinal >>> 5] |= 1 << ordinal;
      }
    }
  }

  counts(buckets: Int32Array): Float64Array {
    return Float64Array.from(buckets, (bucket) => {
      const words = this.wordsOf(bucket);
      let count = 0;
      for (let at = 0; at < words.length; at++) count += countBits(words[at]);
      return count;
    });
  }

  lists(buckets: Int32Array): number[][] {
    return Array.from(buckets, (bucket) => {
      const ordinals: number[] = [];
      this.visit(bucket, (ordinal) => ordinals.push(ordinal));
      return ordinals;
    });
  }

  copyTo({ table }: ValuePairs): void {
    for (let bucket = 0; bucket < this.sets.length; bucket++) {
      this.visit(bucket, (ordinal) => table.add(bucket, ordinal, 1));
    }
  }

  private visit(bucket: number, visit: (ordinal: number) => void): void {
    const words = this.wordsOf(bucket);
    for (let at = 0; at < words.length; at++) {
      for (let word = words[at]; word !== 0; word &= word - 1) visit((at << 5) + lowestBit(word));
    }
  }

  private wordsOf(bucket: number): Int32Array {
    const words = this.sets[bucket] ?? new Int32Array(0);
    this.scope.meter.spend(COST.seek + words.length * COST.arrayItem);
    return words;
  }
}

/** A hash table of the pairs of a bucket and a value. */
export class ValuePairs implements DistinctValues {
  readonly table: KeyTable;

  constructor(protected readonly scope: CollectorScope) {
    this.table = new KeyTable(scope);
  }

  add(batch: Batch, found: BatchValues): void {
    this.table.addRows(batch, found);
  }

  counts(buckets: Int32Array): Float64Array {
    const { table, scope } = this;
    scope.meter.spend(table.size * COST.arrayItem);
    const places = placesOf(buckets, scope);
    const counts = new Float64Array(buckets.length);
    for (let entry = 0; entry < table.size; entry++) {
      const parent = table.parentOf(entry);
      if (parent < places.length && places[parent] >= 0) counts[places[parent]]++;
    }
    return counts;
  }

  lists(buckets: Int32Array): Numeric[][] {
    const lists = listEntries(this.table, buckets, this.scope);
    return Array.from(buckets, (_, at) => Array.from(entriesUnder(lists, at), (entry) => this.table.keyOf(entry)));
  }
}

/** Beyond this many, a bucket's values take more room than a sketch. */
const MOST_EXACT_VALUES = 4096;

/** Pairs, until a bucket has many values. Its later ones go to a sketch, and so do the earlier ones in the end. */
export class SketchedPairs extends ValuePairs {
  private sizes = new Int32Array(0);
  private readonly sketches: Uint8Array[] = [];
  private areSketchesWhole = false;

  override add(batch: Batch, found: BatchValues): void {
    const { table, sketches, scope } = this;
    const { starts } = found;
    table.payFor(starts[batch.length]);
    this.sizes = scope.memory.grow(this.sizes, highestBucket(batch) + 1);
    for (let hit = 0; hit < batch.length; hit++) {
      const bucket = batch.buckets[hit];
      for (let at = starts[hit]; at < starts[hit + 1]; at++) {
        if (this.sizes[bucket] > MOST_EXACT_VALUES) addToSketch(sketches[bucket], found, at);
        else if (table.size === table.addAt(bucket, found, at, 1) && ++this.sizes[bucket] > MOST_EXACT_VALUES) {
          sketches[bucket] = scope.memory.grow(new Uint8Array(0), REGISTERS);
        }
      }
    }
  }

  sketchOf(bucket: number): Uint8Array | undefined {
    const { table, sketches } = this;
    for (let entry = 0; entry < table.size && !this.areSketchesWhole; entry++) {
      const sketch = sketches[table.parentOf(entry)];
      if (sketch) addToSketch(sketch, oneValue(table.keyOf(entry)), 0);
    }
    if (!this.areSketchesWhole) this.scope.meter.spend(table.size * 2 * COST.hashProbe);
    this.areSketchesWhole = true;
    return sketches[bucket];
  }
}
