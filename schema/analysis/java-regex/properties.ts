/** The named sets of characters: `\w`, `\p{Lu}`, `\p{IsGreek}` and the like. */
import { getKey } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { CATEGORIES, type CodePointTest, categoryOf, isDigit, isLetter, isWhitespace } from '../unicode/characters.ts';
import { hasFlag } from './syntax.ts';

/**
 * `source` is one class of ours, never a user's text. Characters newer than our tables are left out,
 * so that runtimes with different versions of Unicode agree.
 */
function oneOf(source: string): CodePointTest {
  const set = lazy(() => new RegExp(source, 'u'));
  return (code) => set().test(String.fromCodePoint(code)) && categoryOf(code) !== 'Cn';
}

/** In ASCII, and with UNICODE_CHARACTER_CLASS. */
const POSIX: Record<string, [ascii: string, unicode: string]> = {
  Lower: ['[a-z]', '\\p{Lowercase}'],
  Upper: ['[A-Z]', '\\p{Uppercase}'],
  Alpha: ['[a-zA-Z]', '\\p{Alphabetic}'],
  Digit: ['\\d', '\\p{Nd}'],
  Alnum: ['[a-zA-Z\\d]', '[\\p{Alphabetic}\\p{Nd}]'],
  Punct: ['[!-/:-@[-`{-~]', '\\p{P}'],
  Graph: ['[!-~]', '[^\\p{Z}\\p{Cc}\\p{Cs}]'],
  Print: ['[ -~]', '[^\\p{Zl}\\p{Zp}\\p{Cc}\\p{Cs}]'],
  Blank: ['[ \\t]', '[\\p{Zs}\\t]'],
  Cntrl: ['[\\0-\\x1f\\x7f]', '\\p{Cc}'],
  XDigit: ['[\\da-fA-F]', '[\\p{Nd}\\p{Hex_Digit}]'],
  Space: ['[ \\t-\\r]', '\\p{White_Space}'],
  Word: ['\\w', '[\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}]'],
  ASCII: ['\\p{ASCII}', '\\p{ASCII}'],
};

const BINARY: Record<string, string> = {
  Alphabetic: 'Alphabetic',
  Assigned: 'Assigned',
  Control: 'Cc',
  Emoji: 'Emoji',
  Hex_Digit: 'Hex_Digit',
  Ideographic: 'Ideographic',
  Letter: 'L',
  Lowercase: 'Lowercase',
  Punctuation: 'P',
  Titlecase: 'Lt',
  Uppercase: 'Uppercase',
  White_Space: 'White_Space',
  WhiteSpace: 'White_Space',
};

const JAVA: Record<string, CodePointTest> = {
  javaDigit: isDigit,
  javaLetter: isLetter,
  javaLetterOrDigit: (code) => isLetter(code) || isDigit(code),
  javaLowerCase: oneOf('\\p{Lowercase}'),
  javaUpperCase: oneOf('\\p{Uppercase}'),
  javaSpaceChar: oneOf('\\p{Z}'),
  javaWhitespace: isWhitespace,
};

const SCRIPTS =
  `Arabic Armenian Bengali Bopomofo Common Cyrillic Devanagari Ethiopic Georgian Greek Gujarati Gurmukhi Han
Hangul Hebrew Hiragana Inherited Kannada Katakana Khmer Lao Latin Malayalam Mongolian Myanmar Oriya Sinhala Tamil Telugu
Thai Tibetan`.split(/\s/);

const BLOCKS: Record<string, [first: number, last: number]> = {
  basiclatin: [0, 0x7f],
  latin1supplement: [0x80, 0xff],
  combiningdiacriticalmarks: [0x300, 0x36f],
  greek: [0x370, 0x3ff],
  cyrillic: [0x400, 0x4ff],
  hebrew: [0x590, 0x5ff],
  arabic: [0x600, 0x6ff],
  thai: [0xe00, 0xe7f],
  generalpunctuation: [0x2000, 0x206f],
  hiragana: [0x3040, 0x309f],
  katakana: [0x30a0, 0x30ff],
  cjkunifiedideographs: [0x4e00, 0x9fff],
  hangulsyllables: [0xac00, 0xd7af],
};

export const posixSet = (name: string, flags: number): CodePointTest =>
  oneOf(POSIX[name][hasFlag(flags, 'UNICODE_CHARACTER_CLASS') ? 1 : 0]);

export const isVerticalSpace = oneOf('[\\n-\\r\\x85\\u2028\\u2029]');
const isHorizontalSpace = oneOf('[\\t\\p{Zs}\\u180e]');

/** The set of a lowercase escape letter, such as the `d` of `\d`. */
export function escapeSet(letter: string, flags: number): CodePointTest {
  if (letter === 'h') return isHorizontalSpace;
  if (letter === 'v') return isVerticalSpace;
  return posixSet(letter === 'd' ? 'Digit' : letter === 's' ? 'Space' : 'Word', flags);
}

const CASED: Record<string, string> = { Lu: 'LC', Ll: 'LC', Lt: 'LC', Lower: 'Alpha', Upper: 'Alpha' };

/** The set that `\p{name}` stands for, if Skerry knows it. */
export function propertySet(written: string, flags: number): CodePointTest | undefined {
  const name = (hasFlag(flags, 'CASE_INSENSITIVE') && getKey(CASED, written)) || written;
  if (Object.hasOwn(POSIX, name)) return posixSet(name, flags);
  const [, prefix = '', rest] = /^(Is|In|[a-z_]+=)?(.*)$/s.exec(name) ?? [];
  if (['In', 'blk=', 'block='].includes(prefix)) return blockSet(rest);
  return getKey(JAVA, name) ?? categorySet(rest) ?? (prefix === '' ? undefined : namedSet(rest));
}

function blockSet(name: string): CodePointTest | undefined {
  const block = getKey(BLOCKS, name.toLowerCase().replace(/[-_ ]/g, ''));
  return block && ((code) => code >= block[0] && code <= block[1]);
}

function categorySet(name: string): CodePointTest | undefined {
  const members = name === 'LC' ? ['Lu', 'Ll', 'Lt'] : CATEGORIES.filter((it) => it === name || it[0] === name);
  return members.length === 0 ? undefined : (code) => members.includes(categoryOf(code));
}

function namedSet(name: string): CodePointTest | undefined {
  const among = (names: string[]): string | undefined => names.find((it) => it.toLowerCase() === name.toLowerCase());
  const [script, binary, posix] = [SCRIPTS, Object.keys(BINARY), Object.keys(POSIX)].map(among);
  if (script !== undefined) return oneOf(`\\p{Script=${script}}`);
  if (binary !== undefined) return oneOf(`\\p{${BINARY[binary]}}`);
  return posix === undefined ? undefined : oneOf(POSIX[posix][1]);
}
