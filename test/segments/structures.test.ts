import { expect, test } from 'vitest';
import { Bitset } from '../../base/bytes/bitset.ts';
import { IntList } from '../../base/bytes/int-list.ts';
import { fromSmallInt, toSmallInt } from '../../base/bytes/small-int.ts';
import { byteKey, fromUtf8, toUtf8 } from '../../base/bytes/utf8.ts';
import { sortTerms } from '../../indexer/build/sort-terms.ts';
import { TERM_SLACK, TermTable } from '../../indexer/build/term-table.ts';
import { PAGE_ROWS } from '../../segments/columns/column-page.ts';
import { filterByInfix } from '../../segments/terms/infix-filter.ts';
import { wildcardPattern } from '../../src/automata/term-automata.ts';
import { acceptorOf, flat, keyword, LAYOUTS, numbers, randomFrom, Shelf, text } from './support.ts';

const ROWS_ONLY = { ...LAYOUTS.keyword, ordinals: false };

async function selected(dictionary, selector) {
  const terms = [];
  for await (const batch of dictionary.select(selector)) terms.push(...batch.map(({ term }) => fromUtf8(term)));
  return terms;
}

test('the term table tells apart terms that differ in one byte or in length, and they sort as bytes', () => {
  const [random, table, ids] = [randomFrom(1), new TermTable(), new Map()];
  for (let i = 0; i < 20_000; i++) {
    const length = random.below(30);
    // What follows the term is noise.
    const bytes = new Uint8Array(3 + length + TERM_SLACK)
      .fill(random.below(256))
      .fill(random.pick([0, 255]), 3, 3 + length);
    bytes[3 + random.below(length)] = random.below(4);
    const key = byteKey(bytes.subarray(3, 3 + length));
    if (!ids.has(key)) ids.set(key, ids.size);
    if (table.idOf(new DataView(bytes.buffer), 3, 3 + length) !== ids.get(key))
      expect.fail(`term ${i} has the wrong id`);
  }
  const sorted = sortTerms(table.text.buffer, table.starts.items, table.size);
  expect([...sorted]).toEqual([...ids.keys()].sort().map((key) => ids.get(key)));
});

test('a dictionary of many blocks finds terms by value, ordinal, list, range, automaton and infix', async () => {
  const random = randomFrom(2);
  const word = () => random.list(1 + random.below(14), () => random.pick('abcdefghijklmnop0123')).join('');
  const terms = [...new Set(random.list(30_000, word))].sort();
  const dictionary = (await new Shelf().build([flat(0, [keyword('tag', terms, ROWS_ONLY)])])).terms('tag');
  expect(dictionary.entry.infixes).toBeDefined();
  for (let round = 0; round < 20; round++) {
    const probes = [word(), word(), random.pick(terms), random.pick(terms), terms[0], terms.at(-1), 'zz'];
    const present = terms.filter((term) => probes.includes(term));
    const found = await Promise.all(probes.map((probe) => dictionary.lookup(toUtf8(probe))));
    expect(found.map((info) => info?.ordinal ?? -1)).toEqual(probes.map((probe) => terms.indexOf(probe)));
    expect((await dictionary.termsAt(present.map((term) => terms.indexOf(term)))).map(byteKey)).toEqual(present);
    expect(await selected(dictionary, { type: 'list', terms: probes.map(toUtf8) })).toEqual(present);
    expect(await selected(dictionary, { type: 'automaton', automaton: acceptorOf(probes) })).toEqual(present);

    const first = random.below(terms.length - 2000);
    const last = first + random.below(2000);
    const [lower, upper] = [first, last].map((at) => ({ term: toUtf8(terms[at]), inclusive: random.float() < 0.5 }));
    const inRange = terms.slice(first + Number(!lower.inclusive), last + Number(upper.inclusive));
    expect((await selected(dictionary, { type: 'range', lower, upper })).join()).toBe(inRange.join());

    const infix = random.pick(terms.filter((term) => term.length > 8)).slice(2, 6 + random.below(3));
    const blocks = Bitset.full(dictionary.blocks.count);
    await filterByInfix(dictionary.file, dictionary.entry.infixes, toUtf8(infix), blocks);
    const holders = terms.flatMap((term, ordinal) => (term.includes(infix) ? dictionary.blocks.find(ordinal) : []));
    expect(holders.filter((block) => !blocks.has(block))).toEqual([]);
  }
});

test('a pattern that fixes how terms end finds the same by their last bytes, with less work', async () => {
  const random = randomFrom(5);
  const word = (least) => random.list(least + random.below(7), () => random.pick([...'abcde', 'é', '茶'])).join('');
  const terms = [...new Set(['', ...random.list(8000, () => word(1))])];
  const dictionary = (await new Shelf().build([flat(0, [keyword('tag', terms, ROWS_ONLY)])])).terms('tag');
  const work = { byEnding: 0, byWalk: 0 };
  for (let round = 0; round < 60; round++) {
    const ending = word(2);
    const { selector } = wildcardPattern(random.pick(['*', '*a*', '*a?']) + ending, {}, { spend() {} });
    expect(selector.suffix.subarray(-toUtf8(ending).length)).toEqual(new Uint8Array(toUtf8(ending)));
    expect(await selected(dictionary, selector)).toEqual(
      await selected(dictionary, { ...selector, suffix: undefined }),
    );
    const block = await dictionary.block(random.below(dictionary.blocks.count));
    work.byEnding += block.matchEnding(selector.automaton, selector.suffix, []);
    work.byWalk += block.match(selector.automaton, []);
  }
  expect(work.byEnding).toBeLessThan(work.byWalk / 3);
});

