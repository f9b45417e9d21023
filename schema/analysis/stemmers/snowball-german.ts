/** The German algorithm of Snowball 2.0 (https://snowballstem.org/algorithms/german/stemmer.html). */
import { lazy } from '../../../base/lazy.ts';
import { applyStep, type Rule, regionAfter, Suffixes, strip, translate, within } from './suffixes.ts';

const VOWELS = 'aeiouyäöü';

const steps = lazy(() => [
  new Suffixes<Rule>({
    'em ern er': within('r1'),
    'e en es': within('r1', (stem) => stem.replace(/niss$/, 'nis')),
    s: within('r1', (stem) => (/[bdfghklmnrt]$/.test(stem) ? stem : undefined)),
  }),
  new Suffixes<Rule>({
    'en er est': within('r1'),
    st: within('r1', (stem) => (/...[bdfghklmnt]$/.test(stem) ? stem : undefined)),
  }),
  new Suffixes<Rule>({
    'end ung': within('r2', (stem, { r2 }) => (stem.endsWith('eig') ? stem : (strip(stem, r2, 'ig') ?? stem))),
    'ig ik isch': within('r2', (stem) => (stem.endsWith('e') ? undefined : stem)),
    'lich heit': within('r2', (stem, { r1 }) => strip(stem, r1, 'er', 'en') ?? stem),
    keit: within('r2', (stem, { r2 }) => strip(stem, r2, 'lich', 'ig') ?? stem),
  }),
]);

export function stemGerman(input: string): string {
  // Between vowels, u and y are consonants: capitals mark them.
  let word = input
    .replaceAll('ß', 'ss')
    .replace(/([aeiouyäöü])([uy])(?=[aeiouyäöü])/g, (_all, vowel, glide) => vowel + glide.toUpperCase());
  const r1 = regionAfter(word, VOWELS);
  const regions = { rv: 0, r1: Math.max(r1, 3), r2: regionAfter(word, VOWELS, r1) };
  for (const step of steps()) word = applyStep(step, word, regions) ?? word;
  return translate(word, 'UYäöü', 'uyaou');
}
