/** What Java's `Character` says of a code point, from tables of our own, because Node and workerd disagree. */
import { lazy } from '../../../base/lazy.ts';
import { CodePointTable } from './code-point-table.ts';
import { CATEGORY_NAMES, CATEGORY_RUNS, LOWERCASE_DELTA_RUNS, UPPERCASE_DELTA_RUNS } from './tables.ts';

export type CodePointTest = (codePoint: number) => boolean;

export const CATEGORIES = CATEGORY_NAMES.split(' ');
const categories = lazy(() => new CodePointTable(CATEGORY_RUNS));
const lowercaseDeltas = lazy(() => new CodePointTable(LOWERCASE_DELTA_RUNS));
const uppercaseDeltas = lazy(() => new CodePointTable(UPPERCASE_DELTA_RUNS));

/** The general category, such as `Lu`. */
export const categoryOf = (code: number): string => CATEGORIES[categories().get(code)];

/** The code points of these general categories, as the bounds of half-open ranges. */
export const categoryBounds = (names: readonly string[]): number[] =>
  categories().boundsWhere((category) => names.includes(CATEGORIES[category]));

/** Likewise, the code points that have a lower case other than themselves. */
export const capitalBounds = (): number[] => lowercaseDeltas().boundsWhere((delta) => delta !== 0);

export const isLetter: CodePointTest = (code) => categoryOf(code)[0] === 'L';
export const isDigit: CodePointTest = (code) => categoryOf(code) === 'Nd';

/** Unit by unit, so that no letter beyond the basic plane counts. */
export function isAllLetters(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (!isLetter(text.charCodeAt(i))) return false;
  return true;
}

/** No-break spaces are not white space. */
export function isWhitespace(code: number): boolean {
  if (code < 0x80) return (code >= 0x09 && code <= 0x0d) || (code >= 0x1c && code <= 0x20);
  return code !== 0xa0 && code !== 0x2007 && code !== 0x202f && categoryOf(code)[0] === 'Z';
}

export function toLowerCase(code: number): number {
  if (code < 0x80) return code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
  return code + lowercaseDeltas().get(code);
}

export const toUpperCase = (code: number): number => code + uppercaseDeltas().get(code);

/** How many UTF-16 units a code point takes. */
export const widthOf = (code: number): number => (code > 0xffff ? 2 : 1);

/** -1 outside the text. */
export const codePointAt = (text: string, index: number): number => text.codePointAt(index) ?? -1;

export function codePointBefore(text: string, index: number): number {
  const pair = codePointAt(text, index - 2);
  return pair > 0xffff ? pair : index > 0 ? text.charCodeAt(index - 1) : -1;
}

export function isAscii(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) >= 0x80) return false;
  return true;
}

export function mapCodePoints(text: string, change: (code: number) => number): string {
  let changed = '';
  for (const char of text) changed += String.fromCodePoint(change(codePointAt(char, 0)));
  return changed;
}
