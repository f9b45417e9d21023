/** What a pattern means, once syntax and case are dealt with. Automata, grams and literals are all made from this. */
import { ANY_CHAR, type CharSet, hasChar, NEWLINE, NO_CHAR, PAST_LAST_CHAR } from './char-set.ts';

export const ANCHORS = [
  'value_start',
  'value_end',
  'line_start',
  'line_end',
  'word_start',
  'word_end',
  'word_boundary',
  'not_word_boundary',
  /** Anywhere but after a value's final line break, where grep sees no further line. */
  'in_line',
  /** No word character is on that side, whatever is on the other. */
  'word_start_half',
  'word_end_half',
  /** For text whose lines may end in a carriage return, which is then no part of the line. */
  'crlf_line_start',
  'crlf_line_end',
  'crlf_in_line',
] as const;

export type Anchor = (typeof ANCHORS)[number];

export type Expression =
  | { readonly type: 'chars'; readonly set: CharSet }
  | { readonly type: 'anchor'; readonly anchor: Anchor }
  | { readonly type: 'sequence' | 'choice' | 'intersection'; readonly items: readonly Expression[] }
  | { readonly type: 'complement'; readonly item: Expression }
  | Repeat
  | Fuzzy;

export interface Repeat {
  readonly type: 'repeat';
  readonly item: Expression;
  readonly min: number;
  /** May be `Infinity`. */
  readonly max: number;
  /** Prefers fewer turns. That decides only where a leftmost-first match ends. */
  readonly isLazy?: boolean;
}

/** Any text within `edits` of one that takes a character from each set. */
export interface Fuzzy {
  readonly type: 'fuzzy';
  readonly sets: readonly CharSet[];
  readonly edits: number;
  readonly transpositions: boolean;
}

export const chars = (set: CharSet): Expression => ({ type: 'chars', set });
export const anchor = (kind: Anchor): Expression => ({ type: 'anchor', anchor: kind });
export const repeat = (item: Expression, min: number, max: number): Expression => ({ type: 'repeat', item, min, max });
export const choice = (items: readonly Expression[]): Expression => ({ type: 'choice', items });
export const sequence = (items: readonly Expression[]): Expression => ({
  type: 'sequence',
  items: items.flatMap(itemsOf),
});

export const NOTHING = chars(NO_CHAR);
export const ANY_TEXT = repeat(chars(ANY_CHAR), 0, Number.POSITIVE_INFINITY);

/** The expression as a sequence. */
export function itemsOf(expression: Expression): readonly Expression[] {
  return expression.type === 'sequence' ? expression.items : [expression];
}

export function isAnyText(expression: Expression): boolean {
  if (expression.type !== 'repeat' || expression.min > 0 || Number.isFinite(expression.max)) return false;
  const { item } = expression;
  return item.type === 'chars' && item.set[0] === 0 && item.set[1] === PAST_LAST_CHAR;
}

function anyPart(expression: Expression, test: (part: Expression) => boolean): boolean {
  if (test(expression)) return true;
  if ('items' in expression) return expression.items.some((item) => anyPart(item, test));
  return 'item' in expression && anyPart(expression.item, test);
}

export const hasAnchor = (expression: Expression): boolean => anyPart(expression, (part) => part.type === 'anchor');

export const hasValueAnchor = (expression: Expression): boolean =>
  anyPart(expression, (part) => part.type === 'anchor' && part.anchor.startsWith('value_'));

/** False promises that no match holds a line break. */
export const maySpanLines = (expression: Expression): boolean =>
  anyPart(expression, (part) =>
    part.type === 'chars' ? hasChar(part.set, NEWLINE) : part.type === 'complement' || part.type === 'fuzzy',
  );

/** No match has fewer characters. */
export function leastLength(expression: Expression): number {
  switch (expression.type) {
    case 'chars':
      return 1;
    case 'sequence':
      return expression.items.reduce((sum, item) => sum + leastLength(item), 0);
    case 'choice':
      return expression.items.reduce((least, item) => Math.min(least, leastLength(item)), Number.MAX_SAFE_INTEGER);
    case 'intersection':
      return expression.items.reduce((most, item) => Math.max(most, leastLength(item)), 0);
    case 'repeat':
      return Math.min(expression.min * leastLength(expression.item), Number.MAX_SAFE_INTEGER);
    case 'fuzzy':
      return Math.max(0, expression.sets.length - expression.edits);
    default:
      return 0;
  }
}
