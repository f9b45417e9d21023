/** The grams to ask of a `wildcard` field's own index, which has trigrams and word grams. */

import { fromUtf8 } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import type { Meter } from '../../base/meter.ts';
import { foldCodePoint } from '../../schema/analysis/unicode/case-folding.ts';
import { TRIGRAM_LENGTH, WORD_GRAM_LENGTH } from '../../segments/grams/gram-code.ts';
import type { GramQuery } from '../../segments/grams/gram-query.ts';
import { allOf, loosen } from './gram-algebra.ts';
import { codePointsOf } from './syntax/char-set.ts';
import type { StageGrams, TextPattern } from './text-pattern.ts';

export const DEFAULT_MAX_EXPAND = 4;
export const DEFAULT_MAX_GRAMS = 100;

/** Only the start of a long literal gives grams. That is enough to find rare ones. */
const MOST_LITERAL_BYTES = 96;

export function columnGrams(
  pattern: TextPattern,
  { maxExpand = DEFAULT_MAX_EXPAND, maxGrams = DEFAULT_MAX_GRAMS },
  meter: Meter,
): StageGrams[] {
  const trigrams = pattern.grams({ gramSize: TRIGRAM_LENGTH, maxExpand }, meter);
  // Five classes in a row would have too many spellings to look up.
  const wordGrams = pattern.grams({ gramSize: WORD_GRAM_LENGTH, maxExpand: Math.min(maxExpand, 1) }, meter);
  return pattern.stages.map(({ expression, head, staysInLine }, at) => {
    const both = (part: keyof StageGrams, sameLine: boolean): GramQuery =>
      allOf([loosen(wordGrams[at][part], maxGrams), loosen(trigrams[at][part], maxGrams)], sameLine);
    const whole = both('whole', staysInLine);
    return { whole, head: head === expression ? whole : both('head', true) };
  });
}

/** Held by every value that holds these bytes, which may end in the middle of a character. */
export function literalGrams(literal: Uint8Array, meter: Meter): GramQuery {
  const text = fromUtf8(literal, 0, Math.min(literal.length, MOST_LITERAL_BYTES)).replace(/\ufffd$/, '');
  const chars = codePointsOf(text).map((char) => String.fromCodePoint(foldCodePoint(char)));
  const grams = [WORD_GRAM_LENGTH, TRIGRAM_LENGTH].flatMap((size) =>
    chars.slice(size - 1).map((_, at): GramQuery => ({ op: 'gram', text: chars.slice(at, at + size).join('') })),
  );
  meter.spend(grams.length * COST.mapEntry);
  return allOf(grams, false);
}
