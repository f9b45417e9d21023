import { expect, test } from 'vitest';
import { SegmentBuilder } from '../../indexer/build/segment-builder.ts';
import { contentsOf, expectedContents, randomDocuments } from './model.ts';
import { flat, grams, keyword, LAYOUTS, numbers, randomFrom, Shelf, text } from './support.ts';

const IDENTITY = { version: 1, sequence: 0, hash: 0 };

test.each([
  [1, 1, 40],
  [2, 3, 40],
  [3, 25, 3000],
  [4, 700, 20],
])('a segment holds exactly its documents (seed %i, %i documents)', async (seed, count, longestText) => {
  const documents = randomDocuments(randomFrom(seed), count, { longestText });
  const segment = await new Shelf().build(documents);
  await segment.verify();
  expect(await contentsOf(segment)).toEqual(expectedContents(documents));
  expect(segment.entry.documents).toBe(count);
});

test.each([
  ['an immense token', text('body', [`a ${'é'.repeat(16_384)} b`]), /immense term in field="body": it has 32768 bytes/],
  ['too high a position', text('body', ['a', 'b', 'c'], LAYOUTS.text, 2 ** 30), /position overflowed/],
])('a document with %s is refused, and leaves no trace', async (_what, bad, message) => {
  const shelf = new Shelf();
  const documents = randomDocuments(randomFrom(5), 4);
  const builder = new SegmentBuilder([]);
  const fine = [text('new', ['word']), numbers('count', [1]), grams('code', ['some text'])];
  const refused = {
    id: 'bad',
    source: { long: 'x'.repeat(500) },
    rows: [{ nestedPath: 'child', fields: fine }, { fields: [bad] }],
  };
  for (const document of documents) {
    expect(() => builder.add(refused, IDENTITY)).toThrow(message);
    builder.add(document, document.identity);
  }
  expect(await shelf.bytesOf(await shelf.finish(builder))).toEqual(await shelf.bytesOf(await shelf.build(documents)));
});

test('whole values of any length are kept as terms', async () => {
  const terms = ['a', 'b'.repeat(32_766), `${'b'.repeat(32_765)}c`, 'c'.repeat(200_000), 'c'.repeat(200_000), 'd'];
  const documents = terms.map((term, id) => ({ ...flat(id, [keyword('tag', [term])]), identity: IDENTITY }));
  expect(await contentsOf(await new Shelf().build(documents))).toEqual(expectedContents(documents));
});

test('a long string is stored once, even if a nested row keeps it as raw text', async () => {
  const random = randomFrom(6);
  const noise = random.list(40_000, () => random.below(36).toString(36)).join('');
  const rows = [{ nestedPath: 'child', fields: [grams('child.raw', ['short', noise])] }, { fields: [] }];
  const shelf = new Shelf();
  const withSource = await shelf.build([{ id: 'a', source: { child: { raw: ['short', noise] } }, rows }]);
  const withoutSource = await shelf.build([{ id: 'a', source: undefined, rows }]);
  expect(withSource.entry.size - withoutSource.entry.size).toBeLessThan(100);
  expect((await withSource.documents([1]))[0].source).toEqual({ child: { raw: ['short', noise] } });
});

test('the id, the field names and the identity of a document take under 17 bytes', async () => {
  const random = randomFrom(7);
  const documents = random.list(20_000, (id) => ({
    ...flat(id, [numbers('a', [1]), numbers('b', [2])]),
    identity: { version: 1, sequence: id, hash: random.below(2 ** 48) },
  }));
  expect((await new Shelf().build(documents)).entry.size / documents.length).toBeLessThan(17);
});

test('an id that was added twice is found at its later row', async () => {
  const segment = await new Shelf().build([flat('a', []), flat('b', []), flat('a', [])]);
  expect(await segment.findIds(['a', 'b', 'c'])).toEqual([2, 1, undefined]);
});
