/**
 * `significant_terms`: the values that are more common in a bucket than in the whole index. Only the merged counts can
 * be scored, so a group that is one of several keeps all its keys, and the choice is made as the response is.
 */
import { COST } from '../../../../base/costs.ts';
import { unsupported } from '../../../../base/errors.ts';
import type { JsonObject } from '../../../../base/json.ts';
import { integer, json, nonNegative, positive, string } from '../../../../base/shapes.ts';
import type { SortKey } from '../../../rank/sort-key.ts';
import { type Aggregation, defineAggregation } from '../../tree/aggregation.ts';
import { highestBucket } from '../../tree/batch.ts';
import type { Collector, CollectorScope } from '../../tree/collector.ts';
import { sourceParameters, ValueSource } from '../../values/value-source.ts';
import { partOfSource } from '../keyed/key-chain.ts';
import { parseKeyFilter } from '../keyed/key-filter.ts';
import { ALL_BUCKETS, type Bucket, mergeBuckets } from '../keyed/keyed-buckets.ts';
import { type Chosen, type KeyedAggregation, KeyedCollector } from '../keyed/keyed-collector.ts';
import { firstOf, parseOrder } from '../keyed/order.ts';
import { describeBucket, isUnmapped, requireListedTerms, requireWholeKeys } from '../keyed/term-buckets.ts';
import { Background } from './background.ts';
import { heuristicParameters, parseHeuristic } from './significance.ts';

interface Summary {
  /** Those of the parent's bucket, with a value or without. */
  readonly rows: number;
  readonly buckets: Bucket[];
}

type Candidate = Pick<Bucket, 'key' | 'count'>;

const parameters = () => ({
  ...sourceParameters(),
  ...heuristicParameters(),
  size: positive.default(10),
  min_doc_count: nonNegative.default(3),
  background_filter: json.optional(),
  include: json.optional(),
  exclude: json.optional(),
  // These trade exactness for memory, or pick a way of counting. None changes an exact answer.
  shard_size: integer.optional(),
  shard_min_doc_count: nonNegative.optional(),
  execution_hint: string.optional(),
});

export const significantTerms = defineAggregation(parameters, (params, definition): Aggregation<Summary> => {
  if (params.script !== undefined) throw unsupported('[script] in the [significant_terms] aggregation');
  const { size, background_filter: filter } = params;
  const { meter } = definition;
  const minCount = Math.max(1, params.min_doc_count);
  const source = new ValueSource(params, definition, 'term');
  requireWholeKeys(source, definition);
  requireListedTerms(source, definition);
  const heuristic = parseHeuristic(params, definition);
  const hasMissing = source.missing !== undefined;
  const background = new Background(
    new ValueSource({ ...params, missing: undefined }, definition, 'term'),
    filter,
    hasMissing,
  );
  if (filter !== undefined) for (const planner of definition.planners) planner.add(filter);
  // `lookUp` needs the segments, which are opened for rendering only if there is some preparation.
  definition.preparations.push(() => {});

  const children = definition.children();
  const part = partOfSource(source, parseKeyFilter(params, source, definition));
  const keyed: KeyedAggregation<SortKey> = {
    parts: [part],
    hasOneParent: definition.hasOneParent,
    children,
    order: parseOrder({ _key: 'asc' }, children, definition),
    size,
    choice: ({ isWhole }) => (isWhole ? { size: ALL_BUCKETS, minCount } : undefined),
    toKey: ([key]) => key,
  };
  const candidatesOf = ({ buckets }: Summary): Bucket[] => buckets.filter(({ count }) => count >= minCount);

  /** Ties go to the lower key. */
  function bestOf<One extends Candidate>(candidates: readonly One[], rows: number): (One & { score: number })[] {
    meter.spend(candidates.length * 2 * COST.mapEntry);
    const scored = candidates
      .filter(({ key }) => background.knows(key))
      .map((one) => ({ ...one, score: heuristic({ count: one.count, rows }, background.shareOf(one.key)) }))
      .filter(({ score }) => score > 0);
    return firstOf(scored, size, (a, b) => b.score - a.score || (a.key < b.key ? -1 : 1), meter, COST.comparison);
  }

  async function narrow(chosen: readonly Chosen[], rows: readonly number[], scope: CollectorScope): Promise<Chosen[]> {
    const own = chosen.flatMap(({ buckets }) => buckets.map(({ key }) => key[0]));
    const keys: SortKey[] = part.terms ? await part.terms.toKeys(own as number[], scope.memory) : own;
    await background.lookUp(keys, scope);
    let next = 0;
    return chosen.map(({ buckets }, at) => {
      const candidates = buckets.map((bucket) => ({ key: keys[next++], count: bucket.count, bucket }));
      return { buckets: bestOf(candidates, rows[at]).map(({ bucket }) => bucket), others: 0 };
    });
  }

  function collector(scope: CollectorScope): Collector<Summary> {
    const byKey = new KeyedCollector(keyed, scope);
    let sizes = new Int32Array(0);
    return {
      async open(leaf) {
        if (!background.includes(leaf)) return async () => {};
        const take = await byKey.open(leaf);
        return async (batch) => {
          meter.spend(batch.length * COST.arrayItem);
          sizes = scope.memory.grow(sizes, highestBucket(batch) + 1);
          for (let hit = 0; hit < batch.length; hit++) sizes[batch.buckets[hit]]++;
          await take(batch);
        };
      },
      async summarise(parents, ending) {
        const rows = Array.from(parents, (parent) => sizes[parent] ?? 0);
        const choose = ending.isWhole ? (chosen: Chosen[]) => narrow(chosen, rows, scope) : undefined;
        return (await byKey.summarise(parents, ending, choose)).map(({ buckets }, at) => ({ rows: rows[at], buckets }));
      },
    };
  }

  return {
    typedKey: source.kind === 'term' ? 'sigsterms' : 'siglterms',
    needsScores: children.needsScores,
    collector,
    merge: (summaries) => ({
      rows: summaries.reduce((sum, { rows }) => sum + rows, 0),
      buckets: mergeBuckets(
        summaries.map(({ buckets }) => buckets),
        children,
      ),
    }),
    lookUp(summaries, scope) {
      const keys = summaries.flatMap(candidatesOf).map(({ key }) => key);
      return background.lookUp(keys, scope);
    },
    innerOf: (summary) => bestOf(candidatesOf(summary), summary.rows).map(({ inner }) => inner),
    render(summary, output): JsonObject {
      if (isUnmapped(source)) return { buckets: [] };
      const best = bestOf(candidatesOf(summary), summary.rows);
      output.buckets.take(best.length);
      output.buckets.takeValues(2 * best.length + 2);
      const buckets = best.map((bucket) => {
        const { score, key, inner } = bucket;
        const head = { ...describeBucket(bucket, source), score, bg_count: background.shareOf(key).count };
        return children.render(inner, output, head);
      });
      return { doc_count: summary.rows, bg_count: background.rows, buckets };
    },
  };
});
