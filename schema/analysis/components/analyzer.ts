import type { Meter } from '../../../base/meter.ts';
import type { TokenBuffer } from './token-buffer.ts';

export interface Token {
  term: string;
  /** Offsets into the original text, in UTF-16 units. */
  start: number;
  end: number;
  /** From 0. Never decreases along a list of tokens; synonyms share one, and removed words leave a gap. */
  position: number;
  /** How many positions the token spans: more than 1 only in a graph, such as that of multi-word synonyms. */
  positionLength: number;
  /** How many positions a shingle covers. Queries take no notice of it, so it is kept apart from `positionLength`. */
  covers?: number;
  type: string;
  /** Stemmers leave it alone. */
  keyword?: boolean;
}

export interface TokenStream {
  tokens: Token[];
  /** The position after the last token, removed ones included. */
  endPosition: number;
  /** The length of the original text. */
  endOffset: number;
}

export interface Analyzer {
  /** A custom analyzer's `position_increment_gap`, which holds for fields that do not set their own. */
  readonly positionGap?: number;
  analyze(text: string, meter?: Meter): Token[];
  /** The same tokens, and the position after the text's last. */
  stream(text: string, meter: Meter): TokenStream;
  /** Shows each token in turn, and returns the position after the text's last. */
  forEachToken(text: string, meter: Meter, take: (token: Token) => void): number;
  /** Whether a filter needs all of a text's tokens at once, so that even `forEachToken` holds them. */
  readonly holdsAllTokens: boolean;
  /**
   * Appends the terms that `analyze` gives, at positions counted from `firstPosition`.
   * Returns the position after the text's last, removed words included.
   */
  emit(text: string, tokens: TokenBuffer, firstPosition: number, meter?: Meter): number;
  /** Only the steps that keep one term one term, such as lowercasing: for keywords, prefixes and patterns. */
  normalize(text: string): string;
}
