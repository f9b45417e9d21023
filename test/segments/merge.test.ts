import { expect, test } from 'vitest';
import { contentsOf, expectedContents, randomDocuments } from './model.ts';
import { flat, grams, keyword, LAYOUTS, numbers, randomFrom, Shelf, text } from './support.ts';

/** Builds the documents in random stretches, and deletes some of each. */
async function randomSegments(shelf, random, documents, deletedShare) {
  const [segments, live] = [[], []];
  for (let start = 0, end = 0; start < documents.length; start = end) {
    end += 1 + random.skewed(documents.length / 2);
    const part = documents.slice(start, end);
    const share = random.pick([0, deletedShare]);
    const deleted = part.filter(() => random.float() < share);
    const built = await shelf.build(part, { sequenceBase: part[0].identity.sequence });
    const segment = await shelf.without(
      built,
      deleted.map(({ id }) => id),
    );
    if (segment) segments.push(segment);
    live.push(...part.filter((document) => !deleted.includes(document)));
  }
  return { segments, live };
}

/** Grams may let too much through, but must lead to every value that has them. */
async function expectGramsToFindAll(segment, random, valuesByRow) {
  const [column, index] = [segment.texts('raw'), segment.grams('raw')];
  for (const [row, values] of Object.entries(valuesByRow)) {
    const characters = [...random.pick(values)];
    if (characters.length < 3) continue;
    const start = random.below(characters.length - 2);
    const blocks = await index.candidates({ op: 'gram', text: characters.slice(start, start + 3).join('') }, 1);
    const block = blocks.next(column.firstBlockFrom(Number(row)));
    expect(block).toBeLessThan(column.blockCount);
    expect(column.firstRow(block)).toBeLessThanOrEqual(Number(row));
  }
}

test.each([
  [1, 6, 0.5, 40],
  [2, 40, 0, 40],
  [3, 30, 0.3, 3000],
  [4, 40, 0.9, 1000],
  [5, 600, 0.02, 20],
  [6, 300, 0.4, 40],
])(
  'a merge equals its live documents built at once (seed %i, %i documents)',
  async (seed, count, share, longestText) => {
    const [shelf, random] = [new Shelf(), randomFrom(seed)];
    const { segments, live } = await randomSegments(
      shelf,
      random,
      randomDocuments(random, count, { longestText }),
      share,
    );
    const half = Math.ceil(segments.length / 2);
    const merged = await shelf.merge([await shelf.merge(segments.slice(0, half)), ...segments.slice(half)]);
    await merged.verify();
    const expected = expectedContents(live);
    expect(await contentsOf(merged)).toEqual(expected);
    expect(merged.entry.documents).toBe(live.length);
    await expectGramsToFindAll(merged, random, expected.texts.raw ?? {});
  },
);

test('columns, norms and postings of many pages are merged', async () => {
  const [shelf, random] = [new Shelf(), randomFrom(7)];
  const documents = random.list(70_000, (id) => ({
    ...flat(id, [text('body', [id % 3 ? 'common' : 'common common']), ...(id % 30_000 ? [] : [numbers('rare', [id])])]),
    identity: { version: 1, sequence: id, hash: 0 },
  }));
  const first = await shelf.without(await shelf.build(documents.slice(0, 68_000)), ['5', '8192', '65536']);
  const merged = await shelf.merge([first, await shelf.build(documents.slice(68_000))]);
  await merged.verify();
  const built = await shelf.build(documents.filter(({ id }) => !['5', '8192', '65536'].includes(id)));
  const rows = random.list(built.rows, (row) => row);
  const essence = async (segment) => {
    const [body, norms] = [segment.terms('body'), segment.terms('body').norms()];
    await norms.load(0, segment.rows);
    const rare = await segment.column('rare').gather(Int32Array.from(rows), rows.length);
    return JSON.stringify([
      await body.postings(await body.lookup(new TextEncoder().encode('common'))).allRows(),
      body.entry.sumTotalFreq,
      rows.map((row) => norms.get(row)),
      rows.flatMap((row) => (rare.starts[row] < rare.starts[row + 1] ? [row, rare.values[rare.starts[row]]] : [])),
      await segment.identities(rows),
    ]);
  };
  expect(await essence(merged)).toBe(await essence(built));
});

test('a field whose rows are all deleted leaves nothing behind', async () => {
  const shelf = new Shelf();
  const doomed = flat('a', [keyword('tag', ['x']), numbers('size', [1]), grams('raw', ['abcd'])], {
    s: 'x'.repeat(200),
  });
  const { footer } = await shelf.merge([await shelf.without(await shelf.build([doomed, flat('b', [])]), ['a'])]);
  const fields = [footer.terms, footer.columns, footer.texts].map((entries) => entries.map(({ field }) => field));
  expect(fields).toEqual([['_id'], ['_content_hash', '_seq_no', '_version'], []]);
});

test('the blocks of small segments are joined', async () => {
  const shelf = new Shelf();
  const parts = await Promise.all(
    [0, 1, 2, 3, 4].map((id) => shelf.build([flat(id, [grams('raw', [`value ${id}`])])])),
  );
  expect((await shelf.merge(parts)).texts('raw').blockCount).toBe(1);
});

test('raw text is trusted only after the last live row that was indexed without it', async () => {
  const shelf = new Shelf();
  const before = await shelf.build([flat(0, []), flat(1, []), flat(2, [])]);
  const after = await shelf.build([flat(3, []), flat(4, [])], { gramFields: ['raw'] });
  expect([before.gramsFrom('raw'), after.gramsFrom('raw')]).toEqual([3, 0]);
  const merged = await shelf.merge([after, await shelf.without(before, ['1']), after]);
  expect(merged.gramsFrom('raw')).toBe(4);
  const upgraded = await shelf.merge([before, after]);
  expect((await shelf.merge([after, await shelf.without(upgraded, ['0', '1', '2'])])).gramsFrom('raw')).toBe(0);
});

test('norms are dropped once the mapping has given them up', async () => {
  const shelf = new Shelf();
  const older = await shelf.build([flat(0, [text('body', ['a b'])])]);
  const newer = await shelf.build([flat(1, [text('body', ['a'], { ...LAYOUTS.text, norms: false })])]);
  expect((await shelf.merge([older, newer])).terms('body').norms()).toBeUndefined();
});
