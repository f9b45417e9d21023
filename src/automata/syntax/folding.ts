import { foldCodePoint } from '../../../schema/analysis/unicode/case-folding.ts';
import { capitalBounds } from '../../../schema/analysis/unicode/characters.ts';
import { type CharSet, charRange, hasChar, membersOf, unionOf } from './char-set.ts';

/** Where a language also folds small letters. */
const GREEK = charRange(0x370, 0x3ff);
const LOOKED_UP_ONE_BY_ONE = 64;

interface CaseGroups {
  readonly all: readonly (readonly number[])[];
  /** Lacks the characters that are alone in their group. */
  readonly byChar: ReadonlyMap<number, readonly number[]>;
}

const groupsByLanguage = new Map<string | undefined, CaseGroups>();

function caseGroups(language: string | undefined): CaseGroups {
  const known = groupsByLanguage.get(language);
  if (known) return known;
  const byFolded = new Map<number, number[]>();
  for (const char of membersOf(unionOf([capitalBounds(), GREEK]), Infinity) ?? []) {
    const folded = foldCodePoint(char, language);
    if (folded === char) continue;
    const group = byFolded.get(folded) ?? (foldCodePoint(folded, language) === folded ? [folded] : []);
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
