import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { UNMETERED } from '../../base/meter.ts';
import { lowercase } from '../../schema/analysis/unicode/case-folding.ts';
import { holdsGrams, printGrams } from '../../src/automata/gram-algebra.ts';
import { textPattern, valueGrams } from '../../src/automata/text-pattern.ts';
import { ValueScan } from '../../src/automata/value-scan.ts';
import { SEEDED } from './reference.ts';

const compile = (pattern, options = {}) =>
  textPattern(pattern, { syntax: 'ripgrep', anchors: 'none', maxDeterminizedStates: 20_000, ...options }, UNMETERED);

const matchesOf = (compiled, value) =>
  compiled.spans(value, UNMETERED).map(({ start, end }) => value.slice(start, end));

test("matches end where JavaScript's backtracking ends them", () => {
  // No repeated part may be empty, since engines differ on that.
  const repeat = fc.constantFrom('', '?', '??', '*', '*?', '+', '+?', '{1,2}', '{0,2}?', '\\b');
  const char = fc.constantFrom('a', 'b', '.', '[ab]', ' ', '\\w');
  const choiceOf = (atom) => {
    const branch = fc.tuple(atom, repeat, char, char, repeat).map((parts) => parts.join(''));
    return fc.array(fc.oneof(char, branch), { minLength: 1, maxLength: 3 }).map((branches) => branches.join('|'));
  };
  const pattern = choiceOf(
    fc.oneof(
      char,
      choiceOf(char).map((inner) => `(${inner})`),
    ),
  );
  const text = fc.string({ unit: fc.constantFrom(...'aab '), minLength: 4, maxLength: 12 });
  let found = 0;
  const property = fc.property(pattern, text, (regex, value) => {
    const expected = value.match(new RegExp(regex, 'g')) ?? [];
    found += expected.length;
    expect(matchesOf(compile(regex), value)).toEqual([...expected]);
  });
  fc.assert(property, { ...SEEDED, numRuns: 300 });
  expect(found).toBeGreaterThan(200);
});

test.each([
  ['οδος', { ignoreCase: true }, 'ΟΔΟΣ οδοσ οδος', ['ΟΔΟΣ', 'οδοσ', 'οδος']],
  ['ΟΔΟΣ', { ignoreCase: true }, 'οδος', ['οδος']],
  ['ask', { ignoreCase: true }, 'aſ\u212a', ['aſ\u212a']],
  ['[\u03bci]', { ignoreCase: true }, '\u00b5 İ ı I', ['\u00b5', 'I']],
  ['\\d', {}, '1 ٣', ['1', '٣']],
  ['(?U)a+|b+?', {}, 'aabb', ['a', 'a', 'bb']],
  ['(|a)*b?', {}, 'ab', ['', 'b']],
  ['\\b{start-half}-a\\b{end-half}', {}, 'x-a -ab -a', ['-a']],
  ['a.*$', { crlf: true }, 'ab\r\nac\n', ['ab', 'ac']],
  ['^$', { crlf: true }, 'a\r\n', []],
  ['a\\s+b.*', { multiline: true }, 'a\nbc\nd', ['a\nbc']],
  ['(?s)\\Aa.*\\z', { multiline: true }, 'a\na\n', ['a\na\n']],
])('%s with %j finds its matches in %j', (pattern, options, value, expected) => {
  const compiled = compile(pattern, options);
  expect(matchesOf(compiled, value)).toEqual(expected);
  expect(new ValueScan(compiled, UNMETERED).matches(toUtf8(value))).toBe(expected.length > 0);
  const grams = valueGrams(compiled.grams({ gramSize: 3, maxExpand: 4 }, UNMETERED));
  for (const match of expected) expect(holdsGrams(grams, (gram) => lowercase(match).includes(gram))).toBe(true);
});

test('a letter with a second small form keeps the grams of its word', () => {
  const stages = compile('parse', { ignoreCase: true }).grams({ gramSize: 5, maxExpand: 1 }, UNMETERED);
  expect(printGrams(valueGrams(stages))).toBe('"parse" OR "parſe"');
});

test('the other syntaxes fold case as the lowercase filter does', () => {
  for (const syntax of ['grep', 'lucene']) {
    expect(matchesOf(compile('οδος', { syntax, ignoreCase: true }), 'ΟΔΟΣ οδος')).toEqual(['οδος']);
  }
});

test.each([
  ['a\\nb', {}, '(-U) at position 1'],
  ['[\\x0a]', {}, '(-U) at position 0'],
  ['a\\r', { crlf: true }, '(-U) at position 1'],
  ['(?x)a', {}, 'the only modifiers supported are (?imsU)'],
])('%s with %j is refused', (pattern, options, message) => {
  expect(() => compile(pattern, options)).toThrow(message);
});
