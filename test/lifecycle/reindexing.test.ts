import { beforeEach, describe, expect, test } from 'vitest';
import { Workspace } from '../../indexer/build/workspace.ts';
import { holdingsOf } from '../../indexer/job/holdings.ts';
import { lastRuns } from '../../indexer/upkeep/last-run.ts';
import { Envelope } from '../../segments/envelope.ts';
import { jobsPrefix } from '../../segments/keys.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { books, byId, contents, INDEX, index, keysOf, manifestOf, repositoryOver } from './support.ts';

let store;
beforeEach(async () => {
  store = new MemoryStore();
  await index(store, books(0, 30));
});

test('writes only what changed, and deletes what is gone', async () => {
  const next = [...books(3, 28), ...books(28, 34, 'second')];
  expect(await index(store, next)).toMatchObject({ added: 4, changed: 2, deleted: 3, unchanged: 25, generation: 2 });
  expect(await contents(store)).toEqual(byId(next));
  expect((await manifestOf(store)).segments.map(({ documents }) => documents)).toEqual([30, 6]);
});

test('commits nothing when nothing changed, whatever the order', async () => {
  const before = await keysOf(store);
  expect(await index(store, books(0, 30).reverse())).toMatchObject({ unchanged: 30, generation: undefined });
  expect(await keysOf(store)).toEqual(before);
});

test('keeps the last record of an id', async () => {
  const records = [...books(0, 32, 'second'), ...books(0, 20), ...books(31, 32, 'third')];
  expect(await index(store, records)).toMatchObject({ added: 2, changed: 10, unchanged: 20, repeated: 21 });
  expect(await contents(store)).toEqual(byId(records));
});

test.each([
  ['damaged', new Uint8Array(3)],
  ['of a later format', new Envelope('memo', 2).seal({ blob: 'later' })],
])('does without a memo that is %s, and replaces it', async (_, bytes) => {
  const holdings = holdingsOf(repositoryOver(store), { index: INDEX, options: {} });
  await holdings.remember('tree', { blob: 'first' });
  const [key] = await keysOf(store, `${jobsPrefix(INDEX)}memos/`);
  await store.replace(key, bytes, (await store.read(key)).etag);
  expect(await holdings.recall('tree')).toBeUndefined();
  await holdings.remember('tree', { blob: 'second' });
  expect(await holdings.recall('tree')).toEqual({ blob: 'second' });
});

test('appends', async () => {
  expect(await index(store, books(29, 31, 'second'), { append: true })).toMatchObject({
    added: 1,
    changed: 1,
    deleted: 0,
  });
  expect(await contents(store)).toEqual(byId([...books(0, 29), ...books(29, 31, 'second')]));
});

test('a dry run counts, and writes nothing', async () => {
  const before = await keysOf(store);
  expect(await index(store, books(25, 40), { dryRun: true })).toMatchObject({ added: 10, deleted: 25, unchanged: 5 });
  expect(await keysOf(store)).toEqual(before);
});

test('deletes half, but more only by force', async () => {
  await expect(index(store, books(0, 14))).rejects.toThrow('would delete 16 of the 30 documents');
  await expect(index(store, [])).rejects.toThrow('--force');
  expect(await lastRuns(store, INDEX)).toMatchObject([
    { outcome: 'failed', message: expect.stringContaining('--force') },
  ]);
  expect(await index(store, books(0, 15))).toMatchObject({ deleted: 15 });
  await index(store, [], { force: true });
  expect(await contents(store)).toEqual({});
});

test('a bad record stops the job, unless it is skipped', async () => {
  const records = [...books(0, 30, 'second'), { id: 'bad', title: { not: 'text' } }];
  await expect(index(store, records)).rejects.toThrow(/^documents:31: .*title/);
  expect(await contents(store)).toEqual(byId(books(0, 30)));
  expect(await index(store, records, { skipBad: true })).toMatchObject({ changed: 30, rejected: 1 });
});

test('stops when aborted, even if its input never ends', async () => {
  const controller = new AbortController();
  async function* stalled() {
    yield* books(0, 30, 'second');
    controller.abort(new Error('enough'));
    await new Promise(() => {});
  }
  await expect(index(store, stalled(), { signal: controller.signal })).rejects.toThrow('enough');
  const late = new AbortController();
  const whenBuilt = async () => late.abort(new Error('enough'));
  await expect(index(store, books(0, 29), { signal: late.signal, whenBuilt })).rejects.toThrow('enough');
  expect(await contents(store)).toEqual(byId(books(0, 30)));
  expect(await keysOf(store, `indexes/${INDEX}/jobs/leases`)).toEqual([]);
});

