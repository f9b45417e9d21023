/** Steady writers on a bucket with R2's rules, on a simulated clock. */
import { describe, expect, test } from 'vitest';
import { sleep } from '../../base/sleep.ts';
import { storedBytes } from '../../segments/manifest.ts';
import { R2Store } from '../../segments/store/r2-store.ts';
import { RetryingStore } from '../../segments/store/retrying-store.ts';
import { r2Binding, StrictBucket } from '../stores/strict-bucket.ts';
import { inProcessClient } from '../support/client.ts';
import {
  books,
  byId,
  collect,
  contents,
  distantBy,
  documentsAt,
  INDEX,
  index,
  intercepted,
  keysOf,
  manifestOf,
  merge,
  put,
  repositoryOver,
  simulated,
  writerOver,
} from './support.ts';

/** `store` is 40 ms away unless told otherwise. `near` is for checking. */
function openBucket({ pauseMs = 1000, ms = 40 } = {}) {
  const bucket = new StrictBucket(pauseMs);
  const near = new RetryingStore(new R2Store(r2Binding(bucket)));
  return { bucket, near, store: distantBy(near, ms) };
}

const indexing = (book) => [{ type: 'index', id: book.id, source: book }];

/** Starts a write every `everyMs`, each through the next of the writers. Resolves to how long each took. */
function steadily(writers, documents, everyMs) {
  const timed = async (book, at) => {
    await sleep(at * everyMs);
    const start = Date.now();
    expect(await writers[at % writers.length].write(INDEX, indexing(book))).toMatchObject([{ result: 'created' }]);
    return Date.now() - start;
  };
  return Promise.all(documents.map(timed));
}

test('an isolate commits once a second, with all that wait, and is never refused', () =>
  simulated(1, async () => {
    const { bucket, near, store } = openBucket();
    const writer = writerOver(store);
    await writer.write(INDEX, indexing(books(0, 1)[0]));
    bucket.throttled = 0;
    const waits = await steadily([writer], books(1, 500), 60);
    const { generation, segments } = await manifestOf(near);
    expect([bucket.throttled, generation <= 31, segments.length <= 6]).toEqual([0, true, true]);
    expect(Math.max(...waits)).toBeLessThan(2000);
    expect(Object.values(await contents(near))).toEqual(books(0, 500));
  }));

test('single writes, one after another, leave few segments', () =>
  simulated(1, async () => {
    const { near, store } = openBucket();
    const writer = writerOver(store);
    for (const book of books(0, 120)) {
      await writer.write(INDEX, indexing(book));
      expect((await manifestOf(near)).segments.length).toBeLessThanOrEqual(5);
    }
  }));

test.for([1, 2, 3])('four isolates take turns, and their merges land (seed %i)', (seed) =>
  simulated(seed, async () => {
    const { near, store } = openBucket();
    await put(store, ...books(0, 1));
    const waits = await steadily(
      [1, 2, 3, 4].map(() => writerOver(store)),
      books(1, 300),
      130,
    );
    expect(Math.max(...waits)).toBeLessThan(7000);
    expect((await manifestOf(near)).segments.length).toBeLessThanOrEqual(8);
    expect(await contents(near)).toEqual(byId(books(0, 300)));
  }),
);

const STORED = books(0, 6000).map((book, at) => ({ ...book, serial: (at * 2654435761).toString(36) }));
const REVISED = STORED.map((book) => ({ ...book, title: `second ${book.title}` }));
const JOBS = {
  merge: [async (store) => expect(await merge(store)).toEqual({ merges: 1, overtaken: false }), STORED],
  rebuild: [(store) => index(store, [], { append: true, grep: ['title'] }), STORED],
  reindex: [(store) => index(store, REVISED, { append: true, maxTaskBytes: 1 << 20 }), REVISED],
};

