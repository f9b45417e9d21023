/** Aggregations whose buckets are known before any row is seen. Bucket `i` under `parent` is `parent * count + i`. */
import { COST } from '../../../../base/costs.ts';
import type { JsonObject } from '../../../../base/json.ts';
import { remembered } from '../../../../base/lazy.ts';
import type { Leaf } from '../../../rank/leaf.ts';
import type { Aggregation, OrderPath, OrderValue, Output } from '../../tree/aggregation.ts';
import type { AggregationSet } from '../../tree/aggregation-set.ts';
import { BATCH_ROWS, type Batch, BatchBuilder, highestBucket, slicesOf } from '../../tree/batch.ts';
import {
  type BatchTaker,
  type Collector,
  type CollectorScope,
  type Ending,
  firstBuckets,
  placesOf,
  type RowSink,
  withOwnMemory,
} from '../../tree/collector.ts';
import type { SetCollector, Summaries } from '../../tree/set-collector.ts';

/** Lists each row of `batch` in `out`, once for each bucket that it falls in. */
export type Router = (batch: Batch, out: BatchBuilder) => void | Promise<void>;

/** Gives one collector a router for each segment in turn. */
export type Routing = (scope: CollectorScope) => (leaf: Leaf) => Promise<Router>;

type FixedSummary = readonly { readonly count: number; readonly inner: Summaries }[];

const BYTES_PER_BUCKET = 60;
/** However many buckets a row may fall in, about this many rows are passed on at a time. */
const MAX_PASSED_ON = 16 * BATCH_ROWS;

export function fixedBuckets(
  count: number,
  children: AggregationSet,
  routing: Routing,
  render: (buckets: (at: number, head?: JsonObject) => JsonObject, output: Output) => JsonObject,
): Aggregation<FixedSummary> {
  return {
    needsScores: children.needsScores,
    collector: (scope) => new FixedCollector(count, children, routing, scope),
    merge: (summaries) =>
      Array.from({ length: count }, (_, at) => ({
        count: summaries.reduce((sum, summary) => sum + summary[at].count, 0),
        inner: children.merge(summaries.map((summary) => summary[at].inner)),
      })),
    innerOf: (summary) => summary.map(({ inner }) => inner),
    render(summary, output: Output) {
      if (count > 1) output.buckets.take(count);
      output.meter.spend(count * COST.mapEntry);
      return render(
        (at, head) => children.render(summary[at].inner, output, { ...head, doc_count: summary[at].count }),
        output,
      );
    },
  };
}

/** One bucket, shown as the aggregation itself. An `order` path may pass through it. */
export function singleBucket(children: AggregationSet, routing: Routing): Aggregation<FixedSummary> {
  return {
    ...fixedBuckets(1, children, routing, (bucket) => bucket(0)),
    orderValue: (path) => orderValueOfBucket(path, children, (summary: FixedSummary) => summary[0]),
  };
}

/** For an aggregation of one bucket: its count, or a number of a sub-aggregation. */
export function orderValueOfBucket<Summary>(
  path: OrderPath,
  children: AggregationSet,
  bucketOf: (summary: Summary) => FixedSummary[number],
): OrderValue<Summary> | undefined {
  if (path.names.length === 0) {
    return (path.key ?? 'doc_count') === 'doc_count' ? { read: (summary) => bucketOf(summary).count } : undefined;
  }
  const value = children.orderValue(path);
  return value && { read: (summary) => value.read(bucketOf(summary).inner) };
}

class FixedCollector implements Collector<FixedSummary> {
  private readonly inner: SetCollector;
  private readonly routed: (leaf: Leaf, next: BatchTaker) => Promise<BatchTaker>;
  private counts = new Int32Array(0);

  constructor(
    private readonly count: number,
    children: AggregationSet,
    private readonly routing: Routing,
    private readonly scope: CollectorScope,
  ) {
    this.inner = children.collector(scope);
    this.routed = routedBy(routing, count, scope);
  }

  async open(leaf: Leaf): Promise<BatchTaker> {
    const { inner, scope } = this;
    const countAndPassOn: BatchTaker = async (batch) => {
      this.counts = scope.memory.grow(this.counts, highestBucket(batch) + 1);
      const { counts } = this;
      for (let at = 0; at < batch.length; at++) counts[batch.buckets[at]]++;
      if (!inner.isIdle) await takeInner(batch);
    };
    const [take, takeInner] = await Promise.all([this.routed(leaf, countAndPassOn), inner.open(leaf)]);
    return take;
  }

  async summarise(parents: Int32Array, ending: Ending): Promise<FixedSummary[]> {
    const { count, counts, scope } = this;
    scope.summaryMemory.claim(parents.length * count * BYTES_PER_BUCKET);
    scope.meter.spend(parents.length * count * COST.mapEntry);
    const buckets = firstBuckets(parents.length * count).map(
      (at) => parents[Math.floor(at / count)] * count + (at % count),
    );
    const summaries = await this.inner.summarise(buckets, this.endingOfChildren(ending));
    const all = Array.from(buckets, (bucket, at) => ({ count: counts[bucket] ?? 0, inner: summaries[at] }));
    return Array.from(parents, (_, at) => all.slice(at * count, (at + 1) * count));
  }

  /** Paths lead only through a single bucket, whose number is its parent's. */
  async orderNumbers(path: OrderPath, parents: Int32Array, ending: Ending): Promise<Float64Array> {
    if (path.names.length > 0) return this.inner.orderNumbers(path, parents, this.endingOfChildren(ending));
    return Float64Array.from(parents, (parent) => this.counts[parent] ?? 0);
  }

  private endingOfChildren(ending: Ending): Ending {
    return {
      isWhole: ending.isWhole,
      replay: (buckets, sink) => withOwnMemory(this.scope, (own) => this.replay(buckets, sink, ending, own)),
    };
  }

  private replay(buckets: Int32Array, sink: RowSink, ending: Ending, scope: CollectorScope): Promise<void> {
    const { count } = this;
    scope.meter.spend(buckets.length * COST.mapLookup);
    const parents = new Map<number, number>();
    const placeOfParent = (bucket: number): number =>
      remembered(parents, Math.floor(bucket / count), () => parents.size);
    const places = placesOf(
      buckets.map((bucket) => placeOfParent(bucket) * count + (bucket % count)),
      scope,
    );
    const routed = routedBy(this.routing, count, scope);
    const wanted = new BatchBuilder(scope.memory);
    return ending.replay(Int32Array.from(parents.keys()), {
      async open(leaf) {
        const take = await sink.open(leaf);
        return routed(leaf, async ({ rows, buckets, scores, length }) => {
          wanted.length = 0;
          for (let at = 0; at < length; at++)
            if (places[buckets[at]] >= 0) wanted.push(rows[at], places[buckets[at]], scores[at]);
          if (wanted.length > 0) await take(wanted);
        });
      },
    });
  }
}

/** For each segment, what gives `next` the rows by bucket. */
function routedBy(routing: Routing, count: number, scope: CollectorScope): FixedCollector['routed'] {
  const openRouter = routing(scope);
  const out = new BatchBuilder(scope.memory);
  return async (leaf, next) => {
    const route = await openRouter(leaf);
    return async (batch) => {
      for (const slice of slicesOf(batch, Math.ceil(MAX_PASSED_ON / count))) {
        scope.meter.spend(count * (COST.window + slice.length * 2 * COST.mergedRow));
        out.length = 0;
        await route(slice, out);
        if (out.length > 0) await next(out);
      }
    };
  };
}
