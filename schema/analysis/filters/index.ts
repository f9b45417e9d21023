import { patternReplaceFilter } from '../char-filters/pattern-replace.ts';
import {
  type Factories,
  type FilterContext,
  normalizingFilter,
  type TokenFilter,
  termFilter,
} from '../components/components.ts';
import { edgeGramSizes, gramSizes } from '../components/grams.ts';
import { stemCaumanns } from '../stemmers/german.ts';
import { SNOWBALL_STEMMERS, STEMMERS } from '../stemmers/index.ts';
import { classicFilter } from '../tokenizers/classic.ts';
import { lowercaseFilter, lowercaseLanguage, uppercaseFilter } from './case.ts';
import { cjkBigramFilter } from './cjk-bigram.ts';
import { commonGramsFilter } from './common-grams.ts';
import { dictionaryDecompounder } from './decompounder.ts';
import { flattenGraphFilter } from './flatten-graph.ts';
import {
  asciiFoldingFilter,
  foldDigits,
  foldScandinavian,
  foldWidth,
  normalizeGerman,
  normalizeScandinavian,
} from './folding.ts';
import { minHashFilter } from './min-hash.ts';
import { multiplexerFilter } from './multiplexer.ts';
import {
  normalizeArabic,
  normalizeBengali,
  normalizeHindi,
  normalizeIndic,
  normalizePersian,
  normalizeSerbian,
  normalizeSorani,
} from './script-normalization.ts';
import { shingleFilter } from './shingle.ts';
import {
  apostropheFilter,
  delimitedPayloadFilter,
  fingerprintFilter,
  keywordRepeatFilter,
  lengthFilter,
  limitFilter,
  ngramFilter,
  patternCaptureFilter,
  reverse,
  trim,
  truncateFilter,
  uniqueFilter,
} from './small.ts';
import { excludingStemmerFilter, stemmerFilter, stemmingFilter } from './stemmer.ts';
import { asGraph, asStacks, synonymFilter } from './synonyms.ts';
import { wordDelimiterFilter } from './word-delimiter.ts';
import {
  elisionFilter,
  FRENCH_ARTICLES,
  keepFilter,
  keepTypesFilter,
  keywordMarkerFilter,
  stemmerOverrideFilter,
  stopFilter,
} from './words.ts';

export const FILTERS: Factories<TokenFilter, FilterContext> = {
  apostrophe: apostropheFilter,
  arabic_normalization: () => normalizingFilter(normalizeArabic),
  arabic_stem: () => stemmingFilter(STEMMERS.arabic),
  asciifolding: (options) => asciiFoldingFilter(options.boolean('preserve_original')),
  bengali_normalization: () => normalizingFilter(normalizeBengali),
  brazilian_stem: (options) => excludingStemmerFilter(options, STEMMERS.brazilian),
  cjk_bigram: cjkBigramFilter,
  cjk_width: () => normalizingFilter(foldWidth),
  classic: () => classicFilter,
  common_grams: commonGramsFilter,
  czech_stem: () => stemmingFilter(STEMMERS.czech),
  decimal_digit: () => normalizingFilter(foldDigits),
  delimited_payload: delimitedPayloadFilter,
  dictionary_decompounder: dictionaryDecompounder,
  dutch_stem: () => stemmingFilter(STEMMERS.dutch),
  // Named without a definition, the filter keeps only the first character.
  edge_ngram: (options) =>
    ngramFilter(options, { ...edgeGramSizes(options), ...(options.get('type') ? {} : { max: 1 }) }),
  elision: (options) => {
    const articles = options.list('articles');
    return elisionFilter(articles ?? FRENCH_ARTICLES, options.boolean('articles_case', articles === undefined));
  },
  fingerprint: fingerprintFilter,
  flatten_graph: flattenGraphFilter,
  french_stem: () => stemmingFilter(STEMMERS.french),
  german_normalization: () => normalizingFilter(normalizeGerman),
  german_stem: (options) => excludingStemmerFilter(options, stemCaumanns),
  hindi_normalization: () => normalizingFilter(normalizeHindi),
  indic_normalization: () => normalizingFilter(normalizeIndic),
  keep: keepFilter,
  keep_types: keepTypesFilter,
  keyword_marker: keywordMarkerFilter,
  keyword_repeat: keywordRepeatFilter,
  kstem: () => stemmingFilter(STEMMERS.kstem),
  length: lengthFilter,
  limit: limitFilter,
  lowercase: (options) => lowercaseFilter(lowercaseLanguage(options)),
  min_hash: minHashFilter,
  multiplexer: multiplexerFilter,
  ngram: (options, limits) => ngramFilter(options, gramSizes(options, limits)),
  pattern_capture: patternCaptureFilter,
  pattern_replace: (options) => {
    const { apply } = patternReplaceFilter(options, options.boolean('all', true));
    return normalizingFilter((term, meter) => apply(term, meter).text);
  },
  persian_normalization: () => normalizingFilter(normalizePersian),
  persian_stem: () => stemmingFilter(STEMMERS.persian),
  porter_stem: () => stemmingFilter(STEMMERS.porter),
  remove_duplicates: () => uniqueFilter(true),
  reverse: () => termFilter(reverse),
  russian_stem: () => stemmingFilter(STEMMERS.russian),
  scandinavian_folding: () => normalizingFilter(foldScandinavian),
  scandinavian_normalization: () => normalizingFilter(normalizeScandinavian),
  serbian_normalization: () => normalizingFilter(normalizeSerbian),
  shingle: shingleFilter,
  snowball: (options) => stemmerFilter(options, SNOWBALL_STEMMERS),
  sorani_normalization: () => normalizingFilter(normalizeSorani),
  // It has done nothing since Lucene 3.1, but old settings name it.
  standard: () => termFilter((term) => term),
  stemmer: (options) => stemmerFilter(options, STEMMERS),
  stemmer_override: stemmerOverrideFilter,
  stop: (options) => stopFilter(options, '_english_'),
  synonym: (options, context) => synonymFilter(options, context, asStacks),
  synonym_graph: (options, context) => synonymFilter(options, context, asGraph),
  trim: () => normalizingFilter(trim),
  truncate: truncateFilter,
  unique: (options) => uniqueFilter(options.boolean('only_on_same_position')),
  uppercase: uppercaseFilter,
  word_delimiter: (options) => wordDelimiterFilter(options, false),
  word_delimiter_graph: (options) => wordDelimiterFilter(options, true),
};
