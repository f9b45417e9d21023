/** The reference cannot sort or aggregate by a key of a `flattened` field, so keyword fields give the right answers. */

import { beforeAll, expect, test } from 'vitest';
import { Random } from '../../scripts/differential/random.js';
import { bulkOf } from '../http/support.ts';
import { inProcessClient } from '../support/client.ts';

const client = inProcessClient();
const KEYS = ['a', 'ab', 'b', 'é'];
const VALUES = ['', 'A', 'a', 'b', 'brig', '10', 'é', '🌊', ...Array.from({ length: 30 }, (_, at) => `v${at}`)];
const keywords = Object.fromEntries([...KEYS, 'unused'].map((key) => [key, { type: 'keyword' }]));

beforeAll(async () => {
  const random = new Random(1);
  const labels = () => Object.fromEntries(KEYS.map((key) => [key, random.list(0, 2, () => random.skewed(VALUES))]));
  const lines = bulkOf(Array.from({ length: 90 }, (_, n) => ({ n, labels: labels() })));
  for (const [index, mapping] of Object.entries({ flat: { type: 'flattened' }, plain: { properties: keywords } })) {
    await client.ok(`PUT /${index}`, { mappings: { properties: { labels: mapping } } });
    for (let at = 0; at < lines.length; at += 60) await client.ok(`POST /${index}/_bulk`, lines.slice(at, at + 60));
  }
});

const searchesOf = (field) => [
  { sort: [{ [field]: 'desc' }, 'n'], docvalue_fields: [field], size: 90 },
  { sort: [{ [field]: { missing: 'b' } }, 'n'], search_after: ['az', 0], fields: [field] },
  { aggs: { it: { terms: { field, size: 100, order: { _key: 'asc' }, missing: 'none' } } } },
  { aggs: { it: { terms: { field, size: 100, min_doc_count: 0, exclude: 'v1.*' } } }, query: { term: { n: 40 } } },
  { aggs: { it: { composite: { sources: [{ key: { terms: { field } } }], after: { key: 'a' } } } } },
  { aggs: { distinct: { cardinality: { field } }, all: { value_count: { field } }, none: { missing: { field } } } },
  ...[{ range: { [field]: { gt: 'a' } } }, { range: { [field]: { lte: 'a' } } }, { exists: { field } }]
    .concat([{ prefix: { [field]: '' } }, { wildcard: { [field]: '*1?' } }, { fuzzy: { [field]: 'brag' } }])
    .map((query) => ({ query, sort: 'n', size: 90 })),
];

test.for(Object.keys(keywords))('the key [%s] answers as a keyword field does', async (key) => {
  const divided = inProcessClient({ store: client.store, searchers: 3 });
  const shown = 'filter_path=aggregations,hits.total,hits.hits._id,hits.hits.sort,hits.hits.fields';
  for (const body of searchesOf(`labels.${key}`)) {
    const expected = await client.ok(`POST /plain/_search?${shown}`, body);
    for (const one of [client, divided]) expect(await one.ok(`POST /flat/_search?${shown}`, body)).toEqual(expected);
  }
});

test('its parameters apply to each leaf, and the whole field has the values of all', async () => {
  const labels = { type: 'flattened', null_value: 'none', ignore_above: 4, split_queries_on_whitespace: true };
  await client.ok('PUT /options', { mappings: { properties: { labels } } });
  const source = { labels: { a: null, b: { c: ['too long', 'kept'] } } };
  await client.ok('PUT /options/_doc/1', source);
  const { hits, aggregations } = await client.ok('POST /options/_search', {
    query: { match: { 'labels.b.c': 'lost kept' } },
    fields: ['labels', 'labels.a', 'labels.b', 'labels.b.c'],
    aggs: { all: { terms: { field: 'labels' } } },
  });
  expect(hits.hits[0].fields).toEqual({ labels: [source.labels], 'labels.a': ['none'], 'labels.b.c': ['kept'] });
  expect(aggregations.all.buckets.map(({ key }) => key)).toEqual(['kept', 'none']);
});

test.for([
  ['depth_limit', Array.from({ length: 21 }).reduce((inner) => ({ a: inner }), 'x')],
  ['U+0000', { 'a\0': 'x' }],
  ['32766 bytes', { a: 'x'.repeat(32_766) }],
  ['characters in all', { ['k'.repeat(10_000)]: Array(2000).fill(1) }],
])('a document is refused for [%s]', async ([reason, labels]) => {
  const { status, body } = await client.send('PUT /flat/_doc/x', { labels });
  expect([status, body.error.reason]).toEqual([400, expect.stringContaining(reason)]);
});
