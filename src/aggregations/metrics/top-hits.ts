/** `top_hits`: a bucket's best rows. Documents are read only for the buckets that reach the response. */
import { COST } from '../../../base/costs.ts';
import type { JsonObject } from '../../../base/json.ts';
import { fetchPage } from '../../hits/fetch.ts';
import { checkInnerWindow, type HitOptions, parseHitOptions, withInnerScores } from '../../hits/hit-options.ts';
import { ALL } from '../../plan/plan.ts';
import { keyTypeOf } from '../../rank/key-type.ts';
import { type Leaf, leafAt } from '../../rank/leaf.ts';
import { compareKeys, type SortKey } from '../../rank/sort-key.ts';
import { openSorter } from '../../rank/sorter.ts';
import { placeOf, type SegmentCollector, TopHits } from '../../rank/top-hits.ts';
import type { Aggregation, AggregationType, CollectionScope, Collector } from '../tree/aggregation.ts';
import { hitsOf } from '../tree/batch.ts';

interface Summary {
  readonly total: number;
  readonly trackedScore: number;
  /** Best first. */
  readonly hits: { readonly place: number; readonly score: number; readonly keys: readonly SortKey[] }[];
}

const BYTES_PER_LIST = 500;
const BYTES_PER_HIT = 150;
/** A shown hit, with its document, weighs as much as several buckets. */
const BUCKETS_PER_HIT = 4;

export const topHits: AggregationType = (body, definition): Aggregation<Summary> => {
  const options = withInnerScores(parseHitOptions(body, { what: '[top_hits]', defaultSize: 3 }));
  for (const { schema } of definition.contexts) {
    checkInnerWindow(options, schema);
    for (const clause of options.sort) keyTypeOf(clause, schema);
  }
  const { nestedPath } = definition;
  const capacity = options.from + options.size;
  // The search's query says nothing of nested rows, so they have no named clauses or inner hits.
  const leaves = definition.leaves.map((leaf) =>
    nestedPath === undefined
      ? leaf
      : { ...leaf, query: ALL, postFilter: undefined, context: { ...leaf.context, nestedPath } },
  );
  return {
    needsScores: options.needsScores,
    open: (scope) => openCollector(options, leafAt(leaves, scope.leaf.position), scope),
    merge: (summaries) => ({
      total: summaries.reduce((sum, { total }) => sum + total, 0),
      trackedScore: Math.max(...summaries.map(({ trackedScore }) => trackedScore)),
      hits: summaries
        .flatMap(({ hits }) => hits)
        .sort((a, b) => compareKeys(options.sort, a.keys, b.keys) || a.place - b.place)
        .slice(0, capacity),
    }),
    render({ total, trackedScore, hits }, output) {
      const top = new TopHits(options, capacity);
      top.trackedScore = trackedScore;
      top.hits = hits.map(({ place, score, keys }) => {
        const leaf = leafAt(leaves, place);
        return { leaf, row: place - leaf.position, score, keys };
      });
      output.buckets.take(hits.length * BUCKETS_PER_HIT);
      const page: JsonObject = {};
      output.pending.push(async () => {
        Object.assign(page, await fetchPage(top, options, { value: total, relation: 'eq' }));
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
      memory.take(BYTES_PER_LIST);
      meter.spend(2 * COST.jsonObject);
      const top = new TopHits(options, capacity);
      lists[bucket] = { top, collector: top.open(sorter), total: 0 };
    }
    return lists[bucket];
  }
  async function summaryOf(bucket: number): Promise<Summary> {
    const { top, collector, total } = listOf(bucket);
    await collector.finish();
    const hits = top.hits.map((hit) => ({ place: placeOf(hit), score: hit.score, keys: hit.keys }));
    return { total, trackedScore: top.trackedScore, hits };
  }
  return {
    async collect(batch) {
      const hits = hitsOf(batch);
      const keys = await sorter.read(hits);
      meter.spend(batch.length * COST.seek);
      for (let hit = 0; hit < batch.length; hit++) {
        const list = listOf(batch.buckets[hit]);
        if (list.total++ < capacity) memory.take(BYTES_PER_HIT);
        list.collector.add(hits, keys, hit);
      }
    },
    summarise: (buckets) => Promise.all(buckets.map(summaryOf)),
  };
}
