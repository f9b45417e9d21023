import { type CharSet, charRange, codePointOf, unionOf } from './char-set.ts';

/** Each class as pairs of characters: the two ends of a range. */
export const POSIX_CLASSES: ReadonlyMap<string, string> = new Map([
  ['alnum', '09AZaz'],
  ['alpha', 'AZaz'],
  ['ascii', '\0\x7f'],
  ['blank', '\t\t  '],
  ['cntrl', '\0\x1f\x7f\x7f'],
  ['digit', '09'],
  ['graph', '!~'],
  ['lower', 'az'],
  ['print', ' ~'],
  ['punct', '!/:@[`{~'],
  ['space', '\t\r  '],
  ['upper', 'AZ'],
  ['word', '09AZ__az'],
  ['xdigit', '09AFaf'],
]);

export function rangesIn(pairs: string): { from: string; to: string }[] {
  return Array.from({ length: pairs.length / 2 }, (_, i) => ({ from: pairs[2 * i], to: pairs[2 * i + 1] }));
}

const setOf = (pairs: string): CharSet =>
  unionOf(rangesIn(pairs).map(({ from, to }) => charRange(codePointOf(from), codePointOf(to))));

/** `\d`, `\s` or `\w`. To grep, spaces and words go beyond ASCII. */
export function predefinedClass(letter: string, unicode: boolean): CharSet {
  if (letter === 'd') return setOf('09');
  if (letter === 'w') return unicode ? wordChars() : setOf('09AZ__az');
  if (!unicode) return setOf('\t\n\r\r  ');
  return setOf('\t\r  \x85\x85\xa0\xa0\u1680\u1680\u2000\u200a\u2028\u2029\u202f\u202f\u205f\u205f\u3000\u3000');
}

/** The planes past this one hold ideographs and nothing else that matters here. */
const PAST_MIXED_PLANES = 0x20000;
const PAST_IDEOGRAPH_PLANES = 0x40000;

let knownWordChars: CharSet | undefined;

/** The word characters of Unicode Technical Standard 18, as the runtime knows them. */
export function wordChars(): CharSet {
  if (knownWordChars) return knownWordChars;
  const word = /[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}]/u;
  const bounds: number[] = [];
  for (let char = 0; char < PAST_MIXED_PLANES; char++) {
    const isInRange = bounds.length % 2 === 1;
    if (word.test(String.fromCodePoint(char)) !== isInRange) bounds.push(char);
  }
  knownWordChars = [...bounds, PAST_MIXED_PLANES, PAST_IDEOGRAPH_PLANES];
  return knownWordChars;
}
