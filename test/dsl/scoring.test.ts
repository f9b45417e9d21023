import { beforeAll, describe, expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';

const { ok, send } = inProcessClient();
const search = (query, index = 'shop') => send(`POST /${index}/_search`, { query, size: 100 });
const scoresOf = async (query, index?) =>
  Object.fromEntries((await search(query, index)).body.hits.hits.map((hit) => [hit._id, hit._score]));

const byPrice = { function_score: { field_value_factor: { field: 'price' } } };

beforeAll(async () => {
  await ok('PUT /shop', { mappings: { properties: { kind: { type: 'keyword' }, parts: { type: 'nested' } } } });
  await ok('POST /shop/_bulk', [
    { index: { _id: 'a' } },
    { kind: 'sold', price: 2, parts: [{ size: 1 }] },
    { index: { _id: 'b' } },
    { kind: 'sold', price: 5 },
    { index: { _id: 'gift' } },
    { kind: 'free' },
    { index: { _id: 'gone' } },
    { kind: 'sold' },
  ]);
  await ok('DELETE /shop/_doc/gone');
});

describe('a function that fails on a document', () => {
  test.each([
    [{ bool: { must: byPrice, filter: { term: { kind: 'sold' } } } }],
    [{ bool: { must: byPrice, must_not: { term: { kind: 'free' } } } }],
    [{ bool: { must: { dis_max: { queries: [byPrice, { match_all: {} }] } }, must_not: { ids: { values: 'gift' } } } }],
  ])('does no harm if another clause rules it out: %j', async (query) => {
    expect(await scoresOf(query)).toEqual({ a: 2, b: 5 });
  });

  test.each([
    [byPrice],
    [{ dis_max: { queries: [byPrice, { match_all: {} }] } }],
    [{ function_score: { query: byPrice, weight: 2, boost_mode: 'min' } }],
    [{ bool: { filter: { function_score: { ...byPrice.function_score, min_score: 3 } } } }],
  ])('fails the search if it is a hit: %j', async (query) => {
    const { status, body } = await search(query);
    expect([status, body.error.root_cause[0].reason]).toEqual([400, expect.stringContaining('no value for [price]')]);
  });
});

test('random_score is spread evenly, depends on its seed, and does not depend on segments', async () => {
  const lines = Array.from({ length: 100 }, (_, id) => [{ index: { _id: `${id}` } }, { id }]);
  await ok('POST /one/_bulk', lines.flat());
  for (const half of [lines.slice(50), lines.slice(0, 50)]) await ok('POST /two/_bulk', half.flat());
  const shuffled = (seed, index) => scoresOf({ function_score: { random_score: { seed, field: '_seq_no' } } }, index);
  const scores = await shuffled(1, 'one');
  expect(await shuffled(1, 'two')).toEqual(scores);
  expect(await shuffled(2, 'one')).not.toEqual(scores);
  expect(new Set(Object.values(scores).map((score) => Math.floor(score * 5)))).toEqual(new Set([0, 1, 2, 3, 4]));
});

test('?q= searches the text fields of every index, and passes over the others', async () => {
  const { ok } = inProcessClient();
  await ok('PUT /books/_doc/1', { title: 'Night ferry', pages: 200 });
  await ok('PUT /films/_doc/2', { plot: { short: 'A ferry sinks' }, released: '2020-01-01' });
  await ok('PUT /films/_doc/3', { plot: { short: 'Nothing happens' } });
  const { hits } = await ok('GET /_search?q=ferry');
  expect(hits.hits.map((hit) => `${hit._index}/${hit._id}`).sort()).toEqual(['books/1', 'films/2']);
});

describe('a script query', () => {
  const script = (source) => ({ script: { script: source } });

  test('sees only the objects of its nested query', async () => {
    const query = { nested: { path: 'parts', query: script("doc['parts.size'].value == 1") } };
    expect(await scoresOf(query)).toEqual({ a: 1 });
  });

  test('runs after a cheaper filter', async () => {
    const filter = [script("doc['price'].value > 2"), { range: { price: { gte: 0 } } }];
    expect(await scoresOf({ bool: { filter } })).toEqual({ b: 0 });
  });
});
