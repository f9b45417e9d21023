/** Gets a search's indexes ready: compiles its queries against each, and lists their segments in index order. */
import type { Json } from '../../../base/json.ts';
import { compileQuery, type QueryContext } from '../../dsl/compile.ts';
import { resolvePlan } from '../../dsl/lowering/resolve.ts';
import { ALL, boosted, type Plan } from '../../plan/plan.ts';
import type { Leaf } from '../../rank/leaf.ts';
import { queryContext } from '../../request/query-context.ts';
import type { RequestContext } from '../../request/request-context.ts';
import type { Target } from '../../request/targets.ts';
import type { TermSearches } from '../../statistics/closest-terms.ts';
import { IndexReader } from '../../statistics/index-reader.ts';

export interface SearchedIndex {
  readonly target: Target;
  readonly reader: IndexReader;
  readonly context: QueryContext;
  /** Resolved. */
  readonly query: Plan;
  readonly leaves: readonly Leaf[];
}

export interface Queries {
  readonly query: Json | undefined;
  readonly postFilter?: Json;
  /** By index name. */
  readonly boosts?: ReadonlyMap<string, number>;
  readonly termSearches?: TermSearches;
}

/** Leaves room for 2^17 indexes in a safe integer. */
const POSITIONS_PER_INDEX = 2 ** 36;

export const openIndexes = (
  targets: readonly Target[],
  queries: Queries,
  context: RequestContext,
): Promise<SearchedIndex[]> => Promise.all(targets.map((target, order) => openIndex(target, order, queries, context)));

async function openIndex(
  target: Target,
  order: number,
  queries: Queries,
  request: RequestContext,
): Promise<SearchedIndex> {
  const { name, schema, manifest } = target.snapshot;
  const context = queryContext(target.snapshot, request);
  const compile = (json: Json | undefined): Plan | undefined =>
    json === undefined ? undefined : compileQuery(json, context);
  const main = boosted(compile(queries.query) ?? ALL, queries.boosts?.get(name) ?? 1);
  const filters = [compile(target.filter), compile(queries.postFilter)];
  const reader = await IndexReader.open(
    { name, schema, segments: manifest.segments },
    request.fetcher,
    request.budget,
    request.reusesResults,
  );
  if (queries.termSearches) reader.termSearches = queries.termSearches;
  const [query, aliasFilter, postFilter] = await Promise.all([
    resolvePlan(main, reader),
    ...filters.map((filter) => filter && resolvePlan(filter, reader)),
  ]);
  let next = order * POSITIONS_PER_INDEX;
  const leaves = reader.segments.map((segment): Leaf => {
    const position = next;
    next += segment.rows;
    return { index: reader, segment, scoring: true, boost: 1, context, query, aliasFilter, postFilter, position };
  });
  return { target, reader, context, query, leaves };
}
