/** What searchers hold, and when they let go of it. */

import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { bulkOf, fillWordy, wordyDocuments } from '../http/support.ts';
import { fireCron } from '../lifecycle/worker-stores.ts';
import { runCli } from '../support/cli.ts';
import { startWorker } from '../support/worker.ts';
import { callsOf, STORE, startBucket, startFaultyWorker, THREE_SEARCHERS, warm, withoutTime } from './support.ts';

let place;
let worker;
beforeAll(async () => {
  place = await startBucket();
  worker = await startFaultyWorker({ ...place.env, SKERRY_MAX_STALE_MS: '0' });
});
afterAll(async () => {
  await worker?.stop();
  place?.stop();
});
beforeEach(async () => {
  await place.alone.send('DELETE /words');
  await worker.restart();
  await worker.inspect({ ringsAlarm: true });
  await fillWordy(place.alone, 'words', 3000);
});

const SEARCH = { query: { match: { text: 'w0 w63z' } }, aggs: { tags: { terms: { field: 'tag' } } } };

async function heldKeys() {
  const holders = await worker.inspect();
  const ask = (n) => worker.ok(`POST /_object/searcher-${n}`, { sql: 'SELECT key FROM objects' });
  const held = await Promise.all(holders.map(({ isEmpty }, n) => (isEmpty ? { rows: [] } : ask(n))));
  return [...new Set(held.flatMap(({ rows }) => rows.map(({ key }) => key)))].sort();
}

const areEmpty = async () => (await worker.inspect()).every(({ isEmpty, alarm }) => isEmpty && alarm === null);

test('once they are warm, a search on new isolates reads only the catalog and the manifest', async () => {
  const expected = withoutTime(await place.alone.ok('POST /words/_search', SEARCH));
  const { searchers } = await warm(worker, 'words');
  expect(searchers.map(({ bytes, copied_bytes }) => bytes > 0 && copied_bytes === bytes)).toEqual([true, true, true]);
  await worker.restart();
  place.bucket.reads = [];
  const answer = await worker.send('POST /words/_search', SEARCH);
  expect(withoutTime(answer.body)).toEqual(expected);
  expect(place.bucket.reads.sort()).toEqual(['store/catalog', 'store/indexes/words/manifest']);
  expect(callsOf(answer).made).toBeLessThanOrEqual(1 + 3 + 3);
});

test('a search reads the bucket until the alarm that it sets has made the copies', async () => {
  place.bucket.reads = [];
  await worker.ok('POST /words/_search', SEARCH);
  expect(place.bucket.dataReads).not.toEqual([]);
  const copied = async () => (await worker.ok('GET /_searchers')).searchers.map((one) => one.copied_bytes / one.bytes);
  await expect.poll(copied, { timeout: 60_000 }).toEqual([1, 1, 1]);
});

test('the cron trigger has them copy what is new, and drop what has been merged away or deleted', async () => {
  const options = { env: place.env };
  await place.alone.ok('POST /words/_bulk', bulkOf(wordyDocuments(100)));
  await warm(worker, 'words');
  const before = await heldKeys();
  expect(before.map((key) => key.split('.').at(-1)).sort()).toEqual(['deletions', 'segment', 'segment']);
  expect((await runCli(['merge', 'words', '--store', STORE], options)).code).toBe(0);
  expect(await fireCron(worker)).toBe('ok');
  const fresh = async () => (await heldKeys()).map((key) => key !== null && !before.includes(key));
  await expect.poll(fresh, { timeout: 60_000 }).toEqual([true]);
  await place.alone.ok('DELETE /words');
  expect(await fireCron(worker)).toBe('ok');
  await expect.poll(areEmpty, { timeout: 60_000 }).toBe(true);
});

test('with no trigger, their own alarm finds that an index has gone', async () => {
  await warm(worker, 'words');
  await place.alone.ok('DELETE /words');
  await worker.inspect({ ringsAlarm: true });
  expect(await areEmpty()).toBe(true);
});

test('they warm a store that was emptied by hand and filled again', async () => {
  await warm(worker, 'words');
  place.bucket.objects.clear();
  await fillWordy(place.alone, 'words', 100);
  await worker.restart();
  await warm(worker, 'words');
  const stored = [...place.bucket.objects.keys()].filter((key) => key.endsWith('.segment'));
  await expect.poll(heldKeys, { timeout: 60_000 }).toEqual(stored.map((key) => key.slice('store/'.length)));
});

test('those that are turned off delete all that they hold', async () => {
  await warm(worker, 'words');
  for (const count of [2, 0]) {
    await worker.restart({ objectEnv: { SKERRY_SEARCHERS: count } });
    const objects = await worker.inspect({ ringsAlarm: true });
    expect(objects.map(({ isEmpty }) => isEmpty)).toEqual([0, 1, 2].map((number) => number >= count));
  }
  expect(await areEmpty()).toBe(true);
});

test('a scroll goes on in a commit that they no longer hold', async () => {
  await warm(worker, 'words');
  const { _scroll_id: scroll_id } = await worker.ok('POST /words/_search?scroll=1m', { size: 5, sort: 'n' });
  await place.alone.ok('POST /words/_bulk', bulkOf(wordyDocuments(3000).reverse()));
  await warm(worker, 'words');
  const held = await heldKeys();
  const { hits } = await worker.ok('POST /_search/scroll', { scroll_id });
  expect(hits.hits.map(({ _id }) => _id)).toEqual(['5', '6', '7', '8', '9']);
  expect((await heldKeys()).filter((key) => !held.includes(key))).toEqual([]);
});

test('"skerry status" shows what each holds', async () => {
  await warm(worker, 'words');
  const { stdout } = await runCli(['status', '--url', worker.url]);
  expect(stdout.match(/^\d +words +\d+ +1 +[\d.]+ \w+ +100%$/gm)).toHaveLength(3);
  const listed = JSON.parse((await runCli(['status', 'other', '--json', '--url', worker.url])).stdout);
  expect(listed.map(({ indexes }) => indexes)).toEqual([[], [], []]);
});

test('objects in the isolate of the Worker share its cache', async () => {
  const env = { ...place.env, ...THREE_SEARCHERS, SKERRY_MAX_STALE_MS: '600000' };
  const shared = await startWorker({ store: STORE, env });
  try {
    await warm(shared, 'words');
    await shared.ok('POST /words/_search', SEARCH);
    const { profile } = await shared.ok('POST /words/_search', { ...SEARCH, profile: true });
    expect(profile.cost.reads).toBe(0);
    // A suggester makes the Worker open the segment and fetch the hits itself.
    const suggest = { none: { text: '', term: { field: 'text' } } };
    expect((await shared.ok('POST /words/_search', { ...SEARCH, suggest, profile: true })).profile.reads).toEqual([]);
  } finally {
    await shared.stop();
  }
});

test('without searchers there is nothing to warm', async () => {
  expect(await place.alone.ok('POST /words/_warm')).toEqual({ done: true, searchers: [] });
  expect((await place.alone.send('POST /missing/_warm')).status).toBe(404);
});
