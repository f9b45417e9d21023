/** What every object store promises. The cases use nothing of vitest, so that they also run inside workerd. */
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import { CorruptObjectError, MissingObjectError } from '../../base/errors.ts';
import { withRetries } from '../../segments/store/retrying-store.ts';

const bytesOf = (text) => new TextEncoder().encode(text);
const textOf = (bytes) => bytes && new TextDecoder().decode(bytes);
const textAt = async (store, key) => textOf((await store.read(key))?.bytes);

async function put(store, key, text) {
  const writer = store.create(key);
  await writer.write(bytesOf(text));
  await writer.finish();
}

/** `replace` may throw and leave its outcome open, as when MinIO drops a connection after a refusal. */
const swap = (store, key, text, etag) =>
  withRetries(async (attempt) => {
    const found = attempt > 0 ? await store.read(key) : undefined;
    return textOf(found?.bytes) === text ? found.etag : store.replace(key, bytesOf(text), etag);
  });

async function listed(store, prefix) {
  const entries = [];
  for await (const entry of store.list(prefix)) entries.push(entry);
  return entries.sort((a, b) => (a.key < b.key ? -1 : 1));
}

const keysUnder = async (store, prefix) => (await listed(store, prefix)).map(({ key }) => key);

/** Each case keeps to keys of its own, so they can share a store. */
export const STORE_CONTRACT = {
  async 'reads an object whole and in ranges'(store) {
    await put(store, 'ranges/digits', '0123456789');
    assert.equal(await textAt(store, 'ranges/digits'), '0123456789');
    assert.equal(textOf(await store.readRange('ranges/digits', 3, 4)), '3456');
    assert.equal(textOf(await store.readRange('ranges/digits', 9, 1)), '9');
    assert.equal(textOf(await store.readRange('ranges/digits', 0, 10)), '0123456789');
  },

  async 'tells a missing object from a short one'(store) {
    await put(store, 'short/digits', '0123456789');
    assert.equal(await store.read('short/nothing'), undefined);
    await assert.rejects(store.readRange('short/nothing', 0, 1), MissingObjectError);
    await assert.rejects(store.readRange('short/digits', 5, 6), CorruptObjectError);
    await assert.rejects(store.readRange('short/digits', 20, 1), CorruptObjectError);
    await assert.rejects(store.readRange('short/digits', 0, 11), CorruptObjectError);
  },

  async 'picks spans out of one read, if it can'(store) {
    if (store.readSpans === undefined) return;
    const bytes = Buffer.alloc(900_000, 'a pattern of 23 letters');
    await put(store, 'spans/object', bytes.toString());
    const spans = [
      [7, 5],
      [13, 1],
      [262_100, 300_000],
      [899_990, 10],
    ].map(([offset, length]) => ({ offset, length }));
    const expected = spans.map(({ offset, length }) => bytes.toString('utf8', offset, offset + length));
    assert.deepEqual((await store.readSpans('spans/object', spans)).map(textOf), expected);
    await assert.rejects(store.readSpans('spans/nothing', spans), MissingObjectError);
    await assert.rejects(
      store.readSpans('spans/object', [spans[0], { offset: 899_999, length: 2 }]),
      CorruptObjectError,
    );
  },

  async 'keeps an empty object'(store) {
    await store.create('empty/object').finish();
    assert.equal(await textAt(store, 'empty/object'), '');
    assert.equal((await listed(store, 'empty/'))[0].size, 0);
  },

  async 'shows a large object only when it is finished'(store) {
    const bytes = Buffer.alloc(11 << 20, 'a pattern of 23 letters');
    const writer = store.create('large/object');
    for (let at = 0; at < bytes.length; at += 3_000_001) await writer.write(bytes.subarray(at, at + 3_000_001));
    assert.deepEqual(await keysUnder(store, 'large/'), []);
    await writer.finish();
    assert.equal((await listed(store, 'large/'))[0].size, bytes.length);
    for (const offset of [0, (5 << 20) - 50, (10 << 20) - 50, bytes.length - 100]) {
      assert.equal(
        textOf(await store.readRange('large/object', offset, 100)),
        bytes.toString('utf8', offset, offset + 100),
      );
    }
  },

  async 'leaves nothing of an aborted object'(store) {
    for (const size of [10, 6 << 20]) {
      const writer = store.create(`aborted/${size}`);
      await writer.write(new Uint8Array(size));
      await writer.abort();
    }
    assert.deepEqual(await keysUnder(store, 'aborted/'), []);
  },

  async 'replaces only what the writer has seen'(store) {
    const first = await swap(store, 'swap/value', 'one', undefined);
    assert.equal((await store.read('swap/value')).etag, first);
    assert.equal(await swap(store, 'swap/value', 'again', undefined), undefined);
    const second = await swap(store, 'swap/value', 'two', first);
    assert.equal((await store.read('swap/value')).etag, second);
    assert.equal(await swap(store, 'swap/value', 'stale', first), undefined);
    assert.equal(await textAt(store, 'swap/value'), 'two');
  },

  async 'lets exactly one of racing writers win'(store) {
    for (const round of [1, 2]) {
      const etag = (await store.read('race/value'))?.etag;
      const texts = Array.from({ length: 6 }, (_, writer) => `round ${round}, writer ${writer}`);
      const etags = await Promise.all(texts.map((text) => swap(store, 'race/value', text, etag)));
      assert.deepEqual(
        texts.filter((_, writer) => etags[writer] !== undefined),
        [await textAt(store, 'race/value')],
      );
    }
  },

  async 'lists by prefix, and deletes'(store) {
    const keys = ['list/a', 'list/ab', 'list/b/1', 'list/b/2', 'list/c/d/e', 'listless'];
    for (const key of keys) await put(store, key, key);
    assert.deepEqual(await keysUnder(store, 'list'), keys);
    assert.deepEqual(await keysUnder(store, 'list/a'), ['list/a', 'list/ab']);
    assert.deepEqual(await keysUnder(store, 'list/none/'), []);
    for (const { key, size, modified } of await listed(store, 'list/')) {
      assert.equal(size, key.length);
      assert.ok(Math.abs(modified - Date.now()) < 3600_000);
    }
    await store.delete(['list/a', 'list/b/2', 'list/never-there']);
    await store.delete([]);
    assert.deepEqual(await keysUnder(store, 'list/'), ['list/ab', 'list/b/1', 'list/c/d/e']);
  },

  async 'takes any text as a key'(store) {
    const keys = ['odd/.hidden', 'odd/a b+c&d=e', 'odd/50%25#?', 'odd/<x>"\'', 'odd/é日本😀', 'odd/~7e'].sort();
    for (const key of keys) await put(store, key, key);
    assert.deepEqual(await keysUnder(store, 'odd/'), keys);
    for (const key of keys) assert.equal(await textAt(store, key), key);
    await store.delete(keys);
    assert.deepEqual(await keysUnder(store, 'odd/'), []);
  },
};
