/** Linda Freienthal's Estonian algorithm for Snowball, in the version of 2019 that Lucene 9 has. */
import { lazy } from '../../../base/lazy.ts';
import { ESTONIAN_VERBS } from '../data/snowball-suffixes.ts';
import { after, applyStep, applySteps, type Rule, regionsOf, remove, replaceBy, Suffixes } from './suffixes.ts';

const LONG_VOWEL = /([aeiouõäöü])\1$/;

const irregularVerbs = lazy(
  () =>
    new Map(Object.entries(ESTONIAN_VERBS).flatMap(([stem, forms]) => forms.split(/\s/).map((form) => [form, stem]))),
);

const afterShortVowel: Rule = (stem) => (LONG_VOWEL.test(stem) ? undefined : stem);

function removeTe(stem: string): string | undefined {
  if (stem.endsWith('t')) return undefined;
  if (stem.length < 4) return `${stem}t`;
  return /(?:mis|las|lis)$/.test(stem) ? `${stem}e` : stem;
}

const steps = lazy(() => {
  const afterPlainVowel = after(/[aeiou]$/);
  const afterPlainOrLongVowel = after(/(?:[aeiou]|([õäöü])\1)$/);
  return {
    emphasis: new Suffixes({
      gi: after(/...[cjlmnqrvwxaeiouõäöü]$/s, afterShortVowel),
      ki: after(/...[kptgbdshfšzž]$/s),
    }),
    verb: new Suffixes({
      'nuksin nuksime nuksid nuksite ksin ksid ksime ksite mata takse dakse taks daks sime site sin': remove,
      akse: replaceBy('a'),
      'me da n b': after(/[aeiouõäöü]$/),
    }),
    noun: [
      new Suffixes({
        'lasse last lane lasi': replaceBy('lase'),
        'misse mist mine misi': replaceBy('mise'),
        'lisse list line lisi': replaceBy('lise'),
      }),
      new Suffixes({ 'sse st le lt ga ks ta t s l': afterPlainOrLongVowel }),
      new Suffixes({
        'ikkude ikke ike': replaceBy('iku'),
        sid: afterShortVowel,
        te: removeTe,
        'de d': afterPlainOrLongVowel,
      }),
      new Suffixes({ 'mai m': afterPlainVowel, ma: remove }),
      new Suffixes({ i: afterPlainVowel }),
      new Suffixes({ 'nu tu du va': remove }),
    ],
  };
});

export function stemEstonian(input: string): string {
  const irregular = irregularVerbs().get(input);
  if (irregular !== undefined) return irregular;
  const { emphasis, verb, noun } = steps();
  const regions = regionsOf(input, 'aeiouõäöü');
  const word = applyStep(emphasis, input, regions, regions.r1) ?? input;
  const stem = applyStep(verb, word, regions, regions.r1) ?? applySteps(noun, word, regions, regions.r1);
  return stem.replace(/([kpt])\1(?=[aeiouõäöü]$)/, '$1');
}
