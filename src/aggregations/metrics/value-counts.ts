/**
 * How often each value occurs in each bucket. Values are only listed at first, and counted once the lists are long.
 * With a limit, they are counted from the start, and lose their last digits until no more than so many are distinct.
 */

import { COST } from '../../../base/costs.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import type { Batch } from '../tree/batch.ts';
import type { CollectorScope } from '../tree/collector.ts';
import type { BatchValues } from '../values/batch-values.ts';
import { entriesUnder, listEntries } from '../values/entry-lists.ts';
import { KeyTable } from '../values/key-table.ts';
import type { Distribution } from './distribution.ts';
import { ValueLists } from './value-lists.ts';

/** Of the aggregations' memory. The lists are copied once to be read, or a table must fit beside them. */
const SHARE_FOR_LISTS = 3 / 8;
/** Of a double's 52. Cutting the rest off lowers a value by under 0.8%. */
const FEWEST_BITS = 7;
const BITS_PER_STEP = 3;

const float = new Float64Array(1);
const halves = new Int32Array(float.buffer);

export class ValueCounts {
  private lists: ValueLists | undefined;
  private readonly listMemory: MemoryAccount;
  private table: KeyTable;
  private tableMemory: MemoryAccount;
  /** Of the fraction of each value. */
  private bits = 52;

  constructor(
    private readonly scope: CollectorScope,
    private readonly mostDistinct = Number.POSITIVE_INFINITY,
  ) {
    this.listMemory = scope.memory.scope();
    if (mostDistinct === Number.POSITIVE_INFINITY) this.lists = new ValueLists({ ...scope, memory: this.listMemory });
    this.tableMemory = scope.memory.scope();
    this.table = new KeyTable({ ...scope, memory: this.tableMemory });
  }

  /** Stops listing. Returns how many distinct values all the buckets have. */
  count(): number {
    this.lists?.copyTo(this.table);
    this.lists = undefined;
    this.listMemory.release();
    return this.table.size;
  }

  get isEstimate(): boolean {
    return this.bits < 52;
  }

  add(batch: Batch, found: BatchValues): void {
    if (this.lists && this.listMemory.bytes > this.scope.roomBytes * SHARE_FOR_LISTS) this.count();
    if (this.lists) this.lists.add(batch, found);
    else this.addToTable(batch, found);
  }

  private addToTable({ buckets, length }: Batch, { starts, values }: BatchValues): void {
    const end = starts[length];
    const floats = { starts, values };
    this.table.payFor(end);
    if (this.isEstimate) this.cut(values, end);
    for (let hit = 0; hit < length; hit++) {
      for (let at = starts[hit]; at < starts[hit + 1]; at++) this.table.addAt(buckets[hit], floats, at, 1);
      while (this.table.size > this.mostDistinct && this.bits > FEWEST_BITS) {
        this.coarsen();
        this.cut(values, end);
      }
    }
  }

  /** One bucket at a time. Each lasts until the next. */
  *distributions(buckets: Int32Array): Generator<Distribution> {
    const { table, scope } = this;
    const memory = scope.memory.scope();
    try {
      if (this.lists) return yield* this.lists.distributions(buckets, { ...scope, memory });
      const lists = listEntries(table, buckets, { ...scope, memory });
      let values = new Float64Array(0);
      for (let place = 0; place < buckets.length; place++) {
        const entries = entriesUnder(lists, place);
        scope.meter.spend(COST.mapEntry + entries.length * COST.mergedRow);
        values = memory.grow(values, entries.length);
        for (let at = 0; at < entries.length; at++) values[at] = table.floatOf(entries[at]);
        for (let at = 0; at < entries.length; at++) entries[at] = table.countOf(entries[at]);
        yield { values: values.subarray(0, entries.length), counts: entries };
      }
    } finally {
      memory.release();
    }
  }

  private coarsen(): void {
    const { table: finer, tableMemory, scope } = this;
    scope.meter.spend(finer.size * 2 * COST.hashProbe);
    this.bits -= BITS_PER_STEP;
    this.tableMemory = scope.memory.scope();
    this.table = new KeyTable({ ...scope, memory: this.tableMemory });
    const one = { starts: new Int32Array(0), values: new Float64Array(1) };
    for (let entry = 0; entry < finer.size; entry++) {
      one.values[0] = finer.floatOf(entry);
      this.cut(one.values, 1);
      this.table.addAt(finer.parentOf(entry), one, 0, finer.countOf(entry));
    }
    tableMemory.release();
  }

  private cut(values: Float64Array, length: number): void {
    const dropped = 52 - this.bits;
    const low = dropped < 32 ? -1 << dropped : 0;
    const high = dropped < 32 ? -1 : -1 << (dropped - 32);
    for (let at = 0; at < length; at++) {
      float[0] = values[at];
      halves[0] &= low;
      halves[1] &= high;
      values[at] = float[0];
    }
  }
}
