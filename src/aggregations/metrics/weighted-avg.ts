/** `weighted_avg`: each of a row's values counts as often as the row's one weight says. */

import * as z from 'zod';
import { COST } from '../../../base/costs.ts';
import { string } from '../../../base/shapes.ts';
import { formatDecimal } from '../../../schema/types/decimal-format.ts';
import { type Aggregation, type Definition, defineAggregation } from '../tree/aggregation.ts';
import { highestBucket } from '../tree/batch.ts';
import type { Collector, CollectorScope } from '../tree/collector.ts';
import { sourceParameters, ValueSource } from '../values/value-source.ts';
import { addSum, addTo, totalAt } from './compensated-sum.ts';
import { showOneValue } from './one-value.ts';

/** Two sums a bucket, each followed by what rounding has cost it. */
type Cells = ArrayLike<number>;
const [PRODUCTS, WEIGHTS, WIDTH] = [0, 2, 4];

const BYTES_PER_SUMMARY = 70;

function parameters() {
  const { format, value_type, ...source } = sourceParameters();
  const side = z.strictObject(source).optional();
  return { value: side, weight: side, format: string.optional(), value_type };
}

export const weightedAvg = defineAggregation(parameters, (params, definition): Aggregation<Cells> => {
  const [values, weights] = [params.value, params.weight].map((side) => {
    if (side === undefined) throw definition.invalid('both [value] and [weight] are required');
    return new ValueSource(side, definition, 'number');
  });
  const { format: pattern } = params;
  const format: ValueSource['format'] = pattern === undefined ? undefined : (value) => formatDecimal(value, pattern);
  return {
    collector: (scope) => collectorOf(values, weights, definition, scope),
    merge,
    render: (cells, output) => showOneValue(averageOf(cells), format, output),
    orderValue: ({ names, key = 'value' }) => (names.length === 0 && key === 'value' ? { read: averageOf } : undefined),
  };
});

function averageOf(cells: Cells): number {
  const weight = totalAt(cells, WEIGHTS);
  return weight === 0 ? Number.NaN : totalAt(cells, PRODUCTS) / weight;
}

function merge(summaries: Cells[]): Cells {
  const all = new Float64Array(WIDTH);
  for (const cells of summaries) {
    for (const at of [PRODUCTS, WEIGHTS]) addSum(all, at, cells);
  }
  return Array.from(all);
}

function collectorOf(
  valueSource: ValueSource,
  weightSource: ValueSource,
  { invalid }: Definition,
  scope: CollectorScope,
): Collector<Cells> {
  const { memory, summaryMemory, meter } = scope;
  const readers = [valueSource.reader(scope), weightSource.reader(scope)];
  let cells = new Float64Array(0);
  function cellsOf(buckets: Int32Array): Cells[] {
    summaryMemory.claim(buckets.length * BYTES_PER_SUMMARY);
    meter.spend(buckets.length * COST.mapEntry);
    return Array.from(buckets, (bucket) => Array.from({ length: WIDTH }, (_, at) => cells[bucket * WIDTH + at] ?? 0));
  }
  return {
    async open(leaf) {
      const sources = await Promise.all(readers.map((open) => open(leaf)));
      return async (batch) => {
        const [{ starts, values }, weights] = await Promise.all(sources.map((source) => source.read(batch)));
        meter.spend(starts[batch.length] * 2 * COST.mergedRow);
        cells = memory.grow(cells, (highestBucket(batch) + 1) * WIDTH);
        for (let hit = 0; hit < batch.length; hit++) {
          const count = weights.starts[hit + 1] - weights.starts[hit];
          if (count === 0 || starts[hit] === starts[hit + 1]) continue;
          if (count > 1)
            throw invalid(`a document has ${count} values of [${weightSource.name}], but may have one weight`);
          const weight = weights.values[weights.starts[hit]];
          for (let at = starts[hit]; at < starts[hit + 1]; at++) {
            addTo(cells, batch.buckets[hit] * WIDTH + PRODUCTS, values[at] * weight);
            addTo(cells, batch.buckets[hit] * WIDTH + WEIGHTS, weight);
          }
        }
      };
    },
    summarise: async (buckets) => cellsOf(buckets),
    orderNumbers: async (_path, buckets) => Float64Array.from(cellsOf(buckets), averageOf),
  };
}
