/** The `term` suggester: for each word, the indexed terms within two edits of it. */

import * as z from 'zod';
import { fromUtf8, toUtf8 } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { illegalArgument } from '../../base/errors.ts';
import { type JsonObject, shortestFloat } from '../../base/json.ts';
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
import { fuzzyPattern } from '../automata/term-automata.ts';
import type { IndexReader } from '../statistics/index-reader.ts';
import { compareText, type Suggester } from './suggester.ts';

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

export const suggestTerms: Suggester = async ({ text, isRegex, options: given, indexes }) => {
  if (isRegex) throw illegalArgument('The [term] suggester takes [text], not [regex]');
  const options = parseShape(shape(), given, 'term');
  const readers = indexes.map(({ reader }) => reader).filter(({ schema }) => schema.field(options.field));
  if (indexes.length === 0) return [];
  if (readers.length === 0) throw illegalArgument(`No mapping found for the field [${options.field}]`);
  const words = wordsOf(text, readers[0], options);
  if (words.length > MAX_WORDS) throw illegalArgument(`The [term] suggester takes at most ${MAX_WORDS} words`);
  const entries = words.map(async ({ term, start, end }): Promise<JsonObject> => {
    const found = await Promise.all(readers.map((reader) => correct(term, reader, options)));
    const best = addUp(found.flat()).sort(ORDERS[options.sort]).slice(0, options.size);
    const shown = best.map((correction) => ({ ...correction, score: shortestFloat(correction.score) }));
    return { text: term, offset: start, length: end - start, options: shown };
  });
  return Promise.all(entries);
};

function wordsOf(
  text: string,
  { schema, budget }: IndexReader,
  options: Options,
): Pick<Token, 'term' | 'start' | 'end'>[] {
  const field = schema.field(options.field);
  if (field?.family !== 'text' && field?.family !== 'keyword') {
    throw illegalArgument(`The [term] suggester needs a text or keyword field, and [${options.field}] is neither`);
  }
  if (options.analyzer !== undefined) return schema.analysis.analyzer(options.analyzer).analyze(text, budget);
  if (field.family === 'text') return field.searchAnalyzer.analyze(text, budget);
  return [{ term: field.normalizer?.normalize(text) ?? text, start: 0, end: text.length }];
}

function addUp(corrections: readonly Correction[]): Correction[] {
  const byText = new Map<string, Correction>();
  for (const next of corrections)
    byText.set(next.text, { ...next, freq: next.freq + (byText.get(next.text)?.freq ?? 0) });
  return [...byText.values()];
}

const lengthOf = (text: string): number => [...text].length;

async function correct(word: string, reader: IndexReader, options: Options): Promise<Correction[]> {
  if (lengthOf(word) < options.min_word_length) return [];
  const field = reader.schema.field(options.field)?.name ?? options.field;
  const { docFreq } = await reader.termStats(field, toUtf8(word));
  const rows = reader.segments.reduce((sum, segment) => sum + segment.rows, 0);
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
    const near = await termsNear(word, edits, field, reader, options);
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
  reader: IndexReader,
  options: Options,
): Promise<Correction[]> {
  const prefixLength = Math.max(options.prefix_length, maxEdits - 1);
  const pattern = fuzzyPattern(word, { maxEdits, prefixLength, transpositions: true }, reader.budget);
  const near: Correction[] = [];
  for await (const batch of reader.terms(field, pattern.selector)) {
    reader.budget.spend(batch.length * COST.term);
    for (const { term, docFreq } of batch) {
      const text = fromUtf8(term);
      const changed = Math.fround(pattern.distance(text) / Math.min(lengthOf(text), lengthOf(word)));
      if (text !== word) near.push({ text, score: Math.fround(1 - changed), freq: docFreq });
    }
  }
  return near;
}
