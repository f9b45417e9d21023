/** The plan behind `intervals` and the span queries: words, and operators over the stretches of text that they match. */

/** The rows in which `source` has a match. */
export interface PositionsPlan {
  readonly kind: 'positions';
  /** The field whose lengths and statistics score spans. Words may be in others. */
  readonly field: string;
  /** Operators name words by their place in this list, so a word that is used many times is read once. */
  readonly words: readonly Word[];
  readonly source: Source;
  /**
   * Spans are scored by BM25 of their matches, with each term's IDF once. Intervals score from 0 to 1, and a match
   * counts for less the longer it is than `leastWidth`.
   */
  readonly scoring: { readonly as: 'spans' } | { readonly as: 'intervals'; readonly leastWidth: number };
}

/** One term, or those that a pattern stands for. */
export interface Word {
  readonly field: string;
  readonly terms: readonly Uint8Array[];
  /** Whether two of its terms at one position make only one match. */
  readonly isSet: boolean;
}

/** These keep the matches of their first part that stand in some relation to those of the second. */
export const INTERVAL_FILTERS = [
  'after',
  'before',
  'contained_by',
  'containing',
  'not_contained_by',
  'not_containing',
  'not_overlapping',
  'overlapping',
] as const;

export type IntervalFilter = (typeof INTERVAL_FILTERS)[number];

/** Operators of intervals give only matches that hold no shorter one. Those of spans do not, and so count differently. */
export type Operator =
  | { readonly type: 'word'; readonly word: number }
  | { readonly type: 'nothing' | 'any' | 'adjacent' | 'ordered' | 'unordered' | IntervalFilter }
  /** So many matches of its part in a row. */
  | { readonly type: 'repeated'; readonly times: number }
  | { readonly type: 'max_gaps'; readonly most: number }
  /** Takes in the positions of removed words. */
  | { readonly type: 'padded'; readonly before: number }
  /** Changes no match, but keeps its part from being merged into what is around it. */
  | { readonly type: 'use_field' }
  | { readonly type: 'span_or' | 'span_containing' | 'span_within' }
  | { readonly type: 'span_ordered' | 'span_unordered'; readonly slop: number }
  /** Only inside `span_ordered`. */
  | { readonly type: 'span_gap'; readonly width: number }
  | { readonly type: 'span_first'; readonly end: number }
  | { readonly type: 'span_not'; readonly before: number; readonly after: number };

export type Source = Operator & { readonly parts: readonly Source[] };

const EXCLUDING: readonly Operator['type'][] = ['not_contained_by', 'not_containing', 'not_overlapping', 'span_not'];

/** The parts that make a match, and not those that rule one out. */
export const soughtParts = ({ type, parts }: Source): readonly Source[] =>
  EXCLUDING.includes(type) ? parts.slice(0, 1) : parts;

/** The numbers of the words that `partsOf` leads to, each once. */
export function wordsIn(source: Source, partsOf = ({ parts }: Source) => parts): number[] {
  const found = new Set<number>();
  const visit = (part: Source): void => {
    if (part.type === 'word') found.add(part.word);
    for (const inner of partsOf(part)) visit(inner);
  };
  visit(source);
  return [...found];
}

export const soughtWords = ({ source, words }: PositionsPlan): Word[] =>
  wordsIn(source, soughtParts).map((word) => words[word]);
