/** `"profile": true`: each index's plan, in the shape of Elasticsearch's, and what the request has cost. */
import type { JsonObject } from '../../../base/json.ts';
import { tallyOf } from '../../match/patterns/tally.ts';
import { describePlan } from '../../plan/describe-plan.ts';
import { childrenOf, type Plan } from '../../plan/plan.ts';
import type { RequestContext } from '../../request/request-context.ts';
import type { SearchedIndex } from './searched-index.ts';

const MAX_LISTED_READS = 200;

export function profileOf(indexes: readonly SearchedIndex[], context: RequestContext): JsonObject {
  const { fetcher, budget, now } = context;
  const { waves, reads, bytes, cacheHits } = fetcher.stats;
  const shards = indexes.map(({ reader, query }) => ({
    id: `[skerry][${reader.name}][0]`,
    index: reader.name,
    segments: reader.segments.length,
    searches: [{ query: [planTree(query)], rewrite_time: 0, collector: [] }],
    aggregations: [],
  }));
  const cost = { waves, reads, bytes, cache_hits: cacheHits, work_ms: budget.spentMs };
  const log = fetcher.log
    .slice(0, MAX_LISTED_READS)
    .map(({ start, end = Date.now(), ...read }) => ({ ...read, start_ms: start - now, end_ms: end - now }));
  const { verified, textBlocks } = tallyOf(context);
  return { shards, cost: { ...cost, candidates_verified: verified, text_blocks: textBlocks }, reads: log };
}

function planTree(plan: Plan): JsonObject {
  const node = { type: plan.kind, description: describePlan(plan) };
  const children = childrenOf(plan).map(planTree);
  return children.length === 0 ? node : { ...node, children };
}
