import { categoryOf, codePointAt, isAscii, mapCodePoints, toLowerCase } from './characters.ts';

const GREEK_MARKED = 'ςάέήίϊΐύϋΰόώ\u03a2';
const GREEK_PLAIN = 'σαεηιιιυυυοως';

/** The `lowercase` filter, one code point to one. Of the languages, only `tr` and `el` make a difference. */
export function foldCodePoint(codePoint: number, language?: string): number {
  if (codePoint === 0x49 && language === 'tr') return 0x131;
  const lower = toLowerCase(codePoint);
  if (language !== 'el' || lower < 0x390 || lower > 0x3ce) return lower;
  const marked = GREEK_MARKED.indexOf(String.fromCharCode(lower));
  return marked < 0 ? lower : GREEK_PLAIN.charCodeAt(marked);
}

/** The `lowercase` filter on a whole term, where Turkish and Irish also look at a letter's neighbours. */
export function lowercase(term: string, language?: string): string {
  if (language === undefined && isAscii(term)) return term.toLowerCase();
  let prepared = term;
  if (language === 'tr') prepared = joinTurkishDots(term);
  if (language === 'ga') prepared = term.replace(/^([nt])(?=[AEIOUÁÉÍÓÚ])/, '$1-');
  return mapCodePoints(prepared, (code) => foldCodePoint(code, language));
}

/** `I` with a combining dot among its marks is `İ`. */
function joinTurkishDots(term: string): string {
  if (!term.includes('\u0307')) return term;
  const chars: string[] = [];
  let capitalAt = -1;
  for (const char of term) {
    if (char === '\u0307' && capitalAt >= 0) chars[capitalAt] = 'i';
    else chars.push(char);
    if (char === 'I') capitalAt = chars.length - 1;
    else if (char === '\u0307' || categoryOf(codePointAt(char, 0)) !== 'Mn') capitalAt = -1;
  }
  return chars.join('');
}
