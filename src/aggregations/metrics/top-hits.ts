/** `top_hits`: a bucket's best rows. Documents are read only for the buckets that reach the response. */
import { COST } from '../../../base/costs.ts';
import type { JsonObject } from '../../../base/json.ts';
import { fetchPage, showTotal } from '../../hits/fetch.ts';
import { checkInnerWindow, type HitOptions, parseHitOptions, withInnerScores } from '../../hits/hit-options.ts';
import type { FetchLeaf } from '../../hits/steps/fetch-step.ts';
import { ALL } from '../../plan/plan.ts';
import { keyTypeOf } from '../../rank/key-type.ts';
import type { Leaf } from '../../rank/leaf.ts';
import { addSortFilters } from '../../rank/nested-values.ts';
import { openSorter } from '../../rank/sorter.ts';
import { type Ranking, type SegmentCollector, TopHits } from '../../rank/top-hits.ts';
import type { Aggregation, AggregationType, CollectionScope, Collector } from '../tree/aggregation.ts';
import { hitsOf } from '../tree/batch.ts';

interface Summary extends Ranking {
  readonly total: number;
}

const BYTES_PER_LIST = 500;
const BYTES_PER_HIT = 150;
/** A shown hit, with its document, weighs as much as several buckets. */
const BUCKETS_PER_HIT = 4;

export const topHits: AggregationType = (body, definition): Aggregation<Summary> => {
  const options = withInnerScores(parseHitOptions(body, { what: '[top_hits]', defaultSize: 3 }));
  for (const planner of definition.planners) {
    checkInnerWindow(options, planner.schema);
    for (const clause of options.sort) keyTypeOf(clause, planner.schema);
    addSortFilters(options.sort, planner);
  }
  const { nestedPath } = definition;
  const capacity = options.from + options.size;
  // The search's query says nothing of nested rows, so they have no named clauses or inner hits.
  const forHits = (leaf: FetchLeaf): FetchLeaf =>
    nestedPath === undefined ? leaf : { ...leaf, query: ALL, postFilter: undefined, nestedPath };
  let leaves: FetchLeaf[] | undefined;

  return {
    needsScores: options.needsScores,
    open: (scope) => openCollector(options, { ...scope.leaf, nestedPath }, scope),
    merge: (summaries) => ({
      ...TopHits.of(options, capacity, summaries).ranking,
      total: summaries.reduce((sum, { total }) => sum + total, 0),
    }),
    render(summary, output) {
      const top = TopHits.of(options, capacity, [summary]);
      output.buckets.take(top.hits.length * BUCKETS_PER_HIT);
      const page: JsonObject = {};
      output.pending.push(async () => {
        leaves ??= output.leaves.map(forHits);
        Object.assign(page, await fetchPage(top, leaves, options, showTotal(summary.total, output.totalAsInteger)));
      });
      return { hits: page };
    },
  };
};

async function openCollector(
  options: HitOptions,
  leaf: Leaf,
  { memory, meter }: CollectionScope,
): Promise<Collector<Summary>> {
  const sorter = await openSorter(options, leaf);
  const capacity = options.from + options.size;
  const lists: { top: TopHits; collector: SegmentCollector; total: number }[] = [];
  function listOf(bucket: number): (typeof lists)[number] {
    if (lists[bucket] === undefined) {
      memory.claim(BYTES_PER_LIST);
      meter.spend(2 * COST.jsonObject);
      const top = new TopHits(options, capacity);
      lists[bucket] = { top, collector: top.open(sorter), total: 0 };
    }
    return lists[bucket];
  }
  async function summaryOf(bucket: number): Promise<Summary> {
    const { top, collector, total } = listOf(bucket);
    await collector.finish();
    return { ...top.ranking, total };
  }
  return {
    async collect(batch) {
      const hits = hitsOf(batch);
      const keys = await sorter.read(hits);
      meter.spend(batch.length * COST.seek);
      for (let hit = 0; hit < batch.length; hit++) {
        const list = listOf(batch.buckets[hit]);
        if (list.total++ < capacity) memory.claim(BYTES_PER_HIT);
        list.collector.add(hits, keys, hit);
      }
    },
    summarise: (buckets) => Promise.all(buckets.map(summaryOf)),
  };
}
