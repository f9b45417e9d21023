/** The indexed terms within two edits of a word, as the `term` and `phrase` suggesters draw them. */

import { ascending } from '../../base/ascending.ts';
import { fromUtf8, toUtf8 } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { illegalArgument } from '../../base/errors.ts';
import type { Meter } from '../../base/meter.ts';
import {
  fraction,
  integerIn,
  nonNegative,
  nonNegativeFloat,
  oneOf,
  type Params,
  positive,
  string,
} from '../../base/shapes.ts';
import type { Token } from '../../schema/analysis/components/analyzer.ts';
import type { Field } from '../../schema/fields/field.ts';
import type { Schema } from '../../schema/schema.ts';
import { fuzzyPattern } from '../automata/term-automata.ts';
import { termsOfSegments } from '../statistics/merge-terms.ts';
import { hasHiddenRows, type SuggestedIndex } from './suggester.ts';
import { countTerms } from './term-counts.ts';

export const correctionParameters = () => ({
  field: string,
  size: positive.default(5),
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
});
export type CorrectionRules = Params<ReturnType<typeof correctionParameters>>;

export interface Correction {
  readonly text: string;
  readonly score: number;
  readonly freq: number;
}

export const ORDERS: Record<CorrectionRules['sort'], (a: Correction, b: Correction) => number> = {
  score: (a, b) => b.score - a.score || b.freq - a.freq || ascending(a.text, b.text),
  frequency: (a, b) => b.freq - a.freq || b.score - a.score || ascending(a.text, b.text),
};

/** Each word walks the dictionary. */
export const MAX_WORDS = 256;

/** `suggester` is named in an error. */
export function wordsOf(
  text: string,
  schema: Schema,
  options: { readonly field: string; readonly analyzer?: string },
  suggester: string,
  meter: Meter,
): Token[] {
  const field = schema.field(options.field);
  if (field?.family !== 'text' && field?.family !== 'keyword') {
    throw illegalArgument(
      `The [${suggester}] suggester needs a text or keyword field, and [${options.field}] is neither`,
    );
  }
  refuseRuntime(field);
  if (options.analyzer !== undefined) return schema.analysis.analyzer(options.analyzer).analyze(text, meter);
  if (field.family === 'text') return field.searchAnalyzer.analyze(text, meter);
  const term = field.normalizer?.normalize(text) ?? text;
  return [{ term, start: 0, end: text.length, position: 0, positionLength: 1, type: 'word' }];
}

export function refuseRuntime(field: Field | undefined): void {
  if (field?.runtime) throw illegalArgument(`The runtime field [${field.name}] has no terms to suggest from`);
}

const lengthOf = (text: string): number => [...text].length;

export async function correct(
  word: string,
  index: SuggestedIndex,
  options: CorrectionRules,
  meter: Meter,
): Promise<Correction[]> {
  if (lengthOf(word) < options.min_word_length) return [];
  const field = index.schema.field(options.field)?.name ?? options.field;
  const docFreq = hasHiddenRows(index)
    ? ((await countTerms([word], field, index, meter)).get(word)?.docFreq ?? 0)
    : await index.statistics.docFreq(field, toUtf8(word));
  const rows = index.leaves.reduce((sum, { segment }) => sum + segment.countedRows, 0);
  // Below 1, a frequency is a share of the documents.
  const { max_term_freq: most, min_doc_freq: least, suggest_mode: mode } = options;
  const isCommon = docFreq > (most >= 1 ? most : Math.ceil(Math.fround(most * rows)));
  if (isCommon || (mode === 'missing' && docFreq > 0)) return [];
  const tooRare = Math.max(
    mode === 'popular' ? docFreq : 0,
    Math.floor(least >= 1 ? least : Math.fround(least * rows) - 1),
  );

  const { size } = options;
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
  options: CorrectionRules,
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
