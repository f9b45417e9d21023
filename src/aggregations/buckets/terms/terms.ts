/** `terms`: a bucket for each value. Every value of every segment is counted, so counts are exact. */
import { COST } from '../../../../base/costs.ts';
import type { JsonObject } from '../../../../base/json.ts';
import { boolean, integer, json, nonNegative, oneOf, type Params, positive, string } from '../../../../base/shapes.ts';
import type { SortKey } from '../../../rank/sort-key.ts';
import { type Aggregation, defineAggregation, type Output } from '../../tree/aggregation.ts';
import type { AggregationSet } from '../../tree/aggregation-set.ts';
import type { Keeping } from '../../tree/collector.ts';
import { sourceParameters, ValueSource } from '../../values/value-source.ts';
import { partOfSource } from '../keyed/key-chain.ts';
import { parseKeyFilter } from '../keyed/key-filter.ts';
import { type Bucket, type Choice, choose, type KeyedSummary, mergeKeyed } from '../keyed/keyed-buckets.ts';
import { collectingByKey } from '../keyed/keyed-in-parts.ts';
import { type BucketOrder, parseOrder } from '../keyed/order.ts';
import { shortlisting, shortlistLength } from '../keyed/shortlist.ts';
import { describeBucket } from '../keyed/term-buckets.ts';
import { allKeys } from './all-keys.ts';

export const choiceParameters = () => ({
  size: positive.default(10),
  min_doc_count: nonNegative.default(1),
  order: json.optional(),
  // These trade exactness for memory, or pick a way of counting. None changes an exact answer.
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

export const terms = defineAggregation(parameters, (params, definition): Aggregation<KeyedSummary> => {
  const source = new ValueSource(params, definition, 'term');
  const children = definition.children();
  const order = parseOrder(params.order ?? { _count: 'desc' }, children, definition);
  const accepts = parseKeyFilter(params, source, definition);
  const { size, min_doc_count: minCount } = params;

  /** For `min_doc_count: 0`: the keys of all documents. */
  let everyKey: SortKey[] | undefined;
  if (minCount === 0) {
    definition.preparations.push(async (leaves, scope) => {
      everyKey = await allKeys(source, leaves, scope, accepts);
    });
  }

  function describe(found: Bucket): JsonObject {
    const bucket = describeBucket(found, source);
    if (params.show_term_doc_count_error) bucket.doc_count_error_upper_bound = 0;
    return bucket;
  }

  return {
    typedKey: source.kind === 'term' ? 'sterms' : source.isInteger ? 'lterms' : 'dterms',
    ...collectingByKey({
      parts: [partOfSource(source, accepts)],
      hasOneParent: definition.hasOneParent,
      children,
      order,
      size,
      choice: (keeping) => choiceOf(params, order, keeping),
      toKey: ([key]) => key,
    }),
    merge: (summaries) => mergeKeyed(summaries, children),
    shortlisting: canShortlist(params, order) ? shortlisting(size) : undefined,
    render(summary, output) {
      const isFull = order.putsEmptyLast && summary.buckets.length >= size;
      const all = everyKey && !output.isInGap && !isFull ? withEmptyBuckets(summary, everyKey, children) : summary;
      if (all !== summary) output.meter.spend(all.buckets.length * 2 * COST.mapEntry);
      return showChosen(choose(all, { size, minCount }, order, output.meter), describe, children, output);
    },
  };
});

type ChoiceParams = Params<ReturnType<typeof choiceParameters>>;

export const canShortlist = <Key>({ min_doc_count }: ChoiceParams, order: BucketOrder<Key>): boolean =>
  min_doc_count === 1 && order.putsEmptyLast && order.paths.length === 0;

/** What a collector may leave out. */
export function choiceOf<Key>(
  params: ChoiceParams,
  order: BucketOrder<Key>,
  { isWhole, mayShortlist }: Keeping,
): Choice | undefined {
  const { size, min_doc_count: minCount } = params;
  // With `min_doc_count: 0`, a bucket that was left out comes back as an empty one.
  if (isWhole) return minCount > 0 || order.putsEmptyLast ? { size, minCount: Math.max(1, minCount) } : undefined;
  if (mayShortlist && canShortlist(params, order)) return { size: shortlistLength(size), minCount };
  // The first keys of all are among the first of each group.
  return order.isByKey && minCount === 1 ? { size, minCount } : undefined;
}

export function showChosen<Key>(
  { buckets, others }: KeyedSummary<Key>,
  describe: (bucket: Bucket<Key>) => JsonObject,
  children: AggregationSet,
  output: Output,
): JsonObject {
  output.buckets.take(buckets.length);
  return {
    doc_count_error_upper_bound: 0,
    sum_other_doc_count: others,
    buckets: buckets.map((bucket) => children.render(bucket.inner, output, describe(bucket))),
  };
}

function withEmptyBuckets(
  { buckets, others }: KeyedSummary,
  keys: readonly SortKey[],
  children: AggregationSet,
): KeyedSummary {
  const present = new Set(buckets.map(({ key }) => key));
  const inner = children.merge([]);
  const empty = keys.filter((key) => !present.has(key)).map((key) => ({ key, count: 0, inner }));
  return { buckets: [...buckets, ...empty], others };
}
