/** Finds what a query matches in a field's values, by analyzing them again. */

import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Token, TokenStream } from '../../../schema/analysis/components/analyzer.ts';
import type { KeywordField, TextField, WildcardField } from '../../../schema/fields/field.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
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

/** A token that is kept, or a mark with its share of a passage. */
const BYTES_PER_MARK = 64;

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
  const { terms, termSets, phrases, patterns } = targets;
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
  if (terms.size + termSets.length + phrases.length === 0) return marks;

  const isSought = (term: string): boolean =>
    terms.has(term) ||
    phrases.some(({ slots }) => slots.some((slot) => slot.has(term))) ||
    termSets.some((accepts) => accepts(term));
  const lookups = phrases.reduce((sum, { slots }) => sum + slots.length, 1 + termSets.length);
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

  const inPhrases = new Set<PlacedToken>();
  for (const phrase of phrases) {
    for (const words of phraseMatches(phrase, tokens, meter)) for (const word of words) inPhrases.add(word);
  }
  for (const token of tokens) {
    const { value, start, end, term } = token;
    if (terms.has(term) || inPhrases.has(token)) add({ value, start, end, term, cause: term });
    for (const accepts of termSets) if (accepts(term)) add({ value, start, end, term, cause: accepts });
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
