/** From ranked rows to the hits of a response. All segments' documents are read together. */
import { COST } from '../../base/costs.ts';
import { type Json, type JsonObject, shortestFloat } from '../../base/json.ts';
import { remembered } from '../../base/lazy.ts';
import { leafAt } from '../rank/leaf.ts';
import type { RankedHit, TopHits } from '../rank/top-hits.ts';
import type { HitOptions } from './hit-options.ts';
import { LeafHits } from './leaf-hits.ts';
import type { FetchLeaf } from './steps/fetch-step.ts';

/** A hit or a page of them, apart from documents and what steps add; and one of a hit's sort values. */
export const BYTES_PER_HIT = 400;
const BYTES_PER_SORT_VALUE = 32;
/** Of text that is read only for highlights and the like. More than this is taken in rounds. */
const PASSING_BYTES = 4 * 2 ** 20;

export const showTotal = (value: number, asInteger = false, relation: 'eq' | 'gte' = 'eq'): Json =>
  asInteger ? value : { value, relation };

type Page = JsonObject & { hits: JsonObject[] };

export interface RankedPage {
  readonly top: TopHits;
  readonly total: Json | undefined;
}

/** The `hits` object of a response: the page of `top` that `options` ask for. `leaves` hold its hits, and are in order. */
export async function fetchPage(
  top: TopHits,
  leaves: readonly FetchLeaf[],
  options: HitOptions,
  total: Json | undefined,
): Promise<Page> {
  return (await fetchPages([{ top, total }], leaves, options))[0];
}

/** The same for several pages at once, no two of which have a row in common. */
export async function fetchPages(
  pages: readonly RankedPage[],
  leaves: readonly FetchLeaf[],
  options: HitOptions,
): Promise<Page[]> {
  const ranked = pages.map(({ top }) => top.hits.slice(options.from));
  const shown = await fetchHits(ranked.length === 1 ? ranked[0] : ranked.flat(), leaves, options);
  let end = 0;
  return pages.map((page, at): Page => {
    end += ranked[at].length;
    return pageOf(page, shown.slice(end - ranked[at].length, end));
  });
}

export function pageOf({ top: { maxScore }, total }: RankedPage, hits: JsonObject[]): Page {
  const max_score = maxScore === undefined ? null : shortestFloat(maxScore);
  return total === undefined ? { max_score, hits } : { total, max_score, hits };
}

export async function fetchHits(
  ranked: readonly RankedHit[],
  leaves: readonly FetchLeaf[],
  options: HitOptions,
): Promise<JsonObject[]> {
  if (ranked.length === 0) return [];
  const { state } = leaves[0];
  state.budget.spend(ranked.length * COST.hit);
  state.responseMemory.claim(ranked.length * (BYTES_PER_HIT + options.sort.length * BYTES_PER_SORT_VALUE));
  const ranksByLeaf = new Map<FetchLeaf, number[]>();
  for (const [rank, { place }] of ranked.entries()) remembered(ranksByLeaf, leafAt(leaves, place), () => []).push(rank);
  // Opening a segment's share outweighs its hits where there are thousands of small pages, as under `top_hits`.
  state.budget.spend(ranksByLeaf.size * 2 * COST.clause);
  const opening = Array.from(ranksByLeaf, async ([leaf, ranks]) => {
    ranks.sort((a, b) => ranked[a].place - ranked[b].place);
    const own = ranks.map((rank) => ranked[rank]);
    return { ranks, hits: await LeafHits.open(leaf, own, options) };
  });

  const shown = new Array<JsonObject>(ranked.length);
  const passing = state.memory.scope();
  const show = async ({ hits, ranks, start, end }: Stretch): Promise<void> => {
    for (const [at, json] of (await hits.show(start, end, passing)).entries()) shown[ranks[start + at]] = json;
  };
  const rounds = [...roundsOf(await Promise.all(opening))];
  const { fetcher } = leaves[0].segment.file;
  for (const [at, round] of rounds.entries()) {
    const ahead = rounds.length - 1 - at;
    fetcher.batchesAhead += ahead;
    await Promise.all(round.map(show)).finally(() => {
      fetcher.batchesAhead -= ahead;
    });
    passing.release();
  }
  return shown;
}

interface Share {
  readonly hits: LeafHits;
  /** Where each of them stands on the page. */
  readonly ranks: readonly number[];
}

interface Stretch extends Share {
  readonly start: number;
  readonly end: number;
}

/** The hits that are shown together. Nearly always, that is all of them. */
function* roundsOf(shares: readonly Share[]): Generator<Stretch[]> {
  let round: Stretch[] = [];
  let bytes = 0;
  for (const { hits, ranks } of shares) {
    for (let start = 0, end = 0; start < ranks.length; start = end) {
      while (end < ranks.length && bytes < PASSING_BYTES) bytes += hits.passingBytes(end++);
      round.push({ hits, ranks, start, end });
      if (bytes < PASSING_BYTES) continue;
      yield round;
      [round, bytes] = [[], 0];
    }
  }
  if (round.length > 0) yield round;
}
