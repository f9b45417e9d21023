import { beforeEach, describe, expect, test } from 'vitest';
import { rollBack } from '../../indexer/upkeep/history.ts';
import { mergeIndex } from '../../indexer/upkeep/merge-index.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import {
  books,
  byId,
  collect,
  contents,
  INDEX,
  index,
  intercepted,
  keysOf,
  manifestOf,
  merge,
  outage,
  put,
  racedBy,
  remove,
  repositoryOver,
  writerOver,
} from './support.ts';

let store;
beforeEach(async () => {
  store = new MemoryStore();
  await index(store, books(0, 8));
  await index(store, books(0, 10));
});

const increment = (writer) =>
  writer.write(INDEX, [{ type: 'update', id: 'counter', change: (old) => ({ count: (old?.count ?? 0) + 1 }) }]);

describe('a job', () => {
  const next = [...books(0, 4, 'second'), ...books(4, 8), ...books(10, 12)];

  test.each([false, true])('keeps what others wrote meanwhile (merged too: %s)', async (isMerged) => {
    const theirs = ['b0', 'b4', 'b8', 'b10', 'other'].map((id) => ({ id, title: 'theirs', extra: 1 }));
    const rival = async () => {
      await put(store, ...theirs);
      for (const id of ['b1', 'b5']) await remove(store, id);
      if (isMerged) await merge(store);
    };
    await index(racedBy(store, rival), next);
    const { b1, b5, ...expected } = byId([...next, ...theirs]);
    expect(await contents(store)).toEqual(expected);
    expect((await manifestOf(store)).definition.mappings.properties).toHaveProperty('extra');
  });

  test('outlives a merge and a collection without grace', async () => {
    await index(store, next, { whenBuilt: () => merge(store).then(() => collect(store)) });
    await index(
      racedBy(store, () => collect(store)),
      [...next, ...books(12, 13)],
    );
    expect(await contents(store)).toEqual(byId([...next, ...books(12, 13)]));
  });

  test('takes on the type that another writer gave a new field', async () => {
    const [theirs, ours] = [
      { id: 'theirs', code: 'words' },
      { id: 'ours', code: 7 },
    ];
    await index(store, [ours], { append: true, whenBuilt: () => put(store, theirs) });
    expect(await contents(store)).toEqual(byId([...books(0, 10), theirs, ours]));
    expect((await manifestOf(store)).definition.mappings.properties.code.type).toBe('text');
  });

  test('keeps its scope a keyword when another writer makes the index first', async () => {
    const empty = new MemoryStore();
    await index(empty, books(0, 3), { scope: 'Two Words', whenBuilt: () => put(empty, { id: 'first' }) });
    expect(await index(empty, books(0, 2), { scope: 'Two Words' })).toMatchObject({ deleted: 1, unchanged: 2 });
  });

  test('fails if its index was deleted, even if another has taken the name', async () => {
    const whenBuilt = () =>
      repositoryOver(store)
        .deleteIndex(INDEX)
        .then(() => put(store, { id: 'new' }));
    await expect(index(store, next, { whenBuilt })).rejects.toThrow('was deleted while the job ran');
    expect(await contents(store)).toEqual({ new: { id: 'new' } });
  });
});

describe('a merge', () => {
  test('carries over the deletions made since it began', async () => {
    await merge(racedBy(store, () => remove(store, 'b2').then(() => put(store, ...books(9, 10, 'second')))));
    const { b2, ...expected } = byId([...books(0, 9), ...books(9, 10, 'second')]);
    expect(await contents(store)).toEqual(expected);
  });

  test('keeps its work when a writer has merged some of its inputs', async () => {
    const large = new MemoryStore();
    await index(large, books(0, 3000));
    for (const book of books(3000, 3002)) await put(large, book);
    const rival = async () => {
      for (const book of books(3002, 3005)) await put(large, book);
      await remove(large, 'b3000');
    };
    expect(await merge(racedBy(large, rival))).toEqual({ merges: 1, overtaken: false });
    expect(Object.values(await contents(large))).toEqual([...books(0, 3000), ...books(3001, 3005)]);
  });

  test('takes the place of what another merge made of its inputs', async () => {
    await index(store, books(10, 14), { append: true });
    const rival = () =>
      mergeIndex(repositoryOver(store), INDEX, ({ length }) => (length === 3 ? { start: 1, end: 3 } : undefined));
    await merge(racedBy(store, () => rival().then(() => remove(store, 'b11'))));
    expect((await manifestOf(store)).segments).toHaveLength(1);
    expect(Object.values(await contents(store))).toEqual([...books(0, 11), ...books(12, 14)]);
  });

  test('does not undo a rebuild', async () => {
    const rebuild = () => index(store, books(0, 1), { append: true, grep: ['title'] });
    expect((await merge(racedBy(store, rebuild))).overtaken).toBe(true);
  });

  test('gives way to a rollback that brings a document back', async () => {
    await remove(store, 'b2');
    expect(await merge(racedBy(store, () => rollBack(repositoryOver(store), INDEX)))).toEqual({
      merges: 0,
      overtaken: true,
    });
    expect(await contents(store)).toEqual(byId(books(0, 10)));
  });
});