describe.for([
  ['a near bucket', { ms: 40 }],
  ['a far one', { ms: 150 }],
  ['one that takes any number of writes', { pauseMs: 0 }],
])('beside a writer, on %s,', ([, rules]) => {
  test.for(Object.keys(JOBS))('a %s ends, having written at most twice the index', (name) =>
    simulated(1, async () => {
      const [job, documents] = JOBS[name];
      const { bucket, near, store } = openBucket(rules);
      await index(near, STORED.slice(0, 5000), { maxTaskBytes: 1 << 20 });
      await put(near, ...STORED.slice(5000));
      let [isRunning, jobBytes] = [true, 0];
      const counted = {
        ...store,
        create: (key) => {
          const writer = store.create(key);
          return { ...writer, write: (bytes) => writer.write(bytes).then(() => (jobBytes += bytes.length)) };
        },
      };
      const expected = byId(documents);
      const write = async () => {
        const writer = writerOver(store);
        for (let count = 0; isRunning; count++) {
          expect(count).toBeLessThan(200);
          const book = { id: `later${count}`, title: 'later' };
          await writer.write(INDEX, [...indexing(book), { type: 'delete', id: `later${count - 2}` }]);
          expected[book.id] = book;
          delete expected[`later${count - 2}`];
        }
      };
      await Promise.all([
        write(),
        sleep(3000)
          .then(() => job(counted))
          .finally(() => (isRunning = false)),
      ]);
      expect(await contents(near)).toEqual(expected);
      expect(jobBytes).toBeLessThanOrEqual(2 * storedBytes((await manifestOf(near)).segments));
      expect(bucket.uploads.size).toBe(0);
    }),
  );
});

test('a write whose answer never comes is settled in seconds, once', () =>
  simulated(1, async () => {
    const bucket = new StrictBucket();
    const binding = r2Binding(bucket);
    const hung = new Set();
    const put = async (key, ...rest) => {
      const kind = key.replace(/.*[./]/, '');
      const isFirst = ['manifest', 'segment'].includes(kind) && !hung.has(kind) && hung.add(kind);
      const answer = await binding.put(key, ...rest);
      return isFirst ? new Promise(() => {}) : answer;
    };
    const store = new RetryingStore(new R2Store({ ...binding, put }));
    const start = Date.now();
    await writerOver(store).write(INDEX, [
      { type: 'update', id: 'counter', change: (old) => ({ count: (old?.count ?? 0) + 1 }) },
    ]);
    expect([hung.size, Date.now() - start < 12_000]).toEqual([2, true]);
    expect(await contents(store)).toEqual({ counter: { count: 1 } });
  }));

test('waiting writes keep no search waiting, and share their reads of the catalog', () =>
  simulated(1, async () => {
    const { store } = openBucket();
    let catalogReads = 0;
    const watched = intercepted(store, (proceed, method, key) => {
      catalogReads += Number(method === 'read' && key === 'catalog');
      return proceed();
    });
    const client = inProcessClient({ store: watched, env: { SKERRY_REQUEST_MEMORY_MB: 48 } });
    await client.ok(`PUT /${INDEX}/_doc/first`, {});
    catalogReads = 0;
    const writes = Promise.all(books(0, 600).map((book) => client.ok(`PUT /${INDEX}/_doc/${book.id}`, book)));
    await sleep(100);
    const start = Date.now();
    await client.ok(`GET /${INDEX}/_search`);
    expect(Date.now() - start).toBeLessThan(200);
    await writes;
    expect([catalogReads <= 4, (await client.ok(`GET /${INDEX}/_count`)).count]).toEqual([true, 601]);
  }));

test('a long history is collected without reading all of it, and every kept commit stays whole', () =>
  simulated(1, async () => {
    const { near } = openBucket({ pauseMs: 0 });
    const writer = writerOver(near);
    const writeAll = async (documents) => {
      for (const book of documents) await writer.write(INDEX, indexing(book)).then(() => sleep(5000));
    };
    await writeAll(books(0, 60));
    // It commits what it uploaded long before, and later writes merge that away.
    let isFirst = true;
    const slow = intercepted(near, async (proceed, method, key) => {
      if (method === 'replace' && key.endsWith('/manifest') && isFirst) {
        isFirst = false;
        await writeAll(books(60, 120));
      }
      return proceed();
    });
    await index(slow, books(1000, 1003), { append: true });
    await writeAll(books(120, 240));
    let reads = 0;
    const counted = intercepted(near, (proceed, method, key) => {
      reads += Number(method === 'read' && key.includes('/commits/'));
      return proceed();
    });
    const before = await keysOf(near, `indexes/${INDEX}/data/`);
    await collect(counted, { graceMs: 140 * 5000, keep: 2 });
    const latest = await manifestOf(near);
    expect([reads < 45, latest.keptFrom > 90, latest.keptFrom < 110]).toEqual([true, true, true]);
    expect(before.length - (await keysOf(near, `indexes/${INDEX}/data/`)).length).toBeGreaterThan(50);
    for (let generation = latest.keptFrom; generation < latest.generation; generation++) {
      await documentsAt(near, await repositoryOver(near).manifests.earlier(INDEX, generation));
    }
  }));
