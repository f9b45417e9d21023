/** From Elasticsearch's query DSL to a plan. */

import { COST } from '../../base/costs.ts';
import { illegalArgument, parsingError } from '../../base/errors.ts';
import { getKey, isJsonObject, type Json, type JsonObject } from '../../base/json.ts';
import type { DraftPlan } from '../plan/plan.ts';
import { translateLegacyQuery } from './legacy/queries.ts';
import { clauseCounter, LeafCount } from './lowering/clause-limit.ts';
import {
  type Compile,
  type CustomQuery,
  type QueryContext,
  type QueryType,
  withBoostAndName,
} from './lowering/query-type.ts';
import { automaton } from './queries/automaton.ts';
import { boolQuery } from './queries/bool.ts';
import { boosting } from './queries/boosting.ts';
import { code } from './queries/code.ts';
import { combinedFields } from './queries/combined-fields.ts';
import { common } from './queries/common.ts';
import { constantScoreQuery } from './queries/constant-score.ts';
import { disMax } from './queries/dis-max.ts';
import { distanceFeature } from './queries/distance-feature.ts';
import { exists } from './queries/exists.ts';
import { functionScore } from './queries/function-score.ts';
import { fuzzy } from './queries/fuzzy.ts';
import { geoBoundingBox } from './queries/geo-bounding-box.ts';
import { geoDistance } from './queries/geo-distance.ts';
import { geoPolygon } from './queries/geo-polygon.ts';
import { ids } from './queries/ids.ts';
import { instant } from './queries/instant.ts';
import { intervals } from './queries/intervals.ts';
import { match, matchBoolPrefix, matchPhrase, matchPhrasePrefix } from './queries/match.ts';
import { matchAll, matchNone } from './queries/match-all.ts';
import { moreLikeThis } from './queries/more-like-this.ts';
import { multiMatch } from './queries/multi-match.ts';
import { nested } from './queries/nested.ts';
import { pinned } from './queries/pinned.ts';
import { prefix } from './queries/prefix.ts';
import { queryString } from './queries/query-string.ts';
import { range } from './queries/range.ts';
import { rankFeature } from './queries/rank-feature.ts';
import { regexp } from './queries/regexp.ts';
import { script } from './queries/script.ts';
import { scriptScore } from './queries/script-score.ts';
import { simpleQueryString } from './queries/simple-query-string.ts';
import { sourceRegex } from './queries/source-regex.ts';
import { SPAN_QUERIES } from './queries/spans.ts';
import { term } from './queries/term.ts';
import { terms } from './queries/terms.ts';
import { termsSet } from './queries/terms-set.ts';
import { wildcard } from './queries/wildcard.ts';
import { wrapper } from './queries/wrapper.ts';
import { withRuntimeFields } from './runtime-plans.ts';

export type { CustomQueries, CustomQuery, QueryContext } from './lowering/query-type.ts';

export const QUERY_TYPES: Readonly<Record<string, QueryType>> = {
  automaton,
  bool: boolQuery,
  boosting,
  code,
  combined_fields: combinedFields,
  common,
  constant_score: constantScoreQuery,
  dis_max: disMax,
  distance_feature: distanceFeature,
  exists,
  function_score: functionScore,
  fuzzy,
  geo_bounding_box: geoBoundingBox,
  geo_distance: geoDistance,
  geo_polygon: geoPolygon,
  ids,
  instant,
  intervals,
  match,
  match_all: matchAll,
  match_bool_prefix: matchBoolPrefix,
  match_none: matchNone,
  match_phrase: matchPhrase,
  match_phrase_prefix: matchPhrasePrefix,
  more_like_this: moreLikeThis,
  multi_match: multiMatch,
  nested,
  pinned,
  prefix,
  query_string: queryString,
  range,
  rank_feature: rankFeature,
  regexp,
  script,
  script_score: scriptScore,
  simple_query_string: simpleQueryString,
  source_regex: sourceRegex,
  ...SPAN_QUERIES,
  term,
  terms,
  terms_set: termsSet,
  wildcard,
  wrapper,
};

/** A custom query takes the place of any other type, so that a new built-in one changes nobody's Worker. Never add to these. */
const IRREPLACEABLE = new Set(
  `automaton bool boosting common constant_score dis_max distance_feature exists function_score fuzzy ids match match_all
  match_bool_prefix match_none match_phrase match_phrase_prefix more_like_this multi_match nested prefix query_string range
  regexp script script_score simple_query_string source_regex term terms terms_set wildcard wrapper`.split(/\s+/),
);

/** Elasticsearch's queries that are out of Skerry's scope, so that they are not mistaken for typing errors. */
const UNSUPPORTED = new Set(['geo_shape', 'has_child', 'has_parent', 'knn', 'parent_id', 'percolate', 'shape']);

/** Elasticsearch 8 allows 30 levels of `bool`. */
const MAX_DEPTH = 100;

/** Does no I/O: whatever needs the index, or other documents, becomes a deferred plan. */
export function compileQuery(query: Json, context: QueryContext): DraftPlan {
  const { maxClauseCount } = context.limits;
  const countClause = clauseCounter(maxClauseCount, context.meter);
  const draft = withRuntimeFields(compileAt(1, query, { countClause, ...context }), context);
  new LeafCount(maxClauseCount).add(draft);
  return draft;
}

function compileAt(depth: number, query: Json, context: QueryContext): DraftPlan {
  if (depth > MAX_DEPTH) throw illegalArgument(`The query is nested more than ${MAX_DEPTH} levels deep`);
  context.meter.spend(COST.clause);
  const compile: Compile = (inner, innerContext = context) => compileAt(depth + 1, inner, innerContext);
  const [name, body] = splitQuery(query);
  const custom = IRREPLACEABLE.has(name) ? undefined : getKey(context.customQueries, name);
  const type = custom ? undefined : getKey(QUERY_TYPES, name);
  const translated = custom ? undefined : translateLegacyQuery(name, body, context.warn);
  if (translated) return compile(translated);
  if (!isJsonObject(body)) throw parsingError(`[${name}] query malformed, no object after the query name`);
  if (type) return type(name, body, context, compile);
  if (custom) return withBoostAndName(name, body, (rest) => compile(rewriteCustom(name, custom, rest, context)));
  throw parsingError(
    UNSUPPORTED.has(name) ? `The [${name}] query is not supported by Skerry` : `unknown query [${name}]`,
  );
}

/**
 * What a custom query throws is taken for a complaint about its body. Nobody knows what it depends on, so the clock
 * is read for it whether or not it looks, which keeps its answers out of caches.
 */
function rewriteCustom(
  name: string,
  custom: CustomQuery,
  body: JsonObject,
  { indexName, schema, now }: QueryContext,
): Json {
  try {
    return custom(body, { indexName, schema, now: now() });
  } catch (error) {
    throw parsingError(`[${name}] ${error instanceof Error ? error.message : error}`);
  }
}

function splitQuery(query: Json): [name: string, body: Json] {
  if (!isJsonObject(query)) throw parsingError('query malformed, must be an object such as {"match_all": {}}');
  const [name, another] = Object.keys(query);
  if (name === undefined) throw illegalArgument('query malformed, empty clause found');
  if (another !== undefined) {
    throw parsingError(`[${name}] malformed query, found [${another}] beside it; combine queries with [bool]`);
  }
  return [name, query[name]];
}
