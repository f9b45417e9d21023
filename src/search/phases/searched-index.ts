/** One index on its way into a search: planned against its mapping, opened, and resolved against its statistics. */

import type { Json } from '../../../base/json.ts';
import type { Segment, SegmentEntry } from '../../../segments/segment.ts';
import { PAUSED, type Pacer, type Pausable, runToEnd } from '../../budget/pause.ts';
import { Planner } from '../../dsl/planner.ts';
import type { IndexView } from '../../match/batches/scope.ts';
import { ALL, boosted, NONE, type Plan, type SlicePlan, withFilters } from '../../plan/plan.ts';
import type { IndexStatistics } from '../../plan/statistics.ts';
import { openAhead } from '../../request/open-ahead.ts';
import { openSegments } from '../../request/open-segments.ts';
import { queryContext } from '../../request/query-context.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { SearchBasis } from '../../request/search-basis.ts';
import type { Target } from '../../request/targets.ts';
import { type SearchState, withSearchState } from '../../state/search-state.ts';
import { SegmentStatistics } from '../../statistics/segment-statistics.ts';
import type { QueryLeaf } from '../collect/job.ts';

export interface Queries {
  readonly query?: Json;
  readonly postFilter?: Json;
  /** From `indices_boost`. */
  readonly boost?: number;
  readonly slice?: SlicePlan;
  /** The basis's, with the search's runtime fields. */
  readonly target?: Target;
}

export interface PlannedIndex {
  /** Its place among the basis's targets. */
  readonly order: number;
  readonly target: Target;
  readonly planner: Planner;
  readonly queries: Queries;
  /** Of each segment in the manifest, or none if the index is not to be opened. They follow from the commits alone, so every machine agrees on them. */
  readonly positions: readonly number[];
}

export interface OpenIndex {
  readonly planned: PlannedIndex;
  readonly statistics: IndexStatistics;
  /** All of the index's, those of one group, or none where searchers do the reading. */
  readonly segments: readonly { readonly segment: Segment; readonly position: number }[];
}

export interface SearchedIndex extends IndexView {
  /** How many of them the search has, wherever they are read. */
  readonly segmentCount: number;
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
  const { target = basis.targets[order] } = queries;
  const planner = new Planner(queryContext(target.snapshot, basis, context));
  if (queries.query !== undefined) planner.add(queries.query);
  if (target.filter !== undefined) planner.addUnder(basis.targets[order].snapshot.schema, target.filter);
  if (queries.postFilter !== undefined) planner.add(queries.postFilter);
  return { order, target, planner, queries, positions: positionsOf(order, target) };
}

export function positionsOf(order: number, { snapshot }: Target): number[] {
  let next = order * POSITIONS_PER_INDEX;
  return snapshot.manifest.segments.map(({ rows }) => {
    next += rows;
    return next - rows;
  });
}

/** The segments that are to be opened, one for each of the positions. */
export const entriesOf = ({ target, positions }: PlannedIndex): readonly SegmentEntry[] =>
  positions.length === 0 ? [] : target.snapshot.manifest.segments;

/** Those of the entries, or of the positions, that are wanted. Without a set, all are. */
export const whereWanted = <T>(
  items: readonly T[],
  positions: readonly number[],
  wanted: ReadonlySet<number> | undefined,
): readonly T[] => (wanted ? items.filter((_, at) => wanted.has(positions[at])) : items);

/** Opens the segments whose positions are wanted, or all. Its statistics are those of just these segments. */
export async function openIndex(
  planned: PlannedIndex,
  state: SearchState,
  context: RequestContext,
  wanted?: ReadonlySet<number>,
): Promise<OpenIndex> {
  const { positions, planner, target } = planned;
  const { snapshot } = target;
  const entries = whereWanted(entriesOf(planned), positions, wanted);
  const opened = await openSegments(snapshot, entries, context, planner.context.now);
  const segments = whereWanted(positions, positions, wanted).map((position, at) => ({ segment: opened[at], position }));
  return { planned, segments, statistics: new SegmentStatistics(snapshot.name, opened, state) };
}

/** `openIndex` for each. */
export function openIndexes(
  indexes: readonly PlannedIndex[],
  state: SearchState,
  context: RequestContext,
  wanted?: ReadonlySet<number>,
): Promise<OpenIndex[]> {
  return context.reads.opening(async () => {
    if (indexes.length > 1) {
      const entries = indexes.flatMap((index) => whereWanted(entriesOf(index), index.positions, wanted));
      await openAhead(entries, state.memory, context);
    }
    return Promise.all(indexes.map((planned) => openIndex(planned, state, context, wanted)));
  });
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
  { planned: { planner, target, positions }, statistics, segments }: OpenIndex,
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
  return { name, schema, statistics, segmentCount: positions.length, query, plans, leaves };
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
    const open = await openIndex(planIndex(0, { query }, SearchBasis.of([target], context), context), state, context);
    return use(await runToEnd(state.budget, (pacer) => resolveIndex(open, state, pacer)), state);
  });
}
