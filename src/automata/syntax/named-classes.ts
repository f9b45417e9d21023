import { lazy } from '../../../base/lazy.ts';
import { categoryBounds } from '../../../schema/analysis/unicode/characters.ts';
import { type CharSet, charRange, codePointOf, unionOf } from './char-set.ts';
import { rangesIn } from './posix-classes.ts';

const setOf = (pairs: string): CharSet =>
  unionOf(rangesIn(pairs).map(({ from, to }) => charRange(codePointOf(from), codePointOf(to))));

/** `\d`, `\s` or `\w`. To grep, spaces and words go beyond ASCII. */
export function predefinedClass(letter: string, unicode: boolean): CharSet {
  if (letter === 'd') return setOf('09');
  if (letter === 'w') return unicode ? wordChars() : setOf('09AZ__az');
  if (!unicode) return setOf('\t\n\r\r  ');
  return setOf('\t\r  \x85\x85\xa0\xa0\u1680\u1680\u2000\u200a\u2028\u2029\u202f\u202f\u205f\u205f\u3000\u3000');
}

export const unicodeDigits = lazy((): CharSet => categoryBounds(['Nd']));

/** Letters, marks, digits and connectors such as `_`. */
export const wordChars = lazy((): CharSet => categoryBounds('Lu Ll Lt Lm Lo Nl Mn Mc Me Nd Pc'.split(' ')));
