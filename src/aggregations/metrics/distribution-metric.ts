/** Metrics that need all of a bucket's values. Each distinct one is counted while memory holds them, and then rounded. */

import { COST } from '../../../base/costs.ts';
import type { JsonObject } from '../../../base/json.ts';
import type { Aggregation, Definition, Output } from '../tree/aggregation.ts';
import { type Collector, type CollectorScope, requireRoom } from '../tree/collector.ts';
import { warnOfEstimate } from '../tree/limits.ts';
import type { ValueSource } from '../values/value-source.ts';
import { type Distribution, mergeDistributions } from './distribution.ts';
import { ValueCounts } from './value-counts.ts';

/** The result at each point, or while there is more to merge, all the values. */
type Summary = ({ readonly results: number[] } | Distribution) & { readonly isEstimate: boolean };

export interface DistributionMetric {
  /** What is asked of the values, in ascending order: percents, for instance. */
  readonly points: readonly number[];
  /** How far off the results may be once values are rounded, if not within 2%. */
  readonly accuracy?: string;
  /** The result at each of some of the points. There is at least one value. */
  read(distribution: Distribution, points: readonly number[]): number[];
  /** The point that the key of an `order` path names. */
  pointOf(key: string | undefined): number;
  /** Without any values, the results are NaN. */
  render(results: readonly number[], output: Output): JsonObject;
}

const BYTES_PER_NUMBER = 16;
/** An estimate holds no more distinct values than this, so that they stay near the processor. */
const MOST_ESTIMATED_VALUES = 30_000;

/** For results that rounding the values may move by any amount. */
export const FROM_ROUNDED_VALUES = 'from values that were rounded by up to 0.8%';

export function distributionMetric(
  source: ValueSource,
  definition: Definition,
  metric: DistributionMetric,
): Aggregation<Summary> {
  const { points, pointOf, accuracy } = metric;
  const { meter } = definition;

  function read(distribution: Distribution, wanted: readonly number[]): number[] {
    meter.spend(COST.jsonObject + wanted.length * COST.sortedItem);
    return distribution.values.length === 0 ? wanted.map(() => Number.NaN) : metric.read(distribution, wanted);
  }

  /** Sorting by a result asks for it many times over. */
  const known = new WeakMap<Summary, number[]>();
  function resultsOf(summary: Summary): number[] {
    if (summary.isEstimate) warnOfEstimate(definition, accuracy);
    if ('results' in summary) return summary.results;
    if (!known.has(summary)) known.set(summary, read(summary, points));
    return known.get(summary) as number[];
  }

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
          scope.summaryMemory.claim((4 + (isWhole ? points.length : 2 * one.values.length)) * BYTES_PER_NUMBER);
          if (isWhole) return { results: read(one, points), isEstimate };
          return { values: Array.from(one.values), counts: one.counts && Array.from(one.counts), isEstimate };
        });
      },
      async orderNumbers({ key }, buckets) {
        if (counts.isEstimate) warnOfEstimate(definition, accuracy);
        return Float64Array.from(Array.from(counts.distributions(buckets), (one) => read(one, [pointOf(key)])[0]));
      },
    };
  }

  return {
    collector: (scope) => collectorOf(scope, new ValueCounts(scope)),
    estimator: (scope) => collectorOf(scope, new ValueCounts(scope, MOST_ESTIMATED_VALUES)),
    merge: (summaries) => ({
      ...mergeDistributions(summaries as Distribution[], meter),
      isEstimate: summaries.some(({ isEstimate }) => isEstimate),
    }),
    render: (summary, output) => metric.render(resultsOf(summary), output),
    orderValue({ names, key }) {
      const at = names.length === 0 ? points.indexOf(pointOf(key)) : -1;
      return at < 0 ? undefined : { read: (summary) => resultsOf(summary)[at] };
    },
  };
}
