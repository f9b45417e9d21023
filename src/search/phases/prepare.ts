/** Checks a request against the mappings of its indexes, and compiles all that its phases will run. Opens no segment. */

import { closedToFilteredKeys, illegalArgument, unsupported } from '../../../base/errors.ts';
import type { Json } from '../../../base/json.ts';
import { Aggregations, splitGlobal } from '../../aggregations/aggregations.ts';
import { AggregationMemory } from '../../aggregations/tree/limits.ts';
import type { Planner } from '../../dsl/planner.ts';
import { checkResultWindow } from '../../hits/hit-options.ts';
import { keyTypeOf, parseKey } from '../../rank/key-type.ts';
import { addSortFilters } from '../../rank/nested-values.ts';
import { BY_RELEVANCE } from '../../rank/sort.ts';
import type { HitOrder } from '../../rank/sorter.ts';
import { isFiltered } from '../../request/principal.ts';
import type { RequestContext } from '../../request/request-context.ts';
import type { SearchBasis } from '../../request/search-basis.ts';
import type { Target } from '../../request/targets.ts';
import type { SearchState } from '../../state/search-state.ts';
import { checkCollapse } from '../options/collapse.ts';
import { withRuntimeMappings } from '../options/runtime-mappings.ts';
import type { SearchRequest } from '../options/search-request.ts';
import { slicePlan } from '../options/slice.ts';
import { type PlannedIndex, planIndex } from './searched-index.ts';
import { type Selection, selectIndexes } from './select-indexes.ts';

export interface PreparedSearch {
  readonly request: SearchRequest;
  readonly basis: SearchBasis;
  readonly state: SearchState;
  readonly context: RequestContext;
  readonly startedAt: number;
  /** Those of the basis's targets that are opened, and a few for their mappings. */
  readonly indexes: readonly PlannedIndex[];
  readonly unopened: Omit<Selection, 'planned'>;
  readonly order: HitOrder;
  /** How many of the best hits to keep. */
  readonly capacity: number;
  /** The total must be exact up to this. Negative if it is not wanted. */
  readonly countUpTo: number;
  /** `global` aggregations take a pass of their own, over all documents. */
  readonly aggregations: { readonly ofHits?: Aggregations; readonly ofAll?: Aggregations };
}

const DEFAULT_COUNT_UP_TO = 10_000;

/** The queries are compiled only for the indexes that `needsQueries`, given their order. */
export async function prepare(
  request: SearchRequest,
  basis: SearchBasis,
  state: SearchState,
  context: RequestContext,
  needsQueries: (order: number) => boolean = () => true,
): Promise<PreparedSearch> {
  const startedAt = Date.now();
  if (request.profile && basis.targets.some(({ snapshot }) => isFiltered(context.principal, snapshot.name))) {
    throw closedToFilteredKeys('[profile]');
  }
  const { planned, ...unopened } = selectIndexes(request, basis, context);
  const targets = planned.map(({ order }) => withRuntimeMappings(basis.targets[order], request.runtime, state.budget));
  const { query, postFilter, hits, slice, countUpTo = DEFAULT_COUNT_UP_TO } = request;
  checkAgainstMappings(request, targets);
  checkRescoring(request);
  const boosts = request.indexBoosts && (await resolveBoosts(request.indexBoosts, basis));
  const indexes = planned.map(({ order, isOpened }, at) => {
    const { name, schema } = targets[at].snapshot;
    const sliced = slice && slicePlan(slice, request.pointInTime !== undefined, schema);
    const queries = needsQueries(order) ? { query, postFilter, boost: boosts?.get(name), slice: sliced } : {};
    const index = planIndex(order, { ...queries, target: targets[at] }, basis, context);
    return isOpened ? index : { ...index, positions: [] };
  });
  const planners = indexes.map(({ planner }) => planner);
  for (const planner of planners) {
    if (hits.sort !== BY_RELEVANCE) addSortFilters(hits.sort, planner);
    for (const rescorer of request.rescorers) planner.add(rescorer.query.rescore_query);
  }
  const after = request.after ?? parseSearchAfter(request, targets);
  const order = { sort: hits.sort, trackScores: hits.trackScores, collapse: request.collapse?.field, after };
  const aggregations = parseAggregations(request.aggregations, planners, basis, state, context);
  const capacity = capacityOf(request);
  return { request, basis, state, context, startedAt, indexes, unopened, order, capacity, countUpTo, aggregations };
}

function parseAggregations(
  json: Json | undefined,
  planners: readonly Planner[],
  { now }: SearchBasis,
  state: SearchState,
  { warn, settings }: RequestContext,
): PreparedSearch['aggregations'] {
  if (json === undefined) return {};
  const memory = new AggregationMemory(state.memory, settings.requestMemoryBytes);
  const parse = (tree: Json | undefined): Aggregations | undefined =>
    tree === undefined ? undefined : new Aggregations(tree, { planners, meter: state.budget, now, warn }, memory);
  const { ofHits, ofAll } = splitGlobal(json);
  return { ofHits: parse(ofHits), ofAll: parse(ofAll) };
}

/** Rescoring may bring any hit of its window onto the page. */
const capacityOf = ({ hits, rescorers }: SearchRequest): number =>
  rescorers.reduce((most, { window_size }) => Math.max(most, window_size), hits.from + hits.size);

function checkRescoring({ rescorers, hits, collapse, body }: SearchRequest): void {
  if (rescorers.length === 0) return;
  if (hits.sort !== BY_RELEVANCE) throw illegalArgument('[rescore] cannot be used with [sort]');
  if (collapse) throw illegalArgument('[rescore] cannot be used with [collapse]');
  if (String(body.explain) === 'true') throw unsupported('[explain] with [rescore]');
}

/** Mistakes must show whether or not an index has documents. */
function checkAgainstMappings({ hits, collapse }: SearchRequest, targets: readonly Target[]): void {
  for (const { snapshot } of targets) {
    checkResultWindow(hits, snapshot.schema);
    if (collapse) checkCollapse(collapse, snapshot.schema);
  }
  if (hits.sort === BY_RELEVANCE) return;
  for (const clause of hits.sort) {
    const areTerms = targets.map(({ snapshot }) => keyTypeOf(clause, snapshot.schema).kind === 'term');
    if (areTerms.includes(true) && areTerms.includes(false)) {
      throw illegalArgument(`Can't sort on [${clause.field}], which is a number in some indexes and text in others`);
    }
  }
}

function parseSearchAfter(
  { searchAfter, hits: { sort } }: SearchRequest,
  targets: readonly Target[],
): HitOrder['after'] {
  if (searchAfter === undefined || targets.length === 0) return undefined;
  if (searchAfter.length !== sort.length) {
    throw illegalArgument(`search_after has ${searchAfter.length} value(s) but sort has ${sort.length}.`);
  }
  const keys = sort.map((clause, at) => {
    const types = targets.map(({ snapshot }) => keyTypeOf(clause, snapshot.schema));
    return parseKey(searchAfter[at], clause, types.find((type) => type.field) ?? types[0]);
  });
  return { keys };
}

/** By index name. */
async function resolveBoosts(
  boosts: NonNullable<SearchRequest['indexBoosts']>,
  basis: SearchBasis,
): Promise<Map<string, number>> {
  const byIndex = new Map<string, number>();
  for (const [expression, boost] of boosts) {
    for (const name of await basis.indexesNamedBy(expression)) if (!byIndex.has(name)) byIndex.set(name, boost);
  }
  return byIndex;
}
