/**
 * There are two kinds of gram. A trigram is any three characters. A word gram is five letters in a row: a block of
 * text has most of the trigrams that words are made of, and word grams cut the needless candidates by about 80%.
 *
 * Characters are folded, and then hashed to seven bits, under which ASCII stands for itself. Distinct grams may share
 * a code. That lets more candidates through, and never fewer.
 */
import { foldCodePoint } from '../../schema/analysis/unicode/case-folding.ts';

export const TRIGRAM_LENGTH = 3;
export const WORD_GRAM_LENGTH = 5;

const TRIGRAM_CODES = 1 << 21;
/** Few codes make dense lists, of under a byte a posting. A block has some 900 of them, so each rules out 94%. */
const WORD_CODE_BITS = 14;
export const GRAM_CODES = TRIGRAM_CODES + (1 << WORD_CODE_BITS);

/** Set in the symbol of an underscore, an ASCII letter, or a character of the other alphabets. */
const LETTER = 0x80;
const PAST_ALPHABETS = 0x2000;

export function gramSymbol(codePoint: number): number {
  const folded = foldCodePoint(codePoint);
  const isLetter = folded < 0x80 ? folded === 0x5f || (folded >= 0x61 && folded <= 0x7a) : folded < PAST_ALPHABETS;
  return ((folded ^ (folded >>> 7) ^ (folded >>> 14)) & 0x7f) | (isLetter ? LETTER : 0);
}

/** 32 bits hold the last four symbols and part of a fifth, so older ones drop out by themselves. */
export const shiftIn = (recent: number, symbol: number): number => (recent << 7) | (symbol & 0x7f);

export const trigramCode = (recent: number): number => recent & (TRIGRAM_CODES - 1);

export const wordGramCode = (recent: number): number =>
  TRIGRAM_CODES + (Math.imul(recent ^ (recent >>> 15), 0x9e3779b1) >>> (32 - WORD_CODE_BITS));

/** Undefined if the text is neither kind of gram. */
export function gramCode(text: string): number | undefined {
  let recent = 0;
  let length = 0;
  let letters = LETTER;
  for (const character of text) {
    const symbol = gramSymbol(character.codePointAt(0) ?? 0);
    recent = shiftIn(recent, symbol);
    letters &= symbol;
    length++;
  }
  if (length === TRIGRAM_LENGTH) return trigramCode(recent);
  return length === WORD_GRAM_LENGTH && letters !== 0 ? wordGramCode(recent) : undefined;
}
