import { beforeAll, expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';

const client = inProcessClient();
const idsOf = async (body) => (await client.ok('POST /old,new/_search', body)).hits.hits.map((hit) => hit._id);

beforeAll(async () => {
  const indexes = {
    old: [
      { size: { type: 'integer' }, code: { type: 'long' } },
      { a: { size: 1, tag: 'x' }, c: { size: 3, tag: 'y' } },
    ],
    new: [
      { size: { type: 'double' }, code: { type: 'keyword' }, colour: { type: 'keyword' } },
      { b: { size: 2.5, tag: 'x', colour: 'red' }, d: { size: 3, tag: 'z' } },
    ],
  };
  for (const [index, [properties, documents]] of Object.entries(indexes)) {
    await client.ok(`PUT /${index}`, { mappings: { properties: { ...properties, tag: { type: 'keyword' } } } });
    await client.ok(
      `POST /${index}/_bulk`,
      Object.entries(documents).flatMap(([_id, source]) => [{ index: { _id } }, source]),
    );
  }
});

test('hits are sorted as one list, and paged as one', async () => {
  expect(await idsOf({ sort: ['size', '_id'] })).toEqual(['a', 'b', 'c', 'd']);
  expect(await idsOf({ sort: ['size', '_id'], from: 1, size: 2 })).toEqual(['b', 'c']);
  expect(await idsOf({ sort: ['size', '_id'], search_after: [3, 'c'] })).toEqual(['d']);
  expect(await idsOf({ sort: [{ size: 'desc' }, '_id'], search_after: [2.5, 'b'] })).toEqual(['a']);
  expect(await idsOf({ sort: ['_index', { _id: 'desc' }] })).toEqual(['d', 'b', 'c', 'a']);
});

test('a field that one index lacks needs unmapped_type', async () => {
  expect((await client.send('POST /old,new/_search', { sort: ['colour'] })).status).toBe(400);
  expect(await idsOf({ sort: [{ colour: { unmapped_type: 'keyword' } }, '_id'] })).toEqual(['b', 'a', 'c', 'd']);
});

test('a field cannot be sorted as a number in one index and as text in another', async () => {
  const { status, body } = await client.send('POST /old,new/_search', { sort: ['code'] });
  expect([status, body.error.reason]).toEqual([400, expect.stringContaining('[code]')]);
});

test('a group of collapse spans indexes', async () => {
  const collapse = { field: 'tag', inner_hits: { name: 'all', sort: ['size'] } };
  const { hits } = await client.ok('POST /old,new/_search', { collapse, sort: ['size', '_id'] });
  expect(hits.hits.map((hit) => hit.inner_hits.all.hits.hits.map(({ _id }) => _id))).toEqual([
    ['a', 'b'],
    ['c'],
    ['d'],
  ]);
});

test('indices_boost ranks one index first', async () => {
  expect(await idsOf({ indices_boost: [{ old: 2 }] })).toEqual(['a', 'c', 'b', 'd']);
  expect(await idsOf({ indices_boost: [{ 'n*': 2 }] })).toEqual(['b', 'd', 'a', 'c']);
});

test('terms joins equal numbers of different types, and can count indexes', async () => {
  const aggs = { sizes: { terms: { field: 'size', size: 1 } }, indexes: { terms: { field: '_index' } } };
  const { aggregations } = await client.ok('POST /old,new/_search', { aggs });
  expect(aggregations.sizes.buckets).toEqual([{ key: 3, doc_count: 2 }]);
  expect(aggregations.indexes.buckets).toEqual([
    { key: 'new', doc_count: 2 },
    { key: 'old', doc_count: 2 },
  ]);
});

test('one failing search of an _msearch leaves the others alone', async () => {
  const { responses } = await client.ok('POST /old/_msearch', [
    {},
    {},
    { index: 'absent' },
    {},
    { index: 'new' },
    { size: -1 },
  ]);
  expect(responses.map(({ status }) => status)).toEqual([200, 404, 400]);
});
