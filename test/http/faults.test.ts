/** A store that fails, garbles or has collected what a search wants, and what the log then says. */
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { RetryingStore } from '../../segments/store/retrying-store.ts';
import { StoreError } from '../../segments/store/store-errors.ts';
import { inProcessClient } from '../support/client.ts';
import { ADMIN, failureOf, fillWordy, idsOf, KEYS, WatchedStore, withKey } from './support.ts';

const SEARCH = ['POST /words/_search', { query: { match: { text: 'all w0' } } }];

let store;
let expected;
const newIsolate = (env = {}) => inProcessClient({ store: new RetryingStore(store, 200), env });

beforeEach(async () => {
  store = new WatchedStore();
  await fillWordy(newIsolate(), 'words', 300);
  expected = (await newIsolate().ok(...SEARCH)).hits;
});
afterEach(() => vi.restoreAllMocks());

const garble = (bytes) => bytes.map((byte, at) => (at % 16 === 5 && at < bytes.length - 8 ? byte ^ 1 : byte));
const breakDown = () => Promise.reject(new StoreError('memory', 'it answered 500', true));
const hang = () => new Promise(() => {});

test.for([
  ['fails', breakDown],
  ['never ends', hang],
  ['is garbled', garble],
  ['is all ones', (bytes) => bytes.fill(0xff)],
])('whichever one read %s, the answer is right', async ([, spoil]) => {
  for (let victim = 0, reads = 1; victim < reads; victim++) {
    reads = 0;
    store.onRange = (bytes) => (reads++ === victim ? spoil(bytes) : bytes);
    expect((await newIsolate().ok(...SEARCH)).hits).toEqual(expected);
  }
});

test.for([
  [breakDown, 'store_unavailable_exception', 'it answered 500'],
  [garble, 'corrupt_index_exception', 'fails its checksum'],
])('a lasting fault is a 503 that says why, and leaves nothing in the cache', async ([spoil, type, why]) => {
  const isolate = newIsolate();
  store.onRange = spoil;
  for (const call of [SEARCH, ['POST /words/_msearch', [{}, SEARCH[1]]], ['POST /words/_mget', { ids: ['1'] }]]) {
    const answer = await isolate.send(...call);
    const { error } = answer.body.responses?.[0] ?? answer.body;
    expect([answer.body.responses?.[0].status ?? answer.status, error.type]).toEqual([503, type]);
    expect(error.reason).toContain(why);
  }
  store.onRange = (bytes) => bytes;
  expect((await isolate.ok(...SEARCH)).hits).toEqual(expected);
});

describe('a segment that is gone', () => {
  const segmentKeys = () => [...new Set(store.reads.filter((key) => key.endsWith('.segment')))];

  test('makes a reader that has an old manifest fetch the new one', async () => {
    const [reader, writer] = [newIsolate({ SKERRY_MAX_STALE_MS: 1e9, SKERRY_CACHE_MB: 0 }), newIsolate()];
    await reader.ok(...SEARCH);
    const collected = segmentKeys();
    await writer.ok('POST /words/_delete_by_query', { query: { match_all: {} } });
    await writer.ok('PUT /words/_doc/new', { text: 'all' });
    expect((await reader.ok(...SEARCH)).hits).toEqual(expected);
    await store.delete(collected);
    expect(idsOf(await reader.ok(...SEARCH))).toEqual(['new']);
  });

  test('from the latest commit is a 503 that names it', async () => {
    const [key] = segmentKeys();
    await store.delete([key]);
    const answer = await newIsolate().send(...SEARCH);
    expect([...failureOf(answer), answer.headers.get('retry-after')]).toEqual([503, 'no_such_file_exception', '1']);
    expect(answer.body.error.reason).toContain(key);
  });
});

test('a fault of ours is logged, and kept from the caller', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  store.onRange = () => Promise.reject(new TypeError('inner detail'));
  const answer = await newIsolate().send(...SEARCH);
  expect([answer.status, answer.text.includes('inner detail')]).toEqual([500, false]);
  expect(logged.mock.calls.join()).toContain('inner detail');
});

test('the log has one line of JSON a request, with no key, query or token', async () => {
  const logged = vi.spyOn(console, 'log').mockImplementation(() => {});
  const { send, ok } = newIsolate({ ...KEYS, SKERRY_LOG: true });
  const { _scroll_id: id } = await ok('POST /words/_search?scroll=1m&q=confidential', { size: 1 }, ADMIN);
  await ok(`GET /_search/scroll/${id}`, undefined, ADMIN);
  await send('POST /words/_search', { query: { confidential: {} } }, ADMIN);
  await send('GET /line%0Abreak/_search', undefined, withKey('mistyped-key'));
  const lines = logged.mock.calls.flat();
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { method: 'POST', path: '/words/_search', status: 200, role: 'admin', reads: expect.any(Number) },
    { path: '/_search/scroll/ID', status: 200 },
    { status: 400, error: 'parsing_exception' },
    { path: '/line%0Abreak/_search', status: 401, role: 'wrong key' },
  ]);
  expect(lines.join()).not.toMatch(/-key|confidential/);
});
