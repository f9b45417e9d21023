/** How likely a word is after those before it, judged by the counts of a field's words and shingles. */

import * as z from 'zod';
import { illegalArgument } from '../../base/errors.ts';
import { number } from '../../base/shapes.ts';

export interface Word {
  readonly text: string;
  /** How often the field that it was drawn from has it. */
  readonly occurrences: number;
}

export interface Corpus {
  /** How often the field has these words as one term. */
  count(...words: Word[]): number;
  /** Of all its terms. */
  readonly occurrences: number;
  readonly distinctTerms: number;
}

/** `previous` is the word just before, and `earlier` the one before that. */
export type LanguageModel = (corpus: Corpus, word: Word, previous?: Word, earlier?: Word) => number;

export const smoothingShape = () =>
  z.strictObject({
    stupid_backoff: z.strictObject({ discount: number.optional() }).optional(),
    laplace: z.strictObject({ alpha: number.default(0.5) }).optional(),
    linear: lambdasShape().optional(),
    linear_interpolation: lambdasShape().optional(),
  });

const lambdasShape = () => z.strictObject({ trigram_lambda: number, bigram_lambda: number, unigram_lambda: number });

const DEFAULT_DISCOUNT = 0.4;
/** Keeps a divisor above 0. */
const NEXT_TO_NOTHING = 1e-11;

export function parseModel(smoothing: z.infer<ReturnType<typeof smoothingShape>> = {}): LanguageModel {
  if (Object.keys(smoothing).length > 1) throw illegalArgument('[smoothing] must name only one model');
  const { stupid_backoff: backoff, laplace, linear = smoothing.linear_interpolation } = smoothing;
  if (Object.values(backoff ?? laplace ?? linear ?? {}).some((value) => value < 0)) {
    throw illegalArgument('The numbers of [smoothing] cannot be negative');
  }
  if (laplace) return additive(laplace.alpha);
  return linear ? interpolating(linear) : backingOff(backoff?.discount ?? DEFAULT_DISCOUNT);
}

const alone = (corpus: Corpus, word: Word, added = 1): number =>
  (added + corpus.count(word)) / (corpus.occurrences + added * corpus.distinctTerms);

/** Takes the longest shingle that the field has, and discounts a shorter one. */
const backingOff =
  (discount: number): LanguageModel =>
  (corpus, word, previous, earlier) => {
    if (previous === undefined) return alone(corpus, word);
    const pairs = corpus.count(previous, word);
    if (pairs === 0) return discount * alone(corpus, word);
    const afterPrevious = pairs / (previous.occurrences + NEXT_TO_NOTHING);
    if (earlier === undefined) return afterPrevious;
    const triples = corpus.count(earlier, previous, word);
    return triples === 0 ? discount * afterPrevious : triples / (pairs + NEXT_TO_NOTHING);
  };

/** Adds `alpha` to every count. */
const additive =
  (alpha: number): LanguageModel =>
  (corpus, word, previous, earlier) => {
    if (previous === undefined) return alone(corpus, word, alpha);
    const [pairs, added] = [corpus.count(previous, word), alpha * corpus.distinctTerms];
    if (earlier === undefined) return (alpha + pairs) / (previous.occurrences + added);
    return (alpha + corpus.count(earlier, previous, word)) / (pairs + added);
  };

/** A weighted mean over the three lengths of shingle. */
function interpolating(lambdas: z.infer<ReturnType<typeof lambdasShape>>): LanguageModel {
  const { trigram_lambda: ofTriples, bigram_lambda: ofPairs, unigram_lambda: ofWords } = lambdas;
  const sum = ofWords + ofPairs + ofTriples;
  if (Math.abs(sum - 1) > 0.001) throw illegalArgument('The three lambdas of [smoothing] must add up to 1');
  return (corpus, word, previous, earlier) => {
    if (previous === undefined) return alone(corpus, word);
    const pairs = corpus.count(previous, word) / (0.5 + previous.occurrences);
    // Elasticsearch looks these up with their words in reverse order, and its scores are the ones to give.
    const triples = earlier ? corpus.count(word, previous, earlier) / (1 + corpus.count(word, previous)) : 0;
    return (ofTriples * triples + ofPairs * pairs + ofWords * alone(corpus, word)) / sum;
  };
}
