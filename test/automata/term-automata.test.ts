import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { UNMETERED } from '../../base/meter.ts';
import { parseLucene } from '../../src/automata/syntax/lucene.ts';
import {
  fuzzyPattern,
  literalPattern,
  parseFuzziness,
  prefixPattern,
  regexpPattern,
  treePattern,
  wildcardPattern,
} from '../../src/automata/term-automata.ts';
import { editDistance, endsOf, example, patterns, randomness, SEEDED, text } from './reference.ts';

const regexp = (pattern, options = {}) => regexpPattern(pattern, options, UNMETERED);

test('regexp, the automaton of its tree and an independent matcher agree', () => {
  let matches = 0;
  const property = fc.property(
    patterns({ sets: true, extras: ['@', '#'] }),
    text(6),
    randomness,
    (pattern, other, random) => {
      const tree = parseLucene(pattern);
      const compiled = regexp(pattern, { maxDeterminizedStates: 100_000 });
      const ofTree = treePattern(JSON.parse(JSON.stringify(tree)), 100_000, UNMETERED);
      for (const term of [other, example(tree, random), example(tree, random) + other].filter(
        (term) => term.length < 40,
      )) {
        const expected = endsOf(tree, [...term], 0, {}).has([...term].length);
        expect([compiled.matches(term), ofTree.matches(term)]).toEqual([expected, expected]);
        if (expected) expect(Buffer.from(term).includes(Buffer.from(compiled.selector.literal ?? []))).toBe(true);
        matches += Number(expected);
      }
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 1000 });
  expect(matches).toBeGreaterThan(500);
});

test('a class takes exactly its code points, at every edge of UTF-8', () => {
  const edges = [
    0x7f, 0x80, 0xbf, 0xc0, 0x7ff, 0x800, 0xfff, 0x1000, 0xd7ff, 0xe000, 0xffff, 0x10000, 0x40000, 0x10ffff,
  ];
  for (const from of edges) {
    for (const to of edges.filter((edge) => edge >= from)) {
      const pattern = regexp(`[${String.fromCodePoint(from)}-${String.fromCodePoint(to)}]x`);
      const taken = edges.filter((edge) => pattern.matches(`${String.fromCodePoint(edge)}x`));
      expect(taken).toEqual(edges.filter((edge) => edge >= from && edge <= to));
    }
  }
});

test('an interval takes the numbers between its bounds', () => {
  const bound = fc.tuple(fc.nat(1200), fc.nat(4)).map(([value, width]) => String(value).padStart(width, '0'));
  const property = fc.property(bound, bound, fc.array(bound, { minLength: 30 }), (a, b, numerals) => {
    const pattern = regexp(`<${a}-${b}>`);
    for (const numeral of [a, b, ...numerals]) {
      const isBetween = (numeral - a) * (numeral - b) <= 0;
      expect(pattern.matches(numeral)).toBe(isBetween && (a.length !== b.length || numeral.length === a.length));
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 200 });
});

test('both Levenshtein automata agree with dynamic programming', () => {
  const word = fc.array(fc.constantFrom('a', 'b', 'c', '😀'), { maxLength: 7 });
  const words = fc.array(word, { minLength: 40 });
  const property = fc.property(
    word,
    words,
    fc.nat(2),
    fc.nat(2),
    fc.boolean(),
    (term, others, maxEdits, prefixLength, transpositions) => {
      const string = term.join('');
      const pattern = fuzzyPattern(string, { maxEdits, prefixLength, transpositions }, UNMETERED);
      const node = treePattern(
        { string, fuzziness: maxEdits, prefix_length: prefixLength, transpositions },
        undefined,
        UNMETERED,
      );
      const prefix = term.slice(0, prefixLength);
      for (const other of [...others, ...term.map((_, i) => term.toSpliced(i, 2, ...term.slice(i, i + 2).reverse()))]) {
        const distance = editDistance(term.slice(prefix.length), other.slice(prefix.length), transpositions);
        const isNear = other.join('').startsWith(prefix.join('')) && distance <= maxEdits;
        expect([pattern.matches(other.join('')), node.matches(other.join(''))]).toEqual([isNear, isNear]);
        expect(pattern.distance(other.join(''))).toBe(isNear ? distance : maxEdits + 1);
      }
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 300 });
});

test.each([
  ['se?l*', 's😀l', false],
  ['s?l*', 's😀l\n', true],
  ['a\\*', 'a*', true],
  ['a\\*', 'ab', false],
  ['a\\\\*', 'a\\b', true],
  ['a\\', 'a\\', true],
  ['', '', false],
])('wildcard %j on %j is %s', (pattern, term, expected) => {
  expect(wildcardPattern(pattern, {}, UNMETERED).matches(term)).toBe(expected);
});

test('case_insensitive covers single ASCII letters only', () => {
  const options = { caseInsensitive: true };
  expect(['SEAL', 'sé', 'se'].map(prefixPattern('sEa', options, UNMETERED).matches)).toEqual([true, false, false]);
  expect(['Aé', 'aÉ'].map(literalPattern('aé', options, UNMETERED).matches)).toEqual([true, false]);
  expect(['Ax', 'aX'].map(regexp('[a][x-z]', options).matches)).toEqual([true, false]);
});

test('a prefix is a range of terms', () => {
  const { lower, upper } = prefixPattern('é', {}, UNMETERED).selector;
  expect([lower.term, upper.term]).toEqual([toUtf8('é'), Uint8Array.of(0xc3, 0xa9, 0xff)]);
});

test('fuzziness', () => {
  expect(['ab', '😀😀😀', 'abcdef'].map(parseFuzziness('auto'))).toEqual([0, 1, 2]);
  expect(['a', 'abc'].map(parseFuzziness('AUTO:1,3'))).toEqual([1, 2]);
  expect(parseFuzziness('1')('a')).toBe(1);
  for (const bad of ['much', -1, 'AUTO:5,2', null, []]) expect(() => parseFuzziness(bad)).toThrow(/fuzziness/);
});

test.each([
  ['(a|b)*a(a|b){40}', /max_determinized_states/],
  ['~((a|b)*a(a|b){40})', /max_determinized_states/],
  ['(a{1000}){1000}', /100000 states/],
  ['(((){1000}){1000}){1000}', /100000 states/],
  ['(a?){20000}', /too complex/],
  ['a{2147483647}', /100000 states/],
  [`${'('.repeat(5000)}a${')'.repeat(5000)}`, /nested/],
  [`a${'*'.repeat(5000)}`, /nested/],
  [`${'~'.repeat(5000)}a`, /nested/],
])('hostile pattern %# is refused by name, after bounded work', (pattern, message) => {
  let nanos = 0;
  expect(() => regexpPattern(pattern, {}, { spend: (more) => (nanos += more) })).toThrow(message);
  expect(nanos).toBeLessThan(400e6);
});

test('large patterns within the limits get an answer', () => {
  expect(regexp(`${'('.repeat(999)}a${')'.repeat(999)}`).matches('a')).toBe(true);
  expect(regexp(`${'~'.repeat(998)}a`).matches('a')).toBe(true);
  expect(regexp(`a${'*'.repeat(999)}`).matches('aaa')).toBe(true);
  expect(regexp('[abc]{20,80}').matches('abc'.repeat(9))).toBe(true);
  expect(regexp('[ab]*a[ab]{13}', { maxDeterminizedStates: 1e6 }).matches('a'.repeat(14))).toBe(true);
});
