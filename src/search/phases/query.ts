/**
 * The second phase: finds, counts, ranks and aggregates the hits of one group of segments. It reads no other segment,
 * and knows the rest of the index only by its statistics, so it can run anywhere.
 */

import type { Collection } from '../../aggregations/collection.ts';
import type { Keeping } from '../../aggregations/tree/collector.ts';
import type { Summaries } from '../../aggregations/tree/set-collector.ts';
import { PAUSED } from '../../budget/pause.ts';
import { ALL } from '../../plan/plan.ts';
import { TopHits } from '../../rank/top-hits.ts';
import type { CollectJob, QueryLeaf } from '../collect/job.ts';
import { Pass } from '../collect/pass.ts';
import type { Findings, Group, PartialResult } from './partial-result.ts';
import type { PreparedSearch } from './prepare.ts';

export interface GroupQuery {
  /** Without one, it is all the leaves. */
  readonly group?: Group;
  /** What earlier requests found in the group. The search's state must have their checkpoints. */
  readonly earlier: Findings | undefined;
  /** What its aggregations may leave out, if this one request sees all of the group. */
  readonly keeping: Keeping;
}

export const AS_ONLY_GROUP: Keeping = { isWhole: true };
export const FOR_MERGING: Keeping = { isWhole: false };

export async function queryPhase(
  search: PreparedSearch,
  open: readonly QueryLeaf[],
  { group, earlier, keeping }: GroupQuery,
): Promise<PartialResult> {
  const { state, aggregations } = search;
  const leaves = group ? leavesIn(group, open) : open;
  const top = TopHits.of(search.order, search.capacity, earlier ? [earlier.ranking] : []);
  const collections = { ofHits: aggregations.ofHits?.collectIn(leaves), ofAll: aggregations.ofAll?.collectIn(leaves) };
  const ofHits = new Pass(leaves, jobForHits(search, top, collections.ofHits), state, 'hits');
  const ofAll = collections.ofAll && globalPass(search, leaves, collections.ofAll);
  const hasAllHits = (await ofHits.run(state.budget)) !== PAUSED;
  const isFinished = hasAllHits && (await ofAll?.run(state.budget)) !== PAUSED;

  state.budget.startFinishing();
  const isLast = (hasEnded: boolean): boolean => earlier === undefined && (keeping.isWhole ? hasEnded : isFinished);
  const summarise = async (tree: keyof typeof collections, hasEnded: boolean): Promise<Summaries | undefined> => {
    const before = earlier?.summaries[tree];
    // The pass may have ended in an earlier request, and left a summary that cannot be merged.
    if (before && !collections[tree]?.hasOpenedAny) return before;
    const fresh = await collections[tree]?.summarise(isLast(hasEnded) ? keeping : FOR_MERGING).catch((error) => {
      // A pass that had ended would have left most buckets out.
      if (hasEnded || error.type !== 'too_many_buckets_exception') throw error;
      throw state.budget.refusal('Its aggregations hold too much to carry on in another request. Narrow the query.');
    });
    return fresh && before ? aggregations[tree]?.merge([before, fresh]) : fresh;
  };
  const summaries = { ofHits: await summarise('ofHits', hasAllHits), ofAll: await summarise('ofAll', isFinished) };
  const findings: Findings = {
    ranking: top.ranking,
    total: ofHits.total,
    terminatedEarly: ofHits.progress.cutoff.terminatedEarly || state.patterns.isCutShort,
    summaries,
  };
  if (isFinished) return { status: 'finished', findings };
  return {
    status: 'paused',
    group: group ?? { members: leaves.map(({ position }) => ({ position })) },
    soFar: findings,
    checkpoints: state.checkpoints.query.save(),
  };
}

function leavesIn({ members }: Group, open: readonly QueryLeaf[]): QueryLeaf[] {
  const shares = new Map(members.map(({ position, share }) => [position, share]));
  return open.flatMap((leaf) => (shares.has(leaf.position) ? { ...leaf, share: shares.get(leaf.position) } : []));
}

function jobForHits(search: PreparedSearch, top: TopHits, aggregations: Collection | undefined): CollectJob {
  const { request, countUpTo } = search;
  const { hits, minScore, terminateAfter } = request;
  const scoring = hits.needsScores || minScore !== undefined || (search.aggregations.ofHits?.needsScores ?? false);
  return { scoring, countUpTo, top: hits.size > 0 ? top : undefined, aggregations, minScore, terminateAfter };
}

function globalPass(search: PreparedSearch, leaves: readonly QueryLeaf[], aggregations: Collection): Pass {
  const scoring = search.aggregations.ofAll?.needsScores ?? false;
  const unqueried = leaves.map((leaf) => ({ ...leaf, query: ALL, postFilter: undefined }));
  return new Pass(unqueried, { scoring, countUpTo: -1, aggregations }, search.state, 'global');
}
