import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SkerryError } from '../../base/errors.ts';
import { JavaPattern } from '../../schema/analysis/java-regex/java-pattern.ts';

function matchesOf(source, text, meter = { spend() {} }) {
  const matcher = new JavaPattern(source).matcher(text, meter);
  const found = [];
  while (matcher.find()) found.push([matcher.start(), matcher.end()]);
  return found;
}

/** The syntax that Java and JavaScript read alike. Only what cannot be empty is repeated, since there they differ. */
const { pattern: patterns } = fc.letrec((tie) => ({
  atom: fc.constantFrom('a', 'b', 'c', '.', '[ab]', '[^a]', '\\w', '\\s'),
  solid: fc.oneof(
    { maxDepth: 3 },
    tie('atom'),
    fc.tuple(tie('atom'), tie('pattern')).map(([first, rest]) => `(${first}(?:${rest}))`),
  ),
  pattern: fc.oneof(
    { maxDepth: 4 },
    tie('solid'),
    fc.tuple(tie('solid'), fc.constantFrom('*', '+', '?', '*?', '+?', '{2}', '{1,2}')).map((parts) => parts.join('')),
    fc.tuple(tie('pattern'), fc.constantFrom('', '|', '\\b'), tie('pattern')).map((parts) => parts.join('')),
    fc.tuple(fc.constantFrom('=', '!'), tie('pattern')).map(([kind, inner]) => `(?${kind}${inner})`),
    fc.tuple(fc.constantFrom('=', '!'), tie('atom')).map(([kind, inner]) => `(?<${kind}${inner})`),
  ),
}));

test('finds what JavaScript finds, where the two agree on the syntax', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'aabc '), maxLength: 10 });
  const property = fc.property(patterns, texts, (source, text) => {
    const expected = [...text.matchAll(new RegExp(source, 'g'))].map(({ 0: match, index }) => [
      index,
      index + match.length,
    ]);
    expect(matchesOf(source, text)).toEqual(expected);
  });
  fc.assert(property, { seed: 31, numRuns: 1500 });
});

test.for(['(a+)+b', '(a|aa)+b', '(a*)*b', '(.*a){20}b', '(?=(a+)+b)', '(a?){60}a{60}b'])(
  '%s gives up within its steps',
  (source) => {
    let nanos = 0;
    const meter = { spend: (amount) => (nanos += amount) };
    expect(() => matchesOf(source, 'a'.repeat(60), meter)).toThrow(SkerryError);
    expect(nanos).toBeLessThan(40e6); // two million steps of 20 ns
  },
);

test.for([
  ['deep groups', `${'('.repeat(4000)}a${')'.repeat(4000)}`],
  ['deep classes', `${'['.repeat(4000)}a${']'.repeat(4000)}`],
  ['a long pattern', 'a'.repeat(10_001)],
])('%s are refused, and do not overflow the stack', ([, source]) => {
  expect(() => new JavaPattern(source)).toThrow(SkerryError);
});

test('any string is a pattern or a clear error', () => {
  const sources = fc.string({
    unit: fc.constantFrom(...'ab1,()[]{}\\|*+?^$.-&<>=!:pQEkxu'),
    maxLength: 8,
    size: 'max',
  });
  const property = fc.property(sources, (source) => {
    try {
      matchesOf(source, 'ab1 a');
    } catch (error) {
      expect(error).toBeInstanceOf(SkerryError);
    }
  });
  fc.assert(property, { seed: 37, numRuns: 3000 });
});
