/** Finds what a query matches in a field's values, by analyzing them again. */

import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import type { TokenStream } from '../../../schema/analysis/components/analyzer.ts';
import type { KeywordField, TextField, WildcardField } from '../../../schema/fields/field.ts';
import { phraseMatches } from './phrases.ts';
import type { QueryTargets } from './query-targets.ts';

export type TextualField = TextField | KeywordField | WildcardField;

export interface Mark {
  /** Which of the field's values it is in. */
  readonly value: number;
  readonly start: number;
  readonly end: number;
  /** The term or clause that it matches. A fragment scores higher for more and rarer ones. */
  readonly cause: unknown;
  /** Absent if a pattern matched the text itself. */
  readonly term?: string;
}

/** A token of one of the values, at its position in the whole field. */
interface PlacedToken extends Omit<Mark, 'cause'> {
  readonly term: string;
  readonly position: number;
}

export function findMarks(values: readonly string[], field: TextualField, targets: QueryTargets, meter: Meter): Mark[] {
  const { terms, termSets, phrases, patterns } = targets;
  const marks: Mark[] = [];
  for (const pattern of patterns) {
    for (const [value, text] of values.entries()) {
      for (const { start, end } of pattern(text)) if (end > start) marks.push({ value, start, end, cause: pattern });
    }
  }
  if (terms.size + termSets.length + phrases.length === 0) return marks;

  const isSought = (term: string): boolean =>
    terms.has(term) ||
    phrases.some(({ slots }) => slots.some((slot) => slot.has(term))) ||
    termSets.some((accepts) => accepts(term));
  const lookups = phrases.reduce((sum, { slots }) => sum + slots.length, 1 + termSets.length);
  const tokens: PlacedToken[] = [];
  let first = 0;
  for (const [value, text] of values.entries()) {
    const stream = tokensOf(text, field, meter);
    meter.spend(stream.tokens.length * lookups * COST.seek);
    for (const { term, start, end, position } of stream.tokens) {
      if (isSought(term)) tokens.push({ value, start, end, term, position: first + position });
    }
    first += stream.endPosition + (field.family === 'text' ? field.positionGap : 0);
  }

  const inPhrases = new Set<PlacedToken>();
  for (const phrase of phrases) {
    for (const words of phraseMatches(phrase, tokens, meter)) for (const word of words) inPhrases.add(word);
  }
  for (const token of tokens) {
    const { value, start, end, term } = token;
    if (terms.has(term) || inPhrases.has(token)) marks.push({ value, start, end, term, cause: term });
    for (const accepts of termSets) if (accepts(term)) marks.push({ value, start, end, term, cause: accepts });
  }
  return marks;
}

export const tokensOf = (text: string, field: TextualField, meter: Meter): TokenStream =>
  field.family === 'text' ? field.analyzer.stream(text, meter) : wholeText(text);

const wholeText = (term: string): TokenStream => ({
  tokens: [{ term, start: 0, end: term.length, position: 0, positionLength: 1, type: 'word' }],
  endPosition: 1,
  endOffset: term.length,
});
