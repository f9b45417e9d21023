/**
 * Snowball's own JavaScript output, for the languages in which the library's version equals Lucene's. Each module
 * builds its tables as it loads, so it is required on first use: an import would load all of them at start-up.
 */
import { lazy } from '../../../base/lazy.ts';
import type { Stemmer } from './suffixes.ts';

function onFirstUse(load: () => { stemmer: Stemmer }): Stemmer {
  const loaded = lazy(load);
  return (word) => loaded().stemmer(word);
}

export const LIBRARY_STEMMERS = {
  arabic: onFirstUse(() => require('@orama/stemmers/arabic')),
  armenian: onFirstUse(() => require('@orama/stemmers/armenian')),
  dutch: onFirstUse(() => require('@orama/stemmers/dutch')),
  finnish: onFirstUse(() => require('@orama/stemmers/finnish')),
  french: onFirstUse(() => require('@orama/stemmers/french')),
  german: onFirstUse(() => require('@orama/stemmers/german')),
  greek: onFirstUse(() => require('@orama/stemmers/greek')),
  hindi: onFirstUse(() => require('@orama/stemmers/indian')),
  hungarian: onFirstUse(() => require('@orama/stemmers/hungarian')),
  indonesian: onFirstUse(() => require('@orama/stemmers/indonesian')),
  irish: onFirstUse(() => require('@orama/stemmers/irish')),
  italian: onFirstUse(() => require('@orama/stemmers/italian')),
  lithuanian: onFirstUse(() => require('@orama/stemmers/lithuanian')),
  nepali: onFirstUse(() => require('@orama/stemmers/nepali')),
  norwegian: onFirstUse(() => require('@orama/stemmers/norwegian')),
  portuguese: onFirstUse(() => require('@orama/stemmers/portuguese')),
  romanian: onFirstUse(() => require('@orama/stemmers/romanian')),
  russian: onFirstUse(() => require('@orama/stemmers/russian')),
  serbian: onFirstUse(() => require('@orama/stemmers/serbian')),
  spanish: onFirstUse(() => require('@orama/stemmers/spanish')),
  swedish: onFirstUse(() => require('@orama/stemmers/swedish')),
  tamil: onFirstUse(() => require('@orama/stemmers/tamil')),
  turkish: onFirstUse(() => require('@orama/stemmers/turkish')),
};
