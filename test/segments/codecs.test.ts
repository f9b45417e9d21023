import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareBytes } from '../../base/bytes/arrays.ts';
import { readAscending, writeAscending } from '../../base/bytes/ascending-ints.ts';
import { Bitset } from '../../base/bytes/bitset.ts';
import { ByteReader } from '../../base/bytes/byte-reader.ts';
import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import { GROUP, readInts, skipGroup, writeInts } from '../../base/bytes/packed-ints.ts';
import { fromSmallInt, toSmallInt, toSmallIntAbove } from '../../base/bytes/small-int.ts';
import { byteKey, fromUtf8, toUtf8 } from '../../base/bytes/utf8.ts';
import { shortestFloat } from '../../base/json.ts';
import { cutTexts, restoreTexts } from '../../segments/documents/text-refs.ts';
import { decodePiece, sealPiece } from '../../segments/io/piece.ts';
import { randomFrom, SEEDED } from './support.ts';

/** In a buffer of exactly its size, where reading by the word has no slack. */
function written(write) {
  const out = new ByteWriter(1);
  write(out);
  return new ByteReader(out.view().slice());
}

/** Up to three groups of values of one width, with outliers of another. */
const intLists = fc
  .tuple(fc.nat(), fc.nat(3 * GROUP), fc.nat(31), fc.nat(31), fc.constantFrom(0, 0.02, 0.5))
  .map(([seed, count, width, outlierWidth, outlierShare]) => {
    const random = randomFrom(seed);
    return Int32Array.from(
      random.list(count, () => random.below(2 ** (random.float() < outlierShare ? outlierWidth : width))),
    );
  });

test('varints, words, floats and text read back', () => {
  const values = [
    fc.maxSafeNat(),
    fc.nat(2 ** 31 - 1),
    fc.double(),
    fc.string({ unit: 'binary', maxLength: 80, size: 'max' }),
  ];
  const property = fc.property(...values, (varint, word, float, text) => {
    const input = written((out) => {
      out.varint(varint);
      out.uint32(word * 2 + 1);
      out.float64(float);
      out.text(text);
    });
    const read = [input.varint(), input.uint32(), input.float64(), fromUtf8(input.bytes, input.position)];
    expect(read).toEqual([varint, word * 2 + 1, float, text]);
    expect(toUtf8(text)).toEqual(new TextEncoder().encode(text));
  });
  fc.assert(property, SEEDED);
});

test('a reader does not run off the end', () => {
  expect(() => new ByteReader(Uint8Array.of(0x80)).varint()).toThrow('ends too soon');
  expect(() => new ByteReader(Uint8Array.of(1)).take(2)).toThrow('ends too soon');
  expect(() => new ByteReader(Uint8Array.of(9)).count(8)).toThrow('above 8');
});

test('packed integers read back, and can be skipped', () => {
  const property = fc.property(intLists, (values) => {
    const input = written((out) => writeInts(out, values, 0, values.length));
    const read = new Int32Array(values.length);
    readInts(input, read, 0, read.length);
    expect(read.join()).toBe(values.join());
    expect(input.position).toBe(input.bytes.length);
    input.seek(0);
    for (let left = values.length; left > 0; left -= GROUP) skipGroup(input, Math.min(GROUP, left));
    expect(input.position).toBe(input.bytes.length);
  });
  fc.assert(property, { ...SEEDED, numRuns: 1000 });
});

test('one outlier does not widen its group', () => {
  const values = new Int32Array(GROUP).fill(5).fill(1 << 20, 7, 8);
  expect(written((out) => writeInts(out, values, 0, GROUP)).bytes.length).toBe(2 + (GROUP * 3) / 8 + 4);
});

test('ascending integers read back', () => {
  const property = fc.property(intLists, fc.integer({ min: -1, max: 1000 }), fc.nat(22), (gaps, before, width) => {
    let value = before;
    const values = gaps.map((gap) => {
      value += 1 + (gap % 2 ** width);
      return value;
    });
    const input = written((out) => writeAscending(out, values, 0, values.length, before));
    const read = new Int32Array(values.length);
    readAscending(input, read, 0, read.length, before);
    expect(read.join()).toBe(values.join());
    expect(input.position).toBe(input.bytes.length);
  });
  fc.assert(property, { ...SEEDED, numRuns: 1000 });
});

test('a dense list takes no more than its bitmap', () => {
  const random = randomFrom(1);
  const values = Int32Array.from(random.list(8000, (row) => row).filter(() => random.float() < 0.5));
  const input = written((out) => writeAscending(out, values, 0, values.length, -1));
  expect(input.bytes.length).toBeLessThanOrEqual(1000 + 2 * Math.ceil(values.length / GROUP));
  const read = new Int32Array(values.length);
  readAscending(input, read, 0, read.length, -1);
  expect(read).toEqual(values);
});

