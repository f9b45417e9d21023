import { expect, vi } from 'vitest';
import { sleep } from '../../base/sleep.ts';
import { documentsSource } from '../../cli/indexing/documents-source.ts';
import { liveRows } from '../../indexer/build/documents.ts';
import { Workspace } from '../../indexer/build/workspace.ts';
import { Repository } from '../../indexer/commit/repository.ts';
import { localBuilders } from '../../indexer/job/draft.ts';
import { runIndexJob } from '../../indexer/job/index-job.ts';
import { runPart } from '../../indexer/job/parts.ts';
import { checkIndex } from '../../indexer/upkeep/check.ts';
import { collectGarbage } from '../../indexer/upkeep/collect.ts';
import { mergeIndex } from '../../indexer/upkeep/merge-index.ts';
import { MAX_SEGMENT_BYTES, nextFullMerge } from '../../indexer/upkeep/merge-policy.ts';
import { DEFAULT_RETENTION } from '../../indexer/upkeep/retention.ts';
import { Writer } from '../../indexer/write/writer.ts';
import { PieceCache } from '../../segments/io/piece-cache.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { StoreError } from '../../segments/store/store-errors.ts';

/** The index that these helpers work on. */
export const INDEX = 'books';

/** A stand-in for another process or isolate. */
export const repositoryOver = (store) =>
  new Repository(store, { cache: new PieceCache(8 << 20), maxStaleMs: 0, patienceMs: 600_000 });

export const writerOver = (store) => new Writer(repositoryOver(store));

export const books = (from, to, edition = 'first') =>
  Array.from({ length: to - from }, (_, at) => ({
    id: `b${from + at}`,
    title: `${edition} edition of book ${from + at}`,
  }));

export const byId = (documents) => Object.fromEntries(documents.map((document) => [document.id, document]));

export const ndjson = (documents) => documents.map((document) => `${JSON.stringify(document)}\n`).join('');

/** Runs a job in this thread, in tasks of a few documents. `whenBuilt` runs between its building and its commit. */
export function index(
  store,
  documents,
  { config, grep, part, whenBuilt, signal, onWarning, maxTaskBytes = 400, ...options } = {},
) {
  const repository = repositoryOver(store);
  const runStore = part ? store : new MemoryStore();
  const builders = {
    ...localBuilders({ store, runStore, cache: repository.cache, memoryBytes: 1 << 24 }),
    rest: whenBuilt,
  };
  const host = { repository, builders, runStore, maxTaskBytes, retention: DEFAULT_RETENTION, signal, onWarning };
  const job = {
    index: INDEX,
    source: documentsSource(documents),
    config,
    grep,
    options: { idField: 'id', ...options },
  };
  return part
    ? runPart(host, job, { ...part, reopen: async () => documentsSource(documents) })
    : runIndexJob(host, job);
}

export const put = (store, ...documents) =>
  writerOver(store).write(
    INDEX,
    documents.map((source) => ({ type: 'index', id: source.id, source })),
  );

export const remove = (store, id) => writerOver(store).write(INDEX, [{ type: 'delete', id }]);

export const merge = (store) =>
  mergeIndex(repositoryOver(store), INDEX, (segments) => nextFullMerge(segments, MAX_SEGMENT_BYTES));

/** By default, takes all that it may. A negative grace stands for a moment's wait. */
export const collect = (store, retention = { graceMs: -1, keep: 0 }) =>
  collectGarbage(repositoryOver(store), INDEX, retention);

export const manifestOf = async (store) => (await repositoryOver(store).snapshot(INDEX))?.manifest;

/** A commit's sources by id, in index order. No id may be live twice. */
export async function documentsAt(store, manifest) {
  const documents = [];
  for (const segment of await new Workspace(repositoryOver(store), INDEX).openAll(manifest.segments)) {
    documents.push(...(await segment.documents(await liveRows(segment))));
  }
  expect(new Set(documents.map(({ id }) => id)).size).toBe(documents.length);
  return Object.fromEntries(documents.map(({ id, source }) => [id, source]));
}

/** What the index holds, once every byte of it is verified. Undefined if there is no index. */
export async function contents(store) {
  const manifest = await manifestOf(store);
  if (!manifest) return undefined;
  expect(await checkIndex(repositoryOver(store), manifest)).toEqual([]);
  expect((await repositoryOver(store).catalog()).indexes.has(INDEX)).toBe(true);
  return documentsAt(store, manifest);
}

export async function keysOf(store, prefix = '') {
  const keys = [];
  for await (const { key } of store.list(prefix)) keys.push(key);
  return keys.sort();
}

export async function copyOf(store) {
  const copy = new MemoryStore();
  for (const key of await keysOf(store)) await copy.replace(key, (await store.read(key)).bytes, undefined);
  return copy;
}

export const outage = () => new StoreError('the test', 'it is out of order', true);

/** Sends each call through `around(proceed, method, key)`. An upload is one call, at its end. */
export function intercepted(store, around) {
  const call =
    (method) =>
    (...args) =>
      around(() => store[method](...args), method, args[0]);
  return {
    location: store.location,
    read: call('read'),
    readRange: call('readRange'),
    replace: call('replace'),
    delete: call('delete'),
    create(key) {
      const writer = store.create(key);
      return {
        write: (bytes) => writer.write(bytes),
        abort: () => writer.abort(),
        finish: () => around(() => writer.finish(), 'create', key),
      };
    },
    async *list(prefix) {
      const all = async () => {
        const entries = [];
        for await (const entry of store.list(prefix)) entries.push(entry);
        return entries;
      };
      yield* await around(all, 'list', prefix);
    },
  };
}

/** Lets `rival` act just before the first replacement of the manifest. */
export function racedBy(store, rival) {
  let hasRaced = false;
  return intercepted(store, async (proceed, method, key) => {
    if (method === 'replace' && key.endsWith('/manifest') && !hasRaced) {
      hasRaced = true;
      await rival();
    }
    return proceed();
  });
}

/** Runs `work` on a simulated clock, with seeded random numbers. */
export async function simulated(seed, work) {
  let state = seed;
  const random = vi.spyOn(Math, 'random').mockImplementation(() => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  });
  vi.useFakeTimers({
    now: Math.max(1e12, Date.now() + 60_000),
    toFake: ['Date', 'setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'],
  });
  try {
    let isDone = false;
    const working = work().finally(() => (isDone = true));
    working.catch(() => {});
    while (!isDone) await vi.advanceTimersToNextTimerAsync();
    return await working;
  } finally {
    vi.useRealTimers();
    random.mockRestore();
  }
}

/** Makes each call take about `ms`, half before it acts and half after. */
export const distantBy = (store, ms) => ({
  ...intercepted(store, async (proceed) => {
    await sleep(ms * (0.4 + Math.random() * 0.2));
    return proceed().finally(() => sleep(ms / 2));
  }),
  isKnownToHeedConditions: store.isKnownToHeedConditions,
});
