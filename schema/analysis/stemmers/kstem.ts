/**
 * KStem, from Robert Krovetz, "Viewing Morphology as an Inference Process" (1993). It takes suffixes off an English
 * word until that is in its lexicon, so stems are words.
 */
import { lazy } from '../../../base/lazy.ts';
import { FALSE_ROOTS, HEADWORDS, IRREGULAR_ROOTS } from '../data/kstem-lexicon.ts';

const falseRoots = lazy(() => new Set(FALSE_ROOTS.split(/\s/)));
const irregularRoots = lazy(
  () => new Map(IRREGULAR_ROOTS.split(/\s/).map((entry) => entry.split('>') as [string, string])),
);

/** A binary search of the text itself, since a set of its 28,000 words would take milliseconds to build. */
function isKnown(word: string): boolean {
  for (let low = 0, high = HEADWORDS.length; low < high; ) {
    let start = (low + high) >>> 1;
    let end = start;
    while (HEADWORDS[start - 1] > ' ') start--;
    while (HEADWORDS[end] > ' ') end++;
    const headword = HEADWORDS.slice(start, end);
    if (headword === word) return true;
    if (headword < word) low = end + 1;
    else high = start - 1;
  }
  return false;
}

/** `y` is a consonant at the start, and after a vowel. */
function isConsonant(word: string, at: number): boolean {
  return word[at] === 'y' ? at === 0 || !isConsonant(word, at - 1) : !'aeiou'.includes(word[at]);
}

const hasVowel = (word: string): boolean => [...word].some((_, at) => !isConsonant(word, at));
const endsDoubled = (word: string): boolean => word.at(-1) === word.at(-2) && isConsonant(word, word.length - 1);
const undoubled = (word: string): string => (endsDoubled(word) ? word.slice(0, -1) : word);
const firstKnown = (...words: string[]): string | undefined => words.find(isKnown);

/** The first word of the lexicon that the stem makes with one of the endings. */
const knownWith = (stem: string, ...endings: string[]): string | undefined =>
  firstKnown(...endings.map((ending) => stem + ending));

function knownVerb(stem: string): string | undefined {
  const withE = `${stem}e`;
  return isKnown(withE) && !falseRoots().has(withE) ? withE : firstKnown(stem, undoubled(stem));
}

function fromPast(stem: string): string | undefined {
  if (stem.length < 3) return undefined;
  if (stem.endsWith('i')) return knownWith(stem, 'e') ?? `${stem.slice(0, -1)}y`;
  if (!hasVowel(stem)) return undefined;
  return knownVerb(stem) ?? (endsDoubled(stem) ? stem : stem.startsWith('un') ? undefined : `${stem}e`);
}

function fromParticiple(stem: string): string | undefined {
  if (stem.length < 3 || !hasVowel(stem)) return undefined;
  const endsInCluster = isConsonant(stem, stem.length - 1) && isConsonant(stem, stem.length - 2);
  return knownVerb(stem) ?? (endsDoubled(stem) || endsInCluster ? stem : `${stem}e`);
}

function fromAgent(stem: string, vowel: string): string | undefined {
  const shortened = /i$/.test(stem) ? stem.replace(/i$/, 'y') : stem.replace(/e$/, '');
  const changed = [undoubled(stem), shortened].filter((it) => it !== stem);
  return firstKnown(...changed) ?? knownWith(stem, stem.endsWith('i') ? 'e' : vowel, '', 'e');
}

function fromAdverb(stem: string): string {
  const fallback = stem.endsWith('ab') ? `${stem}le` : stem;
  return firstKnown(`${stem}le`, stem, stem.replace(/i$/, 'y')) ?? fallback;
}

const fromAble = (stem: string): string | undefined => firstKnown(stem, undoubled(stem), `${stem}e`, `${stem}ate`);

/** Given what is before a suffix, the new word, or undefined to try the step's next suffix. */
type Step = Record<string, (stem: string) => string | undefined>;

const steps = lazy((): Step[] => [
  {
    ies: (stem) => knownWith(stem, 'ie') ?? `${stem}y`,
    es: (stem) =>
      (stem.length > 1 && !stem.endsWith('ss') ? knownWith(stem, 'e', '') : knownWith(stem, '')) ?? `${stem}e`,
    s: (stem) => (stem.length > 2 && !/(?:s|.ou)$/.test(stem) ? stem : undefined),
  },
  { ed: fromPast },
  { ing: fromParticiple },
  { ity: (stem) => knownWith(stem, '', 'e') ?? stem.replace(/il$/, 'le').replace(/iv$/, 'ive') },
  { ness: (stem) => stem.replace(/i$/, 'y') },
  {
    ization: (stem) => `${stem}ize`,
    ition: (stem) => knownWith(stem, 'e'),
    ation: (stem) => knownWith(stem, 'ate', 'e', ''),
    ication: (stem) => knownWith(stem, 'y'),
    ion: (stem) => knownWith(stem, 'e', ''),
  },
  { izer: (stem) => `${stem}ize`, er: (stem) => fromAgent(stem, 'e'), or: (stem) => fromAgent(stem, 'o') },
  { ly: fromAdverb },
  {
    al: (stem) => (stem.length > 1 ? firstKnown(stem, undoubled(stem), `${stem}e`, `${stem}um`) : undefined),
    ical: (stem) => knownWith(stem, '', 'y') ?? `${stem}ic`,
    ial: (stem) => knownWith(stem, ''),
  },
  {
    ive: (stem) => knownWith(stem, '', 'e') ?? knownWith(stem.replace(/at$/, ''), 'e', '') ?? knownWith(stem, 'ion'),
  },
  { ize: (stem) => firstKnown(stem, undoubled(stem), `${stem}e`) },
  { ment: (stem) => knownWith(stem, '') },
  { ble: (stem) => (/[ai]$/.test(stem) ? fromAble(stem.slice(0, -1)) : undefined) },
  { ism: (stem) => stem },
  { ic: (stem) => knownWith(stem, 'ical', 'y', 'e', '') },
  { ncy: (stem) => (/[ae]$/.test(stem) ? (knownWith(stem, 'nt') ?? `${stem}nce`) : undefined) },
  { nce: (stem) => (/[ae]$/.test(stem) ? knownWith(stem.slice(0, -1), 'e', '') : undefined) },
]);

function applyStep(step: Step, word: string): string | undefined {
  for (const suffix in step) {
    if (word.length <= suffix.length || !word.endsWith(suffix)) continue;
    const changed = step[suffix](word.slice(0, -suffix.length));
    if (changed !== undefined) return changed;
  }
  return undefined;
}

export function stemKrovetz(input: string): string {
  if (!/^[a-z]{3,49}$/.test(input)) return input;
  let word = input;
  let isDone = isKnown(word);
  for (let i = 0; !isDone && i < steps().length; i++) {
    const changed = applyStep(steps()[i], word);
    if (changed === undefined) continue;
    word = changed;
    isDone = isKnown(word);
  }
  return irregularRoots().get(word) ?? word;
}
