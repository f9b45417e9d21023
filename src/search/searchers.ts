/** Runs the query phase on other machines: how segments are dealt out, and both ends of the call. */

import { COST } from '../../base/costs.ts';
import { finished } from '../budget/pause.ts';
import type { Searchers } from '../platform/platform.ts';
import type { Leaf } from '../rank/leaf.ts';
import type { Deployment } from '../request/deployment.ts';
import type { Principal } from '../request/principal.ts';
import type { RequestContext } from '../request/request-context.ts';
import { RequestScope } from '../request/request-scope.ts';
import { type SavedBasis, SearchBasis } from '../request/search-basis.ts';
import { decodeState, encodeState } from '../state/codec.ts';
import { withSearchState } from '../state/search-state.ts';
import type { StatisticsTable } from '../statistics/statistics-table.ts';
import { parseSearchRequest, type SearchRequest, withTieBreaker } from './options/search-request.ts';
import type { Group, PartialResult, PausedResult } from './phases/partial-result.ts';
import { type PreparedSearch, prepare } from './phases/prepare.ts';
import { queryPhase } from './phases/query.ts';
import { leavesOf, openIndexGroup } from './phases/searched-index.ts';
import { statisticsPhase } from './phases/statistics.ts';

/** All that a searcher is told. It compiles the request again, and gets the same plans. */
interface QueryTask {
  readonly principal: Principal;
  readonly reusesResults: boolean;
  readonly request: Pick<SearchRequest, 'body' | 'countUpTo' | 'after' | 'breaksTies' | 'poolsStatistics'>;
  readonly basis: SavedBasis;
  /** One for each of the basis's indexes. */
  readonly statistics: readonly StatisticsTable[];
  readonly group: Group;
  readonly earlier?: PausedResult;
}

/** A group that has yet to finish, with what earlier requests made of it. */
export type Assignment = Pick<QueryTask, 'group' | 'earlier'>;

/** Up to `count` runs of segments, with about as many rows in each. */
export function divide(leaves: readonly Leaf[], count: number): Group[] {
  const rows = leaves.reduce((sum, { segment }) => sum + segment.rows, 0);
  const groups = Array.from({ length: count }, (): number[] => []);
  let before = 0;
  for (const { segment, position } of leaves) {
    groups[Math.floor((count * (before + segment.rows / 2)) / (rows + 1))].push(position);
    before += segment.rows;
  }
  return groups.filter((group) => group.length > 0);
}

export function queryOnSearchers(
  searchers: Searchers,
  { request, basis, context }: PreparedSearch,
  statistics: readonly StatisticsTable[],
  assignments: readonly Assignment[],
): Promise<PartialResult[]> {
  const { body, countUpTo, after, breaksTies, poolsStatistics } = request;
  const shared = {
    principal: context.principal,
    reusesResults: context.filterHistory !== undefined,
    request: { body, countUpTo, after, breaksTies, poolsStatistics },
    basis: basis.save(),
    statistics,
  };
  const calls = assignments.map(async (assignment, at) => {
    const task = encodeState({ ...shared, ...assignment } satisfies QueryTask);
    const answer = await searchers.query(at % searchers.count, task);
    context.budget.spend((task.length + answer.length) * COST.character);
    return decodeState<PartialResult>(answer);
  });
  return Promise.all(calls);
}

/** A searcher's end of the call. The task says whom it acts for, so it must come only from the same deployment. */
export async function serveQueryTask(text: string, deployment: Deployment): Promise<string> {
  const task = decodeState<QueryTask>(text);
  const scope = new RequestScope(deployment, task.principal);
  scope.reusesResults = task.reusesResults;
  try {
    return encodeState(await runTask(task, scope));
  } finally {
    scope.close();
  }
}

function runTask(task: QueryTask, context: RequestContext): Promise<PartialResult> {
  const { group, earlier } = task;
  const parsed = { ...parseSearchRequest(task.request.body), ...task.request };
  const request = parsed.breaksTies ? withTieBreaker(parsed) : parsed;
  context.budget.startSearch(request.timeoutMs);
  return withSearchState(context, { query: earlier?.checkpoints }, async (state) => {
    const search = await prepare(request, await SearchBasis.restore(task.basis, context), state, context);
    const open = search.indexes.map((planned, at) => openIndexGroup(planned, group, task.statistics[at], context));
    // The tables have all that resolving asks for, so it does not pause here.
    const leaves = leavesOf(finished(await statisticsPhase(search, await Promise.all(open))));
    return queryPhase(search, { leaves, earlier: earlier?.soFar, isOnlyGroup: false });
  });
}