describe('a collection', () => {
  test('spares what a rollback has just brought back', async () => {
    await index(store, books(0, 10, 'second'));
    await collect(racedBy(store, () => rollBack(repositoryOver(store), INDEX)));
    expect(await contents(store)).toEqual(byId(books(0, 10)));
  });

  test('makes a slow write upload again what it took', async () => {
    await put(
      racedBy(store, () => collect(store)),
      { id: 'slow' },
    );
    expect(await contents(store)).toEqual(byId([...books(0, 10), { id: 'slow' }]));
  });

  test('makes a job that has lost its lease fail rather than commit what it took', async () => {
    const rival = async () => {
      await store.delete(await keysOf(store, `indexes/${INDEX}/jobs/leases/`));
      await collect(store);
    };
    await expect(index(racedBy(store, rival), books(0, 12))).rejects.toThrow(/overtook this write|is missing/);
    expect(await contents(store)).toEqual(byId(books(0, 10)));
  });
});

test('deleting an index that is being made does not hide it', async () => {
  const empty = new MemoryStore();
  const rival = () => expect(repositoryOver(empty).deleteIndex(INDEX)).rejects.toThrow('no such index');
  await put(racedBy(empty, rival), { id: 'first' });
  expect(await contents(empty)).toEqual({ first: { id: 'first' } });
});

describe('a write whose answer is lost', () => {
  const losingAnswer = (meanwhile, answer) => {
    let isLost = false;
    return intercepted(store, async (proceed, method, key) => {
      if (method !== 'replace' || !key.endsWith('/manifest') || isLost) return proceed();
      isLost = true;
      await proceed();
      await meanwhile();
      return answer();
    });
  };
  const failure = () => Promise.reject(outage());
  const increments = async (count) => {
    const writer = writerOver(store);
    for (let done = 0; done < count; done++) await increment(writer);
  };

  test.each([0, 1, 40])('is applied once, after %i later commits', async (later) => {
    await increment(writerOver(losingAnswer(() => increments(later), failure)));
    expect((await contents(store)).counter).toEqual({ count: later + 1 });
  });

  test('is applied once if a proxy resends it and is refused', async () => {
    await increment(
      writerOver(
        losingAnswer(
          () => {},
          () => undefined,
        ),
      ),
    );
    expect((await contents(store)).counter).toEqual({ count: 1 });
  });

  test('fails rather than risk a repeat, if all trace of it has been collected', async () => {
    const lossy = losingAnswer(() => increments(40).then(() => collect(store)), failure);
    await expect(increment(writerOver(lossy))).rejects.toThrow('out of order');
    expect((await contents(store)).counter).toEqual({ count: 41 });
  });
});

test.each(['If-Match', 'If-None-Match'])('a store that ignores %s is refused', async (header) => {
  const careless = {
    ...intercepted(store, (proceed) => proceed()),
    async replace(key, bytes, etag) {
      const isIgnored = (etag === undefined) === (header === 'If-None-Match');
      return store.replace(key, bytes, isIgnored ? (await store.read(key))?.etag : etag);
    },
  };
  const before = await keysOf(store);
  await expect(index(careless, books(0, 11))).rejects.toThrow('ignores conditional writes');
  await expect(collect(careless)).rejects.toThrow('ignores conditional writes');
  expect(await keysOf(store)).toEqual(before);
  await expect(put(careless, { id: 'one' })).rejects.toThrow('ignores conditional writes');
  expect(await contents(store)).toEqual(byId(books(0, 10)));
});

test('a job that another overtook counts what it left out, and names some', async () => {
  const warnings = [];
  const edition = (title, ...ids) => ids.map((id) => ({ id, title }));
  const older = () => index(store, [...edition('v1', 'b0', 'b1', 'new'), ...books(4, 10)]);
  const newer = [...edition('v2', 'b0', 'b1', 'b2', 'b4'), ...books(3, 4), ...books(5, 9)];
  const report = await index(store, newer, { whenBuilt: older, onWarning: (warning) => warnings.push(warning) });
  expect(report).toMatchObject({ added: 0, changed: 1, deleted: 1, unchanged: 4, overtaken: 4 });
  expect(warnings).toEqual([expect.stringContaining('4 of its ids, such as [b0], [b1], [b2]')]);
  expect(await contents(store)).toEqual(
    byId([...edition('v1', 'b0', 'b1', 'new'), ...edition('v2', 'b4'), ...books(5, 9)]),
  );
});
