/** Light stemmers for the north and east of Europe. Finnish, Hungarian and Swedish follow Jacques Savoy. */
import { lazy } from '../../../base/lazy.ts';
import { type Ending, rewrite } from './endings.ts';
import { type Stemmer, suffixRemover, translate } from './suffixes.ts';

function nordicStemmer(suffixes: string): Stemmer {
  const removeSuffix = suffixRemover(3, suffixes);
  return (word) => removeSuffix(word.length > 4 && word.endsWith('s') ? word.slice(0, -1) : word);
}

export const stemLightSwedish = nordicStemmer(
  'elser heten arne erna ande else aste orna aren are ast het ar er or en at te et t a e n',
);
export const stemLightBokmal = nordicStemmer(
  'heter heten dom het elser elsen ende else este eren ere est ene er en et st te a e n',
);
export const stemLightNynorsk = nordicStemmer(
  'heita heiter leiken leikar dom heit semd leik elser elsen ande else aste aren are ast ene ane er en et ar te a e n',
);
export const stemMinimalBokmal = nordicStemmer('ene er en et a e');
export const stemMinimalNynorsk = nordicStemmer('ene ane er en et ar a e');

const finnishSteps = lazy((): Ending[][] => [
  [[11, /delli(?:nen|suus)$/]],
  [[5, /(?:lla|tse|sti|ni|(?<=a)a)$/]],
  [
    [8, /(?:nnen|ntena)$/, 's'],
    [8, /(?:tten|eiden)$/],
    [6, /(?:[nst]een|niin|inen|h[aeiouy]n)$/],
    [6, /(?:den|ksen)$/, 's'],
    [6, /(?:ssa|[slt]ta|ll[ae]|ksi)$/],
    [5, /n(?:a|ei?)$/],
    [4, /(?:[jt]?a|[aeiouy]?n)$/],
  ],
  [[5, /hde$/, 'ksi']],
  [
    [4, /(?:ei|at)$/],
    [3, /[tsjeai]$/],
  ],
  [[8, /[eou]$/]],
  [[4, /i$/]],
  [[4, /([kpt])\1+/g, '$1']],
]);

export function stemLightFinnish(input: string): string {
  if (input.length < 4) return input;
  let word = translate(input, 'äåö', 'aao');
  while (word.length > 8 && (word.endsWith('kin') || word.endsWith('ko'))) word = word.slice(0, word.lastIndexOf('k'));
  return rewrite(word, ...finnishSteps());
}

/** Cases, possessives, plurals, and a last vowel. */
const hungarianSteps = lazy((): Ending[][] => [
  [
    [6, /kent$/],
    [5, /(?:n[ae][kl]|v[ae]l|ert|[rbt]ol|b[ae]n|h[oe]z|(?<=([^aeiouy]))\1[ae]l)$/],
    [4, /(?:[aeo]?t|[vrb][ae]|ul|ig|(?<![aeiouy])[oe]n|n|(?<=([^aeiouy]))\1[ae])$/],
  ],
  [
    [6, /(?:(?<![aeiouy])(?:[ao]tok|etek)|it[eo]k)$/],
    [5, /(?:(?<![aeiouy])(?:unk|t[oe]k)|(?<=[aeiouy])juk|ink)$/],
    [4, /(?:(?<![aeiouy])(?:[aeo][md]|uk)|(?<=[aeiouy])(?:nk|j[ae])|i[mdk])$/],
    [3, /(?:(?<![aeiouy])[ae]|(?<=[aeiouy])[md]|i)$/],
  ],
  [
    [4, /[aoe]k$/],
    [3, /k$/],
  ],
  [[3, /[aeio]$/]],
]);

export const stemLightHungarian = (word: string): string =>
  rewrite(translate(word, 'áëéíóőõöúűũûü', 'aeeioooouuuuu'), ...hungarianSteps());

/** By the number of vowels that the word must exceed. After Kārlis Krēsliņš, "A Stemming Algorithm for Latvian". */
const latvianSuffixes = lazy(() =>
  [
    's š',
    'ām am ēm īm im um us as ās es os ij īs ēs is ie u a i e ā ē ī ū o',
    'ajam ajām ajos ajās iem ajā ais ai ei',
    'ajiem ajai',
  ]
    .flatMap((suffixes, vowels) => suffixes.split(' ').map((suffix) => ({ suffix, vowels })))
    .reverse()
    .sort((a, b) => b.suffix.length - a.suffix.length),
);

export function stemLatvian(word: string): string {
  const vowelCount = word.replace(/[^aeiouāīēū]/g, '').length;
  const suffix = latvianSuffixes().find(
    (it) => vowelCount > it.vowels && word.length >= it.suffix.length + 3 && word.endsWith(it.suffix),
  )?.suffix;
  if (suffix === undefined) return word;
  let stem = word.slice(0, -suffix.length);
  // Only these soften the consonants before them.
  if (!['iem', 'us', 'os', 'u', 'a', 'i'].includes(suffix)) return stem;
  if (suffix[0] === 'u') stem = stem.replace(/kš$/, 'kst').replace(/ņņ$/, 'nn');
  return stem.replace(/(?:(?<=[pbmv])j|[šžļ]?[ņļ]|č)$/, (soft) => translate(soft.replace('j', ''), 'šžļņč', 'szlnc'));
}
