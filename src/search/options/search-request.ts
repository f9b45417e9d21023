/** A search's body, parsed. Queries and aggregations stay JSON until there is a mapping to compile them against. */

import * as z from 'zod';
import { parseDuration } from '../../../base/duration.ts';
import { illegalArgument, parsingError, unsupported } from '../../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { withoutNulls } from '../../../base/null-options.ts';
import {
  boolean,
  float,
  integerIn,
  json,
  listOf,
  nonNegative,
  object,
  oneOrMany,
  parseShape,
  string,
} from '../../../base/shapes.ts';
import { type HitOptions, parseHitOptions } from '../../hits/hit-options.ts';
import { BY_INDEX_ORDER, BY_RELEVANCE } from '../../rank/sort.ts';
import type { HitOrder } from '../../rank/sorter.ts';
import { type Collapse, parseCollapse, showingGroup } from './collapse.ts';
import { parseRescorers, type Rescorer } from './rescore.ts';
import { parseRuntimeMappings } from './runtime-mappings.ts';
import type { Slice } from './slice.ts';

export interface SearchRequest {
  readonly body: JsonObject;
  readonly query: Json | undefined;
  readonly postFilter: Json | undefined;
  readonly aggregations: Json | undefined;
  /** A mapping of runtime fields. */
  readonly runtime: JsonObject | undefined;
  readonly hits: HitOptions;
  /** Negative if no total is wanted; undefined if the request does not say. */
  readonly countUpTo: number | undefined;
  readonly minScore: number | undefined;
  readonly terminateAfter: number | undefined;
  readonly searchAfter: readonly Json[] | undefined;
  readonly collapse: Collapse | undefined;
  readonly rescorers: readonly Rescorer[];
  readonly slice: Slice | undefined;
  /** Index expressions, of which the first that covers an index gives its boost. */
  readonly indexBoosts: readonly (readonly [expression: string, boost: number])[] | undefined;
  readonly timeoutMs: number | undefined;
  readonly profile: boolean;
  readonly pointInTime: string | undefined;
  readonly continuation: string | undefined;
  /** Set by a scroll: where its last page ended. It takes the place of `searchAfter`. */
  readonly after?: HitOrder['after'];
  /** Set by `search_type=dfs_query_then_fetch`. */
  readonly poolsStatistics?: boolean;
  /** Set by `withTieBreaker`. */
  readonly breaksTies?: boolean;
}

/** Elasticsearch has these. They are accepted when empty, as some clients always send them. */
const UNSUPPORTED_KEYS = ['knn', 'retriever', 'rank', 'ext'];

const OWN_KEYS = new Set([
  ...'query post_filter aggs aggregations track_total_hits min_score terminate_after search_after collapse rescore'.split(
    ' ',
  ),
  ...'slice indices_boost timeout profile pit continuation stats suggest runtime_mappings derived'.split(' '),
  ...UNSUPPORTED_KEYS,
]);

const shapes = lazy(() => ({
  limit: integerIn(-1),
  searchAfter: listOf(json.nullable(), { min: 1 }),
  slice: z.strictObject({ id: nonNegative, max: integerIn(2, 1024), field: string.optional() }),
  pit: z.strictObject({ id: string, keep_alive: string.optional() }),
  boosts: oneOrMany(object),
}));

export function parseSearchRequest(given: JsonObject): SearchRequest {
  const body = withoutNulls(given);
  const hits = parseHitOptions(body, { what: 'the search request', defaultSize: 10, ownKeys: OWN_KEYS });
  for (const key of UNSUPPORTED_KEYS) if (!isEmpty(body[key])) throw unsupported(`[${key}] in a search`);
  if (body.aggs !== undefined && body.aggregations !== undefined)
    throw parsingError('Use [aggs] or [aggregations], not both');
  const read = <T>(key: string, shape: z.ZodType<T>): T | undefined =>
    body[key] === undefined ? undefined : parseShape(shape, body[key], key);
  const collapse = body.collapse === undefined ? undefined : parseCollapse(body.collapse);
  const pit = read('pit', shapes().pit);
  if (pit?.keep_alive !== undefined) parseDuration(pit.keep_alive, 'keep_alive');
  const aggregations = body.aggs ?? body.aggregations;
  const onlySuggests = body.suggest !== undefined && isEmpty(aggregations);
  const request: SearchRequest = {
    body,
    query: body.query ?? (onlySuggests ? { match_none: {} } : undefined),
    postFilter: body.post_filter,
    aggregations: isEmpty(aggregations) ? undefined : aggregations,
    runtime: parseRuntimeMappings(body),
    hits: showingGroup(hits, collapse?.field),
    countUpTo: parseTrackTotalHits(body.track_total_hits),
    minScore: read('min_score', float),
    terminateAfter: read('terminate_after', nonNegative) || undefined,
    searchAfter: read('search_after', shapes().searchAfter),
    collapse,
    rescorers: isEmpty(body.rescore) ? [] : parseRescorers(body.rescore),
    slice: read('slice', shapes().slice),
    indexBoosts: read('indices_boost', shapes().boosts)?.flatMap(parseBoosts),
    timeoutMs: body.timeout === undefined ? undefined : parseDuration(body.timeout, 'timeout'),
    profile: read('profile', boolean) ?? false,
    pointInTime: pit?.id,
    continuation: read('continuation', string),
  };
  checkPaging(request);
  return request;
}

/** Ends the sort with the index order. */
export const withTieBreaker = (request: SearchRequest): SearchRequest => ({
  ...request,
  hits: { ...request.hits, sort: [...request.hits.sort, ...BY_INDEX_ORDER] },
  breaksTies: true,
});

const isEmpty = (value: Json | undefined): boolean =>
  value === undefined ||
  (Array.isArray(value) ? value.length === 0 : isJsonObject(value) && Object.keys(value).length === 0);

function parseTrackTotalHits(value: Json | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (value === true || value === 'true') return Number.POSITIVE_INFINITY;
  return value === false || value === 'false' ? -1 : parseShape(shapes().limit, value, 'track_total_hits');
}

function parseBoosts(boosts: JsonObject): [string, number][] {
  return Object.entries(boosts).map(([expression, value]) => {
    const boost = parseShape(float, value, `indices_boost.${expression}`);
    if (boost < 0) throw illegalArgument(`[indices_boost] of [${expression}] cannot be negative`);
    return [expression, boost];
  });
}

function checkPaging({ hits, searchAfter, collapse, slice, pointInTime }: SearchRequest): void {
  if (slice && slice.id >= slice.max) throw illegalArgument('[slice] needs an [id] that is below its [max]');
  if (searchAfter === undefined) return;
  if (hits.from > 0) throw illegalArgument('[from] must be 0 when [search_after] is used');
  if (hits.sort === BY_RELEVANCE && pointInTime === undefined) {
    throw illegalArgument('[search_after] needs a [sort] with at least one field');
  }
  if (collapse && (hits.sort.length > 1 || hits.sort[0].field !== collapse.field)) {
    throw illegalArgument('[collapse] with [search_after] must sort by the collapse field, and by nothing else');
  }
}
