import { stem as porter2 } from 'porter2';
import { stemmer as porter } from 'stemmer';
import { BENGALI_SUFFIXES, HINDI_SUFFIXES } from '../data/indic.ts';
import { stemBrazilian } from './brazilian.ts';
import { stemGerman2 } from './german.ts';
import { stemGreek } from './greek.ts';
import { stemIndonesian } from './indonesian.ts';
import { stemKrovetz } from './kstem.ts';
import {
  stemLightFrench,
  stemLightGerman,
  stemLightItalian,
  stemLightPortuguese,
  stemLightSpanish,
  stemMinimalEnglish,
  stemMinimalFrench,
  stemMinimalGerman,
  stemPluralEnglish,
  stemPossessive,
} from './light.ts';
import { stemArabic, stemPersian, stemSorani } from './light-arabic-script.ts';
import {
  stemLatvian,
  stemLightBokmal,
  stemLightFinnish,
  stemLightHungarian,
  stemLightNynorsk,
  stemLightSwedish,
  stemMinimalBokmal,
  stemMinimalNynorsk,
} from './light-northern.ts';
import { stemBulgarian, stemCzech, stemLightRussian } from './light-slavic.ts';
import { stemGalician, stemMinimalGalician, stemMinimalPortuguese, stemRslpPortuguese } from './rslp.ts';
import { stemBasque } from './snowball-basque.ts';
import { stemCatalan } from './snowball-catalan.ts';
import { stemDanish } from './snowball-danish.ts';
import { stemEstonian } from './snowball-estonian.ts';
import { LIBRARY_STEMMERS } from './snowball-library.ts';
import { stemOriginalPorter } from './snowball-porter.ts';
import { type Stemmer, suffixRemover } from './suffixes.ts';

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
  ...LIBRARY_STEMMERS,
  basque: stemBasque,
  catalan: stemCatalan,
  danish: stemDanish,
  english: porter2,
  estonian: stemEstonian,
  german2: stemGerman2,
  porter: stemOriginalPorter,
} satisfies Record<string, Stemmer>;

/** Where Lucene has a stemmer of its own for a language, the `stemmer` filter takes that one. */
export const STEMMERS = {
  ...SNOWBALL_STEMMERS,
  arabic: stemArabic,
  bengali: suffixRemover(2, BENGALI_SUFFIXES),
  brazilian: stemBrazilian,
  bulgarian: stemBulgarian,
  czech: stemCzech,
  english: stemPorter,
  galician: stemGalician,
  greek: stemGreek,
  hindi: suffixRemover(2, HINDI_SUFFIXES),
  indonesian: stemIndonesian,
  latvian: stemLatvian,
  persian: stemPersian,
  sorani: stemSorani,
  kstem: stemKrovetz,
  porter: stemPorter,
  porter2,
  plural_english: stemPluralEnglish,
  possessive_english: stemPossessive,
  portuguese_rslp: stemRslpPortuguese,
  light_english: stemKrovetz,
  light_finnish: stemLightFinnish,
  light_french: stemLightFrench,
  light_german: stemLightGerman,
  light_hungarian: stemLightHungarian,
  light_italian: stemLightItalian,
  light_norwegian: stemLightBokmal,
  light_nynorsk: stemLightNynorsk,
  light_portuguese: stemLightPortuguese,
  light_russian: stemLightRussian,
  light_spanish: stemLightSpanish,
  light_swedish: stemLightSwedish,
  minimal_english: stemMinimalEnglish,
  minimal_french: stemMinimalFrench,
  minimal_galician: stemMinimalGalician,
  minimal_german: stemMinimalGerman,
  minimal_norwegian: stemMinimalBokmal,
  minimal_nynorsk: stemMinimalNynorsk,
  minimal_portuguese: stemMinimalPortuguese,
  // Elasticsearch still takes this old misspelling.
  light_finish: stemLightFinnish,
} satisfies Record<string, Stemmer>;
