/** `terms`: a bucket for each value. Every value of every segment is counted, so counts are exact. */
import { COST } from '../../../base/costs.ts';
import type { JsonObject } from '../../../base/json.ts';
import type { Meter } from '../../../base/meter.ts';
import { boolean, integer, json, nonNegative, oneOf, type Params, positive, string } from '../../../base/shapes.ts';
import type { SortKey } from '../../rank/sort-key.ts';
import {
  type Aggregation,
  type CollectionScope,
  type Collector,
  type Definition,
  defineAggregation,
  type Output,
} from '../tree/aggregation.ts';
import type { AggregationSet } from '../tree/aggregation-set.ts';
import { checkBucketCount } from '../tree/limits.ts';
import { type JointKey, jointKeys } from '../values/joint-counts.ts';
import { sourceParameters, ValueSource } from '../values/value-source.ts';
import { allKeys } from './all-keys.ts';
import { type KeyTest, openKeyFilter, parseKeyFilter } from './key-filter.ts';
import { type Bucket, type Candidate, KeyedCollector, mergeBuckets, NOT_SUMMARISED } from './keyed-buckets.ts';
import { type BucketOrder, firstOf, parseOrder } from './order.ts';

export const choiceParameters = () => ({
  size: positive.default(10),
  min_doc_count: nonNegative.default(1),
  order: json.optional(),
  // These trade exactness for memory, or pick a way of counting. Neither changes an exact answer.
  shard_size: integer.optional(),
  shard_min_doc_count: nonNegative.optional(),
  execution_hint: string.optional(),
  collect_mode: oneOf('depth_first', 'breadth_first').optional(),
});

const parameters = () => ({
  ...sourceParameters(),
  ...choiceParameters(),
  include: json.optional(),
  exclude: json.optional(),
  show_term_doc_count_error: boolean.default(false),
});

interface Summary {
  readonly buckets: Bucket[];
  /** The rows of the buckets that were left out because they cannot be among the first `size`. */
  readonly others: number;
}

const rowsIn = (buckets: readonly Bucket<unknown>[]): number => buckets.reduce((sum, { count }) => sum + count, 0);

/** The buckets to show, and the rows of those that `size` cuts off. */
export function chooseBuckets<B extends Bucket<unknown>>(
  all: B[],
  { size, min_doc_count }: Params<ReturnType<typeof choiceParameters>>,
  compare: (a: B, b: B) => number,
  meter: Meter,
): { buckets: B[]; others: number } {
  meter.spend(all.length * COST.comparison);
  const eligible = min_doc_count > 1 ? all.filter(({ count }) => count >= min_doc_count) : all;
  const buckets = firstOf(eligible, size, compare);
  return { buckets, others: rowsIn(eligible) - rowsIn(buckets) };
}

export const terms = defineAggregation(parameters, (params, definition) => new Terms(params, definition));

class Terms implements Aggregation<Summary> {
  readonly typedKey: string;
  readonly needsScores: boolean;
  private readonly source: ValueSource;
  private readonly children: AggregationSet;
  private readonly order: BucketOrder;
  private readonly accepts: KeyTest | undefined;
  /** For `min_doc_count: 0`: the keys of all documents. */
  private everyKey: SortKey[] | undefined;
  private readonly collectors: KeyedCollector[] = [];
  private winners: Promise<{ keys: JointKey[]; others: number }> | undefined;

  constructor(
    private readonly params: Params<ReturnType<typeof parameters>>,
    private readonly definition: Definition,
  ) {
    this.source = new ValueSource(params, definition, 'term');
    this.children = definition.children();
    this.order = parseOrder(params.order ?? { _count: 'desc' }, this.children, definition);
    this.accepts = parseKeyFilter(params, this.source, definition);
    this.needsScores = this.children.needsScores;
    this.typedKey = this.source.kind === 'term' ? 'sterms' : this.source.isInteger ? 'lterms' : 'dterms';
    if (params.min_doc_count > 0) return;
    definition.preparations.push(async (scopes) => {
      this.everyKey = await allKeys(this.source, scopes, this.accepts);
    });
  }

