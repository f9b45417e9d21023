/** `top_hits`: a bucket's best rows. Documents are read only for the buckets that reach the response. */
import { COST } from '../../../base/costs.ts';
import type { JsonObject } from '../../../base/json.ts';
import { remembered } from '../../../base/lazy.ts';
import { fetchPage, showTotal } from '../../hits/fetch.ts';
import { checkInnerWindow, type HitOptions, parseHitOptions, withInnerScores } from '../../hits/hit-options.ts';
import type { FetchLeaf } from '../../hits/steps/fetch-step.ts';
import { ALL } from '../../plan/plan.ts';
import { keyTypeOf } from '../../rank/key-type.ts';
import { addSortFilters } from '../../rank/nested-values.ts';
import { openSorter, type Sorter } from '../../rank/sorter.ts';
import { type Ranking, type SegmentCollector, TopHits } from '../../rank/top-hits.ts';
import type { Aggregation, AggregationType } from '../tree/aggregation.ts';
import { hitsOf } from '../tree/batch.ts';
import type { Collector, CollectorScope } from '../tree/collector.ts';

interface Summary extends Ranking {
  readonly total: number;
}

const BYTES_PER_LIST = 500;
const BYTES_PER_HIT = 130;
const BYTES_PER_SORT_KEY = 20;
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
  let leaves: FetchLeaf[] = [];
  definition.preparations.push((all) => {
    leaves = all.map(forHits);
  });

  const merge = (summaries: Summary[]): Summary => ({
    ...TopHits.of(options, capacity, summaries).ranking,
    total: summaries.reduce((sum, { total }) => sum + total, 0),
  });
  return {
    needsScores: options.needsScores,
    collector: (scope) => collectorOf(options, nestedPath, merge, scope),
    merge,
    render(summary, output) {
      const top = TopHits.of(options, capacity, [summary]);
      output.buckets.take(top.hits.length * BUCKETS_PER_HIT);
      const page: JsonObject = {};
      output.pending.push(async () => {
        Object.assign(page, await fetchPage(top, leaves, options, showTotal(summary.total, output.totalAsInteger)));
      });
      return { hits: page };
    },
  };
};

/** One bucket's best rows in one segment. */
interface List {
  readonly top: TopHits;
  readonly collector: SegmentCollector;
  total: number;
}

function collectorOf(
  options: HitOptions,
  nestedPath: string | undefined,
  merge: (summaries: Summary[]) => Summary,
  { memory, summaryMemory, meter }: CollectorScope,
): Collector<Summary> {
  const capacity = options.from + options.size;
  const bytesPerHit = BYTES_PER_HIT + options.sort.length * BYTES_PER_SORT_KEY;
  const listsByBucket = new Map<number, List[]>();

  function newList(bucket: number, sorter: Sorter): List {
    memory.claim(BYTES_PER_LIST);
    meter.spend(2 * COST.jsonObject);
    const top = new TopHits(options, capacity);
    const list = { top, collector: top.open(sorter), total: 0 };
    remembered(listsByBucket, bucket, () => []).push(list);
    return list;
  }

  async function summaryOf(bucket: number): Promise<Summary> {
    const lists = listsByBucket.get(bucket) ?? [];
    meter.spend(COST.jsonObject + lists.length * capacity * COST.comparison);
    await Promise.all(lists.map(({ collector }) => collector.finish()));
    const summary = merge(lists.map(({ top, total }) => ({ ...top.ranking, total })));
    summaryMemory.claim((summary.hits.length + 1) * bytesPerHit);
    return summary;
  }

  return {
    async open(leaf) {
      const sorter = await openSorter(options, { ...leaf, nestedPath });
      const lists: List[] = [];
      return async (batch) => {
        const hits = hitsOf(batch);
        const keys = await sorter.read(hits);
        meter.spend(batch.length * COST.hashProbe);
        for (let hit = 0; hit < batch.length; hit++) {
          const bucket = batch.buckets[hit];
          lists[bucket] ??= newList(bucket, sorter);
          if (lists[bucket].total++ < capacity) memory.claim(bytesPerHit);
          lists[bucket].collector.add(hits, keys, hit);
        }
      };
    },
    summarise: (buckets) => Promise.all(Array.from(buckets, summaryOf)),
  };
}
