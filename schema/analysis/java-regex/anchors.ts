/** `^`, `$`, `\b` and their kin, with Java's notion of a line. */
import {
  type CodePointTest,
  categoryOf,
  codePointAt,
  codePointBefore,
  isDigit,
  isLetter,
} from '../unicode/characters.ts';
import { posixSet } from './properties.ts';
import { hasFlag, type PositionTest } from './syntax.ts';

export function lineBreakSet(flags: number): CodePointTest {
  if (hasFlag(flags, 'UNIX_LINES')) return (code) => code === 0x0a;
  return (code) => code === 0x0a || code === 0x0d || code === 0x85 || (code | 1) === 0x2029;
}

/** The length of the line break that begins at `at`, or 0. `\r\n` is one break. */
function lineBreakLength(flags: number): (text: string, at: number) => number {
  const isBreak = lineBreakSet(flags);
  const hasPairs = isBreak(0x0d);
  return (text, at) => {
    if (!isBreak(text.charCodeAt(at))) return 0;
    if (hasPairs && text[at] === '\n' && text[at - 1] === '\r') return 0;
    return hasPairs && text.startsWith('\r\n', at) ? 2 : 1;
  };
}

const textStart: PositionTest = (_text, at) => at === 0;

function lineStart(flags: number): PositionTest {
  const breakAt = lineBreakLength(flags);
  return (text, at) => at < text.length && (at === 0 || breakAt(text, at - 1) === 1 || breakAt(text, at - 2) === 2);
}

function lineEnd(flags: number): PositionTest {
  const breakAt = lineBreakLength(flags);
  return (text, at) => at === text.length || breakAt(text, at) > 0;
}

function lastLineEnd(flags: number): PositionTest {
  const breakAt = lineBreakLength(flags);
  return (text, at) => at + breakAt(text, at) === text.length;
}

/** Beyond this many combining marks in a row, their base is not looked for. */
const MAX_MARKS = 32;

function wordBoundary(flags: number, expected: boolean): PositionTest {
  const isWord = posixSet('Word', flags);
  const isMark = (code: number): boolean => code > 0x7f && categoryOf(code) === 'Mn';
  const followsLetter = (text: string, at: number): boolean => {
    let base = at;
    while (at - base < MAX_MARKS && isMark(codePointAt(text, base))) base--;
    return base >= 0 && (isLetter(codePointAt(text, base)) || isDigit(codePointAt(text, base)));
  };
  const inWord = (code: number, text: string, at: number): boolean =>
    code >= 0 && (isWord(code) || (isMark(code) && followsLetter(text, at)));
  return (text, at) =>
    (inWord(codePointBefore(text, at), text, at - 1) !== inWord(codePointAt(text, at), text, at)) === expected;
}

export const ANCHORS: Record<string, (flags: number) => PositionTest> = {
  '^': (flags) => (hasFlag(flags, 'MULTILINE') ? lineStart(flags) : textStart),
  $: (flags) => (hasFlag(flags, 'MULTILINE') ? lineEnd(flags) : lastLineEnd(flags)),
  '\\A': () => textStart,
  '\\Z': lastLineEnd,
  '\\z': () => (text, at) => at === text.length,
  '\\b': (flags) => wordBoundary(flags, true),
  '\\B': (flags) => wordBoundary(flags, false),
};
