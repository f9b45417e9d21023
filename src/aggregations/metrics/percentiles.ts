/** `percentiles`: each distinct value is counted while memory holds them. Past that, values are rounded. */

import * as z from 'zod';
import { COST } from '../../../base/costs.ts';
import { malformed } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import { boolean, integerIn, number, object, oneOrMany } from '../../../base/shapes.ts';
import { type Aggregation, defineAggregation } from '../tree/aggregation.ts';
import type { Collector, CollectorScope } from '../tree/collector.ts';
import { requireRoom } from '../tree/collector.ts';
import { warnOfEstimate } from '../tree/limits.ts';
import { javaDouble } from '../values/java-double.ts';
import { sourceParameters, ValueSource } from '../values/value-source.ts';
import { type Distribution, mergeDistributions, valuesAtRanks } from './distribution.ts';
import { inHdrCells, interpolated } from './percentile-methods.ts';
import { ValueCounts } from './value-counts.ts';

/** The value at each percent, or while there is more to merge, all the values. */
type Summary = ({ readonly results: number[] } | Distribution) & { readonly isEstimate: boolean };

const BYTES_PER_NUMBER = 16;
/** An estimate holds no more distinct values than this, so that they stay near the processor. */
const MOST_ESTIMATED_VALUES = 30_000;

export const percentiles = defineAggregation(
  () => ({
    ...sourceParameters(),
    percents: oneOrMany(number).default([1, 5, 25, 50, 75, 95, 99]),
    keyed: boolean.default(true),
    hdr: z.strictObject({ number_of_significant_value_digits: integerIn(0, 5).default(3) }).optional(),
    // It trades exactness for memory, which Skerry does only once it has run out.
    tdigest: object.optional(),
  }),
  (params, definition): Aggregation<Summary> => {
    const percents = [...new Set(params.percents)].sort((a, b) => a - b);
    if (!(percents[0] >= 0 && percents[percents.length - 1] <= 100)) {
      throw definition.invalid('[percents] must be one or more numbers from 0 to 100');
    }
    if (params.hdr && params.tdigest) throw malformed('[percentiles] takes either [hdr] or [tdigest], not both');
    const digits = params.hdr?.number_of_significant_value_digits;
    const source = new ValueSource(params, definition, 'number');
    const { meter } = definition;

    function read(distribution: Distribution, wanted: readonly number[]): number[] {
      meter.spend(COST.jsonObject + wanted.length * COST.sortedItem);
      if (distribution.values.length === 0) return wanted.map(() => Number.NaN);
      if (digits === undefined) return interpolated(distribution, wanted, meter);
      const [least] = valuesAtRanks(distribution, [0], meter);
      if (least < 0) throw definition.invalid(`[hdr] cannot take the negative value ${least}`);
      return inHdrCells(distribution, wanted, digits, meter);
    }

    /** Sorting by a percentile asks for it many times over. */
    const known = new WeakMap<Summary, number[]>();
    function resultsOf(summary: Summary): number[] {
      if (summary.isEstimate) warnOfEstimate(definition);
      if ('results' in summary) return summary.results;
      if (!known.has(summary)) known.set(summary, read(summary, percents));
      return known.get(summary) as number[];
    }

    const percentOf = (key: string | undefined): number =>
      key === undefined && percents.length === 1 ? percents[0] : Number(key || Number.NaN);

    function collectorOf(scope: CollectorScope, counts: ValueCounts): Collector<Summary> {
      const open = source.reader(scope);
      return {
        async open(leaf) {
          const values = await open(leaf);
          return async (batch) => counts.add(batch, await values.read(batch));
        },
        async summarise(buckets, { isWhole }) {
          const { isEstimate } = counts;
          if (!isWhole) requireRoom(scope, 2 * counts.count() * BYTES_PER_NUMBER);
          return Array.from(counts.distributions(buckets), (one) => {
            scope.summaryMemory.claim((4 + (isWhole ? percents.length : 2 * one.values.length)) * BYTES_PER_NUMBER);
            if (isWhole) return { results: read(one, percents), isEstimate };
            return { values: Array.from(one.values), counts: one.counts && Array.from(one.counts), isEstimate };
          });
        },
        async orderNumbers({ key }, buckets) {
          if (counts.isEstimate) warnOfEstimate(definition);
          return Float64Array.from(Array.from(counts.distributions(buckets), (one) => read(one, [percentOf(key)])[0]));
        },
      };
    }

    return {
      typedKey: params.hdr ? 'hdr_percentiles' : 'tdigest_percentiles',
      collector: (scope) => collectorOf(scope, new ValueCounts(scope)),
      estimator: (scope) => collectorOf(scope, new ValueCounts(scope, MOST_ESTIMATED_VALUES)),
      merge: (summaries) => ({
        ...mergeDistributions(summaries as Distribution[], meter),
        isEstimate: summaries.some(({ isEstimate }) => isEstimate),
      }),
      render(summary, output) {
        output.buckets.takeValues(percents.length * (source.format ? 4 : 2));
        const list = resultsOf(summary).map((value, at) => describe(percents[at], value, source));
        return { values: params.keyed ? byPercent(list) : list };
      },
      orderValue({ names, key }) {
        const at = names.length === 0 ? percents.indexOf(percentOf(key)) : -1;
        return at < 0 ? undefined : { read: (summary) => resultsOf(summary)[at] };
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
