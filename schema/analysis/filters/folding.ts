/** Filters that bring the spellings of a character together. */

import { lazy } from '../../../base/lazy.ts';
import { expandingFilter, normalizingFilter, type TokenFilter } from '../components/components.ts';
import { ASCII_FOLDINGS } from '../data/ascii-foldings.ts';
import { translate } from '../stemmers/suffixes.ts';
import { isAscii, isDigit, mapCodePoints } from '../unicode/characters.ts';

const asciiForms = lazy(() => {
  const forms = new Map<string, string>();
  for (const entry of ASCII_FOLDINGS.split(/[ \n]/)) {
    const split = entry.search(/[^ -~]/);
    for (const char of entry.slice(split)) forms.set(char, entry.slice(0, split));
  }
  return forms;
});

export const foldToAscii = (term: string): string =>
  isAscii(term) ? term : term.replace(/[^ -~]/g, (char) => asciiForms().get(char) ?? char);

export function asciiFoldingFilter(preserveOriginal: boolean): TokenFilter {
  const folding = normalizingFilter(foldToAscii);
  if (!preserveOriginal) return folding;
  const both = expandingFilter(({ term }) => new Set([foldToAscii(term), term]));
  return { ...both, normalize: foldToAscii, forSynonymRules: [folding] };
}

/** Every script's digits stand in runs of ten, from zero. */
export const foldDigits = (term: string): string =>
  mapCodePoints(term, (code) => {
    if (code < 0x80 || !isDigit(code)) return code;
    let first = code;
    while (isDigit(first - 1)) first--;
    return 0x30 + ((code - first) % 10);
  });

/** Full-width ASCII becomes plain, and half-width katakana full, joined with their voicing marks. */
export const foldWidth = (term: string): string =>
  term
    .replace(/[\uff01-\uff5e\uff65-\uff9d]/g, (char) => char.normalize('NFKC'))
    .replace(/[\u30a6-\u30fd][\uff9e\uff9f]/g, (pair) => pair.normalize('NFKC'))
    .replace(/[\uff9e\uff9f]/g, (mark) => mark.normalize('NFKC'));

/** `blåbær` and `blaabaer` both become `blabar`. */
export const foldScandinavian = (term: string): string =>
  term.replace(/[aA][aeoAEO]|[oO][eoEO]|[åäæÅÄÆöøÖØ]/g, (found) => translate(found[0], 'åäæÅÄÆöøÖØ', 'aaaAAAooOO'));

/** Keeps `å`, `æ` and `ø` apart from plain vowels, but joins the ways to write each. */
export const normalizeScandinavian = (term: string): string =>
  term.replace(/[aA][aeoAEO]|[oO][eoEO]|[äÄöÖ]/g, (found) =>
    translate(found[0], 'aAoOäÄöÖ', /^a[ao]$/i.test(found) ? 'åÅ' : 'æÆøØæÆøØ'),
  );

const UMLAUTS: Record<string, string> = { ä: 'a', ö: 'o', ü: 'u', ß: 'ss' };

/** `ä` and `ae` become `a`, and so on; `ue` stays after a vowel or `q`. */
export function normalizeGerman(term: string): string {
  let normalized = '';
  let after: 'consonant' | 'vowel' | 'umlaut' = 'consonant';
  for (const char of term) {
    if (char !== 'e' || after !== 'umlaut') normalized += UMLAUTS[char] ?? char;
    if (char === 'a' || char === 'o' || (char === 'u' && after === 'consonant')) after = 'umlaut';
    else after = 'ueiqyäöü'.includes(char) ? 'vowel' : 'consonant';
  }
  return normalized;
}
