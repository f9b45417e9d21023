/** Where the values of a segment's rows come from, and what may be done to them on the way. */

import { grow } from '../../../base/bytes/arrays.ts';
import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Numeric } from '../../../schema/fields/parsed-document.ts';
import { remainderOf } from '../../../segments/columns/column-page.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import { docValuesOf } from '../../match/batches/doc-values.ts';
import { idOrdinals } from '../../rank/id-keys.ts';
import type { Leaf } from '../../rank/leaf.ts';
import type { Batch } from '../tree/batch.ts';
import { type BatchValues, exactAt, remainderAt, type SegmentValues, type ValueReader } from './batch-values.ts';

/** A term is its ordinal in the segment's own `TermList`. */
export async function openField(leaf: Leaf, name: string): Promise<SegmentValues> {
  if (name === '_index') return oneForEachRow(() => 0);
  if (name === '_id') {
    const ordinals = await idOrdinals(leaf);
    return oneForEachRow((row) => ordinals[row]);
  }
  const field = leaf.index.schema.field(name);
  const column = field && docValuesOf(leaf, field);
  if (column === undefined) return { read: async ({ length }) => noValues(length) };
  if (field?.type === 'date_nanos') {
    return { read: async ({ rows, length }) => inMilliseconds(await column.gather(rows, length), length, leaf) };
  }
  return {
    read: ({ rows, length }) => column.gather(rows, length),
    bounds({ start, end }) {
      const bounds = column.bounds(start, end);
      return bounds.isDense && Math.max(-bounds.min, bounds.max) <= Number.MAX_SAFE_INTEGER ? bounds : undefined;
    },
    closeBounds: async ({ start, end }) => column.closeBounds?.(start, end),
  };
}

export const noValues = (rows: number): BatchValues => ({
  starts: new Int32Array(rows + 1),
  values: new Float64Array(0),
});

function oneForEachRow(valueAt: (row: number) => number): SegmentValues {
  let [starts, values] = [new Int32Array(0), new Float64Array(0)];
  return {
    async read({ rows, length }) {
      starts = grow(starts, length + 1);
      values = grow(values, length);
      for (let hit = 0; hit < length; hit++) {
        starts[hit + 1] = hit + 1;
        values[hit] = valueAt(rows[hit]);
      }
      return { starts, values };
    },
  };
}

function inMilliseconds(nanos: BatchValues, rows: number, { state }: Leaf): BatchValues {
  const { starts, values } = nanos;
  state.budget.spend(starts[rows] * COST.comparison);
  for (let at = 0; at < starts[rows]; at++) values[at] = Number(BigInt(exactAt(nanos, at)) / 1_000_000n);
  return { starts, values };
}

/** Turns each ordinal into what `map` has for it. */
export function renumbered(own: SegmentValues, map: Int32Array, meter: Meter): SegmentValues {
  return {
    async read(batch) {
      const found = await own.read(batch);
      const { values } = found;
      const end = found.starts[batch.length];
      meter.spend(end * COST.arrayItem);
      for (let at = 0; at < end; at++) values[at] = map[values[at]];
      return found;
    },
  };
}

export function withMissing(own: SegmentValues, missing: Numeric, meter: Meter): SegmentValues {
  let [starts, values] = [new Int32Array(0), new Float64Array(0)];
  const [float, remainder] = [Number(missing), remainderOf(missing)];
  async function read(batch: Batch): Promise<BatchValues> {
    const found = await own.read(batch);
    const most = found.starts[batch.length] + batch.length;
    meter.spend(most * COST.arrayItem);
    starts = grow(starts, batch.length + 1);
    values = grow(values, most);
    const remainders = found.remainders || remainder !== 0 ? new Uint16Array(most) : undefined;
    for (let hit = 0, length = 0; hit < batch.length; starts[++hit] = length) {
      if (found.starts[hit] === found.starts[hit + 1]) {
        if (remainders) remainders[length] = remainder;
        values[length++] = float;
      }
      for (let at = found.starts[hit]; at < found.starts[hit + 1]; at++) {
        if (remainders) remainders[length] = remainderAt(found, at);
        values[length++] = found.values[at];
      }
    }
    return { starts, values, remainders };
  }
  return { ...own, read };
}

const BYTES_PER_ROW = Int32Array.BYTES_PER_ELEMENT + Float64Array.BYTES_PER_ELEMENT;

/** Claims the buffers of a reader's largest batch. Those of one segment are gone when the next is opened. */
export function withBuffersClaimed(open: ValueReader, memory: MemoryAccount): ValueReader {
  let most = 0;
  const claim = (bytes: number): void => {
    if (bytes <= most) return;
    memory.claim(bytes - most);
    most = bytes;
  };
  return async (leaf) => {
    const own = await open(leaf);
    return {
      ...own,
      async read(batch) {
        claim(batch.length * BYTES_PER_ROW);
        const found = await own.read(batch);
        claim(found.starts.byteLength + found.values.byteLength);
        return found;
      },
    };
  };
}
