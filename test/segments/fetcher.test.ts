import { beforeAll, expect, test } from 'vitest';
import { UNMETERED } from '../../base/meter.ts';
import { Fetcher } from '../../segments/io/fetcher.ts';
import { PieceCache } from '../../segments/io/piece-cache.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { distant } from '../support/distant-store.ts';
import { randomFrom } from './support.ts';

const MB = 2 ** 20;
const OBJECT = Buffer.alloc(40 * MB, 'a pattern of 23 letters');
const store = new MemoryStore();
beforeAll(() => store.replace('object', OBJECT, undefined));

/** Reads the batches in turn and checks every byte. Resolves to their cost, and the most that one read held. */
async function readAll(batches, pageBytes, cache = new PieceCache(16 * MB)) {
  const bucket = distant(store);
  let mostHeld = 0;
  const admit = (bytes, read) => {
    mostHeld = Math.max(mostHeld, bytes);
    return read();
  };
  const paging = pageBytes > 0 ? { pageBytes, borrow: () => () => {} } : undefined;
  const fetcher = new Fetcher(bucket, cache, UNMETERED, { paging, admit });
  const read = async ([offset, length]) => {
    const isRight = (bytes) => OBJECT.subarray(offset, offset + length).equals(bytes);
    expect(await fetcher.read({ key: 'object', offset, length, size: OBJECT.length }, isRight)).toBe(true);
  };
  const cost = await bucket.measure(async () => {
    for (const batch of batches) await Promise.all(batch.map(read));
  });
  return { ...cost, mostHeld };
}

const SCATTERED = Array.from({ length: 40 }, (_, at) => [at * MB + at * 1000, 4000]);

test('where bytes are free, scattered ranges take one wave, and their gaps are not held', async () => {
  const { waves, mostHeld } = await readAll([SCATTERED], MB);
  expect([waves, mostHeld < MB / 2]).toEqual([1, true]);
});

test.for([0, 32 * 1024])('where they are not, with pages of %i bytes, no gap is read', async (pageBytes) => {
  expect(await readAll([SCATTERED], pageBytes)).toMatchObject({ reads: 40, bytes: 160_000 });
});

test.for([16 * 1024, MB])(
  'any ranges come out right in pages of %i bytes, within the bounds of the cache',
  async (pageBytes) => {
    const random = randomFrom(pageBytes);
    const range = () => {
      const offset = random.below(2) ? random.below(3 * MB) : OBJECT.length - 1 - random.skewed(OBJECT.length - 1);
      return [offset, Math.min(OBJECT.length - offset, 1 + random.skewed(3 * pageBytes))];
    };
    const cache = new PieceCache(4 * MB);
    await readAll(
      random.list(60, () => random.list(1 + random.skewed(30), range)),
      pageBytes,
      cache,
    );
    expect([cache.bytes > 0, cache.bytes <= cache.maxBytes]).toEqual([true, true]);
  },
);

test.for([
  [0, 10],
  [4, 5],
])('with 40 reads left and %i batches ahead, scattered ranges are joined to %i reads', async ([ahead, expected]) => {
  const bucket = distant(store);
  const fetcher = new Fetcher(bucket, new PieceCache(0), UNMETERED, { readsLeft: () => 40 });
  fetcher.batchesAhead = ahead;
  const random = randomFrom(ahead);
  const read = (_, at) =>
    fetcher.read(
      { key: 'object', offset: (at * MB) / 4 + random.below(MB / 8), length: 100, size: OBJECT.length },
      () => {},
    );
  expect((await bucket.measure(() => Promise.all(Array.from({ length: 60 }, read)))).reads).toBe(expected);
});

test('a value with more lives outlasts a scan, and counts for what it has grown to', () => {
  const cache = new PieceCache(100_000);
  const tail = { byteLength: 10_000 };
  cache.set('segment', 'tail', tail, 8);
  tail.byteLength = 40_000;
  cache.reweigh('segment', 'tail');
  expect(cache.bytes).toBeGreaterThan(40_000);
  for (let piece = 0; piece < 2000; piece++) {
    cache.set('segment', piece, { byteLength: 1000 });
    if (piece % 20 === 0) expect(cache.get('segment', 'tail')).toBe(tail);
    expect(cache.bytes).toBeLessThanOrEqual(100_000);
  }
});
