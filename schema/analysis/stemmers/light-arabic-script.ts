/** Light stemmers for Arabic (Larkey, Ballesteros and Connell's), Persian and Sorani. They expect normalized words. */
import { lazy } from '../../../base/lazy.ts';
import { type Ending, rewrite } from './endings.ts';

const ARABIC_SUFFIXES = ['ها', 'ان', 'ات', 'ون', 'ين', 'يه', 'ية', 'ه', 'ة', 'ي'];
const PERSIAN_SUFFIXES = ['ات', 'ان', 'ترين', 'تر', 'يي', 'ي', 'ها', '\u200c'];

const removeEach = (word: string, suffixes: readonly string[]): string =>
  suffixes.reduce(
    (stem, suffix) =>
      stem.length >= suffix.length + 2 && stem.endsWith(suffix) ? stem.slice(0, -suffix.length) : stem,
    word,
  );

export const stemArabic = (word: string): string =>
  removeEach(word.replace(/^(?:[وبكف]?ال|لل)(?=..)|^و(?=...)/s, ''), ARABIC_SUFFIXES);

export const stemPersian = (word: string): string => removeEach(word, PERSIAN_SUFFIXES);

/** Postpositions, possessives, and the marks of number and definiteness. */
const soraniSteps = lazy((): Ending[][] => [
  [
    [5, /دا$/],
    [4, /(?<=ن)ا$/],
    [6, /ەوە$/],
  ],
  [[6, /[میت]ان$/]],
  [
    [7, /(?:یەکی|ەکان|یانی|یانە)$/],
    [6, /(?:ێکی|یەک|ەکە|کان|انی|یان|انە)$/],
    [5, /(?:ێک|کە|ان|(?<=[اە])یە)$/],
    [4, /[ەی]$/],
  ],
]);

export const stemSorani = (word: string): string => rewrite(word, ...soraniSteps());
