/**
 * The second phase: finds, counts, ranks and aggregates the hits of one group of segments. It reads no other segment,
 * and knows the rest of the index only by its statistics, so it can run anywhere.
 */

import type { Aggregations } from '../../aggregations/aggregations.ts';
import { PAUSED } from '../../budget/pause.ts';
import { ALL } from '../../plan/plan.ts';
import { TopHits } from '../../rank/top-hits.ts';
import type { SearchState } from '../../state/search-state.ts';
import type { CollectJob, QueryLeaf } from '../collect/job.ts';
import { Pass } from '../collect/pass.ts';
import type { Findings, PartialResult } from './partial-result.ts';
import type { PreparedSearch } from './prepare.ts';

export interface GroupQuery {
  readonly leaves: readonly QueryLeaf[];
  /** What earlier requests found in the group. The search's state must have their checkpoints. */
  readonly earlier: Findings | undefined;
  /** Whether the group is all of the search's segments. */
  readonly isOnlyGroup: boolean;
}

export async function queryPhase(
  search: PreparedSearch,
  { leaves, earlier, isOnlyGroup }: GroupQuery,
): Promise<PartialResult> {
  const { state, aggregations } = search;
  const top = TopHits.of(search.order, search.capacity, earlier ? [earlier.ranking] : []);
  const ofHits = new Pass(leaves, jobForHits(search, top), state, 'hits');
  const ofAll = aggregations.ofAll && globalPass(leaves, aggregations.ofAll, state);
  const hasAllHits = (await ofHits.run(state.budget)) !== PAUSED;
  const isFinished = hasAllHits && (await ofAll?.run(state.budget)) !== PAUSED;
  state.budget.startFinishing();

  const seesAll = isOnlyGroup && earlier === undefined;
  const summaries = await Promise.all([
    aggregations.ofHits?.summarise(earlier?.summaries.ofHits, seesAll && hasAllHits),
    aggregations.ofAll?.summarise(earlier?.summaries.ofAll, seesAll && isFinished),
  ]);
  const findings: Findings = {
    ranking: top.ranking,
    total: ofHits.total,
    terminatedEarly: ofHits.progress.cutoff.terminatedEarly || state.patterns.isCutShort,
    summaries: { ofHits: summaries[0], ofAll: summaries[1] },
  };
  if (isFinished) return { status: 'finished', findings };
  const group = leaves.map(({ position }) => position);
  return { status: 'paused', group, soFar: findings, checkpoints: state.checkpoints.query.save() };
}

function jobForHits({ request, countUpTo, aggregations: { ofHits } }: PreparedSearch, top: TopHits): CollectJob {
  const { hits, minScore, terminateAfter } = request;
  const scoring = hits.needsScores || minScore !== undefined || (ofHits?.needsScores ?? false);
  return { scoring, countUpTo, top: hits.size > 0 ? top : undefined, aggregations: ofHits, minScore, terminateAfter };
}

function globalPass(leaves: readonly QueryLeaf[], aggregations: Aggregations, state: SearchState): Pass {
  const unqueried = leaves.map((leaf) => ({ ...leaf, query: ALL, postFilter: undefined }));
  return new Pass(unqueried, { scoring: aggregations.needsScores, countUpTo: -1, aggregations }, state, 'global');
}
