/** Filters that look tokens up in a list of words. */

import { COST } from '../../../base/costs.ts';
import { normalizingFilter, type SimpleFilter, type TokenFilter } from '../components/components.ts';
import type { Options } from '../components/options.ts';
import { STOP_WORDS } from '../data/stop-words.ts';
import { JavaPattern } from '../java-regex/java-pattern.ts';
import { lowercase } from '../unicode/case-folding.ts';

type WordTest = (word: string) => boolean;

export function wordTest(words: readonly string[], ignoreCase = false): WordTest {
  const set = new Set(ignoreCase ? words.map((word) => lowercase(word)) : words);
  return ignoreCase ? (word) => set.has(lowercase(word)) : (word) => set.has(word);
}

/** The option `name` may mix words with the names of stop lists. */
export function namedWords(options: Options, name: string, words: readonly string[]): string[] {
  return [...new Set(words)].flatMap((word) => {
    if (!/^_[a-z]+_$/.test(word)) return [word];
    const list = options.choose(name, word, STOP_WORDS);
    options.meter.spend(list.length * COST.interpreterStep);
    return list.match(/\S+/g) ?? [];
  });
}

export const stopWords = (options: Options, fallback: string): string[] =>
  namedWords(options, 'stopwords', options.list('stopwords') ?? [fallback]);

export function stopFilter(options: Options, fallback: string): TokenFilter {
  const ignoreCase = options.boolean('ignore_case') || options.boolean('stopwords_case');
  const isStopWord = wordTest(stopWords(options, fallback), ignoreCase);
  if (options.boolean('remove_trailing', true)) return { accept: (token) => !isStopWord(token.term) };
  return {
    rewrite: (stream) => ({
      ...stream,
      // A stop word that the text ends with may be the start of a word still being typed.
      tokens: stream.tokens.flatMap((token) => {
        if (!isStopWord(token.term)) return [token];
        return token.end === stream.endOffset ? [{ ...token, keyword: true }] : [];
      }),
    }),
  };
}

export function keepFilter(options: Options): SimpleFilter {
  const isKept = wordTest(options.requiredList('keep_words'), options.boolean('keep_words_case'));
  return { accept: (token) => isKept(token.term) };
}

export function keepTypesFilter(options: Options): SimpleFilter {
  const types = options.requiredList('types');
  const keeps = options.choose('mode', options.string('mode') ?? 'include', { include: true, exclude: false });
  return { accept: (token) => types.includes(token.type) === keeps };
}

export function markKeywords(words: readonly string[], ignoreCase = false): SimpleFilter {
  const isKeyword = wordTest(words, ignoreCase);
  return {
    accept(token) {
      if (isKeyword(token.term)) token.keyword = true;
      return true;
    },
  };
}

export function keywordMarkerFilter(options: Options): SimpleFilter {
  const source = options.string('keywords_pattern');
  if (source === undefined) return markKeywords(options.requiredList('keywords'), options.boolean('ignore_case'));
  if (options.get('keywords') !== undefined) throw options.error('give [keywords] or [keywords_pattern], not both');
  const pattern = new JavaPattern(source, 0, options.meter);
  return {
    accept(token, meter) {
      if (pattern.matcher(token.term, meter).matchesWhole()) token.keyword = true;
      return true;
    },
  };
}

export function stemmerOverrideFilter(options: Options): SimpleFilter {
  const stems = new Map<string, string>();
  for (const rule of options.rules('rules')) {
    const [words, stem, ...rest] = rule.split('=>').map((side) => side.trim());
    if (!words || !stem || rest.length > 0) throw options.error(`the rule [${rule}] is not [words => stem]`);
    for (const word of words.split(',')) if (!stems.has(word.trim())) stems.set(word.trim(), stem);
  }
  return overrideStems(stems);
}

/** Gives these words their stems, and keeps later stemmers off them. */
export function overrideStems(stems: ReadonlyMap<string, string>): SimpleFilter {
  return {
    accept(token) {
      const stem = token.keyword ? undefined : stems.get(token.term);
      if (stem !== undefined) Object.assign(token, { term: stem, keyword: true });
      return true;
    },
  };
}

export const FRENCH_ARTICLES = 'l m t qu n s j d c jusqu quoiqu lorsqu puisqu'.split(' ');

/** `l'avion` becomes `avion`. */
export function elisionFilter(articles: readonly string[], ignoreCase: boolean): SimpleFilter {
  const isArticle = wordTest(articles, ignoreCase);
  return normalizingFilter((term) => {
    const apostrophe = term.search(/['’]/);
    return apostrophe >= 0 && isArticle(term.slice(0, apostrophe)) ? term.slice(apostrophe + 1) : term;
  });
}
