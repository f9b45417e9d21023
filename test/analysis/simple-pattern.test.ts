import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SkerryError } from '../../base/errors.ts';
import { UNMETERED } from '../../base/meter.ts';
import { Options } from '../../schema/analysis/components/options.ts';
import { RegexpAutomaton } from '../../schema/analysis/lucene-regexp/automaton.ts';
import { regexpPattern } from '../../src/automata/term-automata.ts';

const automatonOf = (pattern) => new RegexpAutomaton(new Options('tokenizer', { pattern }));

function unlessRefused(build) {
  try {
    return build();
  } catch (error) {
    expect(error).toBeInstanceOf(SkerryError);
    return undefined;
  }
}

const PIECES =
  String.raw`a a b 1 . * + ? | & ~ ( ) (a|b) (ab) [ab] [^a] [b-a] [ ] {2} {1,2} {2,} { @ # "a." " \d \W [\D] \. \
  <1-12> <05-20> < () 😀`.split(/\s+/);

test('a pattern means what it means in a regexp query', () => {
  const patterns = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join(''));
  const text = fc.string({ unit: fc.constantFrom(...'aaabb0125.😀'), minLength: 1, maxLength: 4 });
  let matched = 0;
  const property = fc.property(patterns, fc.array(text, { minLength: 20, maxLength: 20 }), (pattern, texts) => {
    const automaton = unlessRefused(() => automatonOf(pattern));
    const query = unlessRefused(() => regexpPattern(pattern, {}, UNMETERED));
    const matches = automaton && texts.filter((it) => automaton.scan(it, 0).end === it.length);
    expect(matches).toEqual(query && texts.filter((it) => query.matches(it)));
    matched += matches?.length ?? 0;
  });
  fc.assert(property, { seed: 41, numRuns: 1000 });
  expect(matched).toBeGreaterThan(500);
});

test.for([
  ['deep groups', `${'('.repeat(4000)}a${')'.repeat(4000)}`],
  ['deep complements', `${'~'.repeat(9000)}a`],
  ['repeats of repeats', `a${'*'.repeat(9000)}`],
  ['many optional parts', 'a?'.repeat(4000)],
  ['a huge count', 'a{2000000000}'],
  ['exponentially many states', '.*a.{40}'],
])('a pattern with %s is too complex', ([, pattern]) => {
  expect(() => automatonOf(pattern)).toThrow('too complex');
});
