/** Finds the parts of a word such as `Wi-Fi` or `PowerShot500`. */
import { parseArrowRule } from '../components/escapes.ts';
import type { Options } from '../components/options.ts';
import { categoryOf } from '../unicode/characters.ts';

const LOWER = 1;
const UPPER = 2;
export const ALPHA = LOWER | UPPER;
export const DIGIT = 4;
const DELIMITER = 8;
const TYPES = { LOWER, UPPER, ALPHA, DIGIT, ALPHANUM: ALPHA | DIGIT, SUBWORD_DELIM: DELIMITER };

export interface Subword {
  start: number;
  end: number;
  /** Of its first character, with the two cases merged. */
  type: number;
}

function defaultType(unit: number): number {
  const category = categoryOf(unit);
  if (category === 'Ll' || (category === 'Lo' && unit < 0x100)) return LOWER;
  if (category === 'Lu') return UPPER;
  if (category === 'Cs') return ALPHA | DIGIT;
  if (category[0] === 'N') return category === 'Nd' || unit >= 0x100 ? DIGIT : DELIMITER;
  return category[0] === 'L' || category[0] === 'M' ? ALPHA : DELIMITER;
}

export function subwordSplitter(options: Options): (term: string) => Subword[] {
  const splitsCase = options.boolean('split_on_case_change', true);
  const splitsNumbers = options.boolean('split_on_numerics', true);
  const dropsPossessive = options.boolean('stem_english_possessive', true);
  const customTypes = new Map<string, number>();
  for (const rule of options.list('type_table') ?? []) {
    const [char, type] = parseArrowRule(rule, options);
    if (char.length !== 1) throw options.error(`the rule [${rule}] must name one character`);
    customTypes.set(char, options.choose('type_table', type, TYPES));
  }
  const typeAt = (term: string, at: number): number =>
    at >= term.length ? DELIMITER : (customTypes.get(term[at]) ?? defaultType(term.charCodeAt(at)));
  const isBreak = (before: number, after: number): boolean => {
    if (before & after) return false;
    if (before & ALPHA && after & ALPHA) return splitsCase && !(before & UPPER);
    return after === DELIMITER || splitsNumbers;
  };
  const isPossessive = (term: string, at: number): boolean =>
    /^'[sS]$/.test(term.slice(at, at + 2)) && (typeAt(term, at - 1) & ALPHA) > 0 && typeAt(term, at + 2) === DELIMITER;

  return (term) => {
    const subwords: Subword[] = [];
    for (let start = 0, end = 1; start < term.length; start = end++) {
      const type = typeAt(term, start);
      if (type === DELIMITER) continue;
      while (!isBreak(typeAt(term, end - 1), typeAt(term, end))) end++;
      subwords.push({ start, end, type: type & ALPHA ? type | ALPHA : type });
      if (dropsPossessive && isPossessive(term, end)) end += 2;
    }
    return subwords;
  };
}
