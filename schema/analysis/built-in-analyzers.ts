import { type Factories, normalizingFilter, type TokenFilter, termFilter } from './components/components.ts';
import type { Options } from './components/options.ts';
import { lowercaseFilter } from './filters/case.ts';
import { cjkBigramFilter } from './filters/cjk-bigram.ts';
import { asciiFoldingFilter, foldWidth, normalizeGerman } from './filters/folding.ts';
import { fingerprintFilter } from './filters/small.ts';
import { stemmerFilter, stemmingFilter } from './filters/stemmer.ts';
import { elisionFilter, FRENCH_ARTICLES, markKeywords, overrideStems, stopFilter, stopWords } from './filters/words.ts';
import { Pipeline } from './pipeline.ts';
import { StandardAnalyzer } from './standard-analyzer.ts';
import { SNOWBALL_STEMMERS, STEMMERS } from './stemmers/index.ts';
import { patternTokenizer } from './tokenizers/pattern.ts';
import { keywordTokenizer, letterTokenizer, whitespaceTokenizer } from './tokenizers/simple.ts';
import { DEFAULT_MAX_TOKEN_LENGTH, maxTokenLength, standardTokenizer } from './tokenizers/standard.ts';

const ITALIAN_ARTICLES = 'c l all dall dell nell sull coll pell gl agl dagl degl negl sugl un m t s v d'.split(' ');

/** Words that the Dutch algorithm would confuse with others, or keep apart from their plurals. */
const DUTCH_STEMS = new Map(Object.entries({ fiets: 'fiets', bromfiets: 'bromfiets', ei: 'eier', kind: 'kinder' }));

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

function snowballAnalyzer(options: Options): Pipeline {
  const language = (options.string('language') ?? options.string('name') ?? 'english').toLowerCase();
  const hasStopList = ['english', 'dutch', 'german', 'french'].includes(language);
  return new Pipeline(standardTokenizer(), [
    ...(language === 'english' ? [termFilter(STEMMERS.possessive_english)] : []),
    lowercaseFilter(),
    stopFilter(options, hasStopList ? `_${language}_` : '_none_'),
    stemmerFilter(options, SNOWBALL_STEMMERS),
  ]);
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
  snowball: snowballAnalyzer,
  cjk: (options) =>
    new Pipeline(standardTokenizer(), [
      normalizingFilter(foldWidth),
      lowercaseFilter(),
      cjkBigramFilter(options),
      stopFilter(options, '_cjk_'),
    ]),
  danish: (options) => languageAnalyzer(options, { stopList: '_danish_', stem: STEMMERS.danish }),
  dutch: (options) =>
    languageAnalyzer(options, {
      stopList: '_dutch_',
      stem: STEMMERS.dutch,
      beforeStemming: overrideStems(DUTCH_STEMS),
    }),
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
  norwegian: (options) => languageAnalyzer(options, { stopList: '_norwegian_', stem: STEMMERS.norwegian }),
  portuguese: (options) => languageAnalyzer(options, { stopList: '_portuguese_', stem: STEMMERS.light_portuguese }),
  russian: (options) => languageAnalyzer(options, { stopList: '_russian_', stem: STEMMERS.russian }),
  spanish: (options) => languageAnalyzer(options, { stopList: '_spanish_', stem: STEMMERS.light_spanish }),
  swedish: (options) => languageAnalyzer(options, { stopList: '_swedish_', stem: STEMMERS.swedish }),
};
