/** Pages of segments in the edge cache, which isolates share. */
import { beforeAll, expect, test } from 'vitest';
import { createApp } from '../../src/app.ts';
import { inProcessClient } from '../support/client.ts';
import { startWorker } from '../support/worker.ts';
import { fillWordy, WatchedStore } from './support.ts';

const ENV = { SKERRY_DEV: true, SKERRY_PAGE_KB: 32, SKERRY_MAX_STALE_MS: 60_000 };
const SEARCH = {
  query: { match_phrase: { text: 'all w0' } },
  sort: ['n'],
  aggs: { tags: { terms: { field: 'tag' } } },
};
const answerOf = ({ hits, aggregations, docs }) => ({ hits, aggregations, docs });

/** Serves ranges as Cloudflare's does. `tamper` may change an entry on its way out. */
class EdgeCache {
  entries = new Map();
  calls = 0;
  tamper = (entry) => entry;
  servesRanges = true;

  async match(key, { range }) {
    this.calls++;
    if (!this.entries.has(key)) return undefined;
    const { bytes, headers } = this.tamper(this.entries.get(key), key);
    const [first, last] = range.match(/\d+/g).map(Number);
    return this.servesRanges
      ? new Response(bytes.slice(first, last + 1), { status: 206, headers })
      : new Response(bytes, { headers });
  }

  async put(key, response) {
    this.calls++;
    this.entries.set(key, { bytes: new Uint8Array(await response.arrayBuffer()), headers: response.headers });
  }
}

const store = new WatchedStore();
let expected;

beforeAll(async () => {
  const client = inProcessClient({ store, env: { SKERRY_PAGE_KB: 0 } });
  await fillWordy(client, 'words', 4000);
  expected = answerOf(await client.ok('POST /words/_search', SEARCH));
  expect(expected.hits.hits).toHaveLength(10);
});

/** One request to a new isolate. */
async function ask(edgeCache, { env = {}, path = '_search', body = SEARCH } = {}) {
  const app = createApp(() => ({ openStore: () => store, addressOf: () => undefined, edgeCache }), { store });
  const request = new Request(`http://localhost/words/${path}`, { method: 'POST', body: JSON.stringify(body) });
  const pending = [];
  store.reads = [];
  edgeCache.calls = 0;
  const response = await app.fetch(request, { ...ENV, ...env }, { waitUntil: (work) => pending.push(work) });
  await Promise.all(pending);
  return {
    answer: answerOf(await response.json()),
    ranges: store.reads.filter((key) => key.includes('/data/')).length,
  };
}

async function filledCache() {
  const cache = new EdgeCache();
  expect((await ask(cache)).answer).toEqual(expected);
  return cache;
}

test.for([true, false])('a new isolate reads no segment from the bucket (ranges served: %s)', async (servesRanges) => {
  const cache = Object.assign(await filledCache(), { servesRanges });
  expect(await ask(cache)).toEqual({ answer: expected, ranges: 0 });
});

const flipped = (bytes) => bytes.map((byte, at) => (at % 5000 === 0 ? byte ^ 1 : byte));
const another = (cache, key) => [...cache.entries].find(([other]) => other !== key)[1];

test.for([
  ['damaged', () => (entry) => ({ ...entry, bytes: flipped(entry.bytes) })],
  ['cut short', () => (entry) => ({ ...entry, bytes: entry.bytes.slice(0, 100) })],
  ['without its checksums', () => (entry) => ({ ...entry, headers: {} })],
  ['another page, with its own checksums', (cache) => (_, key) => another(cache, key)],
  ['a failure', () => () => JSON.parse('')],
])('a page that is %s is read from the bucket', async ([, tamperWith]) => {
  const cache = await filledCache();
  cache.tamper = tamperWith(cache);
  const { answer, ranges } = await ask(cache);
  expect(answer).toEqual(expected);
  expect(ranges).toBeGreaterThan(0);
});

test('a stale page is not served, even if each piece in it is sound', async () => {
  const [cache, get] = [new EdgeCache(), { body: { query: { ids: { values: ['note'] } } } }];
  const pageOfNote = async (tag) => {
    await inProcessClient({ store }).ok('PUT /notes/_doc/note', { tag });
    const before = new Set(cache.entries.keys());
    const { answer } = await ask(cache, { ...get, path: '../notes/_search' });
    expect(answer.hits.hits[0]._source).toEqual({ tag });
    return [...cache.entries].find(([key]) => !before.has(key));
  };
  const [[, stale], [key]] = [await pageOfNote('old'), await pageOfNote('new')];
  cache.entries.set(key, stale);
  expect((await ask(cache, { ...get, path: '../notes/_search' })).answer.hits.hits[0]._source).toEqual({ tag: 'new' });
});

test.for([
  ['_search', SEARCH],
  ['_mget', { ids: ['1', '3000'] }],
])('a page that was garbled on its way from the bucket is replaced by %s', async ([path, body]) => {
  const right = (await ask(new EdgeCache(), { path, body })).answer;
  const cache = new EdgeCache();
  store.onRange = (bytes) => bytes.map((byte) => byte ^ 1);
  expect((await ask(cache, { path, body })).answer).not.toEqual(right);
  store.onRange = (bytes) => bytes;
  expect((await ask(cache, { path, body })).answer).toEqual(right);
  expect(await ask(cache, { path, body })).toEqual({ answer: right, ranges: 0 });
});

test("a request keeps to the free plan's 50 calls, which count as reads", async () => {
  const cache = new EdgeCache();
  const body = { query: { source_regex: { field: 'text', regex: 'w[a-z]+9' } }, size: 500, sort: ['n'] };
  const env = { SKERRY_PAGE_KB: 16, SKERRY_CACHE_MB: 0 };
  const { answer } = await ask(cache, { body, env });
  expect(answer.hits.hits).toHaveLength(500);
  expect(cache.calls).toBeLessThanOrEqual(50);
  const tight = await ask(cache, { body, env: { ...env, SKERRY_MAX_READS: 45 } });
  expect(tight.answer).toEqual(answer);
  expect(cache.calls + store.reads.length).toBeLessThanOrEqual(45);
});

test('it can be turned off', async () => {
  const cache = new EdgeCache();
  expect((await ask(cache, { env: { SKERRY_PAGE_CACHE_SECONDS: 0 } })).answer).toEqual(expected);
  expect(cache.calls).toBe(0);
});

test("in workerd, pages come back from Cloudflare's cache", async () => {
  const worker = await startWorker({ store: 'r2', env: { SKERRY_PAGE_KB: 32, SKERRY_CACHE_MB: 0 } });
  try {
    await fillWordy(worker, 'words', 4000);
    const search = () => worker.ok('POST /words/_search', { ...SEARCH, profile: true });
    expect((await search()).profile.cost.reads).toBeGreaterThan(0);
    await expect.poll(async () => (await search()).profile.cost.reads, { timeout: 10_000 }).toBe(0);
    expect(answerOf(await search())).toEqual(expected);
  } finally {
    await worker.stop();
  }
});
