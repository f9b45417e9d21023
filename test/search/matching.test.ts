import { beforeAll, describe, expect, test } from 'vitest';
import { PieceCache } from '../../segments/io/piece-cache.ts';
import { describePlan } from '../../src/plan/describe-plan.ts';
import { bulkOf, idsOf } from '../http/support.ts';
import { inProcessClient } from '../support/client.ts';
import { NaiveEngine } from './engine/naive.ts';
import { MAPPINGS, Samples } from './engine/samples.ts';
import { TestIndex } from './engine/test-index.ts';

const SEED = Number(process.env.SKERRY_FUZZ_SEED ?? 1);
const EVERY_HIT = Number.POSITIVE_INFINITY;

const ORDERS = {
  score: { key: ({ score }) => score, sign: -1 },
  size: { sort: [{ field: 'size', sign: -1 }], key: ({ size }) => Math.max(-(2 ** 31), ...size), sign: -1 },
  rank: { sort: [{ field: 'rank', sign: 1 }], key: ({ order }) => order, sign: 1 },
};

function expected(matches, { key, sign }, size, countUpTo) {
  const ranked = matches.map((match) => [match.order, key(match)]).sort((a, b) => sign * (a[1] - b[1]) || a[0] - b[0]);
  return { total: Math.min(matches.length, countUpTo + 1), hits: ranked.slice(0, size) };
}

describe.each([
  { name: 'a small index', documents: 900, vocabulary: 60, nestedEvery: 2, plans: 240, ms: 0.02, cuts: [1, 300, 310] },
  // Long enough for several blocks, chunks, windows and pages of norms.
  {
    name: 'a large index',
    documents: 70_000,
    vocabulary: 5000,
    nestedEvery: 40,
    plans: 40,
    ms: 0.2,
    cuts: [9000, 9500, 40_000],
  },
])('$name', ({ documents, vocabulary, nestedEvery, plans, ms, cuts }) => {
  const samples = new Samples(SEED, vocabulary);
  const isDeleted = (order) => order % 7 === 3 || (order > 400 && order < 500);
  let whole;
  let split;
  let cases;

  beforeAll(async () => {
    const sources = Array.from({ length: documents }, (_, order) => samples.document(order, nestedEvery));
    whole = await TestIndex.of(MAPPINGS, sources, { isDeleted });
    split = await TestIndex.of(MAPPINGS, sources, { isDeleted, cuts });
    const naive = new NaiveEngine(sources, isDeleted);
    cases = Array.from({ length: plans }, (_, at) => {
      const plan = samples.plan(at % 4);
      return { plan, matches: naive.matches(plan) };
    });
    expect(cases.filter(({ matches }) => matches.length > 10).length).toBeGreaterThan(plans / 2);
  }, 120_000);

  /** Returns how many requests it took. */
  async function check(index, { order = ORDERS.score, size = 10, countUpTo = EVERY_HIT }, options = {}) {
    let requests = 0;
    for (const { plan, matches } of cases) {
      const { answer, spent } = await index.search(plan, { sort: order.sort, size, countUpTo }, options);
      expect(answer, describePlan(plan)).toEqual(expected(matches, order, size, countUpTo));
      requests += spent.length;
    }
    return requests;
  }

  test('scores every match as the naive engine does', () => check(whole, { size: 1000 }));

  test.each([1, 10, 100])('finds the same top %i when it skips the hits that cannot compete', (size) =>
    check(whole, { size, countUpTo: -1 }),
  );

  test('counts exactly up to a limit', async () => {
    await check(whole, { size: 0 });
    await check(whole, { countUpTo: 200 });
    await check(split, { size: 0, countUpTo: 200 });
  });

  test('answers the same from many segments as from one', async () => {
    await check(split, { size: 50 });
    await check(split, { countUpTo: 30 });
  });

  test.each(['size', 'rank'])('sorts by %s', (name) => check(split, { order: ORDERS[name], countUpTo: 30 }));

  test('answers the same with a cache that holds nothing', () => check(whole, {}, { cache: new PieceCache(0) }));

  test('answers the same when filters recur', async () => {
    for (let round = 0; round < 3; round++) await check(split, { countUpTo: 200 }, { reusesResults: true });
  });

  test.each([
    ['score', EVERY_HIT],
    ['score', 200],
    ['size', 200],
  ])('ends at the same hits by %s, counting to %d, through continuations', async (name, countUpTo) => {
    // Requests take turns with and without cached filters, as those of different isolates would.
    const options = (request) => ({ ms, reusesResults: request % 2 === 0 });
    expect(await check(split, { order: ORDERS[name], countUpTo }, options)).toBeGreaterThan(2 * plans);
  });
});

test('a pair of words scores as any phrase does, in short documents and in very long ones', async () => {
  const client = inProcessClient();
  const texts = ['a b', 'b a', 'a b a b c', `${'a c '.repeat(700)}a b`, 'a b '.repeat(900), 'a a b b', 'a b'];
  await client.ok('POST /pairs/_bulk', bulkOf(texts.map((text) => ({ text }))));
  const phrase = { match_phrase: { text: 'a b' } };
  const scanned = await client.ok('POST /pairs/_search', { query: phrase, _source: false });
  expect(idsOf(scanned).sort()).toEqual(['0', '2', '3', '4', '5', '6']);
  // An explanation asks about one row, which takes the general way.
  for (const { _id, _score } of scanned.hits.hits) {
    expect((await client.ok(`POST /pairs/_explain/${_id}`, { query: phrase })).explanation.value).toBe(_score);
  }
});
