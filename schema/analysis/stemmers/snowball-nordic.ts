/** The Snowball algorithms for Danish, Norwegian and Swedish, which share their three steps. */
import { applyStep, type Rule, regionAfter, Suffixes } from './suffixes.ts';

interface Language {
  readonly vowels: string;
  readonly inflections: Suffixes<Rule>;
  /** Pairs of consonants that lose the second. */
  readonly pairs: Suffixes<Rule>;
  readonly derivations: Suffixes<Rule>;
}

const remove: Rule = (stem) => stem;
const removeAfter =
  (ending: RegExp): Rule =>
  (stem) =>
    ending.test(stem) ? stem : undefined;

const losingLast = (suffixes: string): Record<string, Rule> =>
  Object.fromEntries(suffixes.split(' ').map((suffix) => [suffix, (stem: string) => stem + suffix.slice(0, -1)]));

/** Every suffix must lie in R1, which leaves at least three letters before it. */
const regionOf = (word: string, { vowels }: Language): number => Math.max(3, regionAfter(word, vowels));

const applySteps = (word: string, r1: number, ...steps: Suffixes<Rule>[]): string =>
  steps.reduce((stem, step) => applyStep(step, stem, { rv: r1, r1, r2: r1 }, r1) ?? stem, word);

const stemmerOf =
  (language: Language) =>
  (word: string): string =>
    applySteps(word, regionOf(word, language), language.inflections, language.pairs, language.derivations);

export const stemSwedish = stemmerOf({
  vowels: 'aeiouyäåö',
  inflections: new Suffixes({
    [`a arna erna heterna orna ad e ade ande arne are aste en anden aren heten ern ar er heter or as arnas ernas ornas
      es ades andes ens arens hetens erns at andet het ast`]: remove,
    s: removeAfter(/[bcdfghjklmnoprtvy]$/),
  }),
  pairs: new Suffixes(losingLast('dd gd nn dt gt kt tt')),
  derivations: new Suffixes({ 'lig ig els': remove, ...losingLast('löst fullt') }),
});

export const stemNorwegian = stemmerOf({
  vowels: 'aeiouyæåø',
  inflections: new Suffixes<Rule>({
    [`a e ede ande ende ane ene hetene en heten ar er heter as es edes endes enes hetenes ens hetens ers ets et het
      ast`]: remove,
    s: removeAfter(/(?:[bcdfghjlmnoprtvyz]|[^aeiouyæåø]k)$/),
    'erte ert': (stem) => `${stem}er`,
  }),
  pairs: new Suffixes(losingLast('dt vt')),
  derivations: new Suffixes({ 'leg eleg ig eig lig elig els lov elov slov hetslov': remove }),
});

const DANISH: Language = {
  vowels: 'aeiouyæåø',
  inflections: new Suffixes({
    [`hed ethed ered e erede ende erende ene erne ere en heden eren er heder erer heds es endes erendes enes ernes eres
      ens hedens erens ers ets erets et eret`]: remove,
    s: removeAfter(/[abcdfghjklmnoprtvyzå]$/),
  }),
  pairs: new Suffixes(losingLast('gd dt gt kt')),
  derivations: new Suffixes<Rule>({
    'ig lig elig els': (stem, { r1 }) => applySteps(stem, r1, DANISH.pairs),
    ...losingLast('løst'),
  }),
};

export function stemDanish(word: string): string {
  const r1 = regionOf(word, DANISH);
  const positive = applySteps(word, r1, DANISH.inflections, DANISH.pairs).replace(/igst$/, 'ig');
  const stem = applySteps(positive, r1, DANISH.derivations);
  return stem.length > r1 && /([^aeiouyæåø])\1$/.test(stem) ? stem.slice(0, -1) : stem;
}
