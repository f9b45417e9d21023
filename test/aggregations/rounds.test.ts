/** Buckets are exact however the rows are divided among searchers, and take no more rounds than they must. */

import { expect, test } from 'vitest';
import { bulkOf, followed } from '../http/support.ts';
import { inProcessClient } from '../support/client.ts';

const ROWS = 9000;
const KEYS = {
  // Zipf's law, alike in every group.
  skewed: (n) => `k${Math.floor(3000 ** (((n * 7919) % 3001) / 3001))}`,
  // The most common of all stands out in no group.
  hidden: (n) => (n % 3000 < 2 ? 'everywhere' : `k${Math.floor(n / 3000)}-${n % 900}`),
  unique: (n) => `${'k'.repeat(50)}${n}`,
};

const alone = inProcessClient();
const properties = Object.fromEntries(Object.keys(KEYS).map((field) => [field, { type: 'keyword' }]));
await alone.ok('PUT /log', { mappings: { properties } });
const documentOf = (_, n) => ({ n, ...Object.fromEntries(Object.entries(KEYS).map(([field, of]) => [field, of(n)])) });
await alone.ok('POST /log/_bulk', bulkOf(Array.from({ length: ROWS }, documentOf)));

const sums = { sum: { sum: { field: 'n' } } };

test.for([
  ['one round where the largest buckets prove it', { terms: { field: 'skewed' }, aggs: sums }, {}, 3],
  ['a second where they do not', { terms: { field: 'hidden' }, aggs: sums }, {}, 6],
  ['the same for combinations', { multi_terms: { terms: [{ field: 'hidden' }, { field: 'skewed' }] } }, {}, 6],
  [
    'the Worker alone where the buckets are too many',
    { terms: { field: 'unique' } },
    { SKERRY_REQUEST_MEMORY_MB: 6 },
    6,
  ],
])('%s', async ([, it, env, queries]) => {
  const divided = inProcessClient({ store: alone.store, searchers: 3, env });
  const body = { size: 0, aggs: { it }, profile: true };
  const { aggregations, profile } = await divided.ok('POST /log/_search', body);
  expect(aggregations).toEqual((await alone.ok('POST /log/_search', body)).aggregations);
  expect(divided.tasks.filter(({ kind }) => kind === 'query')).toHaveLength(queries);
  expect(profile.reads.length > 0).toBe(env.SKERRY_REQUEST_MEMORY_MB !== undefined);
});

test('a token never carries buckets that were cut short', async () => {
  const divided = inProcessClient({ store: alone.store, searchers: 3 });
  const body = { size: 0, aggs: { it: { terms: { field: 'hidden' } } } };
  const expected = (await alone.ok('POST /log/_search', body)).aggregations;
  expect(expected.it.buckets[0]).toEqual({ key: 'everywhere', doc_count: 6 });
  for (const timeout of ['1micros', '200micros', '500micros', '1ms', '2ms']) {
    const responses = await followed((request) => divided.ok('POST /log/_search', request), { ...body, timeout });
    expect(responses.at(-1).aggregations).toEqual(expected);
  }
});
