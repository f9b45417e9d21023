/** The values of each bucket as they came. Where many are distinct, that is several times quicker than counting them. */

import { COST } from '../../../base/costs.ts';
import type { Batch } from '../tree/batch.ts';
import { type CollectorScope, placesOf } from '../tree/collector.ts';
import type { BatchValues } from '../values/batch-values.ts';
import type { KeyTable } from '../values/key-table.ts';
import type { Distribution } from './distribution.ts';

interface Chunk {
  readonly values: Float64Array;
  /** Of each value, or the one that they are all in. */
  readonly buckets: Int32Array | number;
}

const BYTES_PER_CHUNK = 200;

export class ValueLists {
  private readonly chunks: Chunk[] = [];

  constructor(private readonly scope: CollectorScope) {}

  add({ buckets, length }: Batch, { starts, values }: BatchValues): void {
    const count = starts[length];
    if (count === 0) return;
    let same = 1;
    while (same < length && buckets[same] === buckets[0]) same++;
    this.scope.meter.spend(COST.call + (length + count) * COST.filledItem);
    this.scope.memory.claim(BYTES_PER_CHUNK + count * (same === length ? 8 : 12));
    const ofValues = same === length ? undefined : new Int32Array(count);
    for (let hit = 0; ofValues && hit < length; hit++) {
      for (let at = starts[hit]; at < starts[hit + 1]; at++) ofValues[at] = buckets[hit];
    }
    this.chunks.push({ values: values.slice(0, count), buckets: ofValues ?? buckets[0] });
  }

  copyTo(table: KeyTable): void {
    for (const { values, buckets } of this.chunks) {
      table.payFor(values.length);
      const keys = { starts: new Int32Array(0), values };
      for (let at = 0; at < values.length; at++)
        table.addAt(typeof buckets === 'number' ? buckets : buckets[at], keys, at, 1);
    }
  }

  *distributions(wanted: Int32Array, scope: CollectorScope): Generator<Distribution> {
    const places = placesOf(wanted, scope);
    // Counted two places on, so that filling moves each start to where it belongs.
    const starts = scope.memory.grow(new Int32Array(0), wanted.length + 2);
    this.visitRuns(places, (place, _values, from, to) => {
      starts[place + 2] += to - from;
    });
    for (let at = 2; at < starts.length; at++) starts[at] += starts[at - 1];
    const all = scope.memory.grow(new Float64Array(0), starts[starts.length - 1]);
    this.visitRuns(places, (place, values, from, to) => {
      if (to - from === 1) all[starts[place + 1]] = values[from];
      else all.set(values, starts[place + 1]);
      starts[place + 1] += to - from;
    });
    for (let place = 0; place < wanted.length; place++)
      yield { values: all.subarray(starts[place], starts[place + 1]) };
  }

  /** A run is a whole chunk of one bucket, or else one value. */
  private visitRuns(
    places: Int32Array,
    visit: (place: number, values: Float64Array, from: number, to: number) => void,
  ): void {
    for (const { values, buckets } of this.chunks) {
      this.scope.meter.spend(values.length * (typeof buckets === 'number' ? COST.filledItem : COST.mergedRow));
      if (typeof buckets === 'number') {
        if (places[buckets] >= 0) visit(places[buckets], values, 0, values.length);
        continue;
      }
      for (let at = 0; at < values.length; at++)
        if (places[buckets[at]] >= 0) visit(places[buckets[at]], values, at, at + 1);
    }
  }
}
