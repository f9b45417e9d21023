/** The `phrase` suggester: the whole text with some words corrected, ranked by how the index's words follow each other. */

import * as z from 'zod';
import { ascending } from '../../base/ascending.ts';
import { COST } from '../../base/costs.ts';
import { closedToFilteredKeys, illegalArgument } from '../../base/errors.ts';
import { type JsonObject, shortestFloat } from '../../base/json.ts';
import { lazy } from '../../base/lazy.ts';
import type { Meter } from '../../base/meter.ts';
import {
  boolean,
  float,
  integerIn,
  nonNegativeFloat,
  oneOrMany,
  parseShape,
  positive,
  string,
} from '../../base/shapes.ts';
import type { SearchState } from '../state/search-state.ts';
import { bestPhrases, type Phrase } from './best-phrases.ts';
import { collateShape, parseCollation } from './collate.ts';
import { MAX_WORDS, refuseRuntime, wordsOf } from './corrections.ts';
import { type LanguageModel, parseModel, smoothingShape } from './language-models.ts';
import { choicesFor, type Generator, generatorShape, groupWords } from './phrase-candidates.ts';
import { shinglesOf } from './shingles.ts';
import { hasHiddenRows, indexesWithField, type SuggestedIndex, type Suggester } from './suggester.ts';

const MAX_SIZE = 1000;
const MAX_GENERATORS = 16;
/** It is part of every shingle that is looked up. */
const MAX_SEPARATOR_LENGTH = 100;
/** As a string, and again in the text of the response. */
const BYTES_PER_CHARACTER = 4;

const shapes = lazy(() => {
  const generator = generatorShape();
  const phrase = z.strictObject({
    field: string,
    analyzer: string.optional(),
    size: integerIn(1, MAX_SIZE).default(5),
    shard_size: integerIn(1, MAX_SIZE).optional(),
    gram_size: positive.optional(),
    real_word_error_likelihood: float.default(Math.fround(0.95)),
    confidence: nonNegativeFloat.default(1),
    max_errors: float.default(0.5),
    separator: string.default(' '),
    force_unigrams: boolean.default(true),
    token_limit: positive.default(10),
    direct_generator: oneOrMany(generator, { max: MAX_GENERATORS }).default([]),
    smoothing: smoothingShape().optional(),
    highlight: z.strictObject({ pre_tag: string.optional(), post_tag: string.optional() }).optional(),
    collate: collateShape().optional(),
  });
  return { generator, phrase };
});
type Options = z.infer<ReturnType<typeof shapes>['phrase']>;

interface Option extends Phrase {
  readonly text: string;
  /** Whether the query of `collate` finds anything. */
  readonly isFound: boolean;
}

export const suggestPhrases: Suggester = async (request) => {
  const { text, isRegex, indexes, meter } = request;
  if (isRegex) throw illegalArgument('The [phrase] suggester takes [text], not [regex]');
  const options = parseOptions(request.options);
  const model = parseModel(options.smoothing);
  const finds = options.collate && parseCollation(options.collate, meter);
  const mapped = indexesWithField(options.field, indexes);
  if (mapped.length === 0) return [];
  if (mapped.some(hasHiddenRows)) throw closedToFilteredKeys('The [phrase] suggester');

  const searches = mapped.map(async (index) => {
    const { phrases, cutoff } = await phrasesIn(index, text, options, model, meter);
    const tests = phrases.map(async (phrase): Promise<Option> => {
      const joined = phrase.words.map((word) => word.text).join(' ');
      return { ...phrase, text: joined, isFound: (await finds?.(joined, index)) ?? true };
    });
    return { found: (await Promise.all(tests)).filter(({ isFound }) => isFound || options.collate?.prune), cutoff };
  });
  const results = await Promise.all(searches);
  const best = results.length === 1 ? results[0].found : merged(results);
  const [leaf] = mapped.flatMap(({ leaves }) => leaves);
  const shown = best.slice(0, options.size).map((option) => show(option, options, leaf.state));
  return [{ text, offset: 0, length: text.length, options: shown }];
};

function parseOptions(given: unknown): Options {
  const options = parseShape(shapes().phrase, given, 'phrase');
  for (const name of ['real_word_error_likelihood', 'max_errors'] as const) {
    if (options[name] <= 0) throw illegalArgument(`[phrase] [${name}] must be above 0`);
  }
  if (options.separator.length > MAX_SEPARATOR_LENGTH) {
    throw illegalArgument(`[phrase] [separator] may have at most ${MAX_SEPARATOR_LENGTH} characters`);
  }
  if ((options.highlight?.pre_tag === undefined) !== (options.highlight?.post_tag === undefined)) {
    throw illegalArgument('[phrase] [highlight] needs both [pre_tag] and [post_tag], or neither');
  }
  return options;
}

