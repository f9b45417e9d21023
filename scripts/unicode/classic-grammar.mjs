/** The tokens of the `classic` tokenizer, which stays at Unicode 3.0. The longest match wins, then the first rule. */
import { any, chars, optional, plus, seq, star, union, where } from './expressions.mjs';

const category = async (name) =>
  new Set((await import(`@unicode/unicode-3.0.0/General_Category/${name}/code-points.mjs`)).default);
const range = (first, last) => new Set(Array.from({ length: last - first + 1 }, (_, i) => first + i));

const chineseOrJapanese = union(
  range(0x3040, 0x312f),
  range(0x31f0, 0x31ff),
  range(0x3300, 0x337f),
  range(0x3400, 0x4dbf),
  range(0x4e00, 0x9fff),
  range(0xf900, 0xfaff),
  range(0xff65, 0xff9f),
);
const letter = where(await category('Letter'), (code) => !chineseOrJapanese.has(code));
const digit = await category('Decimal_Number');
const dot = chars('.');

const letters = plus(letter);
const word = plus(union(letter, digit, range(0x0e00, 0x0e59)));
const lettersAndDigits = star(union(letter, digit));
const withDigit = seq(lettersAndDigits, digit, lettersAndDigits);
const joined = (part, separators) => seq(part, plus(seq(chars(separators), part)));

/** Two or more parts, of the two kinds in turn. */
function alternating(first, second) {
  const then = (part) => seq(chars('_-/.,'), part);
  return seq(first, then(second), star(seq(then(first), then(second))), optional(then(first)));
}

export const CLASSIC_RULES = [
  ['<ALPHANUM>', word],
  ['<APOSTROPHE>', joined(letters, "'")],
  ['<ACRONYM>', seq(joined(letter, '.'), dot)],
  ['<COMPANY>', seq(letters, chars('&@'), letters)],
  ['<EMAIL>', seq(any(word, joined(word, '.-_')), chars('@'), joined(word, '.-'))],
  ['<HOST>', joined(word, '.')],
  ['<NUM>', any(alternating(word, withDigit), alternating(withDigit, word))],
  ['<CJ>', chineseOrJapanese],
  ['<HOST_AND_DOT>', seq(joined(word, '.'), dot)],
];
