import { normalizingFilter, type TokenFilter } from '../components/components.ts';
import type { Options } from '../components/options.ts';
import { lowercase } from '../unicode/case-folding.ts';
import { mapCodePoints, toUpperCase } from '../unicode/characters.ts';

const LANGUAGES = { greek: 'el', irish: 'ga', turkish: 'tr' };

/** The language of a `lowercase` filter, as `foldCodePoint` takes it. */
export function lowercaseLanguage(options: Options): string | undefined {
  const name = options.string('language');
  return name === undefined ? undefined : options.choose('language', name.toLowerCase(), LANGUAGES);
}

export const lowercaseFilter = (language?: string): TokenFilter =>
  normalizingFilter((term) => lowercase(term, language));

export const uppercaseFilter = (): TokenFilter => normalizingFilter((term) => mapCodePoints(term, toUpperCase));
