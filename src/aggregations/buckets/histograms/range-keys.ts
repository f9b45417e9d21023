/** Histograms of range fields: a row is in every bucket that one of its ranges touches. */

import { COST } from '../../../../base/costs.ts';
import { illegalArgument, unsupported } from '../../../../base/errors.ts';
import type { Params } from '../../../../base/shapes.ts';
import type { Definition } from '../../tree/aggregation.ts';
import { BATCH_ROWS, type Batch, sliceOf } from '../../tree/batch.ts';
import type { CollectorScope } from '../../tree/collector.ts';
import { checkBucketCount } from '../../tree/limits.ts';
import { type RowRanges, rowRangesOf } from '../../values/row-ranges.ts';
import { type sourceParameters, ValueSource } from '../../values/value-source.ts';
import type { KeyPart, SegmentKeys } from '../keyed/key-chain.ts';
import { KEYS_PER_STEP, type Steps } from './steps.ts';

/** However long the ranges are, about so many keys are made at a time. */
const KEYS_AT_A_TIME = 4 * BATCH_ROWS;

/** Undefined unless the field is a range. The source then only reads the request's bounds, and shows the keys. */
export function rangeSourceOf(
  params: Params<ReturnType<typeof sourceParameters>>,
  definition: Definition,
  kind: 'number' | 'date',
): ValueSource | undefined {
  const { field: name = '' } = params;
  const { planners, type, invalid } = definition;
  const mapped = planners.flatMap(({ schema }) => {
    const field = schema.field(name);
    return field ? { field, format: schema.mappingOf(field.name)?.format } : [];
  });
  if (!mapped.some(({ field }) => field.family === 'range')) return undefined;
  for (const { field } of mapped) {
    if (field.family !== 'range')
      throw invalid(`field [${name}] is a range in one index and a [${field.type}] in another`);
    if (!field.endsOf || (kind === 'date' && field.type !== 'date_range')) {
      throw illegalArgument(`Field [${name}] of type [${field.type}] is not supported for aggregation [${type}]`);
    }
    if (!field.docValues) throw illegalArgument(`Field [${name}] has no doc values, which aggregations need`);
  }
  if (params.missing != null) throw invalid(`[missing] cannot stand in for a value of the range field [${name}]`);
  if (params.script !== undefined) throw unsupported(`[script] on the range field [${name}]`);
  const format = params.format ?? mapped[0].format?.toString();
  return new ValueSource(
    { ...params, format },
    { ...definition, planners: [] },
    mapped[0].field.type === 'date_range' ? 'date' : kind,
  );
}

/** Ranges are cut off at `least` and `most`. */
export const partOfRanges = (
  field: string,
  steps: Steps,
  least = Number.NEGATIVE_INFINITY,
  most = Number.POSITIVE_INFINITY,
): KeyPart => ({
  terms: undefined,
  reader(scope) {
    const memory = scope.memory.scope();
    return async (leaf) => {
      memory.release();
      const own = { ...scope, memory };
      return keysOf(await rowRangesOf(leaf, field, own), steps, [least, most], own);
    };
  },
});

type Stretch = readonly [first: number, last: number];

function keysOf(
  ranges: RowRanges | undefined,
  steps: Steps,
  [least, most]: Stretch,
  { memory, meter }: CollectorScope,
): SegmentKeys {
  function stretchesOf(row: number): Stretch[] {
    const stretches: Stretch[] = [];
    for (let link = ranges?.heads[row] ?? 0; ranges && link > 0; link = ranges.links[link - 1]) {
      const [first, last] = [Math.max(least, ranges.ends[2 * link - 2]), Math.min(most, ranges.ends[2 * link - 1])];
      meter.spend(COST.comparison);
      // An open range has no end of buckets, unless `hard_bounds` gives it one.
      if (first <= last) checkBucketCount((last - first) / steps.length);
      // As in Elasticsearch, one that lies beyond a bound still counts if it reaches into that bound's bucket.
      if (first <= last || (steps.takes(first) && steps.takes(last) && steps.keyOf(first) === steps.keyOf(last)))
        stretches.push([first, last]);
    }
    return stretches.sort(([a], [b]) => a - b);
  }

  let [starts, values] = [new Int32Array(0), new Float64Array(0)];
  return {
    *slicesOf(batch: Batch) {
      for (let from = 0, to = 0; from < batch.length; from = to) {
        for (let keys = 0; to < batch.length && to - from < BATCH_ROWS && keys < KEYS_AT_A_TIME; to++) {
          for (const [first, last] of stretchesOf(batch.rows[to])) keys += 1 + (last - first) / steps.length;
        }
        yield sliceOf(batch, from, to);
      }
    },
    async read({ rows, length }) {
      starts = memory.grow(starts, length + 1);
      for (let hit = 0, count = 0; hit < length; starts[++hit] = count) {
        let previous = Number.NEGATIVE_INFINITY;
        for (const [first, last] of stretchesOf(rows[hit])) {
          const [firstKey, lastKey] = [steps.keyOf(first), steps.keyOf(last)];
          // Where the interval is finer than floats are, `next` stands still.
          for (let key = firstKey > previous ? firstKey : steps.next(previous); key > previous && key <= lastKey; ) {
            // Ranges multiply the rows of each level, whose tables soon outgrow the processor's cache.
            meter.spend(steps.nanosPerValue * KEYS_PER_STEP + 2 * COST.hashProbe);
            values = memory.grow(values, count + 1);
            values[count++] = key;
            [previous, key] = [key, steps.next(key)];
          }
        }
      }
      return { starts, values };
    },
  };
}
