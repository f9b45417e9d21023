/** `rescore`: the best hits are ranked again, by a query that would cost too much to run on all of them. */

import * as z from 'zod';
import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import type { Json } from '../../../base/json.ts';
import { float, keyOf, lazily, nonNegative, object, oneOrMany, parseShape } from '../../../base/shapes.ts';
import { compileQuery } from '../../dsl/compile.ts';
import { resolvePlan } from '../../dsl/lowering/resolve.ts';
import { matchRows } from '../../match/batches/sweep.ts';
import { refuseUnscorable } from '../../match/batches/unscorable.ts';
import { openMatcher } from '../../match/open.ts';
import { placeOf, type RankedHit, TopHits } from '../../rank/top-hits.ts';
import type { SearchedIndex } from '../phases/searched-index.ts';

const MAX_WINDOW_SIZE = 10_000;

const SCORE_MODES = {
  total: (first, second) => first + second,
  multiply: (first, second) => first * second,
  avg: (first, second) => (first + second) / 2,
  max: Math.max,
  min: Math.min,
} satisfies Record<string, (first: number, second: number) => number>;

const rescorerShape = lazily(() =>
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
  indexes: readonly SearchedIndex[],
  size: number,
): Promise<TopHits> {
  let { hits } = first;
  for (const { window_size, query } of rescorers) {
    const window = hits.slice(0, window_size);
    const byIndex = await Promise.all(indexes.map((index) => scoresOf(window, query.rescore_query, index)));
    const seconds = new Map(byIndex.flat());
    const rescored = hits.map((hit) => {
      hit.leaf.index.budget.spend(COST.sortedItem);
      const score = combine(hit.score, seconds.get(placeOf(hit)), query);
      return { ...hit, score, keys: [score] };
    });
    hits = rescored.sort((a, b) => b.score - a.score || placeOf(a) - placeOf(b));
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

/** Of those hits that are in the index and match the query. */
async function scoresOf(
  hits: readonly RankedHit[],
  query: Json,
  { context, reader, leaves }: SearchedIndex,
): Promise<[place: number, score: number][]> {
  const plan = await resolvePlan(compileQuery(query, context), reader);
  const byLeaf = leaves.map(async (leaf) => {
    const rows = hits.flatMap((hit) => (hit.leaf === leaf ? hit.row : [])).sort((a, b) => a - b);
    if (rows.length === 0) return [];
    const matches = await matchRows(await openMatcher(plan, leaf), rows);
    refuseUnscorable(matches, reader);
    const { scores, length } = matches;
    return Array.from({ length }, (_, at): [number, number] => [
      leaf.position + matches.rows[at],
      Math.fround(scores[at]),
    ]);
  });
  return (await Promise.all(byLeaf)).flat();
}
