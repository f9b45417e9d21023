/** From ranked rows to the hits of a response. All segments' documents are read together. */
import { COST } from '../../base/costs.ts';
import { type Json, type JsonObject, setKey, shortestFloat } from '../../base/json.ts';
import type { Meter } from '../../base/meter.ts';
import type { Schema } from '../../schema/schema.ts';
import { filterSource, type SourceOption, widenSourceOption } from '../../schema/source-filter.ts';
import type { MemoryAccount } from '../budget/memory-account.ts';
import { locateNestedRow, type NestedStep, nestedObject } from '../match/nested/nested-rows.ts';
import { formatKey, keyTypeOf } from '../rank/key-type.ts';
import type { Leaf } from '../rank/leaf.ts';
import { leafAt } from '../rank/leaf.ts';
import { BY_RELEVANCE, type Sort } from '../rank/sort.ts';
import type { RankedHit, TopHits } from '../rank/top-hits.ts';
import type { HitOptions } from './hit-options.ts';
import { stepsOfQuery } from './query-steps.ts';
import type { FetchedHit, FetchLeaf } from './steps/fetch-step.ts';

/** A document's text is held as strings, again in the response's text, and again as its bytes. */
const BYTES_PER_CHARACTER_SHOWN = 3;

/** For documents that go into a response, and so are all held until the request ends. */
export const chargeForShowing =
  (budget: Meter, responseMemory: MemoryAccount) =>
  (characters: number): void => {
    responseMemory.claim(characters * BYTES_PER_CHARACTER_SHOWN);
    budget.spend(characters * COST.jsonCharacter);
  };

export const showTotal = (value: number, asInteger = false, relation: 'eq' | 'gte' = 'eq'): Json =>
  asInteger ? value : { value, relation };

/** The `hits` object of a response: the page of `top` that `options` ask for. `leaves` hold its hits, and are in order. */
export async function fetchPage(
  top: TopHits,
  leaves: readonly FetchLeaf[],
  options: HitOptions,
  total: Json | undefined,
): Promise<JsonObject & { hits: JsonObject[] }> {
  const { maxScore } = top;
  const hits = await fetchHits(top.hits.slice(options.from), leaves, options);
  const max_score = maxScore === undefined ? null : shortestFloat(maxScore);
  return total === undefined ? { max_score, hits } : { total, max_score, hits };
}

export async function fetchHits(
  ranked: readonly RankedHit[],
  leaves: readonly FetchLeaf[],
  options: HitOptions,
): Promise<JsonObject[]> {
  const shown = new Array<JsonObject>(ranked.length);
  const ranksByLeaf = new Map<FetchLeaf, number[]>();
  for (let rank = 0; rank < ranked.length; rank++) {
    const leaf = leafAt(leaves, ranked[rank].place);
    if (!ranksByLeaf.get(leaf)?.push(rank)) ranksByLeaf.set(leaf, [rank]);
  }
  const fetches = [...ranksByLeaf].map(async ([leaf, ranks]) => {
    ranks.sort((a, b) => ranked[a].place - ranked[b].place);
    const hits = await fetchLeaf(
      leaf,
      ranks.map((rank) => ranked[rank]),
      options,
    );
    for (let at = 0; at < ranks.length; at++) shown[ranks[at]] = hits[at].json;
  });
  await Promise.all(fetches);
  return shown;
}

async function fetchLeaf(leaf: FetchLeaf, ranked: readonly RankedHit[], options: HitOptions): Promise<FetchedHit[]> {
  leaf.state.budget.spend(ranked.length * COST.hit);
  const steps = [...options.steps, ...stepsOfQuery(leaf)];
  const { nestedPath } = leaf;
  const rows = ranked.map(({ place }) => place - leaf.position);
  const places =
    nestedPath === undefined ? undefined : await Promise.all(rows.map((row) => locateNestedRow(leaf, row, nestedPath)));
  const paths = steps.flatMap((step) => step.sourcePaths?.(leaf) ?? []);
  // A filter drops the objects that it empties, which would shift the offsets of nested ones.
  const wanted = places
    ? widenSourceOption(false, [places[0].steps[0].field], leaf.state.budget)
    : widenSourceOption(options.source, paths, leaf.state.budget);
  const roots = places ? places.map(({ root }) => root) : rows;
  const documents = await readDocuments(leaf, roots, wanted);

  const hits = rows.map((row, at): FetchedHit => {
    const { score } = ranked[at];
    const { id, stored } = documents[at];
    const json: JsonObject = options.showsId ? { _index: leaf.index.name, _id: id } : { _index: leaf.index.name };
    if (places) json._nested = nestedIdentity(places[at].steps);
    json._score = options.showsScores ? shortestFloat(score) : null;
    const source = places ? nestedObject(documents[at].source, places[at].steps) : documents[at].source;
    if (source && options.source) {
      json._source =
        wanted === options.source
          ? source
          : filterSource(source, options.source, leaf.state.budget, places ? `${nestedPath}.` : '');
    }
    return { row, root: roots[at], source: underPath(source, nestedPath), stored: places ? undefined : stored, json };
  });
  if (options.sort !== BY_RELEVANCE) showSortValues(hits, ranked, options.sort, leaf.index.schema);
  if (steps.length > 0) await Promise.all(steps.map((step) => step.run(hits, leaf)));
  return hits;
}

function readDocuments({ segment, state }: Leaf, roots: number[], wanted: SourceOption) {
  const pick = (source: JsonObject) => (wanted ? filterSource(source, wanted, state.budget) : undefined);
  return segment.documents(roots, pick, chargeForShowing(state.budget, state.responseMemory));
}

function showSortValues(hits: readonly FetchedHit[], ranked: readonly RankedHit[], sort: Sort, schema: Schema): void {
  const types = sort.map((clause) => keyTypeOf(clause, schema));
  for (let hit = 0; hit < hits.length; hit++) {
    hits[hit].json.sort = sort.map((clause, at) => formatKey(ranked[hit].keys[at], clause, types[at]));
  }
}

function nestedIdentity([{ field, offset }, ...inner]: readonly NestedStep[]): JsonObject {
  return inner.length === 0 ? { field, offset } : { field, offset, _nested: nestedIdentity(inner) };
}

function underPath(object: JsonObject | undefined, path: string | undefined): JsonObject | undefined {
  if (object === undefined || path === undefined) return object;
  const source: JsonObject = {};
  setKey(source, path, object);
  return source;
}
