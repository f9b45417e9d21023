/** Finds the documents that a job is about. A document's *place* is its segment's position plus its row. */

import { lowerBound } from '../../../base/bytes/arrays.ts';
import type { Json, JsonObject } from '../../../base/json.ts';
import { remembered } from '../../../base/lazy.ts';
import type { Segment } from '../../../segments/segment.ts';
import { PAUSED } from '../../budget/pause.ts';
import type { Matches } from '../../match/batches/matcher.ts';
import { filteringIn } from '../../match/batches/scope.ts';
import { sweep } from '../../match/batches/sweep.ts';
import { openMatcher } from '../../match/open.ts';
import { withFilters } from '../../plan/plan.ts';
import type { RankedHit } from '../../rank/top-hits.ts';
import { openSegments } from '../../request/open-segments.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { SearchBasis } from '../../request/search-basis.ts';
import type { Target } from '../../request/targets.ts';
import type { QueryLeaf } from '../../search/collect/job.ts';
import { executeSearch } from '../../search/execute.ts';
import { parseSearchRequest } from '../../search/options/search-request.ts';
import { orderAt, positionsOf, withIndex } from '../../search/phases/searched-index.ts';

/** The places of the first `limit` hits of a search's body, in its order. */
export function findPlaces(
  search: JsonObject,
  targets: readonly Target[],
  limit: number,
  context: RequestContext,
): Promise<number[]> {
  const isBareQuery = Object.keys(search).every((key) => key === 'query');
  return isBareQuery
    ? sweptPlaces(search.query, targets, limit, context)
    : pagedPlaces(search, targets, limit, context);
}

/** In one pass, however many there are. */
async function sweptPlaces(
  query: Json | undefined,
  targets: readonly Target[],
  limit: number,
  context: RequestContext,
): Promise<number[]> {
  const places: number[] = [];
  for (const [order, target] of targets.entries()) {
    const positions = positionsOf(order, target);
    await withIndex(target, query, context, async ({ leaves }) => {
      for (const [at, leaf] of leaves.entries())
        if (places.length < limit) await addPlaces(leaf, positions[at], places, limit);
    });
  }
  return places;
}

async function addPlaces(leaf: QueryLeaf, position: number, places: number[], limit: number): Promise<void> {
  const { budget, matcherMemory } = leaf.state;
  const scope = filteringIn(leaf);
  const done = (): boolean => places.length >= limit;
  const collect = async (hits: Matches): Promise<void> => {
    for (let at = 0; at < hits.length && !done(); at++) places.push(position + hits.rows[at]);
  };
  const matcher = await openMatcher(withFilters(leaf.query, leaf.filter), scope);
  if ((await sweep(matcher, scope, { cursor: { row: 0 }, collect, done }, budget)) === PAUSED) throw budget.refusal('');
  matcherMemory.release();
}

const HITS_PER_PAGE = 10_000;

/** Page after page, as a scroll would, but without fetching the hits. */
async function pagedPlaces(
  search: JsonObject,
  targets: readonly Target[],
  limit: number,
  context: RequestContext,
): Promise<number[]> {
  const windows = targets.map(({ snapshot }) => context.commits.borrowSchema(snapshot).limits.maxResultWindow);
  const size = Math.min(limit, HITS_PER_PAGE, ...windows);
  const request = parseSearchRequest({ sort: '_doc', ...search, size, track_total_hits: false });
  const basis = SearchBasis.of(targets, context);
  const places: number[] = [];
  let last: RankedHit | undefined;
  do {
    const after = last && { keys: last.keys, place: last.place };
    const hits = await executeSearch({ request: { ...request, after }, basis }, context, async (page) => {
      if (page.sequel) throw context.budget.refusal('');
      return page.findings.ranking.hits;
    });
    for (const { place } of hits.slice(0, limit - places.length)) places.push(place);
    last = hits[size - 1];
  } while (last && places.length < limit);
  return places;
}

export interface SegmentMatches {
  readonly index: string;
  readonly segment: Segment;
  readonly position: number;
  /** Ascending. */
  readonly rows: readonly number[];
}

/** Opens the segments that hold the places, an index at a time. */
export async function* bySegment(
  places: readonly number[],
  targets: readonly Target[],
  context: RequestContext,
): AsyncGenerator<SegmentMatches> {
  const byOrder = new Map<number, number[]>();
  for (const place of Float64Array.from(places).sort()) remembered(byOrder, orderAt(place), () => []).push(place);
  for (const [order, own] of byOrder) {
    const { name: index, manifest } = targets[order].snapshot;
    const spans = positionsOf(order, targets[order]).flatMap((position, at) => {
      const entry = manifest.segments[at];
      const inside = own.slice(lowerBound(own, position), lowerBound(own, position + entry.rows));
      return inside.length === 0 ? [] : [{ entry, position, rows: inside.map((place) => place - position) }];
    });
    const entries = spans.map(({ entry }) => entry);
    const segments = await openSegments(targets[order].snapshot, entries, context);
    for (const [at, { position, rows }] of spans.entries()) yield { index, segment: segments[at], position, rows };
  }
}