describe('a changed mapping', () => {
  const config = { mappings: { properties: { title: { type: 'keyword' } } } };
  const termsOfTitle = async () => {
    const segments = await new Workspace(repositoryOver(store), INDEX).openAll((await manifestOf(store)).segments);
    return segments.reduce((sum, segment) => sum + segment.terms('title').entry.sumDocFreq, 0);
  };

  test('rebuilds the index, once', async () => {
    expect(await index(store, books(0, 30), { config })).toMatchObject({ rebuilt: true, changed: 30 });
    expect(await termsOfTitle()).toBe(30);
    expect(await index(store, books(0, 30), { config })).toMatchObject({ rebuilt: false, generation: undefined });
    expect(await index(store, books(0, 30))).toMatchObject({ rebuilt: false, generation: undefined });
  });

  test('rebuilds the documents that the input lacks too', async () => {
    await index(store, books(30, 32), { config, append: true });
    expect(await termsOfTitle()).toBe(32);
    expect(await contents(store)).toEqual(byId(books(0, 32)));
  });

  test('comes of a new grep field, once', async () => {
    expect(await index(store, books(0, 30), { grep: ['title'] })).toMatchObject({ rebuilt: true });
    expect((await repositoryOver(store).snapshot(INDEX)).schema.gramFields).toEqual(['title.grep']);
    expect(await index(store, books(0, 30), { grep: ['title'] })).toMatchObject({ generation: undefined });
  });
});

test('a scope has its own ids, deletions and outcome', async () => {
  await index(store, books(0, 4), { scope: 'a' });
  await index(store, books(0, 4), { scope: 'b' });
  expect(await index(store, books(1, 4), { scope: 'a' })).toMatchObject({ deleted: 1, unchanged: 3 });
  await expect(index(store, [], { scope: 'b' })).rejects.toThrow('4 of the 4 documents in scope [b]');
  const held = await contents(store);
  expect(Object.keys(held).slice(30)).toEqual(['a:b1', 'a:b2', 'a:b3', 'b:b0', 'b:b1', 'b:b2', 'b:b3']);
  expect(held['b:b0']).toEqual({ ...books(0, 1)[0], _scope: 'b' });
  const outcomes = (await lastRuns(store, INDEX)).map(({ scope, outcome }) => `${scope} ${outcome}`);
  expect(outcomes.sort()).toEqual(['a succeeded', 'b failed', 'undefined succeeded']);
});

describe('parts', () => {
  const runParts = async (target, documents, numbers, options = {}) => {
    const outcomes = [];
    for (const number of numbers)
      outcomes.push(await index(target, documents, { ...options, part: { number, count: 3, run: 'r' } }));
    return outcomes;
  };

  test('publish only when all are in', async () => {
    const next = books(10, 70, 'second');
    expect(await runParts(store, next, [3, 1, 3])).toEqual([{ awaited: [1, 2] }, { awaited: [2] }, { awaited: [2] }]);
    expect(await contents(store)).toEqual(byId(books(0, 30)));
    expect(await runParts(store, next, [2])).toMatchObject([{ added: 40, changed: 20, deleted: 10, generation: 2 }]);
    expect(Object.values(await contents(store))).toEqual(next);
  });

  test('that finish together commit once', async () => {
    const outcomes = await Promise.all([1, 2, 3].map((number) => runParts(store, books(0, 70), [number])));
    expect(outcomes.flat().filter((outcome) => !outcome.awaited)).toMatchObject([{ added: 40, generation: 2 }]);
  });

  test('that guess different types for a field end as one job would', async () => {
    const records = books(0, 40).map((book, at) => ({ ...book, code: at < 3 ? 'text first' : at }));
    const [whole, shared] = [new MemoryStore(), new MemoryStore()];
    await index(whole, records);
    await runParts(shared, records, [2, 3, 1]);
    expect((await manifestOf(shared)).definition).toEqual((await manifestOf(whole)).definition);
    expect(Object.values(await contents(shared))).toEqual(records);
  });

  test('must agree on their input and options', async () => {
    await runParts(store, books(0, 60), [1, 2]);
    await expect(runParts(store, books(0, 60), [3], { append: true })).rejects.toThrow('other options');
    await expect(runParts(store, books(0, 61), [3])).rejects.toThrow('read different data');
    expect(await contents(store)).toEqual(byId(books(0, 30)));
  });
});
