import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { checkIndex } from '../../indexer/upkeep/check.ts';
import { allIndexNames } from '../../indexer/upkeep/collect.ts';
import { rollBack } from '../../indexer/upkeep/history.ts';
import { MAX_SEGMENT_BYTES, nextTieredMerge, packSegments } from '../../indexer/upkeep/merge-policy.ts';
import { DEFAULT_RETENTION } from '../../indexer/upkeep/retention.ts';
import { manifestKey } from '../../segments/keys.ts';
import { objectKeys } from '../../segments/manifest.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import {
  books,
  byId,
  collect,
  contents,
  documentsAt,
  INDEX,
  index,
  keysOf,
  manifestOf,
  merge,
  put,
  remove,
  repositoryOver,
  writerOver,
} from './support.ts';

const HOUR_MS = 3600_000;
const DATA = `indexes/${INDEX}/data/`;

let store;
const wait = (ms) => vi.setSystemTime(Date.now() + ms);
const undo = (generation?) => rollBack(repositoryOver(store), INDEX, generation);

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  store = new MemoryStore();
  for (const edition of ['first', 'second', 'third', 'fourth']) await index(store, books(0, 5, edition));
});
afterEach(() => vi.useRealTimers());

describe('collection', () => {
  test('leaves a replaced commit readable for the grace period, however old it is', async () => {
    wait(100 * HOUR_MS);
    const replaced = await manifestOf(store);
    await index(store, books(0, 5, 'fifth'));
    wait(HOUR_MS - 1);
    await collect(store, { graceMs: HOUR_MS, keep: 0 });
    expect(await documentsAt(store, replaced)).toEqual(byId(books(0, 5, 'fourth')));
    wait(2);
    await collect(store, { graceMs: HOUR_MS, keep: 0 });
    expect(await keysOf(store, DATA)).toEqual(objectKeys((await manifestOf(store)).segments));
  });

  test('keeps the last changes, and does not count merges among them', async () => {
    await remove(store, 'b0');
    await merge(store);
    wait(2 * HOUR_MS);
    await collect(store, DEFAULT_RETENTION);
    await expect(undo(2)).rejects.toThrow('no earlier commit 2');
    await undo(3);
    expect(await contents(store)).toEqual(byId(books(0, 5, 'third')));
  });

  test('takes a deleted index after the grace period, and until then it can come back', async () => {
    await repositoryOver(store).deleteIndex(INDEX);
    await collect(store, DEFAULT_RETENTION);
    await undo();
    expect(await contents(store)).toEqual(byId(books(0, 5, 'fourth')));
    await repositoryOver(store).deleteIndex(INDEX);
    wait(2 * HOUR_MS);
    await collect(store, DEFAULT_RETENTION);
    expect(await keysOf(store, DATA)).toEqual([]);
    await expect(undo()).rejects.toThrow('no earlier commit');
  });

  test('takes the files of a run in parts that never finished', async () => {
    await index(store, books(0, 30), { part: { number: 1, count: 2, run: 'r' } });
    wait(25 * HOUR_MS);
    await collect(store);
    expect(await keysOf(store, `indexes/${INDEX}/jobs/`)).toEqual([`indexes/${INDEX}/jobs/outcomes/~`]);
    expect(await keysOf(store, DATA)).toHaveLength(1);
  });

  test('forgets a name whose only run failed, after a day', async () => {
    const empty = new MemoryStore();
    await expect(index(empty, [{ no: 'id' }])).rejects.toThrow('the id field');
    await collect(empty);
    expect(await allIndexNames(empty)).toEqual([INDEX]);
    wait(25 * HOUR_MS);
    await collect(empty);
    expect(await keysOf(empty)).toEqual([]);
  });

  test('touches nothing that Skerry did not write', async () => {
    const foreign = [`${DATA}2024.csv`, 'indexes/50% of mine/notes', 'probes/1.json'];
    for (const key of foreign) await store.create(key).finish();
    await collect(store);
    expect(await keysOf(store)).toEqual(expect.arrayContaining(foreign));
    expect(await allIndexNames(store)).toEqual([INDEX]);
  });

  test('refuses an index whose manifest is lost', async () => {
    await store.delete([manifestKey(INDEX)]);
    await expect(collect(store)).rejects.toThrow('manifest is missing');
    expect(await keysOf(store, DATA)).toHaveLength(4);
  });

  test('finds an index by any name', async () => {
    const names = ['a.b', 'é'.repeat(120), '日本'];
    for (const name of names) await writerOver(store).write(name, [{ type: 'index', source: {} }]);
    expect(await allIndexNames(store)).toEqual([INDEX, ...names].sort());
  });
});

test('a rollback undoes the last change rather than a merge, and can be undone', async () => {
  await remove(store, 'b0');
  await merge(store);
  await undo();
  expect(await contents(store)).toEqual(byId(books(0, 5, 'fourth')));
  await undo();
  expect(await contents(store)).toEqual(byId(books(1, 5, 'fourth')));
});

test('a check notices any changed byte, and a changed length', async () => {
  await index(store, books(0, 4, 'fourth'), { grep: ['title'] });
  await remove(store, 'b0');
  const manifest = await manifestOf(store);
  for (const key of objectKeys(manifest.segments)) {
    const { bytes } = await store.read(key);
    const overwrite = async (content) => store.replace(key, content, (await store.read(key)).etag);
    const flipped = Array.from(bytes, (_, at) => bytes.with(at, bytes[at] ^ 0x10));
    for (const [at, damaged] of [...flipped, bytes.subarray(1), Buffer.concat([bytes, bytes])].entries()) {
      await overwrite(damaged);
      expect(await checkIndex(repositoryOver(store), manifest), `at ${at}`).toEqual([expect.stringContaining(key)]);
    }
    await overwrite(bytes);
  }
});

test('merging stops at a number of rows, however small they are', () => {
  const segments = Array(5).fill({ rows: 2 ** 23, size: 2 ** 27 });
  expect(packSegments(segments, MAX_SEGMENT_BYTES).map(({ start, end }) => end - start)).toEqual([2, 2, 1]);
  expect(nextTieredMerge(segments, MAX_SEGMENT_BYTES)).toBeUndefined();
});

test('single writes leave few segments', async () => {
  let most = 0;
  for (const book of books(0, 300, 'fifth')) {
    await put(store, book);
    most = Math.max(most, (await manifestOf(store)).segments.length);
  }
  expect(most).toBeLessThanOrEqual(6);
  expect(Object.values(await contents(store))).toEqual(books(0, 300, 'fifth'));
});
