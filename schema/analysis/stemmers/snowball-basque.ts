/** The Basque algorithm of Snowball (https://snowballstem.org/algorithms/basque/stemmer.html). */
import { lazy } from '../../../base/lazy.ts';
import { BASQUE_ADJECTIVE_SUFFIXES, BASQUE_NOUN_SUFFIXES, BASQUE_VERB_SUFFIXES } from '../data/snowball-suffixes.ts';
import { type Regions, regionsOf, Suffixes } from './suffixes.ts';

const VOWELS = 'aeiou';

/** The region in which the suffix is removed, or what replaces it anywhere. */
type Action = keyof Regions | { becomes: string };

const kept = (words: string): Record<string, Action> =>
  Object.fromEntries(words.split(' ').map((word) => [word, { becomes: word }]));

const steps = lazy(() => ({
  verbs: new Suffixes<Action>({
    [BASQUE_VERB_SUFFIXES]: 'rv',
    'garri garria tza': 'r2',
    ...kept('atseden arabera baditu'),
  }),
  nouns: new Suffixes<Action>({
    [BASQUE_NOUN_SUFFIXES]: 'rv',
    'garri garria or ora tza ren buru': 'r2',
    'en ten tzen tatu': 'r1',
    joka: { becomes: 'jok' },
    trako: { becomes: 'tra' },
    minutuko: { becomes: 'minutu' },
    ...kept('zehar geldi igaro aurka'),
  }),
  adjectives: new Suffixes<Action>({ [BASQUE_ADJECTIVE_SUFFIXES]: 'rv', zlea: { becomes: 'z' } }),
}));

function verbRegion(word: string): number {
  const isVowel = (at: number): boolean => VOWELS.includes(word[at]);
  if (!isVowel(0) && isVowel(1)) return 3;
  for (let at = 2; at < word.length; at++) if (isVowel(at) !== isVowel(1)) return at + 1;
  return word.length;
}

export function stemBasque(word: string): string {
  const regions = regionsOf(word, VOWELS, verbRegion(word));
  let head = word;
  /** The search for suffixes goes on to the left of a replacement. */
  let replacements = '';
  const apply = (step: Suffixes<Action>): boolean => {
    const found = step.find(head);
    if (found === undefined) return false;
    if (typeof found.value !== 'string') replacements = found.value.becomes + replacements;
    else if (found.stem.length < regions[found.value]) return false;
    head = found.stem;
    return true;
  };
  while (apply(steps().verbs));
  while (apply(steps().nouns));
  apply(steps().adjectives);
  return head + replacements;
}
