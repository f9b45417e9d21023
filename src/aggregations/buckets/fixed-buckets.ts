/** Aggregations whose buckets are known before any row is seen. Bucket `i` under `parent` is `parent * count + i`. */
import { COST } from '../../../base/costs.ts';
import type { JsonObject } from '../../../base/json.ts';
import type { Aggregation, CollectionScope, Output } from '../tree/aggregation.ts';
import type { AggregationSet, Summaries } from '../tree/aggregation-set.ts';
import { BATCH_ROWS, type Batch, BatchBuilder, slicesOf } from '../tree/batch.ts';

/** Lists each row of `batch` in `out`, once for each bucket that it falls in. */
export type Router = (batch: Batch, out: BatchBuilder) => void | Promise<void>;

type FixedSummary = readonly { readonly count: number; readonly inner: Summaries }[];

const BYTES_PER_BUCKET = 60;
/** However many buckets a row may fall in, about this many rows are passed on at a time. */
const MAX_PASSED_ON = 16 * BATCH_ROWS;

export function fixedBuckets(
  count: number,
  children: AggregationSet,
  openRouter: (scope: CollectionScope) => Promise<Router>,
  render: (buckets: (at: number, head?: JsonObject) => JsonObject) => JsonObject,
): Aggregation<FixedSummary> {
  return {
    needsScores: children.needsScores,
    async open(scope) {
      const [route, inner] = await Promise.all([openRouter(scope), children.open(scope)]);
      const out = new BatchBuilder(scope.memory);
      let counts = new Int32Array(0);
      return {
        async collect(batch) {
          for (const slice of slicesOf(batch, Math.ceil(MAX_PASSED_ON / count))) {
            scope.meter.spend(count * (COST.window + slice.length * 2 * COST.mergedRow));
            counts = scope.memory.grow(counts, (highestBucket(slice) + 1) * count);
            out.length = 0;
            await route(slice, out);
            for (let at = 0; at < out.length; at++) counts[out.buckets[at]]++;
            if (!children.isEmpty) await inner.collect(out);
          }
        },
        async summarise(parents, isWhole) {
          scope.memory.claim(parents.length * count * BYTES_PER_BUCKET);
          scope.meter.spend(parents.length * count * COST.mapEntry);
          const buckets = parents.flatMap((parent) => Array.from({ length: count }, (_, at) => parent * count + at));
          const summaries = await inner.summarise(buckets, isWhole);
          const all = buckets.map((bucket, at) => ({ count: counts[bucket] ?? 0, inner: summaries[at] }));
          return parents.map((_, at) => all.slice(at * count, (at + 1) * count));
        },
      };
    },
    merge: (summaries) =>
      Array.from({ length: count }, (_, at) => ({
        count: summaries.reduce((sum, summary) => sum + summary[at].count, 0),
        inner: children.merge(summaries.map((summary) => summary[at].inner)),
      })),
    render(summary, output: Output) {
      if (count > 1) output.buckets.take(count);
      output.meter.spend(count * COST.mapEntry);
      return render((at, head) =>
        children.render(summary[at].inner, output, { ...head, doc_count: summary[at].count }),
      );
    },
  };
}

/** One bucket, shown as the aggregation itself. An `order` path may pass through it. */
export function singleBucket(
  children: AggregationSet,
  openRouter: (scope: CollectionScope) => Promise<Router>,
): Aggregation<FixedSummary> {
  return {
    ...fixedBuckets(1, children, openRouter, (bucket) => bucket(0)),
    orderValue(path) {
      if (path.names.length === 0) {
        return path.key === undefined || path.key === 'doc_count' ? { read: ([{ count }]) => count } : undefined;
      }
      const value = children.orderValue(path);
      return value && { read: ([{ inner }]) => value.read(inner) };
    },
  };
}

function highestBucket({ buckets, length }: Batch): number {
  let highest = 0;
  for (let at = 0; at < length; at++) if (buckets[at] > highest) highest = buckets[at];
  return highest;
}
