/**
 * A gram is three folded characters of seven bits each. ASCII stands for itself and any other character is hashed,
 * so distinct grams may share a code. That lets more candidates through, and never fewer.
 */
import { foldCodePoint } from '../analysis/case-folding.ts';

export const GRAM_CODES = 1 << 21;

export function gramSymbol(codePoint: number): number {
  const folded = foldCodePoint(codePoint);
  return (folded ^ (folded >>> 7) ^ (folded >>> 14)) & 0x7f;
}

export const shiftIn = (code: number, symbol: number): number => ((code << 7) | symbol) & (GRAM_CODES - 1);

/** Of a text of three code points. */
export function gramCode(text: string): number {
  let code = 0;
  for (const character of text) code = shiftIn(code, gramSymbol(character.codePointAt(0) ?? 0));
  return code;
}
