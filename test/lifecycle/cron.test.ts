import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { lastRuns } from '../../indexer/upkeep/last-run.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { createWorker } from '../../src/worker.ts';
import { startWorker } from '../support/worker.ts';
import {
  books,
  byId,
  contents,
  copyOf,
  INDEX,
  intercepted,
  keysOf,
  manifestOf,
  ndjson,
  outage,
  racedBy,
  repositoryOver,
  writerOver,
} from './support.ts';
import { countOf, exerciseWorker, fireCron, NO_GRACE } from './worker-stores.ts';

const SOURCE = { index: INDEX, input: 'in/', id_field: 'id' };

afterEach(() => vi.useRealTimers());

const upload = async (store, key, content) => store.replace(key, Buffer.from(content), (await store.read(key))?.etag);

/** One run, on a new isolate. */
const fire = (store, sources = [SOURCE], env = {}) =>
  createWorker({ store }).scheduled({}, { SKERRY_DEV: true, SKERRY_SOURCES: sources, ...env });

async function lastRun(store) {
  const [{ outcome, message }] = await lastRuns(store, INDEX);
  return `${outcome}: ${message}`;
}

async function serve(answer) {
  const server = createServer(answer);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/books.ndjson`;
}

describe("in workerd, over miniflare's R2", () => {
  test('the trigger makes changed sources searchable', async () => {
    let served = ndjson(books(0, 3, 'remote'));
    const url = await serve((_, response) => response.end(served));
    const sources = [
      { ...SOURCE, scope: 'bucket' },
      { ...SOURCE, scope: 'web', input: url },
    ];
    const worker = await startWorker({ store: 'r2', env: { SKERRY_SOURCES: JSON.stringify(sources) } });
    onTestFinished(worker.stop);
    const bucket = await worker.miniflare.getR2Bucket('SKERRY_BUCKET');
    const counts = () => Promise.all(['first', 'second', 'remote'].map((word) => countOf(worker, word)));
    await bucket.put('in/a.ndjson.gz', new Uint8Array(gzipSync(ndjson(books(0, 10)))));
    expect(await fireCron(worker)).toBe('ok');
    expect(await counts()).toEqual([10, 0, 3]);

    await bucket.put('in/b.csv', 'id,title\nb9,second edition\nb10,second edition\n');
    served = ndjson(books(1, 3, 'remote'));
    expect(await fireCron(worker)).toBe('ok');
    expect(await counts()).toEqual([9, 2, 2]);
  });

  test('the Worker writes, searches and collects', async () => {
    const worker = await startWorker({ store: 'r2', env: NO_GRACE });
    onTestFinished(worker.stop);
    await exerciseWorker(worker);
    const { objects } = await (await worker.miniflare.getR2Bucket('SKERRY_BUCKET')).list();
    expect(objects.filter(({ key }) => key.includes('/commits/'))).toEqual([]);
  });
});

test('an unchanged source is not read again, unless its index or its configuration has changed', async () => {
  const store = new MemoryStore();
  await upload(store, 'in/a', ndjson(books(0, 5)));
  await fire(store);
  const unread = intercepted(store, (proceed, method) =>
    method === 'readRange' ? Promise.reject(outage()) : proceed(),
  );
  await fire(unread);
  expect(await lastRun(store)).toBe('succeeded: the source is unchanged');
  await repositoryOver(store).deleteIndex(INDEX);
  await fire(store);
  expect(await lastRun(store)).toMatch('5 added');
  await fire(store, [{ ...SOURCE, grep: ['title'] }]);
  expect(await lastRun(store)).toMatch('5 changed');
});

test('a URL is asked only for what is newer, and a failure leaves the index alone', async () => {
  const store = new MemoryStore();
  const statuses = [];
  const url = await serve(({ headers }, response) => {
    statuses.push(headers.authorization !== 'Bearer t' ? 403 : headers['if-none-match'] === '"1"' ? 304 : 200);
    response.writeHead(statuses.at(-1), { etag: '"1"' }).end(ndjson(books(0, 5)));
  });
  const source = { ...SOURCE, input: `${url}?secret=s` };
  for (const _ of [1, 2]) await fire(store, [{ ...source, headers: { authorization: 'Bearer t' } }]);
  await expect(fire(store, [source])).rejects.toThrow('answered 403');
  expect(statuses).toEqual([200, 304, 403]);
  expect(await lastRun(store)).toBe(`failed: Cannot download ${url}: it answered 403`);
  expect(await contents(store)).toEqual(byId(books(0, 5)));
  expect(await keysOf(store, `indexes/${INDEX}/jobs/runs/`)).toEqual([]);
});

test('a source larger than one run is finished by later ones, and starts over if it changes', async () => {
  const store = new MemoryStore();
  const large = (edition) => books(0, 90, edition).map((book) => ({ ...book, padding: ' '.repeat(100_000) }));
  const step = async () => {
    await fire(store, [SOURCE], { ...NO_GRACE, SKERRY_CRON_MB: 1 });
    return lastRun(store);
  };
  await upload(store, 'in/a', ndjson(large('first')));
  expect(await step()).toMatch('unfinished: 42 records so far');
  await upload(store, 'in/a', ndjson(large('second')));
  expect(await step()).toMatch('unfinished: 42 records so far');
  expect(await step()).toMatch('unfinished: 84 records so far');
  expect(await contents(store)).toBeUndefined();
  expect(await step()).toMatch('succeeded: 90 added');
  expect(await contents(store)).toEqual(byId(large('second')));
  expect(await keysOf(store, `indexes/${INDEX}/data/`)).toHaveLength(1);
});

test('a source takes the flags of the command, and its outcome names what was left out', async () => {
  const store = new MemoryStore();
  await upload(store, 'in/a', 'id;price\na;1.234\n;2.500\n');
  await fire(store, [{ ...SOURCE, decimal: 'comma', skip_bad: true }]);
  expect(await contents(store)).toEqual({ a: { id: 'a', price: 1234 } });
  expect(await lastRun(store)).toMatch(/1 rejected\. .*Left out in\/a:3: .* no value for the id field/);
});

test('a run that overlaps another leaves the source to it', async () => {
  const store = new MemoryStore();
  await upload(store, 'in/a', ndjson(books(0, 5)));
  await fire(racedBy(store, () => upload(store, 'in/a', ndjson(books(0, 5, 'second'))).then(() => fire(store))));
  expect(await contents(store)).toEqual(byId(books(0, 5)));
  await fire(store);
  expect(await contents(store)).toEqual(byId(books(0, 5, 'second')));
});

test('a run that is cut short at any call is made good by a later one', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const initial = new MemoryStore();
  await upload(initial, 'in/a', ndjson(books(0, 5)));
  await fire(initial);
  await upload(initial, 'in/a', ndjson(books(1, 8)));
  for (let at = 0, isCut = true; isCut; at++) {
    const store = await copyOf(initial);
    let calls = 0;
    await new Promise((resolve) => {
      const hang = () => new Promise(() => resolve());
      fire(intercepted(store, (proceed) => (calls++ < at ? proceed() : hang()))).then(resolve);
    });
    isCut = calls > at;
    expect([byId(books(0, 5)), byId(books(1, 8))]).toContainEqual(await contents(store));
    vi.setSystemTime(Date.now() + 16 * 60_000);
    await fire(store);
    expect(await contents(store), `cut at call ${at}`).toEqual(byId(books(1, 8)));
    expect((await manifestOf(store)).generation).toBe(2);
  }
});

test('a prefix gives its partitions as fields, and is refused once it has a log', async () => {
  const store = new MemoryStore();
  await upload(store, 'in/year=2025/a.tsv', "id\ttitle\na\t'Skua'\n");
  await upload(store, 'in/year=2025/.a.tsv.crc', 'crc\0');
  await fire(store, [{ ...SOURCE, quote: "'" }]);
  expect(await contents(store)).toEqual({ a: { id: 'a', title: 'Skua', year: 2025 } });
  await upload(store, `in/_delta_log/${'0'.repeat(20)}.json`, '{}');
  await expect(fire(store)).rejects.toThrow('in/ is a Delta Lake table');
});

test.each([
  [{ input: 'absent.ndjson' }, 'There is no object [absent.ndjson]'],
  [{ input: 'bad/' }, 'bad/a:2'],
  [{ input: 's3://bucket/key' }, 'is wrong at [input]'],
  [{ idField: 'id' }, 'idField'],
  [{ config: { aliases: { library: {} } } }, 'must not have aliases'],
  [{ scope: 'a:b' }, 'must not be empty or contain a colon'],
])('%j fails, shows in status, and holds up no other source', async (mistake, message) => {
  const store = new MemoryStore();
  await upload(store, 'in/a', ndjson(books(0, 2)));
  await upload(store, 'bad/a', '{"id": "a"}\n{"id": oops}\n');
  await expect(
    fire(store, [
      { ...SOURCE, ...mistake },
      { ...SOURCE, index: 'other' },
    ]),
  ).rejects.toThrow(message);
  expect(await lastRun(store)).toContain(message);
  expect(await lastRuns(store, 'other')).toMatchObject([{ outcome: 'succeeded', by: 'cron trigger' }]);
  expect(await keysOf(store, `indexes/${INDEX}/jobs/leases/`)).toEqual([]);
});

test('a source of more records than an isolate could keep track of is refused', async () => {
  const store = new MemoryStore();
  await upload(store, 'in/a', '{}\n'.repeat(1_000_001));
  await expect(fire(store, [{ ...SOURCE, config: {} }])).rejects.toThrow('over 1000000 records');
});

test('mistakes in the settings are named', async () => {
  const store = new MemoryStore();
  await expect(fire(store, '[{')).rejects.toThrow('SKERRY_SOURCES must be a list');
  await expect(fire(store, [SOURCE, { ...SOURCE, input: 'more/' }])).rejects.toThrow('Give each a scope');
  await expect(fire(store, [], { SKERRY_GRACE: 'soon' })).rejects.toThrow('SKERRY_GRACE must be a duration');
});

describe('with many indexes', () => {
  const NAMES = Array.from({ length: 30 }, (_, at) => `day-${at}`);

  /** Each has a replaced segment, which is garbage after the grace period. */
  async function manyIndexes() {
    vi.useFakeTimers({ toFake: ['Date'] });
    const store = new MemoryStore();
    const writer = writerOver(store);
    for (const name of NAMES)
      for (const n of [1, 2]) await writer.write(name, [{ type: 'index', id: 'a', source: { n } }]);
    return store;
  }

  async function callsOfRun(store, env = {}) {
    const calls = [];
    const watched = intercepted(store, (proceed, method, key) => {
      calls.push(...(method === 'delete' ? key : [key]).map((one) => `${method} ${one}`));
      return proceed();
    });
    await fire(watched, [], { SKERRY_KEEP: 0, ...env });
    return calls;
  }

  const segmentsIn = async (store) => (await keysOf(store)).filter((key) => key.endsWith('.segment')).length;
  const IDLE = ['read upkeep', 'list indexes/', 'list probes/'];

  test('idle ones cost no call of their own, before their garbage is due or after', async () => {
    const store = await manyIndexes();
    expect(await callsOfRun(store)).toEqual(IDLE);
    vi.setSystemTime(Date.now() + 2 * 3600_000);
    await callsOfRun(store);
    expect(await segmentsIn(store)).toBe(NAMES.length);
    await callsOfRun(store);
    vi.setSystemTime(Date.now() + 2 * 3600_000);
    await callsOfRun(store);
    expect(await callsOfRun(store)).toEqual(IDLE);
  });

  test('a run keeps to its limit on subrequests, and the next carries on', async () => {
    const store = await manyIndexes();
    vi.setSystemTime(Date.now() + 2 * 3600_000);
    let runs = 0;
    for (; (await segmentsIn(store)) > NAMES.length && runs < 40; runs++) {
      expect((await callsOfRun(store, { SKERRY_MAX_READS: 45 })).length).toBeLessThanOrEqual(45);
    }
    expect([runs > 1, await segmentsIn(store)]).toEqual([true, NAMES.length]);
  });
});

test('a URL is asked of its origin, past any cache on the way', async () => {
  const seen = [];
  const url = await serve(({ headers }, response) => {
    seen.push(headers['cache-control']);
    response.end(ndjson(books(0, 1)));
  });
  await fire(new MemoryStore(), [{ ...SOURCE, input: url }]);
  expect(seen).toEqual(['no-cache']);
});

test.for([
  ["the owner's own is left alone", 'Oil the winch.', true],
  ['a damaged log is replaced', 'skerry-upkeep 1 0\n[', false],
])('of objects named upkeep, %s', async ([, content, isKept]) => {
  const store = new MemoryStore();
  await upload(store, 'upkeep', content);
  for (const end of [10, 9]) {
    await upload(store, 'in/a.ndjson', ndjson(books(0, end)));
    await fire(store);
  }
  expect(Buffer.from((await store.read('upkeep')).bytes).toString() === content).toBe(isKept);
});
