import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';

const section = readFileSync(new URL('../../docs/queries.md', import.meta.url), 'utf8').split('## Custom queries')[1];
const [workerSource, request] = [...section.matchAll(/```\w+\n(.*?)```/gs)].map(([, code]) => code);

/** Runs the page's Worker with a `createWorker` that keeps its options. */
const { customQueries } = new Function(
  'createWorker',
  workerSource.replace(/^import .*/, '').replace('export default', 'return'),
)((options) => options);

const { ok, send } = inProcessClient({
  customQueries: {
    ...customQueries,
    cheap_product: (body) => ({ bool: { must: { product: body }, filter: { range: { price: { lt: 25 } } } } }),
    endless: (body) => ({ endless: body }),
    fussy: () => {
      throw new Error('needs a [colour]');
    },
    term: () => ({ match_none: {} }),
    code: ({ is }) => ({ ids: { values: [is] } }),
  },
});

const hitsOf = async (query) => (await ok('POST /shop/_search', { query })).hits.hits;
const idsOf = async (query) => (await hitsOf(query)).map((hit) => hit._id);

beforeAll(() =>
  ok('POST /shop/_bulk', [
    { index: { _id: 'steel' } },
    { name: 'Steel kettle', description: 'Boils fast', stock: 3, price: 30 },
    { index: { _id: 'copper' } },
    { name: 'Copper kettle', description: 'Heavy', stock: 0, price: 90 },
    { index: { _id: 'descaler' } },
    { name: 'Descaler', description: 'Cleans a kettle', stock: 9, price: 4 },
  ]),
);

test('the example in the docs finds what is in stock, names first', async () => {
  const [line, body] = request.split('\n');
  expect((await ok(line, body)).hits.hits.map((hit) => hit._id)).toEqual(['steel', 'descaler']);
  expect(await idsOf({ product: { text: 'ketle', in_stock: false } })).toContain('copper');
});

test('boost and _name are applied to what the function returns', async () => {
  const [plain] = await hitsOf({ product: { text: 'kettle' } });
  const [marked] = await hitsOf({ product: { text: 'kettle', boost: 2, _name: 'mine' } });
  expect(marked._score).toBeCloseTo(2 * plain._score, 5);
  expect(marked.matched_queries).toEqual(['mine']);
});

test('a custom query may use another, but does not replace a built-in one', async () => {
  expect(await idsOf({ cheap_product: { text: 'kettle' } })).toEqual(['descaler']);
  expect(await idsOf({ term: { stock: 0 } })).toEqual(['copper']);
});

test('a custom query keeps a name that a later built-in one has', async () => {
  expect(await idsOf({ code: { is: 'copper' } })).toEqual(['copper']);
});

test.each([
  [{ endless: {} }, 'nested more than 100 levels'],
  [{ fussy: {} }, '[fussy] needs a [colour]'],
  [{ product: {} }, '[multi_match] [query] is required'],
])('%j is a 400', async (query, reason) => {
  const { status, body } = await send('POST /shop/_search', { query });
  expect([status, body.error.root_cause[0].reason]).toEqual([400, expect.stringContaining(reason)]);
});
