/** `--kind queries`: every hit and its score, and then the best few, which Skerry finds by skipping the rest. */
import { outermostQuery } from './compound.js';
import { misfit } from './misfits.js';

const ALL_HITS = { size: 10_000, _source: false, track_total_hits: true };
const BEST_HITS = { size: 3, _source: false, track_total_hits: false };
const MAX_DEPTH = 4;
const SCORE_TOLERANCE = 1e-5;

/** Sums of 32-bit floats depend a little on their order, and the smallest have several spellings. */
const isSameScore = (a, b) =>
  Math.fround(a) === Math.fround(b) || Math.abs(a - b) <= SCORE_TOLERANCE * Math.max(Math.abs(a), Math.abs(b));

export const queries = {
  generate: (random) => ({
    query: random.chance(0.05) ? misfit(random) : outermostQuery(random, random.integer(0, MAX_DEPTH)),
  }),
  forReference: (body) => ({ ...body, ...ALL_HITS }),

  async compare(body, { hits: expected }, skerry) {
    const [all, best] = await Promise.all(
      [ALL_HITS, BEST_HITS].map((options) => skerry.search({ ...body, ...options })),
    );
    const failed = [all, best].find(({ status }) => status !== 200);
    if (failed) return `Skerry answers ${failed.status} ${JSON.stringify(failed.body.error?.root_cause)}`;
    const { total, hits } = all.body.hits;
    if (total.value !== expected.total.value) return `${total.value} hits, expected ${expected.total.value}`;
    return (
      rankingDifference(hits, expected.hits, ALL_HITS.size) ??
      rankingDifference(best.body.hits.hits, expected.hits, BEST_HITS.size)
    );
  },
};

/** Hits with the same score may come in any order. */
function rankingDifference(hits, expected, size) {
  const length = Math.min(size, expected.length);
  if (new Set(hits.map((hit) => hit._id)).size !== length) return `${hits.length} hits listed, expected ${length}`;
  const scores = new Map(expected.map((hit) => [hit._id, hit._score]));
  // A full list may end in the middle of a tie, and the reference's merges reorder its documents.
  const scoreIfUnlisted = expected.length === ALL_HITS.size ? expected.at(-1)._score : undefined;
  for (const [rank, { _id, _score }] of hits.entries()) {
    const wanted = scores.get(_id) ?? scoreIfUnlisted;
    if (!isSameScore(_score, wanted)) return `document ${_id} scores ${_score}, expected ${wanted}`;
    if (!isSameScore(_score, expected[rank]._score))
      return `hit ${rank} of ${size} scores ${_score}, expected ${expected[rank]._score}`;
  }
  return undefined;
}
