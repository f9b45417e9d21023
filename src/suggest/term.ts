/** The `term` suggester: for each word, the indexed terms within two edits of it. */

import * as z from 'zod';
import { illegalArgument } from '../../base/errors.ts';
import { type JsonObject, shortestFloat } from '../../base/json.ts';
import { lazy } from '../../base/lazy.ts';
import { boolean, parseShape, positive, string } from '../../base/shapes.ts';
import { type Correction, correct, correctionParameters, MAX_WORDS, ORDERS, wordsOf } from './corrections.ts';
import { indexesWithField, type Suggester } from './suggester.ts';

const shape = lazy(() =>
  z.strictObject({
    ...correctionParameters(),
    analyzer: string.optional(),
    shard_size: positive.optional(),
    // Elasticsearch ignores it too.
    lowercase_terms: boolean.optional(),
  }),
);

export const suggestTerms: Suggester = async ({ text, isRegex, options: given, indexes, meter }) => {
  if (isRegex) throw illegalArgument('The [term] suggester takes [text], not [regex]');
  const options = parseShape(shape(), given, 'term');
  const mapped = indexesWithField(options.field, indexes);
  if (mapped.length === 0) return [];
  const words = wordsOf(text, mapped[0].schema, options, 'term', meter);
  if (words.length > MAX_WORDS) throw illegalArgument(`The [term] suggester takes at most ${MAX_WORDS} words`);
  const rules = { ...options, size: options.shard_size ?? Math.max(options.size, 5) };
  const entries = words.map(async ({ term, start, end }): Promise<JsonObject> => {
    const found = await Promise.all(mapped.map((index) => correct(term, index, rules, meter)));
    const best = addUp(found.flat()).sort(ORDERS[options.sort]).slice(0, options.size);
    const shown = best.map((correction) => ({ ...correction, score: shortestFloat(correction.score) }));
    return { text: term, offset: start, length: end - start, options: shown };
  });
  return Promise.all(entries);
};

function addUp(corrections: readonly Correction[]): Correction[] {
  const byText = new Map<string, Correction>();
  for (const next of corrections)
    byText.set(next.text, { ...next, freq: next.freq + (byText.get(next.text)?.freq ?? 0) });
  return [...byText.values()];
}
