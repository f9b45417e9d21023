/** Finds what a query matches in a field's values, by analyzing them again. */

import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Token, TokenStream } from '../../../schema/analysis/components/analyzer.ts';
import type { Field, KeywordField, TextField, WildcardField } from '../../../schema/fields/field.ts';
import type { Schema } from '../../../schema/schema.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import type { HighlightOptions } from './options.ts';
import { type Occurrence, type Phrase, phraseMatches } from './phrases.ts';
import type { QueryTargets, TermTest } from './query-targets.ts';
import { type SpanQuery, spanMatches } from './spans.ts';

export type TextualField = TextField | KeywordField | WildcardField;

export const isTextual = (field: Field | undefined): field is TextualField =>
  field !== undefined && ['text', 'keyword', 'wildcard'].includes(field.family) && !field.type.startsWith('_');

/** Whether the query's clauses on a field are to be marked in the text that `reader` analyzes. */
export const countsFor =
  (reader: TextualField, { requiresFieldMatch }: HighlightOptions, schema: Schema) =>
  (field: string): boolean =>
    requiresFieldMatch ? field === reader.name : isTextual(schema.field(field));

export interface Mark {
  /** Which of the field's values it is in. */
  readonly value: number;
  readonly start: number;
  readonly end: number;
  /** The term or clause that it matches. A fragment scores higher for more and rarer ones. */
  readonly cause: unknown;
  /** Absent if a pattern matched the text itself. */
  readonly term?: string;
  /** Picks its tags, where there are several. Without it they are the first. */
  readonly tag?: number;
}

/** A token of one of the values, at its position in the whole field. */
export interface PlacedToken extends Omit<Mark, 'cause'> {
  readonly term: string;
  readonly position: number;
}

/** Where each value starts, and then where another would, if they are one text with a character between each two. */
export function startsOf(values: readonly string[]): number[] {
  const starts = [0];
  for (const { length } of values) starts.push(starts[starts.length - 1] + length + 1);
  return starts;
}

/** A token that is kept, or a mark with its share of a passage. */
export const BYTES_PER_MARK = 64;

/** Of all a text's tokens: an object for every six characters or so. */
export const memoryOfTokens = (text: string): number => text.length * 12;

/** The marks stay claimed of `memory`. */
export function findMarks(
  values: readonly string[],
  field: TextualField,
  targets: QueryTargets,
  meter: Meter,
  memory: MemoryAccount,
): Mark[] {
  const { terms, termSets, phrases, spans, patterns } = targets;
  const marks: Mark[] = [];
  const add = (mark: Mark): void => {
    memory.claim(BYTES_PER_MARK);
    marks.push(mark);
  };
  for (const pattern of patterns) {
    for (const [value, text] of values.entries()) {
      for (const { start, end } of pattern(text)) if (end > start) add({ value, start, end, cause: pattern });
    }
  }
  if (terms.size + termSets.length + phrases.length + spans.length === 0) return marks;

  const isSought = (term: string): boolean =>
    terms.has(term) || mayStandTogether(targets, term) || termSets.some((accepts) => accepts(term));
  const lookups = phrases.reduce((sum, { slots }) => sum + slots.length, 1 + termSets.length + spans.length);
  const tokens = soughtTokens(values, field, isSought, lookups, meter, memory);
  const inPhrases = new Set<PlacedToken>();
  for (const words of wordsTogether(targets, tokens, meter)) for (const word of words) inPhrases.add(word);
  for (const token of tokens) {
    const { value, start, end, term } = token;
    if (terms.has(term) || inPhrases.has(token)) add({ value, start, end, term, cause: term });
    for (const accepts of termSets) if (accepts(term)) add({ value, start, end, term, cause: accepts });
  }
  return marks;
}

interface Groupings {
  readonly phrases: readonly Phrase[];
  readonly spans: readonly SpanQuery[];
}

/** The words of each match of a phrase or a span query. */
export function* wordsTogether<T extends Occurrence>(
  { phrases, spans }: Groupings,
  tokens: readonly T[],
  meter: Meter,
): Generator<T[]> {
  for (const phrase of phrases) yield* phraseMatches(phrase, tokens, meter);
  for (const span of spans) yield* spanMatches(span, tokens, meter);
}

export const mayStandTogether = ({ phrases, spans }: Groupings, term: string): boolean =>
  phrases.some(({ slots }) => slots.some((slot) => slot.has(term))) || spans.some(({ wordsOf }) => wordsOf.has(term));

/** In the order of their positions. `isSought` makes so many `lookups`. The tokens stay claimed of `memory`. */
export function soughtTokens(
  values: readonly string[],
  field: TextualField,
  isSought: TermTest,
  lookups: number,
  meter: Meter,
  memory: MemoryAccount,
): PlacedToken[] {
  const tokens: PlacedToken[] = [];
  let first = 0;
  for (const [value, text] of values.entries()) {
    const take = ({ term, start, end, position }: Token): void => {
      meter.spend(lookups * COST.seek);
      if (!isSought(term)) return;
      memory.claim(BYTES_PER_MARK);
      tokens.push({ value, start, end, term, position: first + position });
    };
    if (field.family === 'text') {
      const tokenBytes = field.analyzer.holdsAllTokens ? memoryOfTokens(text) : 0;
      memory.claim(tokenBytes);
      first += field.analyzer.forEachToken(text, meter, take) + field.positionGap;
      memory.giveBack(tokenBytes);
    } else {
      take(wholeText(text).tokens[0]);
      first++;
    }
  }
  return tokens;
}

export const tokensOf = (text: string, field: TextualField, meter: Meter): TokenStream =>
  field.family === 'text' ? field.analyzer.stream(text, meter) : wholeText(text);

const wholeText = (term: string): TokenStream => ({
  tokens: [{ term, start: 0, end: term.length, position: 0, positionLength: 1, type: 'word' }],
  endPosition: 1,
  endOffset: term.length,
});
