/** What mappings cost a request, and what an isolate keeps of them. */
import { beforeAll, expect, test } from 'vitest';
import { BoundedCache } from '../../base/bounded-cache.ts';
import { RecentValues } from '../../indexer/commit/recent-values.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { repositoryOver } from '../lifecycle/support.ts';
import { inProcessClient } from '../support/client.ts';
import { failureOf } from './support.ts';

const INDEXES = 20;
const store = new MemoryStore();
const countedMs = ({ headers }) => Number(/cpu;dur=([\d.]+)/.exec(headers.get('server-timing'))[1]);
const search = (path, env = {}, body = undefined) =>
  inProcessClient({ store, env }).send(`POST /${path}/_search`, body);

beforeAll(async () => {
  const writer = inProcessClient({ store });
  const fields = Object.fromEntries(Array.from({ length: 10 }, (_, n) => [`${n}`.repeat(2500), { type: 'keyword' }]));
  for (let n = 0; n < INDEXES; n++) {
    for (const [name, own] of [
      ['same', 'own'],
      ['other', `own${n}`],
    ]) {
      const properties = { ...fields, [own]: { type: 'keyword' }, at: { type: 'date' } };
      await writer.ok(`PUT /${name}-${n}`, { mappings: { properties } });
      await writer.ok(`PUT /${name}-${n}/_doc/1`, { at: n });
    }
  }
});

const OF_ALL = { aggs: { last: { max: { field: 'at' } } } };

test('equal mappings are built once, and each build is counted', async () => {
  const [same, other] = [await search('same-*', {}, OF_ALL), await search('other-*', {}, OF_ALL)];
  expect(countedMs(other) - countedMs(same)).toBeGreaterThan((INDEXES - 1) * 5);
  expect(failureOf(await search('other-*', { SKERRY_CPU_MS: 40 }, OF_ALL))).toEqual([400, 'cpu_budget_exception']);
});

test('the schemas that a search holds are claimed, but not those of indexes that it passes over', async () => {
  const env = { SKERRY_REQUEST_MEMORY_MB: 8 };
  expect(failureOf(await search('other-*', env, OF_ALL))).toEqual([400, 'circuit_breaking_exception']);
  expect((await search('same-*', env, OF_ALL)).body.aggregations.last.value).toBe(INDEXES - 1);
  expect((await search('other-*', env, { ...OF_ALL, query: { term: { at: 3 } } })).body.hits.total.value).toBe(1);
});

test('the fields of many mappings are described without holding them all', async () => {
  const client = inProcessClient({ store, env: { SKERRY_REQUEST_MEMORY_MB: 8 } });
  expect(Object.keys((await client.ok('GET /other-*/_field_caps?fields=own*')).fields)).toHaveLength(INDEXES);
});

test('a required range of dates spares building the schemas of the indexes that lack it', async () => {
  const range = { range: { at: { gte: 3, lte: 4, format: 'epoch_millis' } } };
  const required = await search('other-*', {}, { query: { bool: { filter: [range] } } });
  const optional = await search('other-*', {}, { query: { bool: { should: [range] } } });
  expect([required, optional].map(({ body }) => body.hits.total.value)).toEqual([2, 2]);
  expect(countedMs(required)).toBeLessThan(countedMs(optional) / 2);
  const excluded = await search('other-*', {}, { query: { bool: { must_not: range } } });
  expect(excluded.body.hits.total.value).toBe(INDEXES - 2);
});

test('an isolate shares equal schemas, and lets old ones go', async () => {
  const repository = repositoryOver(store);
  const schemaOf = async (name) => (await repository.snapshot(name)).schema;
  const first = await schemaOf('same-0');
  expect((await schemaOf('same-1')) === first).toBe(true);
  for (let n = 0; n < INDEXES; n++) await schemaOf(`other-${n}`);
  expect((await schemaOf('same-0')) === first).toBe(false);
});

test('recent values count a shared part once, and drop the oldest', () => {
  const shared = { bytes: 50 };
  const values = new RecentValues(1000, 80, (parts) => parts);
  for (const key of 'abcd') values.set(key, [{ bytes: 10 }, shared]);
  expect([values.bytes, [...'abcd'].filter((key) => values.latest(key))]).toEqual([80, ['b', 'c', 'd']]);
  values.set('e', [{ bytes: 100 }]);
  expect([values.bytes, [...'abcde'].filter((key) => values.latest(key))]).toEqual([100, ['e']]);
});

test('a bounded cache drops what was used least recently', () => {
  const cache = new BoundedCache(20);
  for (const key of 'abac') cache.remembered(key, 10, () => key);
  expect([...'abc'].map((key) => cache.get(key))).toEqual(['a', undefined, 'c']);
});
