import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { UNMETERED } from '../../base/meter.ts';
import { lowercase } from '../../schema/analysis/unicode/case-folding.ts';
import { gramCount, holdsGrams, loosen, printGrams } from '../../src/automata/gram-algebra.ts';
import { parseGrep } from '../../src/automata/syntax/grep.ts';
import { parseLucene } from '../../src/automata/syntax/lucene.ts';
import { textPattern, valueGrams } from '../../src/automata/text-pattern.ts';
import { ValueScan } from '../../src/automata/value-scan.ts';
import { example, patterns, randomness, SEEDED, spansOf, text } from './reference.ts';

const compile = (pattern, options = {}, meter = UNMETERED) =>
  textPattern(pattern, { syntax: 'lucene', anchors: 'none', maxDeterminizedStates: 20_000, ...options }, meter);
const gramsOf = (compiled, gramSize = 3) => valueGrams(compiled.grams({ gramSize, maxExpand: 4 }, UNMETERED));

const DIALECTS = [
  [{ syntax: 'lucene', anchors: 'none' }, { sets: true }],
  [{ syntax: 'lucene', anchors: 'line' }, { extras: ['^', '$'] }],
  [{ syntax: 'lucene', anchors: 'value' }, { extras: ['^', '$'] }],
  [{ syntax: 'grep' }, { extras: ['^', '$', '\\b', '\\B'] }],
];

test.each(DIALECTS)('scans, spans and grams agree with an independent matcher: %j', (dialect, features) => {
  const grep = dialect.syntax === 'grep';
  let matches = 0;
  const property = fc.property(
    patterns(features),
    fc.boolean(),
    text(8),
    text(8),
    randomness,
    (pattern, ignoreCase, before, after, random) => {
      const tree = grep ? parseGrep(pattern) : parseLucene(pattern, dialect);
      const compiled = compile(pattern, { ...dialect, ignoreCase, maxDeterminizedStates: 100_000 });
      const scan = new ValueScan(compiled, UNMETERED);
      for (const value of [before + after, before + example(tree, random) + after].filter(
        ({ length }) => length < 45,
      )) {
        const spans = spansOf(tree, value, { ignoreCase, grep });
        expect(compiled.spans(value, UNMETERED)).toEqual(spans);

        const bytes = toUtf8(value);
        const cut = random.next().value % (bytes.length + 1);
        expect(scan.matches(bytes)).toBe(spans.length > 0);
        scan.restart();
        scan.feed(bytes, 0, cut, false);
        scan.feed(bytes, cut, bytes.length, true);
        expect(scan.verdict).toBe(spans.length > 0);

        if (spans.length === 0) continue;
        matches++;
        const has = (gram) => lowercase(value).includes(gram);
        for (const size of [1, 2, 3, 4]) {
          const loosened = loosen(gramsOf(compiled, size), 3);
          expect([holdsGrams(gramsOf(compiled, size), has), holdsGrams(loosened, has)]).toEqual([true, true]);
          expect(gramCount(loosened)).toBeLessThanOrEqual(3);
        }
      }
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 500 });
  expect(matches).toBeGreaterThan(200);
});

test.each([
  ['Mutex', '"mut" AND "ute" AND "tex"'],
  ['t[ai]p', '"tap" OR "tip"'],
  ['foo.*bar', '"foo" AND "bar"'],
  ['(foot|net)b', '(("foo" AND "oot") OR "net") AND ("otb" OR "etb")'],
  ['ab+c', '"abc" OR ("abb" AND "bbc")'],
  ['(abc.|.d)ef', '"abc" OR "def"'],
  ['abcd&.*', '"abc" AND "bcd"'],
  ['😀😁😀', '"😀😁😀"'],
  ['t.p', 'ALL'],
  ['te.*me', 'ALL'],
  ['word|x', 'ALL'],
  ['~(word)', 'ALL'],
  ['t[aeiou]p', 'ALL'],
  ['word#', 'NONE'],
])('the grams of %s are %s', (pattern, expected) => {
  expect(printGrams(gramsOf(compile(pattern)))).toBe(expected);
});

