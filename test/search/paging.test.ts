/** Scrolls and points in time, which keep their state in their ids. */
import { beforeEach, expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';

const NUMBERS = Array.from({ length: 30 }, (_, n) => n);
const numbersOf = ({ hits }) => hits.hits.map((hit) => hit._source.n);

let client;
beforeEach(async () => {
  client = inProcessClient();
  for (const [at, index] of ['logs-a', 'logs-a', 'logs-b'].entries()) {
    const documents = NUMBERS.slice(at * 10, at * 10 + 10).map((n) => ({ n, group: n % 3, text: 'same words' }));
    await client.ok(
      `POST /${index}/_bulk`,
      documents.flatMap((document) => [{ index: { _id: `${document.n}` } }, document]),
    );
  }
});

const changeEverything = () =>
  client.ok('POST /logs-a/_bulk', [
    { delete: { _id: '15' } },
    ...[{ index: { _id: '16' } }, { n: -16, group: 0 }],
    ...[{ index: { _id: 'new' } }, { n: 99, group: 0 }],
  ]);

/** Each later page is asked of a new isolate. */
async function scrollThrough(body, afterFirstPage = () => {}) {
  let page = await client.ok('POST /logs-*/_search?scroll=1m', body);
  const { total } = page.hits;
  await afterFirstPage();
  const numbers = [];
  while (page.hits.hits.length > 0) {
    numbers.push(...numbersOf(page));
    page = await inProcessClient({ store: client.store }).ok('POST /_search/scroll', { scroll_id: page._scroll_id });
    expect(page.hits.total).toEqual(total);
  }
  return numbers;
}

const BY_GROUP = NUMBERS.toSorted((a, b) => (a % 3) - (b % 3));

test.for([
  ['index order', { sort: ['_doc'] }, NUMBERS],
  ['equal scores', { query: { constant_score: { filter: { match: { text: 'same' } } } } }, NUMBERS],
  ['a key with ties', { sort: ['group'] }, BY_GROUP],
  ['a descending key', { sort: [{ n: 'desc' }] }, NUMBERS.toReversed()],
])('a scroll in %s shows each hit once, and no later write', async ([, body, expected]) => {
  expect(await scrollThrough({ ...body, size: 4 }, changeEverything)).toEqual(expected);
});

test('the slices of a scroll share out its hits', async () => {
  const slices = await Promise.all([0, 1, 2].map((id) => scrollThrough({ size: 4, slice: { id, max: 3 } })));
  expect(slices.every((slice) => slice.length > 0)).toBe(true);
  expect(slices.flat().sort((a, b) => a - b)).toEqual(NUMBERS);
});

test.for([{}, { field: 'n' }])('slices by %j neither lose nor repeat a document across a merge', async (by) => {
  const segmentsOf = async () =>
    (await client.ok('POST /logs-a/_search', { profile: true })).profile.shards[0].segments;
  await client.ok('DELETE /logs-a/_doc/0');
  const before = await segmentsOf();
  const first = await scrollThrough({ size: 4, slice: { id: 0, max: 2, ...by } });
  // Writing these again moves them, and the merge that follows renumbers every row.
  for (const n of [1, 2]) await client.ok(`PUT /logs-a/_doc/${n}`, { n });
  expect(await segmentsOf()).toBeLessThanOrEqual(before);
  const second = await scrollThrough({ size: 4, slice: { id: 1, max: 2, ...by } });
  expect([...first, ...second].sort((a, b) => a - b)).toEqual(NUMBERS.slice(1));
});

test('the slices of a point in time share out its hits', async () => {
  const { id } = await client.ok('POST /logs-*/_pit?keep_alive=1m');
  await changeEverything();
  const search = (slice) => client.ok('POST /_search', { pit: { id }, size: 30, slice: { id: slice, max: 3 } });
  const slices = (await Promise.all([0, 1, 2].map(search))).map(numbersOf);
  expect(slices.every((slice) => slice.length >= 9)).toBe(true);
  expect(slices.flat().sort((a, b) => a - b)).toEqual(NUMBERS);
});

test('a lookup in another index keeps its meaning through a scroll', async () => {
  await client.ok('PUT /lists/_doc/wanted', { numbers: [1, 2, 3, 4, 25] });
  const query = { terms: { n: { index: 'lists', id: 'wanted', path: 'numbers' } } };
  const change = () => client.ok('PUT /lists/_doc/wanted', { numbers: [9] });
  expect(await scrollThrough({ query, size: 2, sort: ['n'] }, change)).toEqual([1, 2, 3, 4, 25]);
});

test('only the first page of a scroll has aggregations', async () => {
  const first = await client.ok('POST /logs-*/_search?scroll=1m', { size: 4, aggs: { top: { max: { field: 'n' } } } });
  expect(first.aggregations.top.value).toBe(29);
  expect(await client.ok('POST /_search/scroll', { scroll_id: first._scroll_id })).not.toHaveProperty('aggregations');
});

test('a point in time pages through ties, and shows no later write', async () => {
  const { id } = await client.ok('POST /logs-*/_pit?keep_alive=1m');
  await changeEverything();
  const numbers = [];
  const body = { pit: { id }, sort: ['group'], size: 4 };
  for (let page = await client.ok('POST /_search', body); page.hits.hits.length > 0; ) {
    numbers.push(...numbersOf(page));
    page = await client.ok('POST /_search', { ...body, search_after: page.hits.hits.at(-1).sort });
  }
  expect(numbers).toEqual(BY_GROUP);
  const top = { aggs: { top: { max: { field: 'n' } } } };
  expect((await client.ok('POST /_search', { ...top, pit: { id } })).aggregations.top.value).toBe(29);
  expect((await client.ok('POST /_search', top)).aggregations.top.value).toBe(99);
});

test('an id does not outlive its index, even if the name is used again', async () => {
  const { _scroll_id: id } = await client.ok('POST /logs-a/_search?scroll=1m', { size: 1 });
  await client.ok('DELETE /logs-a');
  await client.ok('PUT /logs-a/_doc/1', { n: 1 });
  const { status, body } = await client.send('POST /_search/scroll', { scroll_id: id });
  expect([status, body.error.type]).toEqual([404, 'search_context_missing_exception']);
});

test('an altered id, or one of another kind, is refused', async () => {
  const { _scroll_id: scrollId } = await client.ok('POST /logs-a/_search?scroll=1m', { size: 1 });
  const { id } = await client.ok('POST /logs-a/_pit?keep_alive=1m');
  const altered = scrollId.slice(0, 9) + (scrollId[9] === 'A' ? 'B' : 'A') + scrollId.slice(10);
  for (const scroll_id of [altered, id, '!', '']) {
    expect((await client.send('POST /_search/scroll', { scroll_id })).status).toBe(400);
  }
  expect((await client.send('POST /_search', { pit: { id: scrollId } })).status).toBe(400);
});
