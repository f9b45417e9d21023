import { stem as porter2 } from 'porter2';
import { stemmer as porter } from 'stemmer';
import {
  stemLightFrench,
  stemLightGerman,
  stemLightItalian,
  stemLightPortuguese,
  stemLightSpanish,
  stemMinimalEnglish,
  stemMinimalFrench,
  stemMinimalGerman,
  stemPossessive,
} from './light.ts';
import { stemDutch } from './snowball-dutch.ts';
import { stemFrench } from './snowball-french.ts';
import { stemGerman } from './snowball-german.ts';
import { stemDanish, stemNorwegian, stemSwedish } from './snowball-nordic.ts';
import { stemRussian } from './snowball-russian.ts';
import { stemSpanish } from './snowball-spanish.ts';

type Stemmer = (word: string) => string;

/** Longer tokens are no words, and the libraries' patterns take quadratic time on them. */
const MAX_WORD_LENGTH = 255;

/** The library lowercases its input. Lucene does not, and takes capitals for consonants, as the library takes these. */
function stemPorter(word: string): string {
  if (word.length > MAX_WORD_LENGTH) return word;
  if (word === word.toLowerCase()) return porter(word);
  const hidden = word.replace(/[^a-z]/g, (char) => String.fromCharCode(0xe000 + (char.charCodeAt(0) & 0xfff)));
  return porter(hidden).replace(/[^a-z]/g, (_char, at) => word[at]);
}

export const SNOWBALL_STEMMERS = {
  danish: stemDanish,
  dutch: stemDutch,
  english: porter2,
  french: stemFrench,
  german: stemGerman,
  norwegian: stemNorwegian,
  russian: stemRussian,
  spanish: stemSpanish,
  swedish: stemSwedish,
} satisfies Record<string, Stemmer>;

export const STEMMERS = {
  ...SNOWBALL_STEMMERS,
  english: stemPorter,
  porter: stemPorter,
  porter2,
  minimal_english: stemMinimalEnglish,
  possessive_english: stemPossessive,
  light_french: stemLightFrench,
  minimal_french: stemMinimalFrench,
  light_german: stemLightGerman,
  minimal_german: stemMinimalGerman,
  light_italian: stemLightItalian,
  light_portuguese: stemLightPortuguese,
  light_spanish: stemLightSpanish,
} satisfies Record<string, Stemmer>;
