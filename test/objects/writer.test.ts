import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { httpClient } from '../support/client.ts';
import { startIsolates } from './isolates.ts';
import { callsOf, STORE, startBucket, WatchedBucket } from './support.ts';

let place;
let isolates;
let workers;
beforeAll(async () => {
  place = await startBucket(new WatchedBucket(1000));
  const limits = { SKERRY_REQUEST_MEMORY_MB: 48, SKERRY_MAX_STALE_MS: 600_000, SKERRY_OBJECT_WAIT_MS: 60_000 };
  const noEdgeCache = { SKERRY_PAGE_CACHE_SECONDS: 0 };
  const settings = { ...limits, ...noEdgeCache, SKERRY_STORE: STORE, SKERRY_DEV: true, SKERRY_SEARCHERS: 1 };
  isolates = await startIsolates(4, { ...place.env, ...settings });
  workers = isolates.urls.map(httpClient);
});
afterAll(async () => {
  await isolates?.stop();
  place?.stop();
});

test('four Workers share 400 writes a second under the strict bucket, with none refused or lost', async () => {
  const [rate, seconds] = [400, 5];
  await workers[0].ok('PUT /orders');
  await sleep(1000);
  const write = (_, n) => sleep((n * 1000) / rate).then(() => workers[n % 4].send(`PUT /orders/_doc/${n}`, { n }));
  const answers = await Promise.all(Array.from({ length: rate * seconds }, write));
  expect(answers.filter(({ status }) => status !== 201).map(({ text }) => text)).toEqual([]);
  expect(new Set(answers.map(({ body }) => body._seq_no)).size).toBe(answers.length);
  expect((await place.alone.ok('POST /orders/_count')).count).toBe(answers.length);
  expect(answers.map(callsOf).filter(({ made, failed }) => made === 0 || failed > 0)).toEqual([]);
});

test('a Worker sees its own write at once, in a new index too', async () => {
  const [worker] = workers;
  for (const n of [1, 2]) {
    await worker.ok('POST /_search');
    await worker.ok(`PUT /notes/_doc/${n}`, { n });
    expect((await worker.ok('POST /not*/_count')).count).toBe(n);
  }
});

test('aliases, updates and failures of single items pass through a writer', async () => {
  const [worker] = workers;
  await worker.ok('PUT /stock', { aliases: { shop: {} } });
  const lines = [
    '{"index": {"_id": "a"}}',
    '{"price": 1.0, "code": 9007199254740993, "__proto__": "kept"}',
    '{"create": {"_id": "a"}}',
    '{}',
    '{"update": {"_id": "a", "_source": ["code"]}}',
    '{"doc": {"left": 2}}',
    '{"update": {"_id": "b"}}',
    '{"doc": {}}',
  ];
  const { body, text } = await worker.send('POST /shop/_bulk?require_alias=true', `${lines.join('\n')}\n`);
  expect(body.items.map((item) => Object.values(item)[0].status)).toEqual([201, 409, 200, 404]);
  expect(text).toContain('"_source":{"code":9007199254740993}');
  expect((await worker.send('GET /stock/_source/a')).text).toBe(
    '{"price":1.0,"code":9007199254740993,"__proto__":"kept","left":2}',
  );
});
