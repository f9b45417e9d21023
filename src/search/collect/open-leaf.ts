/** Binds a job's queries and sort to one segment, and reads what its first window will need. */

import type { Buffers } from '../../../base/bytes/buffer-pool.ts';
import { lazy } from '../../../base/lazy.ts';
import type { Segment } from '../../../segments/segment.ts';
import { PAUSED, type Pausable } from '../../budget/pause.ts';
import type { Matcher } from '../../match/batches/matcher.ts';
import { type MatchScope, matchScope } from '../../match/batches/scope.ts';
import { openFilter, openOrPause } from '../../match/open.ts';
import { allOf } from '../../match/operators/conjunction.ts';
import { knownRows } from '../../match/operators/row-set.ts';
import { type Plan, withFilters } from '../../plan/plan.ts';
import { partsOf } from '../../plan/walk.ts';
import type { Leaf } from '../../rank/leaf.ts';
import { BY_RELEVANCE } from '../../rank/sort.ts';
import { openSorter, type Sorter } from '../../rank/sorter.ts';
import type { KnownHits } from './hit-count.ts';
import type { CollectJob, QueryLeaf } from './job.ts';

const MAX_PREFETCHED_FIELDS = 4;

export interface OpenLeaf {
  readonly scope: MatchScope;
  readonly leaf: QueryLeaf;
  readonly matcher: Matcher;
  /** Only beside aggregations, which must see the hits that it drops. Otherwise it is part of `matcher`. */
  readonly postFilter: Matcher | undefined;
  readonly sorter: Sorter | undefined;
  readonly known: KnownHits;
}

interface Opening {
  readonly from: number;
  readonly buffers: Buffers;
  /** What the keys of its checkpoints begin with. Undefined if it must not pause. */
  readonly checkpoints: string | undefined;
}

export async function openLeaf(
  leaf: QueryLeaf,
  job: CollectJob,
  { from, buffers, checkpoints }: Opening,
): Promise<Pausable<OpenLeaf>> {
  const whole = withFilters(leaf.query, leaf.filter, leaf.postFilter);
  const checkpointKey = checkpoints === undefined ? undefined : keysByPlace(whole, checkpoints);
  const scope = matchScope(leaf, { scoring: job.scoring, from, buffers, checkpointKey });
  const lateFilter = job.aggregations && leaf.postFilter;
  const [opened, postFilter, sorter] = await Promise.all([
    openOrPause(lateFilter ? withFilters(leaf.query, leaf.filter) : whole, scope),
    lateFilter && openFilter(lateFilter, scope),
    job.top && openSorter(job.top.order, leaf),
    from === 0 && prefetchColumns(leaf, job),
  ]);
  if (opened === PAUSED || postFilter === PAUSED) return PAUSED;
  // The sweep would drop hidden rows anyway. As a clause, the visible ones spare it from finding them.
  const { visible } = leaf.segment;
  const matcher = visible ? allOf([opened], [knownRows(visible, scope)], scope) : opened;
  const dropsMatches = [postFilter, job.minScore, job.terminateAfter, leaf.share].some((one) => one !== undefined);
  return { scope, leaf, matcher, postFilter, sorter, known: knownHits(matcher, leaf.segment, dropsMatches) };
}

/** Names a part of a plan by its place in the tree, which is the same in every request of a search. */
function keysByPlace(whole: Plan, prefix: string): MatchScope['checkpointKey'] {
  const places = lazy(() => new Map(partsOf(whole).map((part, place) => [part, place])));
  return (part) => (places().has(part) ? `${prefix}${places().get(part)}` : undefined);
}

function knownHits({ atLeast: matches = 0, estimate }: Matcher, { entry }: Segment, dropsMatches: boolean): KnownHits {
  const live = entry.documents - (entry.deletions?.documents ?? 0);
  const deletedOrNested = entry.rows - live;
  const atLeast = dropsMatches ? 0 : Math.max(0, matches - deletedOrNested);
  return { atLeast, isExact: atLeast === Math.min(estimate, live) };
}

/** Reads the start of the columns that sorts and aggregations will want, in the same round trip as the terms. */
async function prefetchColumns({ index, segment }: Leaf, { top, aggregations }: CollectJob): Promise<unknown> {
  if (aggregations === undefined && top?.order.sort === BY_RELEVANCE) return undefined;
  const names = [...(top?.order.sort.map(({ field }) => field) ?? []), ...(aggregations?.fields ?? [])];
  const fields = names.flatMap((name) => index.schema.field(name)?.name ?? []).slice(0, MAX_PREFETCHED_FIELDS);
  return Promise.all(fields.flatMap((field) => [segment.column(field)?.prefetch(), segment.terms(field)?.prefetch()]));
}
