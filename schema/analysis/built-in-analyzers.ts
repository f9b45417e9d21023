import { type Factories, normalizingFilter, termFilter } from './components/components.ts';
import type { Options } from './components/options.ts';
import { lowercaseFilter } from './filters/case.ts';
import { cjkBigramFilter } from './filters/cjk-bigram.ts';
import { asciiFoldingFilter, foldWidth } from './filters/folding.ts';
import { fingerprintFilter } from './filters/small.ts';
import { stemmerFilter } from './filters/stemmer.ts';
import { stopFilter, stopWords } from './filters/words.ts';
import { typedNamesTokenizer } from './instant/typed-names.ts';
import { typedWordsTokenizer } from './instant/typed-words.ts';
import { LANGUAGE_ANALYZERS } from './language-analyzers.ts';
import { Pipeline } from './pipeline.ts';
import { StandardAnalyzer } from './standard-analyzer.ts';
import { SNOWBALL_STEMMERS, STEMMERS } from './stemmers/index.ts';
import { classicFilter, classicTokenizer } from './tokenizers/classic.ts';
import { patternTokenizer } from './tokenizers/pattern.ts';
import { keywordTokenizer, letterTokenizer, whitespaceTokenizer } from './tokenizers/simple.ts';
import { DEFAULT_MAX_TOKEN_LENGTH, maxTokenLength, standardTokenizer } from './tokenizers/standard.ts';

/** Skerry's own, which the `instant` query looks for among a field's subfields. */
export const INSTANT_WORDS = 'instant_words';
export const INSTANT_NAMES = 'instant_names';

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
  ...LANGUAGE_ANALYZERS,
  standard: standardAnalyzer,
  [INSTANT_WORDS]: () => new Pipeline(typedWordsTokenizer),
  [INSTANT_NAMES]: () => new Pipeline(typedNamesTokenizer),
  classic: (options) =>
    new Pipeline(classicTokenizer(), [classicFilter, lowercaseFilter(), stopFilter(options, '_english_')]),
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
  chinese: (options) => new Pipeline(standardTokenizer(), [lowercaseFilter(), stopFilter(options, '_english_')]),
  cjk: (options) =>
    new Pipeline(standardTokenizer(), [
      normalizingFilter(foldWidth),
      lowercaseFilter(),
      cjkBigramFilter(options),
      stopFilter(options, '_cjk_'),
    ]),
};
