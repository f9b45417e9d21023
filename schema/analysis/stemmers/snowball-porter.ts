/** Porter's algorithm as published in 1980, which Snowball keeps. `porter_stem` has his later changes. */
import { lazy } from '../../../base/lazy.ts';
import { after, applySteps, type Rule, regionsOf, remove, replaceBy, Suffixes, within } from './suffixes.ts';

const VOWEL = /[aeiouy]/;
const SHORT_SYLLABLE = /[^aeiouy][aeiouy][^aeiouywxY]$/;

const mendStem: Rule = (stem, { r1 }) => {
  if (/([bdfgmnprt])\1$/.test(stem)) return stem.slice(0, -1);
  return /(?:at|bl|iz)$/.test(stem) || (stem.length === r1 && SHORT_SYLLABLE.test(stem)) ? `${stem}e` : stem;
};

const replacedInR1 = (endings: Record<string, string>): Suffixes<Rule> =>
  new Suffixes(Object.fromEntries(Object.entries(endings).map(([from, to]) => [from, within('r1', replaceBy(to))])));

const steps = lazy(() => [
  new Suffixes({ 'sses ss': replaceBy('ss'), ies: replaceBy('i'), s: remove }),
  new Suffixes({ eed: within('r1', replaceBy('ee')), 'ed ing': after(VOWEL, mendStem) }),
  new Suffixes({ 'y Y': after(VOWEL, replaceBy('i')) }),
  replacedInR1({
    tional: 'tion',
    enci: 'ence',
    anci: 'ance',
    abli: 'able',
    entli: 'ent',
    eli: 'e',
    'izer ization': 'ize',
    'ational ation ator': 'ate',
    'alli alism aliti': 'al',
    fulness: 'ful',
    'ousli ousness': 'ous',
    'iveness iviti': 'ive',
    biliti: 'ble',
  }),
  replacedInR1({ alize: 'al', 'icate iciti ical': 'ic', 'ative ful ness': '' }),
  new Suffixes({
    'al ance ence er ic able ible ant ement ment ent ou ism ate iti ous ive ize': within('r2'),
    ion: within('r2', after(/[st]$/)),
  }),
  new Suffixes<Rule>({
    e: within('r1', (stem, { r2 }) => (stem.length >= r2 || !SHORT_SYLLABLE.test(stem) ? stem : undefined)),
  }),
  new Suffixes({ l: within('r2', after(/l$/)) }),
]);

export function stemOriginalPorter(input: string): string {
  // At the start or after a vowel, y is a consonant: a capital marks it.
  const word = input.replace(/(^|[aeiouy])y/g, '$1Y');
  const stem = applySteps(steps(), word, regionsOf(word, 'aeiouy'));
  return word === input ? stem : stem.replaceAll('Y', 'y');
}
