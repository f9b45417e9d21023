/** `percentiles` gives the values at some percents, and `percentile_ranks` the percents at some values. */

import * as z from 'zod';
import { malformed } from '../../../base/errors.ts';
import { javaDouble } from '../../../base/java-double.ts';
import type { JsonObject } from '../../../base/json.ts';
import { boolean, integerIn, number, object, oneOrMany, type Params } from '../../../base/shapes.ts';
import { type Definition, defineAggregation } from '../tree/aggregation.ts';
import { sourceParameters, ValueSource } from '../values/value-source.ts';
import { type Distribution, valuesAtRanks } from './distribution.ts';
import { type DistributionMetric, distributionMetric, FROM_ROUNDED_VALUES } from './distribution-metric.ts';
import { hdrRanks, inHdrCells, interpolated, interpolatedRanks } from './percentile-methods.ts';

const parameters = () => ({
  ...sourceParameters(),
  keyed: boolean.default(true),
  hdr: z.strictObject({ number_of_significant_value_digits: integerIn(0, 5).default(3) }).optional(),
  // It trades exactness for memory, which Skerry does only once it has run out.
  tdigest: object.optional(),
});

type SharedParams = Params<ReturnType<typeof parameters>>;

export const percentiles = defineAggregation(
  () => ({ ...parameters(), percents: oneOrMany(number).default([1, 5, 25, 50, 75, 95, 99]) }),
  (params, definition) => {
    const percents = ascending(params.percents);
    if (!(percents[0] >= 0 && percents[percents.length - 1] <= 100)) {
      throw definition.invalid('[percents] must be one or more numbers from 0 to 100');
    }
    const digits = hdrDigits(params, definition);
    const source = new ValueSource(params, definition, 'number');
    const { meter } = definition;
    return {
      typedKey: params.hdr ? 'hdr_percentiles' : 'tdigest_percentiles',
      ...distributionMetric(source, definition, {
        ...listing(percents, params, source),
        read: (distribution, wanted) =>
          digits === undefined
            ? interpolated(distribution, wanted, meter)
            : inHdrCells(checkedForHdr(distribution, definition), wanted, digits, meter),
      }),
    };
  },
);

export const percentileRanks = defineAggregation(
  () => ({ ...parameters(), values: oneOrMany(number) }),
  (params, definition) => {
    const values = ascending(params.values);
    if (values.length === 0) throw malformed('[percentile_ranks] [values] must have at least one number');
    const digits = hdrDigits(params, definition);
    if (params.hdr && values[0] < 0) throw definition.invalid(`[hdr] cannot take the negative value ${values[0]}`);
    const source = new ValueSource(params, definition, 'number');
    const { meter } = definition;
    return {
      typedKey: params.hdr ? 'hdr_percentile_ranks' : 'tdigest_percentile_ranks',
      ...distributionMetric(source, definition, {
        ...listing(values, params, source),
        accuracy: FROM_ROUNDED_VALUES,
        read: (distribution, wanted) =>
          digits === undefined
            ? interpolatedRanks(distribution, wanted, meter)
            : hdrRanks(checkedForHdr(distribution, definition), wanted, digits, meter),
      }),
    };
  },
);

const ascending = (points: readonly number[]): number[] => [...new Set(points)].sort((a, b) => a - b);

function hdrDigits({ hdr, tdigest }: SharedParams, { type }: Definition): number | undefined {
  if (hdr && tdigest) throw malformed(`[${type}] takes either [hdr] or [tdigest], not both`);
  return hdr?.number_of_significant_value_digits;
}

function checkedForHdr(distribution: Distribution, { invalid, meter }: Definition): Distribution {
  const [least] = valuesAtRanks(distribution, [0], meter);
  if (least < 0) throw invalid(`[hdr] cannot take the negative value ${least}`);
  return distribution;
}

/** How the results are named and shown. */
const listing = (
  points: readonly number[],
  { keyed }: SharedParams,
  source: ValueSource,
): Omit<DistributionMetric, 'read'> => ({
  points,
  pointOf: (key) => (key === undefined && points.length === 1 ? points[0] : Number(key || Number.NaN)),
  render(results, output) {
    output.buckets.takeValues(points.length * (source.format ? 4 : 2));
    const list = results.map((value, at) => describe(points[at], value, source));
    return { values: keyed ? byPoint(list) : list };
  },
});

function describe(key: number, value: number, { format }: ValueSource): JsonObject {
  if (Number.isNaN(value)) return { key, value: null };
  return format ? { key, value, value_as_string: format(value) } : { key, value };
}

function byPoint(list: readonly JsonObject[]): JsonObject {
  const values: JsonObject = {};
  for (const { key, value, value_as_string: text } of list) {
    values[javaDouble(Number(key))] = value;
    if (text !== undefined) values[`${javaDouble(Number(key))}_as_string`] = text;
  }
  return values;
}
