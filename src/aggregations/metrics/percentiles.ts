/** `percentiles`: each distinct value is counted, so the answer does not depend on how the rows were divided. */

import * as z from 'zod';
import { COST } from '../../../base/costs.ts';
import { malformed } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import { boolean, integerIn, number, object, oneOrMany } from '../../../base/shapes.ts';
import { type Aggregation, defineAggregation } from '../tree/aggregation.ts';
import { javaDouble } from '../values/java-double.ts';
import { sourceParameters, ValueSource } from '../values/value-source.ts';
import { ValueTable } from '../values/value-table.ts';
import { type Distribution, inHdrCell, interpolated } from './percentile-methods.ts';

const BYTES_PER_VALUE = 70;

const ascending = (distribution: Distribution): Distribution => distribution.sort(([a], [b]) => a - b);

export const percentiles = defineAggregation(
  () => ({
    ...sourceParameters(),
    percents: oneOrMany(number).default([1, 5, 25, 50, 75, 95, 99]),
    keyed: boolean.default(true),
    hdr: z.strictObject({ number_of_significant_value_digits: integerIn(0, 5).default(3) }).optional(),
    // It tunes an estimate, and Skerry makes none.
    tdigest: object.optional(),
  }),
  (params, definition): Aggregation<Distribution> => {
    const percents = [...new Set(params.percents)].sort((a, b) => a - b);
    if (!(percents[0] >= 0 && percents[percents.length - 1] <= 100)) {
      throw definition.invalid('[percents] must be one or more numbers from 0 to 100');
    }
    if (params.hdr && params.tdigest) throw malformed('[percentiles] takes either [hdr] or [tdigest], not both');
    const digits = params.hdr?.number_of_significant_value_digits;
    const source = new ValueSource(params, definition, 'number');
    const read = (distribution: Distribution, percent: number): number => {
      definition.meter.spend(distribution.length * COST.mergedRow);
      if (digits === undefined) return interpolated(distribution, percent);
      if (distribution[0]?.[0] < 0)
        throw definition.invalid(`[hdr] cannot take the negative value ${distribution[0][0]}`);
      return inHdrCell(distribution, percent, digits);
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