test('a dictionary too large to hold at once is written in stretches, between its postings', async () => {
  const [shelf, random] = [new Shelf(), randomFrom(3)];
  const terms = random.list(2600, (number) => `${String(number).padStart(4, '0')}${'x'.repeat(4000)}`);
  const shared = ['0000', '2599y'];
  const built = await shelf.build(
    random.list(40, (id) => flat(id, [keyword('tag', id === 0 ? [...terms, ...shared] : shared, ROWS_ONLY)])),
  );
  const merged = await shelf.merge([built]);
  await merged.verify();
  const dictionary = merged.terms('tag');
  const refs = random.list(dictionary.blocks.count, (block) => dictionary.blocks.ref(block));
  expect(refs.filter(({ offset }, i) => i > 0 && offset !== refs[i - 1].offset + refs[i - 1].length)).toHaveLength(1);
  expect((await selected(dictionary, { type: 'range' })).join() === [...terms, ...shared].sort().join()).toBe(true);
  expect(await dictionary.postings(await dictionary.lookup(toUtf8('2599y'))).allRows()).toHaveLength(40);
});

test('a list too long to hold at once reads back with its positions, under bounds that hold', async () => {
  const [shelf, random] = [new Shelf(), randomFrom(4)];
  // Frequencies above 1 come only after the first part has been written.
  const freqs = random.list(150_000, (row) => (row % 50 === 7 ? 0 : row < 140_000 ? 1 : 1 + random.skewed(60)));
  const bodyOf = (freq, row) => `${'- '.repeat(row % 3)}${'w '.repeat(freq)}end`;
  const documents = freqs.map((freq, row) => flat('id', [text('body', [bodyOf(freq, row)])]));
  const parts = await Promise.all(
    [0, 70_000, 140_000].map((start) => shelf.build(documents.slice(start, start + 70_000))),
  );
  const dictionary = (await shelf.merge(parts)).terms('body');
  const cursor = dictionary.postings(await dictionary.lookup(toUtf8('w')));
  await Promise.all([cursor.load(0, freqs.length), cursor.loadPositions(0, freqs.length)]);
  const scorer = { ceiling: 1, impactScore: (freq, norm) => fromSmallInt(freq) / (fromSmallInt(freq) + norm) };
  const [read, positions] = [freqs.map(() => 0), new IntList()];
  for (let row = cursor.advance(0); row < freqs.length; row = cursor.advance(row + 1)) {
    const freq = cursor.frequency();
    positions.length = 0;
    cursor.readPositions(positions);
    const isRight = positions.items.subarray(0, freq).every((position, at) => position === (row % 3) + at);
    if (isRight && freq / (freq + toSmallInt(freq + 1)) <= cursor.blockBound(scorer)) read[row] = freq;
  }
  expect(read.findIndex((freq, row) => freq !== freqs[row])).toBe(-1);
});

test.each([
  ['bytes', (random) => [1000 + random.below(256)]],
  ['shorts', (random) => [random.below(65_536) - 9]],
  ['words', (random) => [1.7e12 + random.below(2 ** 31)]],
  ['floats', (random) => [random.pick([-0, 0, random.float(), -1e308, 2 ** 53 - 1])]],
  ['longs', (random) => [random.pick([5, 2n ** 63n - 1n - BigInt(random.below(5000)), -(2n ** 63n)])]],
  ['lists', (random) => random.list(random.skewed(6), (index) => index * 7)],
])('a column of %s reads back, within the bounds of its pages', async (_kind, make) => {
  const random = randomFrom(5);
  const values = random.list(PAGE_ROWS + 100, () => make(random));
  const segment = await new Shelf().build(
    values.map((ofRow) => flat('id', ofRow.length > 0 ? [numbers('n', ofRow)] : [])),
  );
  const rows = Int32Array.from(values.keys()).filter((row) => row % 11 === 0);
  const column = segment.column('n');
  const gathered = await column.gather(rows, rows.length);
  const valuesAt = (i) =>
    random.list(gathered.starts[i + 1] - gathered.starts[i], (at) => gathered.exact(gathered.starts[i] + at));
  expect(random.list(rows.length, valuesAt)).toEqual(Array.from(rows, (row) => values[row]));
  const floats = values.slice(PAGE_ROWS).flat().map(Number);
  const isDense = values.slice(PAGE_ROWS).every(({ length }) => length === 1);
  expect(column.bounds(PAGE_ROWS, values.length)).toEqual({
    min: Math.min(...floats),
    max: Math.max(...floats),
    isDense,
  });
});

test('long values that differ only near their ends do not swell the tail', async () => {
  const random = randomFrom(6);
  const noise = () => random.list(20_000, () => random.below(36).toString(36)).join('');
  const terms = random.list(8, noise).flatMap((value) => [`${value}1`, `${value}2`]);
  const segment = await new Shelf().build([flat(0, [keyword('tag', terms)])]);
  expect(segment.entry.tailBytes).toBeLessThan(1000);
  expect((await selected(segment.terms('tag'), { type: 'range' })).join() === terms.sort().join()).toBe(true);
});