async function phrasesIn(
  index: SuggestedIndex,
  text: string,
  options: Options,
  model: LanguageModel,
  meter: Meter,
): Promise<{ phrases: Phrase[]; cutoff: number }> {
  const { schema, statistics } = index;
  const { force_unigrams: needsWords, max_errors: errors } = options;
  const tokens = wordsOf(text, schema, options, 'phrase', meter);
  const shingles = shinglesOf(schema, options.field, options.analyzer);
  const words = groupWords(needsWords ? tokens.filter(({ type }) => type !== 'shingle') : tokens);
  const lacksWords = shingles?.hasSingleWords === false && options.direct_generator.length === 0;
  if (needsWords && (lacksWords || (words.length === 0 && tokens.length > 0))) {
    throw illegalArgument(
      `The analyzer for [${options.field}] makes only shingles, but the [phrase] suggester needs single words. Name another [analyzer]`,
    );
  }
  const field = schema.field(options.field)?.name ?? options.field;
  const hasTerms = (name: string): boolean => statistics.fieldStatistics(name).docCount > 0;
  const generators = generatorsOf(options, index).filter((generator) => hasTerms(generator.field));
  if (words.length === 0 || words.length >= options.token_limit || generators.length === 0 || !hasTerms(field)) {
    return { phrases: [], cutoff: 0 };
  }
  if (words.length > MAX_WORDS) throw illegalArgument(`The [phrase] suggester takes at most ${MAX_WORDS} words`);

  const size = options.shard_size ?? Math.max(options.size, 5);
  const drawing = { generators, size, withoutError: options.real_word_error_likelihood, index, meter };
  const choices = await Promise.all(words.map((word) => choicesFor(word, drawing)));
  const gramSize = options.gram_size ?? shingles?.longest ?? 1;
  // Below 1, it is a share of the words.
  const mostErrors = Math.max(1, errors >= 1 ? Math.floor(errors) : Math.round(Math.fround(errors * words.length)));
  const { separator, confidence } = options;
  return bestPhrases(choices, { field, separator, gramSize, model, mostErrors, confidence, size }, index, meter);
}

function generatorsOf({ direct_generator: given, field }: Options, { schema }: SuggestedIndex): Generator[] {
  const generators = given.length > 0 ? given : [parseShape(shapes().generator, { field }, 'phrase')];
  return generators.flatMap((generator) => {
    // An unknown analyzer is a mistake even if no word comes to it.
    for (const name of [generator.pre_filter, generator.post_filter])
      if (name !== undefined) schema.analysis.analyzer(name);
    const mapped = schema.field(generator.field);
    refuseRuntime(mapped);
    return mapped?.family === 'text' || mapped?.family === 'keyword' ? { ...generator, field: mapped.name } : [];
  });
}

/** A phrase has its best score in any index, and must pass the cutoffs of all. */
function merged(results: readonly { found: Option[]; cutoff: number }[]): Option[] {
  const cutoff = results.reduce((most, result) => Math.max(most, result.cutoff), 0);
  const all = results
    .flatMap(({ found }) => found)
    .sort((a, b) => Math.fround(b.score) - Math.fround(a.score) || ascending(a.text, b.text));
  const byText = new Map<string, Option>();
  for (const option of all) {
    const best = byText.get(option.text) ?? option;
    if (best.score > cutoff) byText.set(option.text, { ...best, isFound: best.isFound || option.isFound });
  }
  return [...byText.values()];
}

function show(
  { text, words, score, isFound }: Option,
  { highlight, collate }: Options,
  state: SearchState,
): JsonObject {
  const { pre_tag: before, post_tag: after = '' } = highlight ?? {};
  const option: JsonObject = { text };
  if (before !== undefined) {
    const length = text.length + words.length * (before.length + after.length);
    state.budget.spend(length * COST.character);
    state.responseMemory.claim(length * BYTES_PER_CHARACTER);
    const marked = words.map(({ text: word, isChanged }, at) => {
      if (!isChanged) return word;
      return (words[at - 1]?.isChanged ? '' : before) + word + (words[at + 1]?.isChanged ? '' : after);
    });
    option.highlighted = marked.join(' ');
  }
  option.score = shortestFloat(Math.fround(score));
  if (collate?.prune) option.collate_match = isFound;
  return option;
}
