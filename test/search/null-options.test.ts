/** Clients that build requests from objects write `null` for each option that is not set. */
import { beforeAll, expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';

const { ok } = inProcessClient();
beforeAll(async () => {
  await ok('PUT /birds', { mappings: { properties: { typed: { type: 'completion' } } } });
  await ok('PUT /birds/_doc/1', { name: 'petrel', typed: 'petrel', n: 1 });
  await ok('PUT /birds/_doc/2', { name: 'puffin', typed: 'puffin', n: 2 });
});

const search = (body) => ok('POST /birds/_search', body);

test('an aggregation whose global is null sees only the hits', async () => {
  const aggs = { a: { global: null, sum: { field: 'n' } } };
  expect((await search({ query: { term: { n: 2 } }, aggs })).aggregations.a).toEqual({ value: 2 });
});

test('a source of composite may have null for the other types', async () => {
  const aggs = { a: { composite: { sources: [{ n: { terms: { field: 'n' }, histogram: null } }] } } };
  expect((await search({ aggs })).aggregations.a.buckets.map(({ key }) => key.n)).toEqual([1, 2]);
});

test.for([
  [{ prefix: null, regex: 'p.f', completion: { field: 'typed' } }],
  [{ regex: null, text: 'pufin', term: { field: 'name' } }],
  [{ text: 'pufin', term: { field: 'name' }, phrase: null, completion: null }],
])('the suggestion %j', async ([bird]) => {
  const { suggest } = await search({ suggest: { bird } });
  expect(suggest.bird[0].options.map(({ text }) => text)).toEqual(['puffin']);
});

test('bodies that are read by hand', async () => {
  expect((await ok('POST /birds/_count', { query: { term: { n: 2 } }, min_score: null })).count).toBe(1);
  const { fields } = await ok('POST /birds/_field_caps', { fields: ['n'], index_filter: null });
  expect(Object.keys(fields)).toEqual(['n']);
  expect((await ok('POST /_regex_test', { regex: 'a+', value: 'aa', parse_tree: null })).matches).toBe(true);
  await ok('POST /_aliases', { actions: [{ remove: null, add: { index: 'birds', alias: 'flock' } }] });
  const rolled = await ok('POST /flock/_rollover/birds-2?dry_run', { conditions: null, lazy: null });
  expect(rolled.new_index).toBe('birds-2');
});
