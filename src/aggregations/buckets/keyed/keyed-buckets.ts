/** The summaries of `terms`, `multi_terms` and the histograms: a bucket for each distinct key. */

import { COST } from '../../../../base/costs.ts';
import type { Meter } from '../../../../base/meter.ts';
import type { SortKey } from '../../../rank/sort-key.ts';
import type { AggregationSet } from '../../tree/aggregation-set.ts';
import type { Summaries } from '../../tree/set-collector.ts';
import { type BucketOrder, firstOf } from './order.ts';

/** As a size. */
export const ALL_BUCKETS = Number.POSITIVE_INFINITY;

export interface Bucket<Key = SortKey> {
  readonly key: Key;
  readonly count: number;
  readonly inner: Summaries;
}

export interface KeyedSummary<Key = SortKey> {
  readonly buckets: Bucket<Key>[];
  /** The rows of the buckets that were left out because they cannot be among the first `size`. */
  readonly others: number;
}

/** Of the buckets that have `minCount` rows, the first `size`. */
export interface Choice {
  readonly size: number;
  readonly minCount: number;
  /** For a collector only: buckets with more rows are left out. */
  readonly maxCount?: number;
}

export const rowsIn = (buckets: readonly { readonly count: number }[]): number =>
  buckets.reduce((sum, { count }) => sum + count, 0);

export function choose<Key>(
  { buckets: all, others }: KeyedSummary<Key>,
  { size, minCount }: Choice,
  order: BucketOrder<Key>,
  meter: Meter,
): KeyedSummary<Key> {
  meter.spend(all.length * COST.comparison);
  const eligible = minCount > 1 ? all.filter(({ count }) => count >= minCount) : all;
  const buckets = firstOf(eligible, size, order.compare, meter, order.nanos);
  return { buckets, others: others + rowsIn(eligible) - rowsIn(buckets) };
}

/** For keys of several parts. */
export const identityOfParts = (key: readonly SortKey[]): string => JSON.stringify(key.map(String));

export const mergeKeyed = <Key>(
  summaries: readonly KeyedSummary<Key>[],
  children: AggregationSet,
  identity?: (key: Key) => unknown,
): KeyedSummary<Key> => ({
  buckets: mergeBuckets(
    summaries.map(({ buckets }) => buckets),
    children,
    identity,
  ),
  others: summaries.reduce((sum, { others }) => sum + others, 0),
});

/** Joins the buckets whose keys have the same `identity`. */
export function mergeBuckets<Key>(
  lists: readonly Bucket<Key>[][],
  children: AggregationSet,
  identity: (key: Key) => unknown = (key) => key,
): Bucket<Key>[] {
  if (lists.length === 1) return lists[0];
  const groups = new Map<unknown, Bucket<Key>[]>();
  for (const list of lists) {
    for (const bucket of list) {
      const id = identity(bucket.key);
      if (!groups.get(id)?.push(bucket)) groups.set(id, [bucket]);
    }
  }
  return Array.from(groups.values(), (group) => {
    if (group.length === 1) return group[0];
    return { key: group[0].key, count: rowsIn(group), inner: children.merge(group.map((bucket) => bucket.inner)) };
  });
}
