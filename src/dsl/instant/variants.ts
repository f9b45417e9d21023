/** The ways in which an index may spell a typed term. Each is a pattern, and how much each of its terms counts. */
import { fromUtf8, toUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import { lazy, remembered } from '../../../base/lazy.ts';
import type { Meter } from '../../../base/meter.ts';
import { foldWord, isUnspaced } from '../../../schema/analysis/instant/typed-words.ts';
import { fuzzyPattern, prefixPattern, regexpPattern, treePattern } from '../../automata/term-automata.ts';
import type { Expansion } from '../../plan/statistics.ts';
import type { Language } from './languages.ts';

export type Variants = Omit<Expansion, 'field'>;

/** Beside the term as it was typed, which counts 1. */
export const INFLECTED = 0.5;
const ACCENTED = 0.9;
const WITHIN_NAME = 0.6;
const PER_EDIT = 0.6;
/** A completion counts `COMPLETED`, plus `PER_SHARE_TYPED` times the share of it that was typed. */
const COMPLETED = 0.1;
const PER_SHARE_TYPED = 0.4;
const completed = (typed: string, term: string): number => COMPLETED + (PER_SHARE_TYPED * typed.length) / term.length;

const SHORTEST_ROOT = 3;
const LONGEST_ENDING = 7;
const LONGEST_CORRECTED = 64;
/** The slowest stemmers take as long as this many token filters. */
const STEM_COST = 20 * COST.token;

const isLetters = (text: string): boolean => /^[\p{L}\p{M}]+$/u.test(text) && !isUnspaced(text);

/** The term itself, or what begins with it if that is allowed. 0 for any other. */
export function weightAsWritten(typed: string, term: string, mayComplete: boolean): number {
  if (term === typed) return 1;
  return mayComplete && term.startsWith(typed) ? completed(typed, term) : 0;
}

export class Inflections {
  /** What all of them begin with, as `happ` for `happy` and `happiness`. */
  readonly root: string;
  private readonly stems: readonly string[];
  private readonly found = new Map<string, Language[]>();

  constructor(
    readonly typed: string,
    readonly languages: readonly Language[],
    private readonly meter: Meter,
  ) {
    this.stems = typed.length >= SHORTEST_ROOT && isLetters(typed) ? this.stemsOf(typed) : [];
    const lengths = this.stems.map((stem) => {
      // Words may differ from their stem in such a letter, as `study`, `making` and `chevaux` do.
      const fixed = stem.replace(/[aeilouy]$/, '');
      let shared = 0;
      while (shared < fixed.length && fixed[shared] === typed[shared]) shared++;
      return Math.max(SHORTEST_ROOT, shared);
    });
    this.root = typed.slice(0, Math.min(typed.length, ...lengths));
  }

  /** Those in which the term is a form of the typed word. */
  languagesOf(term: string): Language[] {
    if (this.stems.length === 0 || term.length > this.root.length + LONGEST_ENDING || !isLetters(term)) return [];
    return remembered(this.found, term, () => {
      const stems = this.stemsOf(term);
      return this.languages.filter((_, at) => stems[at] === this.stems[at]);
    });
  }

  private stemsOf(word: string): string[] {
    this.meter.spend(this.languages.length * STEM_COST);
    return this.languages.map(({ stem }) => stem(word));
  }
}

/** The term, its inflections and perhaps its completions, which all lie in one range of the dictionary. */
export function forms(inflections: Inflections, mayComplete: boolean, meter: Meter): Variants {
  const { typed, root, languages } = inflections;
  const closeness = (bytes: Uint8Array): number => {
    meter.spend(COST.mapEntry);
    const term = fromUtf8(bytes);
    const written = weightAsWritten(typed, term, mayComplete);
    return written < INFLECTED && inflections.languagesOf(term).length > 0 ? INFLECTED : written;
  };
  const name = `forms ${mayComplete} ${languages.map(({ code }) => code)} ${typed}`;
  if (typed.length < SHORTEST_ROOT && !mayComplete) return exactly([typed]);
  const { selector } = prefixPattern(root, {}, meter);
  // A letter or two begin too many terms to weigh them all. The first include the term itself.
  if (typed.length < SHORTEST_ROOT) return { name, selector };
  return { name, closeness, selector: { ...selector, filter: (term) => closeness(term) > 0 } as Variants['selector'] };
}

export const exactly = (terms: readonly string[]): Variants => ({
  name: `list ${JSON.stringify(terms)}`,
  selector: { type: 'list', terms: terms.map(toUtf8) },
});

/** For each plain letter, the accented ones of Latin-1 and Latin Extended-A. */
const accentsOf = lazy(() => {
  const letters = new Map<string, string>();
  for (let code = 0xe0; code < 0x180; code++) {
    const char = String.fromCharCode(code);
    const plain = foldWord(char);
    if (char === char.toLowerCase()) letters.set(plain, (letters.get(plain) ?? plain) + char);
  }
  return letters;
});

/** For an analyzer that keeps accents: the term with others, or none. */
export function accented(typed: string, meter: Meter): Variants | undefined {
  const plain = foldWord(typed);
  if (!/^[a-z]{3,32}$/.test(plain)) return undefined;
  const pattern = [...plain].map((char) => `[${accentsOf().get(char) ?? char}]`).join('');
  return { ...regexpPattern(pattern, {}, meter), closeness: () => ACCENTED };
}

/** For an analyzer that keeps `a.b`, `a_b` and `l'a` whole: the names that have the term as a later part. */
export function withinNames(typed: string, meter: Meter): Variants | undefined {
  if (!/^[\p{L}\p{N}_.]{3,64}$/u.test(typed)) return undefined;
  const pattern = `.*[._:'’]${typed.replaceAll('.', '\\.')}([._].*)?`;
  return { ...regexpPattern(pattern, {}, meter), closeness: () => WITHIN_NAME };
}

/** Whether a term is long enough to be known after so many edits. A number that is one digit off is another number. */
const bearsEdits = (typed: string, edits: number): boolean =>
  typed.length >= 3 * edits && typed.length <= LONGEST_CORRECTED && /\p{L}{2}/u.test(typed) && !isUnspaced(typed);

export function misspelt(typed: string, maxEdits: number, meter: Meter): Variants | undefined {
  if (!bearsEdits(typed, maxEdits)) return undefined;
  const { name, selector, distance } = fuzzyPattern(typed, { maxEdits, prefixLength: 0, transpositions: true }, meter);
  return { name: `weighed ${name}`, selector, closeness: (term) => PER_EDIT ** distance(fromUtf8(term)) };
}

/** The terms whose start is one edit away. */
export function misspeltStart(typed: string, meter: Meter): Variants | undefined {
  if (!bearsEdits(typed.slice(1), 1)) return undefined;
  const start = { string: typed, fuzziness: 1, prefix_length: 1, transpositions: true };
  const { name, selector } = treePattern({ concatenation: [start, { any_string: {} }] }, undefined, meter);
  return { name, selector, closeness: (term) => PER_EDIT * Math.min(INFLECTED, completed(typed, fromUtf8(term))) };
}
