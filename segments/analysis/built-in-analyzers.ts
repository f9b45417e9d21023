import { type Factories, normalizingFilter, type TokenFilter, termFilter } from './components.ts';
import { lowercaseFilter } from './filters/case.ts';
import { cjkBigramFilter } from './filters/cjk-bigram.ts';
import { asciiFoldingFilter, foldWidth, normalizeGerman } from './filters/folding.ts';
import { fingerprintFilter } from './filters/small.ts';
import { stemmingFilter } from './filters/stemmer.ts';
import { elisionFilter, FRENCH_ARTICLES, markKeywords, stopFilter, stopWords } from './filters/words.ts';
import type { Options } from './options.ts';
import { Pipeline } from './pipeline.ts';
import { StandardAnalyzer } from './standard-analyzer.ts';
import { STEMMERS } from './stemmers/index.ts';
import { patternTokenizer } from './tokenizers/pattern.ts';
import { keywordTokenizer, letterTokenizer, whitespaceTokenizer } from './tokenizers/simple.ts';
import { DEFAULT_MAX_TOKEN_LENGTH, maxTokenLength, standardTokenizer } from './tokenizers/standard.ts';

const ITALIAN_ARTICLES = 'c l all dall dell nell sull coll pell gl agl dagl degl negl sugl un m t s v d'.split(' ');

interface Language {
  stopList: string;
  stem(word: string): string;
  beforeLowercase?: TokenFilter;
  beforeStemming?: TokenFilter;
}

function languageAnalyzer(options: Options, language: Language): Pipeline {
  const exclusions = options.list('stem_exclusion');
  const filters = [
    language.beforeLowercase,
    lowercaseFilter(),
    stopFilter(options, language.stopList),
    exclusions && markKeywords(exclusions),
    language.beforeStemming,
    stemmingFilter(language.stem),
  ];
  return new Pipeline(
    standardTokenizer(),
    filters.filter((filter) => filter !== undefined),
  );
}

function standardAnalyzer(options: Options): Pipeline {
  const maxLength = maxTokenLength(options);
  if (maxLength === DEFAULT_MAX_TOKEN_LENGTH && stopWords(options, '_none_').length === 0)
    return new StandardAnalyzer();
  return new Pipeline(standardTokenizer(maxLength), [lowercaseFilter(), stopFilter(options, '_none_')]);
}

export const ANALYZERS: Factories<Pipeline> = {
  standard: standardAnalyzer,
  keyword: () => new Pipeline(keywordTokenizer),
  simple: () => new Pipeline(letterTokenizer, [lowercaseFilter()]),
  stop: (options) => new Pipeline(letterTokenizer, [lowercaseFilter(), stopFilter(options, '_english_')]),
  whitespace: (options) => new Pipeline(whitespaceTokenizer(options)),
  pattern: (options) => {
    const casing = options.boolean('lowercase', true) ? [lowercaseFilter()] : [];
    return new Pipeline(patternTokenizer(options), [...casing, stopFilter(options, '_none_')]);
  },
  fingerprint: (options) =>
    new Pipeline(standardTokenizer(), [
      lowercaseFilter(),
      asciiFoldingFilter(false),
      stopFilter(options, '_none_'),
      fingerprintFilter(options),
    ]),
  cjk: (options) =>
    new Pipeline(standardTokenizer(), [
      normalizingFilter(foldWidth),
      lowercaseFilter(),
      cjkBigramFilter(options),
      stopFilter(options, '_cjk_'),
    ]),
  english: (options) =>
    languageAnalyzer(options, {
      stopList: '_english_',
      stem: STEMMERS.porter,
      beforeLowercase: termFilter(STEMMERS.possessive_english),
    }),
  french: (options) =>
    languageAnalyzer(options, {
      stopList: '_french_',
      stem: STEMMERS.light_french,
      beforeLowercase: elisionFilter(FRENCH_ARTICLES, true),
    }),
  german: (options) =>
    languageAnalyzer(options, {
      stopList: '_german_',
      stem: STEMMERS.light_german,
      beforeStemming: normalizingFilter(normalizeGerman),
    }),
  italian: (options) =>
    languageAnalyzer(options, {
      stopList: '_italian_',
      stem: STEMMERS.light_italian,
      beforeLowercase: elisionFilter(ITALIAN_ARTICLES, true),
    }),
  spanish: (options) => languageAnalyzer(options, { stopList: '_spanish_', stem: STEMMERS.light_spanish }),
};
