/** `"profile": true`: each index's plan, in the shape of Elasticsearch's, and what the request has cost. */
import type { JsonObject } from '../../../base/json.ts';
import { describePlan } from '../../plan/describe-plan.ts';
import type { Plan } from '../../plan/plan.ts';
import { childrenOf } from '../../plan/walk.ts';
import type { RequestContext } from '../../request/request-context.ts';
import type { SearchState } from '../../state/search-state.ts';
import type { SearchedIndex } from './searched-index.ts';

const MAX_LISTED_READS = 200;

/** Typed clients require a time and a count for each of these. A Worker's clock stands still, so none is taken. */
const LUCENE_STEPS = `advance build_scorer compute_max_score count_weight create_weight match next_doc score
  set_min_competitive_score shallow_advance`.split(/\s+/);
const NO_BREAKDOWN = Object.fromEntries(LUCENE_STEPS.flatMap((step) => [step, `${step}_count`]).map((key) => [key, 0]));

export function profileOf(indexes: readonly SearchedIndex[], state: SearchState, context: RequestContext): JsonObject {
  const { fetcher, budget, startedAt } = context;
  context.forbidCaching();
  const { waves, reads, bytes, cacheHits } = fetcher.stats;
  const shards = indexes.map(({ name, segmentCount, query }) => ({
    id: `[skerry][${name}][0]`,
    cluster: '(local)',
    node_id: 'skerry',
    index: name,
    shard_id: 0,
    segments: segmentCount,
    searches: [{ query: [planTree(query)], rewrite_time: 0, collector: [] }],
    aggregations: [],
  }));
  const { verified, textBlocks } = state.patterns;
  const cost = {
    waves,
    reads,
    bytes,
    cache_hits: cacheHits,
    edge_cache_calls: context.reads.cacheCalls,
    work_ms: budget.spentMs,
    candidates_verified: verified,
    text_blocks: textBlocks,
  };
  const timed = (log: readonly { start: number; end?: number }[]): JsonObject[] =>
    log.slice(0, MAX_LISTED_READS).map(({ start, end = Date.now(), ...read }) => ({
      ...read,
      start_ms: start - startedAt,
      end_ms: end - startedAt,
    }));
  return { shards, cost, reads: timed(fetcher.log), commit_reads: timed(context.commits.log) };
}

function planTree(plan: Plan): JsonObject {
  const node = { type: plan.kind, description: describePlan(plan), time_in_nanos: 0, breakdown: NO_BREAKDOWN };
  const children = childrenOf(plan).map(planTree);
  return children.length === 0 ? node : { ...node, children };
}
