/** `rescore`: the best hits are ranked again, by a query that would cost too much to run on all of them. */

import * as z from 'zod';
import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import type { Json } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import type { Meter } from '../../../base/meter.ts';
import { float, keyOf, nonNegative, object, oneOrMany, parseShape } from '../../../base/shapes.ts';
import { rowsOf } from '../../match/batches/match-lists.ts';
import { scoringIn } from '../../match/batches/scope.ts';
import { matchRows } from '../../match/batches/sweep.ts';
import { refuseUnscorable } from '../../match/batches/unscorable.ts';
import { openMatcher } from '../../match/open.ts';
import { type Leaf, planIn } from '../../rank/leaf.ts';
import { type RankedHit, TopHits } from '../../rank/top-hits.ts';

const MAX_WINDOW_SIZE = 10_000;

const SCORE_MODES = {
  total: (first, second) => first + second,
  multiply: (first, second) => first * second,
  avg: (first, second) => (first + second) / 2,
  max: Math.max,
  min: Math.min,
} satisfies Record<string, (first: number, second: number) => number>;

const rescorerShape = lazy(() =>
  z.strictObject({
    window_size: nonNegative.default(10),
    query: z.strictObject({
      rescore_query: object,
      query_weight: float.default(1),
      rescore_query_weight: float.default(1),
      score_mode: keyOf(SCORE_MODES).default('total'),
    }),
  }),
);

export type Rescorer = z.output<ReturnType<typeof rescorerShape>>;

export function parseRescorers(json: Json): Rescorer[] {
  const rescorers = parseShape(oneOrMany(rescorerShape()), json, 'rescore');
  if (rescorers.every(({ window_size }) => window_size <= MAX_WINDOW_SIZE)) return rescorers;
  throw illegalArgument(`The [window_size] of [rescore] may be at most ${MAX_WINDOW_SIZE}`);
}

/** The first `size` hits, once each rescorer in turn has had its say. */
export async function rescore(
  first: TopHits,
  rescorers: readonly Rescorer[],
  leaves: readonly Leaf[],
  size: number,
  meter: Meter,
): Promise<TopHits> {
  let { hits } = first;
  for (const { window_size, query } of rescorers) {
    const window = hits.slice(0, window_size);
    const byLeaf = await Promise.all(leaves.map((leaf) => scoresOf(window, query.rescore_query, leaf)));
    const seconds = new Map(byLeaf.flat());
    meter.spend(hits.length * COST.sortedItem);
    const rescored = hits.map(({ place, score: before }) => {
      const score = combine(before, seconds.get(place), query);
      return { place, score, keys: [score] };
    });
    hits = rescored.sort((a, b) => b.score - a.score || a.place - b.place);
  }
  const top = new TopHits(first.order, size);
  top.merge(hits);
  return top;
}

/** `second` is undefined for a hit that does not match, or lies beyond the window. */
function combine(first: number, second: number | undefined, options: Rescorer['query']): number {
  const weighted = Math.fround(first * options.query_weight);
  if (second === undefined) return weighted;
  return Math.fround(SCORE_MODES[options.score_mode](weighted, Math.fround(second * options.rescore_query_weight)));
}

/** Of those hits that are in the segment and match the query. */
async function scoresOf(
  hits: readonly RankedHit[],
  query: Json,
  leaf: Leaf,
): Promise<[place: number, score: number][]> {
  const { position, segment, state } = leaf;
  const rows = hits.map(({ place }) => place - position).filter((row) => row >= 0 && row < segment.rows);
  const plan = await planIn(leaf, query, undefined);
  if (rows.length === 0) return [];
  const matches = await matchRows(
    await openMatcher(plan, scoringIn(leaf)),
    rows.sort((a, b) => a - b),
  );
  refuseUnscorable(matches, state);
  return rowsOf(matches).map((row, at) => [position + row, Math.fround(matches.scores[at])]);
}
