/**
 * `percentiles`, exactly: each distinct value is counted. Of `n` values in order, the `i`th stands at the percent
 * `100 * (i - 0.5) / n`, and a percent between two is interpolated. A t-digest gives the same until it must compress.
 */

import { COST } from '../../../base/costs.ts';
import type { JsonObject } from '../../../base/json.ts';
import { boolean, number, object, oneOrMany } from '../../../base/shapes.ts';
import { type Aggregation, defineAggregation } from '../tree/aggregation.ts';
import { javaDouble } from '../values/java-double.ts';
import { sourceParameters, ValueSource } from '../values/value-source.ts';
import { ValueTable } from '../values/value-table.ts';

/** Ascending. A value may be listed more than once. */
type Distribution = (readonly [value: number, count: number])[];

const BYTES_PER_VALUE = 70;

const ascending = (distribution: Distribution): Distribution => distribution.sort(([a], [b]) => a - b);

export const percentiles = defineAggregation(
  () => ({
    ...sourceParameters(),
    percents: oneOrMany(number).default([1, 5, 25, 50, 75, 95, 99]),
    keyed: boolean.default(true),
    // These tune an estimate, and Skerry makes none.
    tdigest: object.optional(),
    hdr: object.optional(),
  }),
  (params, definition): Aggregation<Distribution> => {
    const percents = [...new Set(params.percents)].sort((a, b) => a - b);
    if (!(percents[0] >= 0 && percents[percents.length - 1] <= 100)) {
      throw definition.invalid('[percents] must be one or more numbers from 0 to 100');
    }
    const source = new ValueSource(params, definition, 'number');
    const read = (distribution: Distribution, percent: number): number => {
      definition.meter.spend(distribution.length * COST.mergedRow);
      return percentile(distribution, percent);
    };
    return {
      typedKey: params.hdr ? 'hdr_percentiles' : 'tdigest_percentiles',
      async open(scope) {
        const values = await source.open(scope);
        const table = new ValueTable(scope);
        return {
          collect: async (batch) => table.addValues(batch, await values.read(batch)),
          summarise: async (buckets) =>
            table.entriesOf(buckets).map((entries) => {
              scope.memory.claim(entries.length * BYTES_PER_VALUE);
              scope.meter.spend(entries.length * COST.sortedItem);
              return ascending(entries.map((entry) => [Number(table.value(entry)), table.counts[entry]]));
            }),
        };
      },
      merge: (distributions) => ascending(distributions.flat()),
      render(distribution) {
        const list = percents.map((key) => describe(key, read(distribution, key), source));
        return { values: params.keyed ? byPercent(list) : list };
      },
      orderValue({ names, key = percents.length === 1 ? String(percents[0]) : '' }) {
        const isListed = names.length === 0 && key !== '' && percents.includes(Number(key));
        return isListed ? { read: (distribution) => read(distribution, Number(key)) } : undefined;
      },
    };
  },
);

function describe(key: number, value: number, { format }: ValueSource): JsonObject {
  if (Number.isNaN(value)) return { key, value: null };
  return format ? { key, value, value_as_string: format(value) } : { key, value };
}

function byPercent(list: readonly JsonObject[]): JsonObject {
  const values: JsonObject = {};
  for (const { key, value, value_as_string: text } of list) {
    values[javaDouble(Number(key))] = value;
    if (text !== undefined) values[`${javaDouble(Number(key))}_as_string`] = text;
  }
  return values;
}

/** NaN if there are no values. */
function percentile(distribution: Distribution, percent: number): number {
  const total = distribution.reduce((sum, [, count]) => sum + count, 0);
  const rank = Math.max(0, Math.min(total - 1, (percent / 100) * total - 0.5));
  let passed = 0;
  for (const [at, [value, count]] of distribution.entries()) {
    passed += count;
    if (rank <= passed - 1) return value;
    if (rank < passed) return value + (distribution[at + 1][0] - value) * (rank - (passed - 1));
  }
  return Number.NaN;
}
