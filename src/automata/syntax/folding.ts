import { foldCodePoint } from '../../../schema/analysis/unicode/case-folding.ts';
import { capitalBounds, toUpperCase } from '../../../schema/analysis/unicode/characters.ts';
import { type CharSet, charRange, hasChar, membersOf, unionOf } from './char-set.ts';

/** Where a language also folds small letters. */
const GREEK = charRange(0x370, 0x3ff);
const LOOKED_UP_ONE_BY_ONE = 64;

interface CaseGroups {
  readonly all: readonly (readonly number[])[];
  /** Lacks the characters that are alone in their group. */
  readonly byChar: ReadonlyMap<number, readonly number[]>;
}

/** Stands in place of a language for Unicode's simple case folding, which ripgrep uses. */
export const SIMPLE_FOLDING = 'simple';
/** Unicode ties these to `i` only in Turkish. */
const DOTTED_AND_DOTLESS_I = [0x130, 0x131];
/** Small letters that share a capital with another, outside the Greek block. From Unicode's CaseFolding.txt. */
const SECOND_SMALL_FORMS = [
  charRange(0x1c80, 0x1c88),
  ...[0xb5, 0x17f, 0x345, 0x1e9b, 0x1fbe].map((char) => charRange(char)),
];

export const simpleFold = (char: number): number =>
  DOTTED_AND_DOTLESS_I.includes(char) ? char : foldCodePoint(toUpperCase(char));

const fold = (char: number, language: string | undefined): number =>
  language === SIMPLE_FOLDING ? simpleFold(char) : foldCodePoint(char, language);

const groupsByLanguage = new Map<string | undefined, CaseGroups>();

function caseGroups(language: string | undefined): CaseGroups {
  const known = groupsByLanguage.get(language);
  if (known) return known;
  const byFolded = new Map<number, number[]>();
  for (const char of membersOf(unionOf([capitalBounds(), GREEK, ...SECOND_SMALL_FORMS]), Infinity) ?? []) {
    const folded = fold(char, language);
    if (folded === char) continue;
    const group = byFolded.get(folded) ?? (fold(folded, language) === folded ? [folded] : []);
    byFolded.set(folded, [...group, char]);
  }
  const all = [...byFolded.values()];
  const groups = { all, byChar: new Map(all.flatMap((group) => group.map((char) => [char, group] as const))) };
  groupsByLanguage.set(language, groups);
  return groups;
}

/** The set with every character that folds to the same thing as one of its own. */
export function withCaseVariants(set: CharSet, language: string | undefined): CharSet {
  const { all, byChar } = caseGroups(language);
  const groups =
    membersOf(set, LOOKED_UP_ONE_BY_ONE)?.map((char) => byChar.get(char) ?? []) ??
    all.filter((group) => group.some((char) => hasChar(set, char)));
  const added = groups.flat().filter((char) => !hasChar(set, char));
  return unionOf([set, ...added.map((char) => charRange(char))]);
}

/** What `case_insensitive` means to term-level queries. */
export function withAsciiCaseVariant(char: number): CharSet {
  const lower = char | 0x20;
  const isLetter = lower >= 0x61 && lower <= 0x7a;
  return isLetter ? [...charRange(lower - 0x20), ...charRange(lower)] : charRange(char);
}
