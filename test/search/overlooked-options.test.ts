/** Options whose right answer the reference cannot give, since it has shards or a defect there. */
import { beforeAll, expect, test } from 'vitest';
import { failureOf } from '../http/support.ts';
import { inProcessClient } from '../support/client.ts';

const client = inProcessClient();
beforeAll(async () => {
  await client.ok('PUT /boats', { mappings: { properties: { sails: { type: 'nested' } } } });
  await client.ok('PUT /boats/_doc/1', { name: 'tern', n: 1, sails: [{ area: 1 }, { area: 7 }, { area: 2 }] });
});

test.for([
  ['?preference=_shards:1', {}, 'one shard 0'],
  ['', { aggs: { a: { terms: { field: 'n', value_type: 'string' } } } }, '[value_type] string'],
  ['', { aggs: { a: { percentiles: { script: "-doc['n'].value", hdr: {} } } } }, 'negative value -1'],
  ['', { highlight: { fields: { name: {} }, boundary_scanner_locale: 'th-TH' } }, 'Thai'],
  // An object with this key cannot be turned into a string.
  ['', { sort: { n: { order: { toString: 1 } } } }, 'The sort order of [n] must be [asc] or [desc]'],
  ['', { sort: { _script: { type: 'number', script: '1', order: { toString: 1 } } } }, 'The sort order of [_script]'],
  ['', { query: { multi_match: { query: 'tern', use_dis_max: { toString: 1 } } } }, 'multi_match.use_dis_max'],
  ['', { query: { multi_match: { query: 'tern', use_dis_max: 'no' } } }, 'multi_match.use_dis_max'],
  ['', { query: { query_string: { query: 'tern', enable_position_increments: { toString: 1 } } } }, 'must be true'],
  ['', { query: { fuzzy: { name: { value: 'tern', fuzziness: [1] } } } }, 'fuzziness'],
  ['', { query: { nested: { path: 'sails', query: { match_none: {} }, inner_hits: { sise: 1 } } } }, '[sise]'],
])('a search%s of %j is refused by name', async ([params, body, reason]) => {
  const { status, text } = await client.send(`POST /boats/_search${params}`, body);
  expect([status, text]).toEqual([400, expect.stringContaining(reason)]);
});

test('a glob that is to match only closed indexes deletes none', async () => {
  await client.send('DELETE /boa*?expand_wildcards=closed');
  expect(failureOf(await client.send('GET /boats'))).toEqual([200, undefined]);
});

test('inner hits are sorted through a filter on their own path', async () => {
  const nested = { path: 'sails', filter: { range: { 'sails.area': { lt: 5 } } } };
  const inner_hits = { sort: [{ 'sails.area': { order: 'desc', nested } }] };
  const { hits } = await client.ok('POST /boats/_search', {
    query: { nested: { path: 'sails', query: { match_all: {} }, inner_hits } },
  });
  expect(hits.hits[0].inner_hits.sails.hits.hits.map(({ _source }) => _source.area)).toEqual([2, 1, 7]);
});

test('a scroll that only suggests has no hits on its second page either', async () => {
  const suggest = { boat: { text: 'tarn', term: { field: 'name' } } };
  const first = await client.ok('POST /boats/_search?scroll=1m', { suggest });
  const second = await client.ok('POST /_search/scroll', { scroll_id: first._scroll_id });
  expect([first.hits.hits, second.hits.hits]).toEqual([[], []]);
});
