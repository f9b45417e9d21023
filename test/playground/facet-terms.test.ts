import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCodeQuery } from '../../src/dsl/code/syntax.ts';
import { tickedIn, withTicked } from '../../src/playground/browser/page/code/results/facet-terms.ts';

test.each([
  ['', ['go'], 'lang:go'],
  ['open lang:go  "a  b"', [], 'open "a  b"'],
  ['open lang:golang', ['go', 'c++'], 'open (lang:go or lang:c++)'],
  ['(lang:go or lang:c) open', ['c'], 'open lang:c'],
  ['open or close', ['go'], '(open or close) lang:go'],
  ['(open or close) lang:go', ['c'], '(open or close) lang:c'],
  ['open or close(', ['go'], '( open or close( ) lang:go'],
  ['"a lang:go b" -lang:c', ['go'], '"a lang:go b" -lang:c lang:go'],
  ['a lang:go or b', ['c'], '(a lang:go or b) lang:c'],
  ['"unclosed', ['go'], '"unclosed lang:go'],
])('the line [%s] with the languages %j is [%s]', (line, values, expected) => {
  expect(withTicked(line, 'lang', values)).toBe(expected);
});

test('a repository of any name is matched exactly, and can be unticked', () => {
  const name = fc.string({ unit: fc.constantFrom(...'ab /\\"().$^|-:é'), minLength: 1 });
  const holds = (names) => {
    const line = withTicked('open repo:own', 'repo', names);
    const ticks = parseCodeQuery(line).clause.clauses.at(-1);
    const patterns = (ticks.clauses ?? [ticks]).map(({ text }) => new RegExp(text));
    expect(patterns.map((pattern, at) => [pattern.test(names[at]), pattern.test(`${names[at]}a`)])).toEqual(
      names.map(() => [true, false]),
    );
    expect(tickedIn(line, 'repo')).toEqual(names);
    expect(withTicked(line, 'repo', [])).toBe('open repo:own');
  };
  fc.assert(fc.property(fc.array(name, { minLength: 1, maxLength: 3 }), holds), { seed: 1, numRuns: 300 });
});
