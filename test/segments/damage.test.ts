import { expect, test, vi } from 'vitest';
import { CorruptObjectError, UnsupportedFormatError } from '../../base/errors.ts';
import { SegmentBuilder } from '../../indexer/build/segment-builder.ts';
import { Workspace } from '../../indexer/build/workspace.ts';
import { readDeletions } from '../../segments/deletions.ts';
import { PieceCache } from '../../segments/io/piece-cache.ts';
import { TRAILER_BYTES } from '../../segments/io/segment-output.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { randomDocuments } from './model.ts';
import { fetcherOver, flat, grams, keyword, numbers, openBytes, randomFrom, Shelf, text } from './support.ts';

/** Everything whose checksum was taken. */
const checksums = vi.hoisted(() => []);
vi.mock('node:zlib', async (original) => {
  const zlib = await original();
  const crc32 = (bytes) => {
    checksums.push(bytes);
    return zlib.crc32(bytes);
  };
  return { ...zlib, crc32 };
});

/** The offsets at which a flipped bit passes for whole, or fails in any other way than as damage. */
async function undetected(bytes, offsets, check) {
  const missed = [];
  for (const offset of offsets) {
    const damaged = new Uint8Array(bytes);
    damaged[offset] ^= 1 << (offset % 8);
    const error = await check(damaged).catch((thrown) => thrown);
    if (!(error instanceof CorruptObjectError || error instanceof UnsupportedFormatError)) missed.push(offset);
  }
  return missed;
}

const verifier = (entry) => async (bytes) => (await openBytes(entry, bytes)).verify();

test('damage to any byte of a small segment is found', async () => {
  const shelf = new Shelf();
  const fields = (id) => [
    text('body', [`a b ${id}`]),
    keyword('tag', ['t']),
    numbers('n', [id]),
    grams('raw', ['some text']),
  ];
  const segment = await shelf.build([0, 1].map((id) => flat(id, fields(id), { long: 'x'.repeat(200) })));
  const bytes = await shelf.bytesOf(segment);
  await verifier(segment.entry)(bytes);
  expect(await undetected(bytes, bytes.keys(), verifier(segment.entry))).toEqual([]);
});

test('a check reads every byte of a larger segment through a checksum', async () => {
  const [shelf, random] = [new Shelf(), randomFrom(1)];
  const manyTerms = keyword(
    'many',
    random.list(20_000, () => random.below(2 ** 40).toString(36)),
  );
  const built = await shelf.build([...randomDocuments(random, 150), flat('many', [manyTerms])]);
  const segment = await shelf.merge([built, await shelf.build(randomDocuments(random, 5))]);
  expect(segment.terms('many').entry.infixes).toBeDefined();
  const bytes = await shelf.bytesOf(segment);

  const checked = new Uint8Array(bytes.length).fill(1, 0, 8).fill(1, bytes.length - segment.entry.tailBytes);
  checksums.length = 0;
  await verifier(segment.entry)(bytes);
  const whole = Buffer.from(bytes);
  for (const piece of checksums) {
    for (let at = whole.indexOf(piece); at >= 0; at = whole.indexOf(piece, at + 1))
      checked.fill(1, at, at + piece.length + 4);
  }
  expect(checked.indexOf(0)).toBe(-1);

  const offsets = [
    0,
    7,
    bytes.length - segment.entry.tailBytes,
    bytes.length - TRAILER_BYTES,
    ...random.list(25, () => random.below(bytes.length)),
  ];
  expect(await undetected(bytes, offsets, verifier(segment.entry))).toEqual([]);
});

test('damage to any byte of the deletions is found', async () => {
  const shelf = new Shelf();
  const { entry } = await shelf.without(await shelf.build([flat('a', []), flat('b', [])]), ['a']);
  const { bytes } = await shelf.store.read(entry.deletions.key);
  expect((await readDeletions(entry, fetcherOver(bytes))).next(0)).toBe(0);
  expect(await undetected(bytes, bytes.keys(), (damaged) => readDeletions(entry, fetcherOver(damaged)))).toEqual([]);
});

test('a merge does not copy a damaged block', async () => {
  const shelf = new Shelf();
  const segment = await shelf.build(randomDocuments(randomFrom(2), 100));
  const merge = async (bytes) => shelf.merge([await openBytes(segment.entry, bytes)]);
  const offsets = [20, segment.texts('raw').table.ref(0).offset + 9];
  expect(await undetected(await shelf.bytesOf(segment), offsets, merge)).toEqual([]);
});

test('a segment of a later format asks for an upgrade', async () => {
  const shelf = new Shelf();
  const segment = await shelf.build([flat('a', [])]);
  const bytes = new Uint8Array(await shelf.bytesOf(segment));
  bytes[bytes.length - 4] = 3;
  await expect(openBytes(segment.entry, bytes)).rejects.toThrow(/has format 3, but this build reads up to 2/);
});

test('an index that is to be written in a later format refuses new segments, and names the remedy', async () => {
  const store = new MemoryStore();
  const workspace = new Workspace({ store, cache: new PieceCache(1 << 20) }, 'test', { horizon: 0, format: 3 });
  const writing = workspace.write((sink, format) => new SegmentBuilder([]).finish(sink, format));
  await expect(writing).rejects.toThrow(/manifest has format 3, but this build reads up to 2. Upgrade/);
});
