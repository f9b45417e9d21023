/** The Worker on a host that is not Cloudflare. */
import { beforeEach, expect, test } from 'vitest';
import { createApp } from '../../src/app.ts';
import { createWorker } from '../../src/worker.ts';
import { inProcessClient } from '../support/client.ts';
import { WatchedStore } from './support.ts';

const OPEN = {
  SKERRY_DEV: true,
  SKERRY_PAGE_CACHE_SECONDS: 0,
  SKERRY_RESPONSE_CACHE_SECONDS: 60,
  SKERRY_MAX_STALE_MS: 60_000,
};
const searchFor = (query) =>
  new Request('http://localhost/log/_search', { method: 'POST', body: JSON.stringify({ query }) });

let store;
beforeEach(async () => {
  store = new WatchedStore();
  await inProcessClient({ store }).ok('PUT /log/_doc/1', { text: 'now or never', at: '2020-01-01' });
});

test('a request without variables is answered as one with none set', async () => {
  const statusWith = async (env) => (await createWorker({ store }).fetch(searchFor({ match_all: {} }), env)).status;
  expect(await statusWith(undefined)).toBe(await statusWith({}));
  expect(await statusWith(undefined)).not.toBe(500);
});

test('equal variables in a new object keep what the Worker has cached, and others do not', async () => {
  const worker = createWorker({ store });
  const readsWith = async (env) => {
    store.reads = [];
    await worker.fetch(searchFor({ match_all: {} }), env);
    return store.reads.length;
  };
  const cold = await readsWith({ ...OPEN, incoming: {} });
  expect(cold).toBeGreaterThan(0);
  expect(await readsWith({ ...OPEN, incoming: {} })).toBe(0);
  expect(await readsWith({ ...OPEN, SKERRY_CACHE_MB: 1 })).toBe(cold);
});

test.for([
  [{ match: { text: 'now' } }, 1],
  [{ range: { at: { lt: '2021-01-01||+1d' } } }, 1],
  [{ range: { at: { lt: 'now' } } }, 0],
  [{ wrapper: { query: btoa('{"range":{"at":{"lt":"now"}}}') } }, 0],
  [{ term: { _index: 'some-alias' } }, 0],
  [{ mine: {} }, 0],
])('whether %j is cached follows from what compiling it reads', async ([query, entries]) => {
  const kept = new Map();
  const edgeCache = { match: async (key) => kept.get(key), put: async (key, response) => void kept.set(key, response) };
  const platform = { openStore: () => store, addressOf: () => undefined, edgeCache };
  const worker = createApp(() => platform, { customQueries: { mine: () => ({ match_all: {} }) } });
  const pending = [];
  const response = await worker.fetch(searchFor(query), OPEN, { waitUntil: (work) => pending.push(work) });
  await Promise.all(pending);
  expect([response.status, kept.size]).toEqual([200, entries]);
});
