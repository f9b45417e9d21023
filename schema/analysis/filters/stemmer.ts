import { COST } from '../../../base/costs.ts';
import { remembered } from '../../../base/lazy.ts';
import type { Meter } from '../../../base/meter.ts';
import { type SimpleFilter, termFilter } from '../components/components.ts';
import type { Options } from '../components/options.ts';
import { STEMMERS } from '../stemmers/index.ts';
import type { Stemmer } from '../stemmers/suffixes.ts';
import { markKeywords } from './words.ts';

/** Words repeat, and looking one up is much faster than stemming it. */
const MAX_REMEMBERED = 8192;
const MAX_REMEMBERED_LENGTH = 12; // a longer slice keeps its whole text alive
const MAX_REMEMBERED_IN_ALL = 8 * MAX_REMEMBERED;

/** One table for each stemmer, however many analyzers of however many indexes use it. */
const stemsByStemmer = new Map<Stemmer, Map<string, string>>();
let rememberedInAll = 0;

function remember(stems: Map<string, string>, word: string, stem: string): void {
  if (++rememberedInAll > MAX_REMEMBERED_IN_ALL) {
    for (const table of stemsByStemmer.values()) table.clear();
    rememberedInAll = 0;
  }
  if (stems.size === MAX_REMEMBERED) stems.clear();
  stems.set(word, stem);
}

export function stemmingFilter(stem: Stemmer): SimpleFilter {
  const stems = remembered(stemsByStemmer, stem, () => new Map<string, string>());
  const stemOf = (word: string, meter: Meter): string => {
    let known = stems.get(word);
    if (known !== undefined) return known;
    // A stemmer may copy the word for each of its letters.
    meter.spend(word.length * (COST.token + word.length * COST.nativeByte));
    known = stem(word);
    if (word.length <= MAX_REMEMBERED_LENGTH) remember(stems, word, known);
    return known;
  };
  return {
    accept(token, meter) {
      if (!token.keyword) token.term = stemOf(token.term, meter);
      return true;
    },
  };
}

/** The words in `stem_exclusion` become keywords. */
export function excludingStemmerFilter(options: Options, stem: Stemmer): SimpleFilter {
  const marker = markKeywords(options.list('stem_exclusion') ?? []);
  const stemmer = stemmingFilter(stem);
  return { accept: (token, meter) => marker.accept(token, meter) && stemmer.accept(token, meter) };
}

export function stemmerFilter(options: Options, stemmers: Record<string, Stemmer>): SimpleFilter {
  const language = options.string('language') ?? options.string('name') ?? 'english';
  const snakeCase = language.replace(/(?<=[a-z])(?=[A-Z])/g, '_').toLowerCase();
  const stem = options.choose('language', snakeCase, stemmers);
  // Keywords lose their possessive too.
  return stem === STEMMERS.possessive_english ? termFilter(stem) : stemmingFilter(stem);
}