test.each(['a(b+|c+)d', '(abc*)+de', '[abc]{20,80}|[abc]{4}d', 'a{3}', 'x(ab)*yz', '(a|bb)+cd', '<100-102>'])(
  '%s demands grams',
  (pattern) => {
    expect(gramsOf(compile(pattern)).op).not.toBe('all');
  },
);

test('repeats inside repeats are traced with bounded work', () => {
  let nanos = 0;
  const pattern = compile(`${'([ab]c'.repeat(100)}${')+'.repeat(100)}needle`);
  const value = valueGrams(pattern.grams({ gramSize: 3, maxExpand: 4 }, { spend: (more) => (nanos += more) }));
  expect(printGrams(value)).toContain('"dle"');
  expect(nanos).toBeLessThan(30e6);
});

test('a search with millions of states keeps a bounded number of them', () => {
  const compiled = compile('a[ab]{22}c');
  const [noise] = fc.sample(
    fc.string({ unit: fc.constantFrom('a', 'b'), minLength: 60_000, maxLength: 60_000 }),
    SEEDED,
  );
  const scan = new ValueScan(compiled, UNMETERED);
  expect(scan.matches(toUtf8(`${noise}${'b'.repeat(23)}c`))).toBe(false);
  expect(scan.matches(toUtf8(`${noise}a${'b'.repeat(22)}c`))).toBe(true);
  expect(compiled.bytes).toBeLessThan(5 << 20);
});

test('finding every span is linear in the text', () => {
  let nanos = 0;
  const spans = compile('a|a.*z').spans('a'.repeat(10_000), { spend: (more) => (nanos += more) });
  expect(spans).toHaveLength(10_000);
  expect(nanos).toBeLessThan(10_000 * 1000);
});

test.each([
  ['\\bcafé\\b', 'cafés café', [[6, 10]]],
  [
    '\\<a|b\\>',
    'ba ab',
    [
      [3, 4],
      [4, 5],
    ],
  ],
  ['interface{}', 'x interface{}', [[2, 13]]],
  ['[]a-]+', 'x]-a', [[1, 4]]],
  ['[[:upper:]]{,2}!', 'ABC!', [[1, 4]]],
  [
    'a(?i)b(?-i)c|(?i:d)d',
    'ABc aBc aBC Dd DD',
    [
      [4, 7],
      [12, 14],
    ],
  ],
  ['"<@&~#>"', '"<@&~#>"', [[0, 8]]],
  ['\\x41\\x{1F600}', 'A😀', [[0, 3]]],
  ['a\\s+b', 'a\nb', []],
  ['^$', 'a\n\nb\n', [[2, 2]]],
])('grep %s finds its matches in %j', (pattern, value, expected) => {
  const spans = compile(pattern, { syntax: 'grep' }).spans(value, UNMETERED);
  expect(spans.map(({ start, end }) => [start, end])).toEqual(expected);
});

test.each([
  ['(a)\\1', 'back references', 3],
  ['a(?=b)', 'look-around', 1],
  ['a(?<!b)', 'look-around', 1],
  ['*a', 'nothing to repeat', 0],
  ['[[:word', "expected ']'", 7],
  ['[[:nope:]]', 'unknown class', 1],
  ['a)', 'unmatched', 1],
  ['\\p{L}', 'Unicode properties', 0],
])('grep refuses %s', (pattern, problem, position) => {
  expect(() => parseGrep(pattern)).toThrow(
    expect.objectContaining({ problem: expect.stringContaining(problem), position }),
  );
});

test('any text either compiles or is refused as a mistake', () => {
  const pieces = fc.constantFrom(...'ab0129()[]{}<>|&~#@*+?.^$-,:"\\udiwx😀\ud83d');
  const property = fc.property(fc.string({ unit: pieces }), fc.constantFrom(...DIALECTS), (pattern, [dialect]) => {
    try {
      gramsOf(compile(pattern, dialect));
    } catch (error) {
      expect(error.status).toBe(400);
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 3000 });
});