test('small ints round as Lucene does', () => {
  const lengths = [0, 23, 39, 40, 41, 42, 100, 1000, 2 ** 31 - 1];
  expect(lengths.map((length) => fromSmallInt(toSmallInt(length)))).toEqual([
    0, 23, 39, 40, 40, 42, 96, 984, 2_013_265_944,
  ]);
  const property = fc.property(fc.oneof(fc.nat(300), fc.nat(2 ** 30)), (value) => {
    const [below, above] = [toSmallInt(value), toSmallIntAbove(value)];
    expect(fromSmallInt(below) <= value && value < fromSmallInt(below + 1)).toBe(true);
    expect(fromSmallInt(above) >= value && (above === 0 || fromSmallInt(above - 1) < value)).toBe(true);
  });
  fc.assert(property, SEEDED);
});

test('a bitset is a set', () => {
  const members = fc.uniqueArray(fc.nat(99), { size: 'medium' });
  const property = fc.property(members, members, fc.nat(100), fc.nat(100), (some, others, start, end) => {
    const [a, b] = [some, others].map((items) => {
      const set = new Bitset(100);
      set.addAll(Int32Array.from(items), items.length);
      return Bitset.fromBytes(100, set.toBytes());
    });
    const sorted = some.toSorted((x, y) => x - y);
    const copied = new Int32Array(100);
    expect([...copied.subarray(0, a.copyRange(start, end, copied))]).toEqual(
      sorted.filter((item) => item >= start && item < end),
    );
    expect(a.next(start)).toBe(sorted.find((item) => item >= start) ?? 100);
    expect(a.clone().unite(b).count()).toBe(new Set([...some, ...others]).size);
    expect(a.clone().intersect(b).count()).toBe(some.filter((item) => others.includes(item)).length);
    expect(Bitset.full(start).count()).toBe(start);
  });
  fc.assert(property, SEEDED);
});

test('byte strings and their keys sort as unsigned bytes', () => {
  const bytes = fc.uint8Array({ min: 126, max: 129, maxLength: 60, size: 'max' });
  const property = fc.property(bytes, bytes, (a, b) => {
    expect(Math.sign(compareBytes(a, b))).toBe(Buffer.compare(a, b));
    expect(byteKey(a) < byteKey(b)).toBe(Buffer.compare(a, b) < 0);
  });
  fc.assert(property, SEEDED);
});

test('a piece reads back, and shares no memory with what was read', () => {
  const payloads = fc.nat(255).chain((max) => fc.uint8Array({ max, maxLength: 600, size: 'max' }));
  const property = fc.property(payloads, fc.constantFrom('plain', 'deflate'), (payload, codec) => {
    const piece = sealPiece(payload, codec);
    const read = decodePiece('key', 0, piece, (bytes) => bytes);
    piece.fill(0xff);
    expect(byteKey(read)).toBe(byteKey(payload));
  });
  fc.assert(property, SEEDED);
});

test('strings that were cut from a source are put back, and look-alikes are left alone', () => {
  const strings = fc.oneof(fc.string(), fc.constantFrom('\u0000', '\u0000\u0000', '\u00000:0:a'));
  const keys = fc.constantFrom('a', 'b', '__proto__');
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, strings, fc.integer(), fc.array(tie('value'), { maxLength: 3 }), tie('object')),
    object: fc.dictionary(keys, tie('value')),
  }));
  const property = fc.property(object, (source) => {
    const texts = [];
    const cut = cutTexts(source, (text) =>
      text.length % 3 ? undefined : { field: 'a:b', rowsBack: 2, index: texts.push(text) - 1 },
    );
    const restored = restoreTexts(
      cut,
      ({ field, rowsBack, index }) => field === 'a:b' && rowsBack === 2 && texts[index],
    );
    expect(JSON.stringify(restored)).toBe(JSON.stringify(source));
  });
  fc.assert(property, SEEDED);
});

test('a float is shown with the fewest digits, from six, that read back as it', () => {
  const formats = [6, 7, 8, 9].map(
    (digits) =>
      new Intl.NumberFormat('en', { maximumSignificantDigits: digits, roundingMode: 'halfEven', useGrouping: false }),
  );
  const bySpelling = (float) =>
    formats.map(({ format }) => Number(format(float))).find((shown) => Math.fround(shown) === float);
  expect([3047608.25, -3047608.75, 2 ** -12].map(shortestFloat)).toEqual([3047608.2, -3047608.8, 2.4414062e-4]);
  const floats = fc.oneof(
    fc.float({ noNaN: true }),
    fc.integer({ min: 1, max: 1e9 }).map((n) => Math.fround(n / 9973)),
  );
  const isSame = (float) =>
    Number.isInteger(float) || !Number.isFinite(float) || shortestFloat(float) === bySpelling(float);
  fc.assert(fc.property(floats, isSame), { seed: 1, numRuns: 20_000 });
});
