/** An analyzer for each language: the standard tokenizer, and the filters that Lucene gives that language. */
import { nonJoinersAsSpaces } from './char-filters/non-joiners.ts';
import { type Factories, normalizingFilter, type TokenFilter, termFilter } from './components/components.ts';
import type { Options } from './components/options.ts';
import { lowercaseFilter } from './filters/case.ts';
import { foldDigits, normalizeGerman } from './filters/folding.ts';
import {
  normalizeArabic,
  normalizeBengali,
  normalizeHindi,
  normalizeIndic,
  normalizePersian,
  normalizeSerbian,
  normalizeSorani,
} from './filters/script-normalization.ts';
import { apostropheFilter } from './filters/small.ts';
import { stemmingFilter } from './filters/stemmer.ts';
import { elisionFilter, FRENCH_ARTICLES, markKeywords, overrideStems, stopFilter } from './filters/words.ts';
import { Pipeline } from './pipeline.ts';
import { STEMMERS } from './stemmers/index.ts';
import { standardTokenizer } from './tokenizers/standard.ts';

const ITALIAN_ARTICLES = 'c l all dall dell nell sull coll pell gl agl dagl degl negl sugl un m t s v d';

/** Words that the Dutch algorithm would confuse with others, or keep apart from their plurals. */
const DUTCH_STEMS = { fiets: 'fiets', bromfiets: 'bromfiets', ei: 'eier', kind: 'kinder' };

/** The steps that all languages have. `stop` takes `stopwords`, and `exclude` takes `stem_exclusion`. */
type Steps = Record<'lower' | 'stop' | 'exclude' | 'stem', TokenFilter>;

interface Language {
  /** Where it is not the one of the language's name. */
  stemmer?: keyof typeof STEMMERS;
  filters?(steps: Steps): TokenFilter[];
  splitsAtNonJoiners?: boolean;
}

const usual = ({ lower, stop, exclude, stem }: Steps): TokenFilter[] => [lower, stop, exclude, stem];
const normalizing = (...changes: ((term: string) => string)[]): TokenFilter[] => changes.map(normalizingFilter);
const elision = (articles: string): TokenFilter => elisionFilter(articles.split(' '), true);

const LANGUAGES: Record<string, Language> = {
  arabic: {
    filters: ({ lower, stop, exclude, stem }) => [
      lower,
      normalizingFilter(foldDigits),
      stop,
      normalizingFilter(normalizeArabic),
      exclude,
      stem,
    ],
  },
  armenian: {},
  basque: {},
  bengali: {
    filters: ({ lower, stop, exclude, stem }) => [
      lower,
      normalizingFilter(foldDigits),
      exclude,
      ...normalizing(normalizeIndic, normalizeBengali),
      stop,
      stem,
    ],
  },
  brazilian: {},
  bulgarian: {},
  catalan: { filters: (steps) => [elision('d l m n s t'), ...usual(steps)] },
  czech: {},
  danish: {},
  dutch: {
    filters: ({ lower, stop, exclude, stem }) => [
      lower,
      stop,
      exclude,
      overrideStems(new Map(Object.entries(DUTCH_STEMS))),
      stem,
    ],
  },
  english: { filters: (steps) => [termFilter(STEMMERS.possessive_english), ...usual(steps)] },
  estonian: {},
  finnish: {},
  french: { stemmer: 'light_french', filters: (steps) => [elisionFilter(FRENCH_ARTICLES, true), ...usual(steps)] },
  galician: {},
  german: {
    stemmer: 'light_german',
    filters: ({ lower, stop, exclude, stem }) => [lower, stop, exclude, normalizingFilter(normalizeGerman), stem],
  },
  greek: { filters: ({ stop, stem }) => [lowercaseFilter('el'), stop, stem] },
  hindi: {
    filters: ({ lower, stop, exclude, stem }) => [
      lower,
      normalizingFilter(foldDigits),
      exclude,
      ...normalizing(normalizeIndic, normalizeHindi),
      stop,
      stem,
    ],
  },
  hungarian: {},
  indonesian: {},
  irish: {
    filters: (steps) => [
      // What the tokenizer has cut off at a hyphen: `n-athair`.
      { accept: ({ term }) => !/^[hnt]$/i.test(term) },
      elision('d m b'),
      ...usual({ ...steps, lower: lowercaseFilter('ga') }),
    ],
  },
  italian: { stemmer: 'light_italian', filters: (steps) => [elision(ITALIAN_ARTICLES), ...usual(steps)] },
  latvian: {},
  lithuanian: {},
  norwegian: {},
  persian: {
    splitsAtNonJoiners: true,
    filters: ({ lower, stop }) => [lower, ...normalizing(foldDigits, normalizeArabic, normalizePersian), stop],
  },
  portuguese: { stemmer: 'light_portuguese' },
  romanian: {},
  russian: {},
  serbian: { filters: (steps) => [...usual(steps), normalizingFilter(normalizeSerbian)] },
  sorani: {
    filters: ({ lower, stop, exclude, stem }) => [
      normalizingFilter(normalizeSorani),
      lower,
      normalizingFilter(foldDigits),
      stop,
      exclude,
      stem,
    ],
  },
  spanish: { stemmer: 'light_spanish' },
  swedish: {},
  turkish: { filters: (steps) => [apostropheFilter(), ...usual({ ...steps, lower: lowercaseFilter('tr') })] },
};

function languageAnalyzer(name: string, options: Options): Pipeline {
  const { stemmer = name, filters = usual, splitsAtNonJoiners } = LANGUAGES[name];
  const exclusions = options.list('stem_exclusion');
  const steps = {
    lower: lowercaseFilter(),
    stop: stopFilter(options, `_${name}_`),
    exclude: markKeywords(exclusions ?? []),
    stem: stemmingFilter(options.choose('type', stemmer, STEMMERS)),
  };
  const needed = filters(steps).filter((filter) => exclusions !== undefined || filter !== steps.exclude);
  return new Pipeline(standardTokenizer(), needed, splitsAtNonJoiners ? [nonJoinersAsSpaces] : []);
}

export const LANGUAGE_ANALYZERS: Factories<Pipeline> = Object.fromEntries(
  Object.keys(LANGUAGES).map((name) => [name, (options: Options) => languageAnalyzer(name, options)]),
);
