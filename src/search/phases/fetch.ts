/** The last phase: reads the documents of the hits that won, and makes the response. */

import type { Json, JsonObject } from '../../../base/json.ts';
import { ShownBuckets } from '../../aggregations/tree/limits.ts';
import { fetchPage, pageOf, showTotal } from '../../hits/fetch.ts';
import { boosted } from '../../plan/plan.ts';
import { TopHits } from '../../rank/top-hits.ts';
import { suggest } from '../../suggest/suggest.ts';
import type { QueryLeaf } from '../collect/job.ts';
import { addGroupHits } from '../options/collapse.ts';
import { rescore } from '../options/rescore.ts';
import type { SearchRequest } from '../options/search-request.ts';
import type { Findings } from './partial-result.ts';
import type { PreparedSearch } from './prepare.ts';
import { profileOf } from './profile.ts';
import { leavesOf, type SearchedIndex } from './searched-index.ts';
import { searchedShards } from './shards.ts';

export interface ResponseStyle {
  /** `rest_total_hits_as_int` */
  readonly totalAsInteger?: boolean;
  readonly typedKeys?: boolean;
}

export interface Fetching extends ResponseStyle {
  /** False if some group is paused, so that `findings` are of only some of the rows. */
  readonly isComplete: boolean;
  /** For the later pages of a scroll, which do not count again. */
  readonly knownTotal?: number;
  /** The hits of the page, if the searchers have read them. */
  readonly shown?: JsonObject[];
}

/** If not, the phase needs no leaves once it is given the hits of the page. */
export function readsBeyondPage({ request, aggregations }: PreparedSearch): boolean {
  const { body, rescorers, collapse } = request;
  if (body.suggest !== undefined || rescorers.length > 0 || collapse?.innerHits.length) return true;
  return Object.values(aggregations).some((tree) => tree?.rendersFromSegments);
}

export const leavesToShow = (
  indexes: readonly SearchedIndex[],
  { totalAsInteger }: ResponseStyle,
): readonly QueryLeaf[] =>
  totalAsInteger ? leavesOf(indexes).map((leaf) => ({ ...leaf, totalAsInteger })) : leavesOf(indexes);

/** Undefined where the request neither sets a limit that could end it early, nor met one. */
export const terminatedEarlyOf = (
  { terminateAfter }: SearchRequest,
  { terminatedEarly }: Findings,
): boolean | undefined => terminatedEarly || (terminateAfter === undefined ? undefined : false);

export async function fetchPhase(
  search: PreparedSearch,
  indexes: readonly SearchedIndex[],
  findings: Findings,
  fetching: Fetching,
): Promise<JsonObject> {
  const { request, state } = search;
  const { body } = request;
  const { typedKeys = false } = fetching;
  const leaves = leavesToShow(indexes, fetching);
  const [hits, aggregations, suggestions] = await Promise.all([
    showHits(search, leaves, findings, fetching),
    request.aggregations === undefined ? undefined : showAggregations(search, leaves, findings, fetching),
    body.suggest === undefined ? undefined : suggest(body.suggest, { indexes, body, meter: state.budget }, typedKeys),
  ]);
  const response: JsonObject = { took: Date.now() - search.startedAt, timed_out: !fetching.isComplete };
  const terminatedEarly = terminatedEarlyOf(request, findings);
  if (terminatedEarly !== undefined) response.terminated_early = terminatedEarly;
  response._shards = searchedShards(search);
  // That is how Elasticsearch shows a search of no shards.
  response.hits = search.basis.targets.length === 0 ? { ...hits, max_score: 0 } : hits;
  const { report } = search.basis.loosening;
  if (report) response.instant = report;
  if (aggregations) response.aggregations = aggregations;
  if (suggestions) response.suggest = suggestions;
  if (request.profile) response.profile = profileOf(indexes, state, search.context);
  return response;
}

async function showHits(
  search: PreparedSearch,
  leaves: readonly QueryLeaf[],
  findings: Findings,
  fetching: Fetching,
): Promise<JsonObject> {
  const { request, order, capacity, state } = search;
  const { hits, collapse, query, rescorers } = request;
  const ranked = TopHits.of(order, capacity, [findings.ranking]);
  const total = shownTotal(search, findings, fetching);
  if (fetching.shown) return pageOf({ top: ranked, total }, fetching.shown);
  // A search whose statistics phase paused has no hits, and no plans to rescore with.
  const rescores = rescorers.length > 0 && ranked.hits.length > 0;
  const top = rescores ? await rescore(ranked, rescorers, leaves, hits.from + hits.size, state.budget) : ranked;
  const page = await fetchPage(top, leaves, hits, total);
  // Groups may yet change in a partial answer, and each costs a search of its own.
  if (!collapse || !fetching.isComplete) return page;
  // Without a query, a group's search is only a filter, which scores 0.
  const searched = query === undefined ? leaves.map((leaf) => ({ ...leaf, query: boosted(leaf.query, 0) })) : leaves;
  await addGroupHits(collapse, ranked.hits.slice(hits.from), page.hits, searched, state);
  return page;
}

function shownTotal({ countUpTo }: PreparedSearch, { total }: Findings, fetching: Fetching): Json | undefined {
  const { knownTotal, totalAsInteger, isComplete } = fetching;
  if (knownTotal !== undefined) return showTotal(knownTotal, totalAsInteger);
  if (countUpTo < 0) return totalAsInteger ? -1 : undefined;
  return showTotal(Math.min(total, countUpTo), totalAsInteger, total > countUpTo || !isComplete ? 'gte' : 'eq');
}

async function showAggregations(
  { aggregations, state }: PreparedSearch,
  leaves: readonly QueryLeaf[],
  { summaries }: Findings,
  { typedKeys = false, totalAsInteger = false }: Fetching,
): Promise<JsonObject> {
  const shown = { typedKeys, totalAsInteger, buckets: new ShownBuckets(state.responseMemory, state.budget) };
  const [ofHits, ofAll] = await Promise.all([
    summaries.ofHits && aggregations.ofHits?.render(summaries.ofHits, leaves, shown),
    summaries.ofAll && aggregations.ofAll?.render(summaries.ofAll, leaves, shown),
  ]);
  return { ...ofHits, ...ofAll };
}
