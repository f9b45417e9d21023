import { remembered } from '../../../base/lazy.ts';
import { type SimpleFilter, termFilter } from '../components/components.ts';
import type { Options } from '../components/options.ts';
import { STEMMERS } from '../stemmers/index.ts';

/** Words repeat, and looking one up is much faster than stemming it. */
const MAX_REMEMBERED = 8192;
const MAX_REMEMBERED_LENGTH = 12; // a longer slice keeps its whole text alive

/** One table for each stemmer, however many analyzers of however many indexes use it. */
const stemsByStemmer = new Map<(word: string) => string, Map<string, string>>();

export function stemmingFilter(stem: (word: string) => string): SimpleFilter {
  const stems = remembered(stemsByStemmer, stem, () => new Map<string, string>());
  const stemOf = (word: string): string => {
    let known = stems.get(word);
    if (known !== undefined) return known;
    known = stem(word);
    if (stems.size === MAX_REMEMBERED) stems.clear();
    if (word.length <= MAX_REMEMBERED_LENGTH) stems.set(word, known);
    return known;
  };
  return {
    accept(token) {
      if (!token.keyword) token.term = stemOf(token.term);
      return true;
    },
  };
}

export function stemmerFilter(options: Options, stemmers: Record<string, (word: string) => string>): SimpleFilter {
  const language = options.string('language') ?? options.string('name') ?? 'english';
  const snakeCase = language.replace(/(?<=[a-z])(?=[A-Z])/g, '_').toLowerCase();
  const stem = options.choose('language', snakeCase, stemmers);
  // Keywords lose their possessive too.
  return stem === STEMMERS.possessive_english ? termFilter(stem) : stemmingFilter(stem);
}
