/** Everything that matches one character: literals, escapes and bracketed classes. */
import { getKey } from '../../../base/json.ts';
import { type CodePointTest, toLowerCase, toUpperCase } from '../unicode/characters.ts';
import type { Cursor } from './cursor.ts';
import { escapeSet, propertySet } from './properties.ts';
import { hasFlag } from './syntax.ts';

const not =
  (test: CodePointTest): CodePointTest =>
  (code) =>
    !test(code);

/** Maps the characters that the flags make equal to one of them. */
export function caseFolder(flags: number): (code: number) => number {
  if (!hasFlag(flags, 'CASE_INSENSITIVE')) return (code) => code;
  if (hasFlag(flags, 'UNICODE_CASE')) return (code) => toLowerCase(toUpperCase(code));
  return (code) => (code < 0x80 ? toLowerCase(code) : code);
}

function rangeSet(first: number, last: number, flags: number): CodePointTest {
  const fold = caseFolder(flags);
  if (first === last) return (code) => fold(code) === fold(first);
  const within: CodePointTest = (code) => code >= first && code <= last;
  if (!hasFlag(flags, 'CASE_INSENSITIVE')) return within;
  const foldsBelow = hasFlag(flags, 'UNICODE_CASE') ? Infinity : 0x80;
  return (code) => within(code) || (code < foldsBelow && (within(toUpperCase(code)) || within(fold(code))));
}

export function parseCharacter(cursor: Cursor): CodePointTest {
  if (cursor.accept('[')) return parseClass(cursor);
  const named = parseNamedSet(cursor);
  if (named !== undefined) return named;
  const code = parseLiteral(cursor);
  return rangeSet(code, code, cursor.flags);
}

/** After the `[`. */
function parseClass(cursor: Cursor): CodePointTest {
  const negated = cursor.match(/\^/y) !== undefined;
  const operands: CodePointTest[][] = [[]];
  do {
    if (cursor.peek() === '') throw cursor.error('a character class is not closed');
    if (cursor.accept('&&')) operands.push([]);
    else operands[operands.length - 1].push(cursor.nested(() => parseMember(cursor)));
  } while (!cursor.accept(']'));
  const unions = operands.filter((members) => members.length > 0);
  return (code) => negated !== unions.every((members) => members.some((test) => test(code)));
}

function parseMember(cursor: Cursor): CodePointTest {
  if (cursor.accept('[')) return parseClass(cursor);
  const named = parseNamedSet(cursor);
  if (named !== undefined) return named;
  const first = parseLiteral(cursor);
  const isRange = !'[]'.includes(cursor.peek(1)) && cursor.accept('-');
  const last = isRange ? parseLiteral(cursor) : first;
  if (last < first) throw cursor.error('a character range runs backwards');
  return rangeSet(first, last, cursor.flags);
}

function parseNamedSet(cursor: Cursor): CodePointTest | undefined {
  const found = cursor.match(/\\(?:([dhsvw])|(p)(?:\{([^}]*)\}|(.)))/iy);
  if (found === undefined) return undefined;
  const letter = found[1] ?? found[2];
  const lower = letter.toLowerCase();
  const set = lower === 'p' ? propertySet(found[3] ?? found[4], cursor.flags) : escapeSet(lower, cursor.flags);
  if (set === undefined) throw cursor.error(`the property ${found[0]} is unknown, or not supported by Skerry`);
  return letter === lower ? set : not(set);
}

const CONTROLS: Record<string, number> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };

function parseLiteral(cursor: Cursor): number {
  if (!cursor.accept('\\')) return cursor.take();
  const pair = cursor.match(/u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y);
  if (pair) return 0x10000 + ((Number.parseInt(pair[1], 16) & 0x3ff) << 10) + (Number.parseInt(pair[2], 16) & 0x3ff);
  const hex = cursor.match(/u([\da-fA-F]{4})|x([\da-fA-F]{2})|x\{0*((?:10|[\da-fA-F])?[\da-fA-F]{1,4})\}/y);
  if (hex) return Number.parseInt(hex[1] ?? hex[2] ?? hex[3], 16);
  const octal = cursor.match(/0[0-3]?[0-7]{1,2}/y);
  if (octal) return Number.parseInt(octal[0], 8);
  if (cursor.match(/c/y)) return cursor.take() ^ 64;
  const letter = cursor.match(/[a-zA-Z\d]/y)?.[0];
  if (letter === undefined) return cursor.take();
  const control = getKey(CONTROLS, letter);
  if (control === undefined) throw cursor.error(`the escape \\${letter} is malformed, or not supported by Skerry`);
  return control;
}
