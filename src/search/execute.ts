/** Takes one search through its phases: statistics, query, merge and fetch. */

import type { JsonObject } from '../../base/json.ts';
import { PAUSED } from '../budget/pause.ts';
import { partsOf } from '../plan/walk.ts';
import { openAhead } from '../request/open-ahead.ts';
import type { RequestContext } from '../request/request-context.ts';
import type { SearchBasis } from '../request/search-basis.ts';
import { withSearchState } from '../state/search-state.ts';
import type { SegmentStatistics } from '../statistics/segment-statistics.ts';
import type { SearchRequest } from './options/search-request.ts';
import { fetchPhase, type ResponseStyle, searchedShards } from './phases/fetch.ts';
import { mergePhase } from './phases/merge.ts';
import { type Findings, isPaused, type PartialResult, type PausedResult } from './phases/partial-result.ts';
import { type PreparedSearch, prepare } from './phases/prepare.ts';
import { queryPhase } from './phases/query.ts';
import {
  entriesOf,
  leavesOf,
  type OpenIndex,
  openWholeIndex,
  type SearchedIndex,
  withoutPlans,
} from './phases/searched-index.ts';
import { statisticsPhase, statisticsTables } from './phases/statistics.ts';
import { divide, queryOnSearchers } from './searchers.ts';
import type { Continuation } from './tokens/continuation.ts';

export interface SearchToRun {
  readonly request: SearchRequest;
  readonly basis: SearchBasis;
  /** Where an earlier request stopped. */
  readonly resumed?: Continuation;
}

export interface SearchOutcome {
  readonly findings: Findings;
  /** The response's `_shards`. */
  readonly shards: JsonObject;
  /** Where the next request must go on. Undefined if the search is complete. */
  readonly sequel: Continuation | undefined;
  /** Runs the fetch phase. */
  respond(style: ResponseStyle, knownTotal?: number): Promise<JsonObject>;
}

/** The outcome may be used until `answer` has finished. */
export function executeSearch<Answer>(
  { request, basis, resumed }: SearchToRun,
  context: RequestContext,
  answer: (outcome: SearchOutcome) => Promise<Answer>,
): Promise<Answer> {
  const earlier = resumed?.results;
  const checkpoints = { statistics: resumed?.statistics, query: earlier?.find(isPaused)?.checkpoints };
  return withSearchState(context, checkpoints, async (state) => {
    const search = await prepare(request, basis, state, context);
    const open = await openIndexes(search);
    const resolved = await statisticsPhase(search, open);
    const results = resolved === PAUSED ? earlier : await queryGroups(search, open, resolved, earlier);
    state.budget.startFinishing();
    const merged = mergePhase(search, results ?? []);
    const findings = { ...merged, total: merged.total + search.unopened.countedHits };

    const isComplete = resolved !== PAUSED && !results?.some(isPaused);
    if (!isComplete) context.forbidCaching();
    const indexes = resolved === PAUSED ? open.map((index) => withoutPlans(index, state)) : resolved;
    return answer({
      findings,
      shards: searchedShards(search),
      sequel: isComplete ? undefined : sequelOf(search, results),
      respond: ({ totalAsInteger, typedKeys }, knownTotal) =>
        fetchPhase(search, indexes, findings, { totalAsInteger, typedKeys, isComplete, knownTotal }),
    });
  });
}

function openIndexes({ indexes, state, context }: PreparedSearch): Promise<OpenIndex<SegmentStatistics>[]> {
  return context.reads.opening(async () => {
    if (indexes.length > 1) await openAhead(indexes.flatMap(entriesOf), state.memory, context);
    return Promise.all(indexes.map((planned) => openWholeIndex(planned, state, context)));
  });
}

/** Runs the query phase on every group that has yet to finish, here or on the searchers. Returns all groups' results. */
async function queryGroups(
  search: PreparedSearch,
  open: readonly OpenIndex<SegmentStatistics>[],
  indexes: readonly SearchedIndex[],
  earlier: readonly PartialResult[] = [],
): Promise<PartialResult[]> {
  const { searchers } = search.context;
  const leaves = leavesOf(indexes);
  const paused = earlier.filter(isPaused);
  if (searchers && !isSequential(search, indexes)) {
    const assignments =
      earlier.length === 0
        ? divide(leaves, searchers.count).map((group) => ({ group }))
        : paused.map((result) => ({ group: result.group, earlier: result }));
    const results = await queryOnSearchers(
      searchers,
      search,
      await statisticsTables(search, open, indexes),
      assignments,
    );
    return [...earlier.filter((result) => !isPaused(result)), ...results];
  }
  // The state has the checkpoints of one group. There are more only if the searchers have gone, and they take turns.
  const [first] = paused as (PausedResult | undefined)[];
  const others = earlier.filter((result) => result !== first);
  const group = first ? leaves.filter(({ position }) => first.group.includes(position)) : leaves;
  return [
    await queryPhase(search, { leaves: group, earlier: first?.soFar, isOnlyGroup: others.length === 0 }),
    ...others,
  ];
}

/** `terminate_after` and `max_inspect` take the first so many rows, so their segments cannot be searched side by side. */
function isSequential({ request }: PreparedSearch, indexes: readonly SearchedIndex[]): boolean {
  const parts = indexes.flatMap(({ plans }) => plans.flatMap(partsOf));
  const limitsInspection = parts.some((part) => part.kind === 'pattern' && part.clause?.maxInspect !== undefined);
  return limitsInspection || request.terminateAfter !== undefined;
}

/** The finished groups are merged, so that the token carries their best hits only once. */
function sequelOf(search: PreparedSearch, results: readonly PartialResult[] | undefined): Continuation {
  const saved = { basis: search.basis.save(), statistics: search.state.checkpoints.statistics.save() };
  const finished = results?.filter((result) => !isPaused(result)) ?? [];
  if (finished.length === 0) return { ...saved, results };
  const merged: PartialResult = { status: 'finished', findings: mergePhase(search, finished) };
  return { ...saved, results: [merged, ...(results?.filter(isPaused) ?? [])] };
}
