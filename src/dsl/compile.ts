/** From Elasticsearch's query DSL to a plan. */
import { illegalArgument, parsingError } from '../../segments/errors.ts';
import { getKey, isJsonObject, type Json, type JsonObject } from '../../segments/json.ts';
import type { Plan } from '../search/plan.ts';
import { limitClauses } from './clause-limit.ts';
import { matchAll, matchNone } from './queries/match-all.ts';
import { type Compile, type QueryContext, type QueryType, withBoostAndName } from './query-type.ts';

export type { CustomQueries, CustomQuery, QueryContext } from './query-type.ts';

const QUERY_TYPES: Readonly<Record<string, QueryType>> = {
  match_all: matchAll,
  match_none: matchNone,
};

/** Elasticsearch's queries that are out of Skerry's scope, so that they are not mistaken for typing errors. */
const UNSUPPORTED = new Set(
  `combined_fields distance_feature geo_bounding_box geo_distance geo_polygon geo_shape has_child has_parent intervals
  knn parent_id percolate pinned rank_feature shape span_containing span_first span_multi span_near span_not span_or
  span_term span_within field_masking_span`.split(/\s+/),
);

/** Elasticsearch 8 allows 30 levels of `bool`. */
const MAX_DEPTH = 100;
const NANOS_PER_QUERY = 5_000;

/** Does no I/O: whatever needs the index, or other documents, becomes a deferred plan. */
export function compileQuery(query: Json, context: QueryContext): Plan {
  return limitClauses(compileAt(1, query, context), context.limits.maxClauseCount);
}

function compileAt(depth: number, query: Json, context: QueryContext): Plan {
  if (depth > MAX_DEPTH) throw illegalArgument(`The query is nested more than ${MAX_DEPTH} levels deep`);
  context.meter.spend(NANOS_PER_QUERY);
  const compile: Compile = (inner, innerContext = context) => compileAt(depth + 1, inner, innerContext);
  const [name, body] = splitQuery(query);
  const type = getKey(QUERY_TYPES, name);
  if (type) return type(name, body, context, compile);
  const custom = getKey(context.customQueries, name);
  if (custom) return withBoostAndName(name, body, (rest) => compile(custom(rest, context)));
  throw parsingError(
    UNSUPPORTED.has(name) ? `The [${name}] query is not supported by Skerry` : `unknown query [${name}]`,
  );
}

function splitQuery(query: Json): [name: string, body: JsonObject] {
  if (!isJsonObject(query)) throw parsingError('query malformed, must be an object such as {"match_all": {}}');
  const [name, another] = Object.keys(query);
  if (name === undefined) throw illegalArgument('query malformed, empty clause found');
  if (another !== undefined) {
    throw parsingError(`[${name}] malformed query, found [${another}] beside it; combine queries with [bool]`);
  }
  const body = query[name];
  if (!isJsonObject(body)) throw parsingError(`[${name}] query malformed, no object after the query name`);
  return [name, body];
}