  async open(scope: CollectionScope): Promise<Collector<Summary>> {
    const { source, accepts, definition } = this;
    const values = await source.open(scope);
    const keyed = await KeyedCollector.open(scope, values, this.children, definition.hasOneParent);
    this.collectors.push(keyed);
    const filter = accepts && openKeyFilter(accepts, values, scope);
    return {
      async collect(batch) {
        const found = await values.read(batch);
        if (filter) await filter(found, found.starts[batch.length]);
        await keyed.collect(batch, found);
      },
      summarise: (parents, isWhole) => this.summarise(keyed, parents, isWhole),
    };
  }

  merge(summaries: Summary[]): Summary {
    const lists = summaries.map(({ buckets }) => buckets);
    return {
      buckets: mergeBuckets(lists, this.children),
      others: summaries.reduce((sum, { others }) => sum + others, 0),
    };
  }

  render({ buckets, others }: Summary, output: Output): JsonObject {
    const everyKey = output.isInGap ? undefined : this.everyKey;
    const shown = this.choose(everyKey ? withEmptyBuckets(buckets, everyKey, this.children) : buckets);
    output.buckets.take(shown.buckets.length);
    return {
      doc_count_error_upper_bound: 0,
      sum_other_doc_count: others + shown.others,
      buckets: shown.buckets.map((bucket) => this.children.render(bucket.inner, output, this.describe(bucket))),
    };
  }

  private async summarise(keyed: KeyedCollector, parents: readonly number[], isWhole: boolean): Promise<Summary[]> {
    const { order, params, definition } = this;
    if (definition.hasOneParent && definition.isUndivided() && params.min_doc_count > 0 && !order.readsInner) {
      return [await this.summariseWinners(keyed, isWhole)];
    }
    const candidates = keyed.candidates(parents);
    // The first keys of all are among each segment's first. With `min_doc_count: 0`, a bucket that was left out here
    // would come back as an empty one.
    const mayChoose = params.min_doc_count > 0 && (isWhole || (order.isByKey && params.min_doc_count === 1));
    if (order.readsInner) await keyed.addInner(candidates, isWhole);
    const chosen = candidates.map((buckets) => (mayChoose ? this.choose(buckets) : { buckets, others: 0 }));
    const lists: Candidate[][] = chosen.map(({ buckets }) => buckets);
    if (!order.readsInner) await keyed.addInner(lists, isWhole);
    return (await keyed.finish(lists)).map((buckets, at) => ({ buckets, others: chosen[at].others }));
  }

  /** The segments choose the buckets together, so each sums up only its part of those that will be shown. */
  private async summariseWinners(keyed: KeyedCollector, isWhole: boolean): Promise<Summary> {
    this.winners ??= this.findWinners();
    const { keys, others } = await this.winners;
    const at = this.collectors.indexOf(keyed);
    const lists = [keyed.candidatesOf(keys.flatMap(({ entries }) => entries[at] ?? []))];
    await keyed.addInner(lists, isWhole);
    const [buckets] = await keyed.finish(lists);
    return { buckets, others: at === 0 ? others : 0 };
  }

  private async findWinners(): Promise<{ keys: JointKey[]; others: number }> {
    let best: (JointKey & Bucket)[] = [];
    let others = 0;
    for await (const keys of jointKeys(this.collectors, this.definition.meter)) {
      for (const { key, count, entries } of keys) best.push({ key, count, entries, inner: NOT_SUMMARISED });
      const chosen = this.choose(best);
      // Refuses early what the response would have no room for.
      checkBucketCount(chosen.buckets.length);
      best = chosen.buckets;
      others += chosen.others;
    }
    return { keys: best, others };
  }

  private choose<B extends Bucket>(all: B[]): { buckets: B[]; others: number } {
    return chooseBuckets<B>(all, this.params, this.order.compare, this.definition.meter);
  }

  private describe({ key, count }: Bucket): JsonObject {
    const { source } = this;
    const bucket: JsonObject = { key: source.show(key) };
    if (source.format && typeof key !== 'string') bucket.key_as_string = source.format(key);
    bucket.doc_count = count;
    if (this.params.show_term_doc_count_error) bucket.doc_count_error_upper_bound = 0;
    return bucket;
  }
}

function withEmptyBuckets(buckets: Bucket[], keys: readonly SortKey[], children: AggregationSet): Bucket[] {
  const present = new Set(buckets.map(({ key }) => key));
  const inner = children.merge([]);
  return [...buckets, ...keys.filter((key) => !present.has(key)).map((key) => ({ key, count: 0, inner }))];
}
