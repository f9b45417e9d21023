/** The French algorithm of Snowball 2.0 (https://snowballstem.org/algorithms/french/stemmer.html). */
import { lazy } from '../../../base/lazy.ts';
import { applyStep, type Regions, type Rule, regionAfter, Suffixes, strip, translate, within } from './suffixes.ts';

const VOWELS = 'aeiouyâàëéêèïîôûù';
const isVowel = (char: string | undefined): boolean => char !== undefined && VOWELS.includes(char);

const I_VERB_SUFFIXES = `îmes ît îtes i ie ies ir ira irai iraIent irais irait iras irent irez iriez irions irons iront
is issaIent issais issait issant issante issantes issants isse issent isses issez issiez issions issons it`;
const E_VERB_SUFFIXES = 'é ée ées és èrent er era erai eraIent erais erait eras erez eriez erions erons eront ez iez';
const A_VERB_SUFFIXES = 'âmes ât âtes a ai aIent ais ait ant ante antes ants as asse assent asses assiez assions';

const reduceIc: Rule = (stem, { r2 }) => strip(stem, r2, 'ic') ?? stem.replace(/ic$/, 'iqU');
const reduceEux: Rule = (stem, { r1, r2 }) => (stem.length >= r2 ? stem : stem.length >= r1 ? `${stem}eux` : undefined);

const beforeEment: Rule = (stem, regions) => {
  if (stem.endsWith('eus')) return reduceEux(stem.slice(0, -3), regions) ?? stem;
  const beforeIer = strip(stem, regions.rv, 'ièr', 'Ièr');
  if (beforeIer !== undefined) return `${beforeIer}i`;
  return strip(stem, regions.r2, 'ativ') ?? strip(stem, regions.r2, 'iv', 'abl', 'iqU') ?? stem;
};

const beforeIte: Rule = (stem, regions) =>
  strip(stem, regions.r2, 'abil', 'iv') ?? (stem.endsWith('abil') ? `${stem.slice(0, -2)}l` : reduceIc(stem, regions));

const beforeIf: Rule = (stem, regions) => {
  const beforeAt = strip(stem, regions.r2, 'at');
  return beforeAt === undefined ? stem : reduceIc(beforeAt, regions);
};

const steps = lazy(() => ({
  standard: new Suffixes<Rule>({
    'ance iqUe isme able iste eux ances iqUes ismes ables istes': within('r2'),
    'atrice ateur ation atrices ateurs ations': within('r2', reduceIc),
    'logie logies': within('r2', (stem) => `${stem}log`),
    'usion ution usions utions': within('r2', (stem) => `${stem}u`),
    'ence ences': within('r2', (stem) => `${stem}ent`),
    'ement ements': within('rv', beforeEment),
    'ité ités': within('r2', beforeIte),
    'if ive ifs ives': within('r2', beforeIf),
    eaux: (stem) => `${stem}eau`,
    aux: within('r1', (stem) => `${stem}al`),
    'euse euses': reduceEux,
    'issement issements': within('r1', (stem) => (isVowel(stem.at(-1)) ? undefined : stem)),
  }),
  /** What is left of an adverb is then treated as a verb. */
  adverb: new Suffixes<Rule>({
    amment: within('rv', (stem) => `${stem}ant`),
    emment: within('rv', (stem) => `${stem}ent`),
    'ment ments': (stem, { rv }) => (isVowel(stem.at(-1)) && stem.length > rv ? stem : undefined),
  }),
  iVerb: new Suffixes<Rule>({
    [I_VERB_SUFFIXES]: (stem, { rv }) =>
      stem.length > rv && !isVowel(stem.at(-1)) && !stem.endsWith('H') ? stem : undefined,
  }),
  verb: new Suffixes<Rule>({
    ions: within('r2'),
    [E_VERB_SUFFIXES]: (stem) => stem,
    [A_VERB_SUFFIXES]: (stem, { rv }) => strip(stem, rv, 'e') ?? stem,
  }),
  residual: new Suffixes<Rule>({
    ion: within('r2', (stem, { rv }) => (stem.length > rv && /[st]$/.test(stem) ? stem : undefined)),
    'ier ière Ier Ière': (stem) => `${stem}i`,
    e: (stem) => stem,
  }),
}));

/** Capitals mark the vowels that act as consonants, and `H` a diaeresis. */
function markConsonants(word: string): string {
  const chars = word.split('');
  for (let at = 0; at < chars.length; at++) {
    const [char, next, afterNext] = [chars[at], chars[at + 1], chars[at + 2]];
    const isGlide = next === 'y' || ((next === 'u' || next === 'i') && isVowel(afterNext));
    if ((isVowel(char) && isGlide) || (char === 'q' && next === 'u')) chars[at + 1] = next.toUpperCase();
    else if (char === 'y' && isVowel(next)) chars[at] = 'Y';
  }
  return chars.join('').replaceAll('ë', 'He').replaceAll('ï', 'Hi');
}

function verbRegion(word: string): number {
  if ((isVowel(word[0]) && isVowel(word[1])) || /^(?:par|col|tap)/.test(word)) return 3;
  for (let at = 1; at < word.length; at++) if (isVowel(word[at])) return at + 1;
  return word.length;
}

function removeSuffix(input: string, regions: Regions): string {
  const { standard, adverb, iVerb, verb, residual } = steps();
  const { rv } = regions;
  const word = (standard.find(input) ? undefined : applyStep(adverb, input, regions)) ?? input;
  const stem =
    applyStep(standard, input, regions) ?? applyStep(iVerb, word, regions, rv) ?? applyStep(verb, word, regions, rv);
  if (stem !== undefined) return stem.replace(/Y$/, 'i').replace(/ç$/, 'c');
  const singular = word.replace(/(Hi|[^aiouès])s$/, '$1');
  return applyStep(residual, singular, regions, rv) ?? singular;
}

export function stemFrench(input: string): string {
  const word = markConsonants(input);
  const r1 = regionAfter(word, VOWELS);
  const stem = removeSuffix(word, { rv: verbRegion(word), r1, r2: regionAfter(word, VOWELS, r1) })
    .replace(/(en(?=n)|on(?=n)|et(?=t)|el(?=l)|eil(?=l)).$/, '$1')
    .replace(/[éè](?=[^aeiouyâàëéêèïîôûù]+$)/, 'e');
  return translate(stem, 'IUY', 'iuy').replaceAll('He', 'ë').replaceAll('Hi', 'ï').replaceAll('H', '');
}
