/** One index on its way into a search: planned against its mapping, opened, and resolved against its statistics. */

import type { Json } from '../../../base/json.ts';
import type { Segment, SegmentEntry } from '../../../segments/segment.ts';
import { PAUSED, type Pacer, type Pausable, runToEnd } from '../../budget/pause.ts';
import { Planner } from '../../dsl/planner.ts';
import type { IndexView } from '../../match/batches/scope.ts';
import { ALL, boosted, NONE, type Plan, type SlicePlan, withFilters } from '../../plan/plan.ts';
import type { IndexStatistics } from '../../plan/statistics.ts';
import { openSegments } from '../../request/open-segments.ts';
import { queryContext } from '../../request/query-context.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { SearchBasis } from '../../request/search-basis.ts';
import type { Target } from '../../request/targets.ts';
import { type SearchState, withSearchState } from '../../state/search-state.ts';
import { SegmentStatistics } from '../../statistics/segment-statistics.ts';
import { type StatisticsTable, statisticsOfTable } from '../../statistics/statistics-table.ts';
import type { QueryLeaf } from '../collect/job.ts';

export interface Queries {
  readonly query: Json | undefined;
  readonly postFilter?: Json;
  /** From `indices_boost`. */
  readonly boost?: number;
  readonly slice?: SlicePlan;
}

export interface PlannedIndex {
  readonly target: Target;
  readonly planner: Planner;
  readonly queries: Queries;
  /** Of each segment in the manifest, or none if the index is not to be opened. They follow from the commits alone, so every machine agrees on them. */
  readonly positions: readonly number[];
}

export interface OpenIndex<Statistics extends IndexStatistics = IndexStatistics> {
  readonly planned: PlannedIndex;
  readonly statistics: Statistics;
  /** All of the index's, or those of one group. */
  readonly segments: readonly { readonly segment: Segment; readonly position: number }[];
}

export interface SearchedIndex extends IndexView {
  readonly query: Plan;
  /** All that the query phase may run, wherever in the request it stands. */
  readonly plans: readonly Plan[];
  readonly leaves: readonly QueryLeaf[];
}

/** Leaves room for 2^17 indexes in a safe integer. */
const POSITIONS_PER_INDEX = 2 ** 36;

/** The place among the basis's targets of the index that has a position. */
export const orderAt = (position: number): number => Math.floor(position / POSITIONS_PER_INDEX);

/** Reads nothing. `order` is the index's place among the basis's targets. */
export function planIndex(order: number, queries: Queries, basis: SearchBasis, context: RequestContext): PlannedIndex {
  const target = basis.targets[order];
  const planner = new Planner(queryContext(target.snapshot, basis, context));
  for (const query of [queries.query, target.filter, queries.postFilter]) if (query !== undefined) planner.add(query);
  let next = order * POSITIONS_PER_INDEX;
  const positions = target.snapshot.manifest.segments.map(({ rows }) => {
    next += rows;
    return next - rows;
  });
  return { target, planner, queries, positions };
}

/** The segments that are to be opened, one for each of the positions. */
export const entriesOf = ({ target, positions }: PlannedIndex): readonly SegmentEntry[] =>
  positions.length === 0 ? [] : target.snapshot.manifest.segments;

export async function openWholeIndex(
  planned: PlannedIndex,
  state: SearchState,
  context: RequestContext,
): Promise<OpenIndex<SegmentStatistics>> {
  const segments = await openSome(planned, () => true, context);
  const all = segments.map(({ segment }) => segment);
  return { planned, segments, statistics: new SegmentStatistics(planned.target.snapshot.name, all, state) };
}

/** Opens only the segments whose positions are in `group`, and takes the whole index's statistics from a table. */
export async function openIndexGroup(
  planned: PlannedIndex,
  group: readonly number[],
  table: StatisticsTable,
  context: RequestContext,
): Promise<OpenIndex> {
  const segments = await openSome(planned, (position) => group.includes(position), context);
  return { planned, segments, statistics: statisticsOfTable(table) };
}

async function openSome(
  planned: PlannedIndex,
  wants: (position: number) => boolean,
  context: RequestContext,
): Promise<OpenIndex['segments']> {
  const { target, positions } = planned;
  const entries = entriesOf(planned).filter((_, at) => wants(positions[at]));
  const segments = await openSegments(target.snapshot.name, entries, context);
  return positions.filter(wants).map((position, at) => ({ segment: segments[at], position }));
}

export async function resolveIndex(
  open: OpenIndex,
  state: SearchState,
  pacer: Pacer,
): Promise<Pausable<SearchedIndex>> {
  const { planner, queries, target } = open.planned;
  const plans = await planner.resolveAll(open.statistics, pacer);
  if (plans === PAUSED) return PAUSED;
  const planOf = (json: Json): Promise<Plan> => planner.plan(json, undefined, open.statistics, state.budget);
  const query = queries.query === undefined ? ALL : await planOf(queries.query);
  const aliasFilter = target.filter === undefined ? undefined : await planOf(target.filter);
  const postFilter = queries.postFilter === undefined ? undefined : await planOf(queries.postFilter);
  const filter = aliasFilter ? withFilters(aliasFilter, queries.slice) : queries.slice;
  return withPlans(open, state, plans, { query: boosted(query, queries.boost ?? 1), filter, postFilter });
}

/** For showing a search that paused before its queries were resolved, and so has no hits yet. */
export const withoutPlans = (open: OpenIndex, state: SearchState): SearchedIndex =>
  withPlans(open, state, [], { query: NONE, filter: undefined, postFilter: undefined });

function withPlans(
  { planned: { planner, target }, statistics, segments }: OpenIndex,
  state: SearchState,
  plans: readonly Plan[],
  { query, filter, postFilter }: Pick<QueryLeaf, 'query' | 'filter' | 'postFilter'>,
): SearchedIndex {
  const { name, schema } = target.snapshot;
  const index = { name, schema, statistics };
  const leaves = segments.map(
    ({ segment, position }): QueryLeaf => ({
      index,
      segment,
      position,
      state,
      planner,
      nestedPath: undefined,
      query,
      filter,
      postFilter,
    }),
  );
  return { name, schema, statistics, query, plans, leaves };
}

export const leavesOf = (indexes: readonly SearchedIndex[]): readonly QueryLeaf[] =>
  indexes.length === 1 ? indexes[0].leaves : indexes.flatMap(({ leaves }) => leaves);

/** For the endpoints that put one query to one index, and cannot pause. */
export function withIndex<Result>(
  target: Target,
  query: Json | undefined,
  context: RequestContext,
  use: (index: SearchedIndex, state: SearchState) => Promise<Result>,
): Promise<Result> {
  return withSearchState(context, {}, async (state) => {
    const open = await openWholeIndex(
      planIndex(0, { query }, SearchBasis.of([target], context), context),
      state,
      context,
    );
    return use(await runToEnd(state.budget, (pacer) => resolveIndex(open, state, pacer)), state);
  });
}
