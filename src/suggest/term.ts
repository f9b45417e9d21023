/** The `term` suggester: for each word, the indexed terms within two edits of it. */

import * as z from 'zod';
import { fromUtf8, toUtf8 } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { illegalArgument } from '../../base/errors.ts';
import { type JsonObject, shortestFloat } from '../../base/json.ts';
import type { Meter } from '../../base/meter.ts';
import {
  boolean,
  fraction,
  integerIn,
  lazily,
  nonNegative,
  nonNegativeFloat,
  oneOf,
  parseShape,
  positive,
  string,
} from '../../base/shapes.ts';
import type { Token } from '../../schema/analysis/components/analyzer.ts';
import type { Schema } from '../../schema/schema.ts';
import { fuzzyPattern } from '../automata/term-automata.ts';
import { termsOfSegments } from '../statistics/merge-terms.ts';
import { compareText, type SuggestedIndex, type Suggester } from './suggester.ts';

const shape = lazily(() =>
  z.strictObject({
    field: string,
    analyzer: string.optional(),
    size: positive.default(5),
    shard_size: positive.optional(),
    sort: oneOf('score', 'frequency').default('score'),
    suggest_mode: oneOf('missing', 'popular', 'always').default('missing'),
    accuracy: fraction.default(0.5),
    max_edits: integerIn(1, 2).default(2),
    max_inspections: positive.default(5),
    prefix_length: nonNegative.default(1),
    min_word_length: positive.default(4),
    min_doc_freq: nonNegativeFloat.default(0),
    max_term_freq: nonNegativeFloat.default(Math.fround(0.01)),
    string_distance: oneOf('internal').optional(),
    // Elasticsearch ignores it too.
    lowercase_terms: boolean.optional(),
  }),
);
type Options = z.infer<ReturnType<typeof shape>>;

interface Correction {
  readonly text: string;
  readonly score: number;
  readonly freq: number;
}

const ORDERS: Record<Options['sort'], (a: Correction, b: Correction) => number> = {
  score: (a, b) => b.score - a.score || b.freq - a.freq || compareText(a.text, b.text),
  frequency: (a, b) => b.freq - a.freq || b.score - a.score || compareText(a.text, b.text),
};

/** Each word walks the dictionary. */
const MAX_WORDS = 256;

export const suggestTerms: Suggester = async ({ text, isRegex, options: given, indexes, meter }) => {
  if (isRegex) throw illegalArgument('The [term] suggester takes [text], not [regex]');
  const options = parseShape(shape(), given, 'term');
  const mapped = indexes.filter(({ schema }) => schema.field(options.field));
  if (indexes.length === 0) return [];
  if (mapped.length === 0) throw illegalArgument(`No mapping found for the field [${options.field}]`);
  const words = wordsOf(text, mapped[0].schema, options, meter);
  if (words.length > MAX_WORDS) throw illegalArgument(`The [term] suggester takes at most ${MAX_WORDS} words`);
  const entries = words.map(async ({ term, start, end }): Promise<JsonObject> => {
    const found = await Promise.all(mapped.map((index) => correct(term, index, options, meter)));
    const best = addUp(found.flat()).sort(ORDERS[options.sort]).slice(0, options.size);
    const shown = best.map((correction) => ({ ...correction, score: shortestFloat(correction.score) }));
    return { text: term, offset: start, length: end - start, options: shown };
  });
  return Promise.all(entries);
};

function wordsOf(
  text: string,
  schema: Schema,
  options: Options,
  meter: Meter,
): Pick<Token, 'term' | 'start' | 'end'>[] {
  const field = schema.field(options.field);
  if (field?.family !== 'text' && field?.family !== 'keyword') {
    throw illegalArgument(`The [term] suggester needs a text or keyword field, and [${options.field}] is neither`);
  }
  if (options.analyzer !== undefined) return schema.analysis.analyzer(options.analyzer).analyze(text, meter);
  if (field.family === 'text') return field.searchAnalyzer.analyze(text, meter);
  return [{ term: field.normalizer?.normalize(text) ?? text, start: 0, end: text.length }];
}

function addUp(corrections: readonly Correction[]): Correction[] {
  const byText = new Map<string, Correction>();
  for (const next of corrections)
    byText.set(next.text, { ...next, freq: next.freq + (byText.get(next.text)?.freq ?? 0) });
  return [...byText.values()];
}

const lengthOf = (text: string): number => [...text].length;

async function correct(word: string, index: SuggestedIndex, options: Options, meter: Meter): Promise<Correction[]> {
  if (lengthOf(word) < options.min_word_length) return [];
  const field = index.schema.field(options.field)?.name ?? options.field;
  const docFreq = await index.statistics.docFreq(field, toUtf8(word));
  const { rows } = index.statistics;
  // Below 1, a frequency is a share of the documents.
  const { max_term_freq: most, min_doc_freq: least, suggest_mode: mode } = options;
  const isCommon = docFreq > (most >= 1 ? most : Math.ceil(Math.fround(most * rows)));
  if (isCommon || (mode === 'missing' && docFreq > 0)) return [];
  const tooRare = Math.max(
    mode === 'popular' ? docFreq : 0,
    Math.floor(least >= 1 ? least : Math.fround(least * rows) - 1),
  );

  const size = options.shard_size ?? Math.max(options.size, 5);
  const inspected = size * options.max_inspections;
  const found = new Map<string, Correction>();
  // Two edits are tried only if one gives too few.
  for (let edits = 1; edits <= options.max_edits && found.size < inspected; edits++) {
    const near = await termsNear(word, edits, field, index, options, meter);
    const fit = near.filter(({ freq, score }) => freq > tooRare && score >= options.accuracy);
    for (const correction of fit.sort((a, b) => b.score - a.score).slice(0, inspected))
      found.set(correction.text, correction);
  }
  return [...found.values()].sort(ORDERS[options.sort]).slice(0, size);
}

async function termsNear(
  word: string,
  maxEdits: number,
  field: string,
  { leaves }: SuggestedIndex,
  options: Options,
  meter: Meter,
): Promise<Correction[]> {
  const prefixLength = Math.max(options.prefix_length, maxEdits - 1);
  const pattern = fuzzyPattern(word, { maxEdits, prefixLength, transpositions: true }, meter);
  const near: Correction[] = [];
  const segments = leaves.map(({ segment }) => segment);
  for await (const batch of termsOfSegments(segments, field, pattern.selector, meter)) {
    meter.spend(batch.length * COST.term);
    for (const { term, docFreq } of batch) {
      const text = fromUtf8(term);
      const changed = Math.fround(pattern.distance(text) / Math.min(lengthOf(text), lengthOf(word)));
      if (text !== word) near.push({ text, score: Math.fround(1 - changed), freq: docFreq });
    }
  }
  return near;
}
