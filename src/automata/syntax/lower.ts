/** From parse trees to expressions. */
import { queryError } from '../../../base/errors.ts';
import {
  ANY_CHAR,
  CARRIAGE_RETURN,
  type CharSet,
  charRange,
  codePointOf,
  codePointsOf,
  complementOf,
  NEWLINE,
  unionOf,
  withoutChar,
} from './char-set.ts';
import {
  ANY_TEXT,
  type Anchor,
  anchor,
  chars,
  choice,
  type Expression,
  hasAnchor,
  NOTHING,
  repeat,
  sequence,
} from './expression.ts';
import { withAsciiCaseVariant, withCaseVariants } from './folding.ts';
import { MAX_NESTING, nestedTooDeeply } from './limits.ts';
import { predefinedClass, unicodeDigits } from './named-classes.ts';
import type { ClassMember, Interval, ParseTree, StringNode } from './parse-tree.ts';

export interface Reading {
  /** Full folding, until a node says otherwise. */
  readonly ignoreCase?: boolean;
  readonly language?: string;
  /** The `case_insensitive` of term-level queries: single ASCII letters, and not ranges. */
  readonly ignoreAsciiCase?: boolean;
  /** Nothing matches a line break, and `\w` and `\s` go beyond ASCII. */
  readonly grep?: boolean;
  /** With `grep`: `\d` goes beyond ASCII too. */
  readonly unicodeDigits?: boolean;
  /** With `grep`: all but `.` may match a line break. */
  readonly multiline?: boolean;
  /** With `grep`: a carriage return counts as part of a line break. */
  readonly crlf?: boolean;
}

const CRLF_ANCHORS: Partial<Record<Anchor, Anchor>> = { line_start: 'crlf_line_start', line_end: 'crlf_line_end' };

export function lower(tree: ParseTree, outer: Reading, depth = 0): Expression {
  if (depth > MAX_NESTING) throw nestedTooDeeply();
  const reading = tree.ignore_case === undefined ? outer : { ...outer, ignoreCase: tree.ignore_case };
  const inner = (node: ParseTree): Expression => lower(node, reading, depth + 1);
  if ('string' in tree) return lowerString(tree, reading);
  if ('concatenation' in tree) return sequence(tree.concatenation.map(inner));
  if ('union' in tree) return choice(tree.union.map(inner));
  if ('optional' in tree || 'repeat' in tree) {
    const { node, min, max = Infinity } = 'repeat' in tree ? tree.repeat : { node: tree.optional, min: 0, max: 1 };
    return tree.lazy ? { type: 'repeat', item: inner(node), min, max, isLazy: true } : repeat(inner(node), min, max);
  }
  if ('intersection' in tree) return { type: 'intersection', items: tree.intersection.map(inner).map(anchorFree) };
  if ('complement' in tree) return { type: 'complement', item: anchorFree(inner(tree.complement)) };
  if ('interval' in tree) return lowerInterval(tree.interval);
  if ('anchor' in tree) return anchor((reading.crlf && CRLF_ANCHORS[tree.anchor]) || tree.anchor);
  if ('any_string' in tree) return ANY_TEXT;
  if ('empty' in tree) return NOTHING;
  if ('any_char' in tree) return oneOf(ANY_CHAR, { ...reading, multiline: false });
  if (!('char_class' in tree)) return oneOf(memberSet(tree, reading), reading);
  const set = unionOf(tree.char_class.members.map((member) => memberSet(member, reading)));
  return oneOf(tree.char_class.negated ? complementOf(set) : set, reading);
}

function anchorFree(expression: Expression): Expression {
  if (hasAnchor(expression)) throw queryError('An anchor cannot stand under the ~ or & operator.');
  return expression;
}

function oneOf(set: CharSet, { grep, multiline, crlf }: Reading): Expression {
  if (!grep || multiline) return chars(set);
  return chars(withoutChar(crlf ? withoutChar(set, CARRIAGE_RETURN) : set, NEWLINE));
}

const folded = (set: CharSet, reading: Reading): CharSet =>
  reading.ignoreCase ? withCaseVariants(set, reading.language) : set;

const literalSet = (char: number, reading: Reading): CharSet =>
  reading.ignoreAsciiCase ? withAsciiCaseVariant(char) : folded(charRange(char), reading);

function memberSet(member: ClassMember, reading: Reading): CharSet {
  if ('char' in member) return literalSet(codePointOf(member.char), reading);
  if ('char_range' in member) {
    return folded(charRange(codePointOf(member.char_range.from), codePointOf(member.char_range.to)), reading);
  }
  const letter = member.predefined_class.toLowerCase();
  const set = namedSet(letter, reading);
  return letter === member.predefined_class ? set : complementOf(set);
}

function namedSet(letter: string, reading: Reading): CharSet {
  if (letter === 'd' && reading.unicodeDigits) return unicodeDigits();
  // Unicode's word characters hold both cases already.
  return reading.grep ? predefinedClass(letter, true) : folded(predefinedClass(letter, false), reading);
}

function lowerString(node: StringNode, reading: Reading): Expression {
  const sets = codePointsOf(node.string).map((char) => literalSet(char, reading));
  const { fuzziness: edits = 0, prefix_length: prefixLength = 0, transpositions = true } = node;
  const exact = sets.slice(0, edits > 0 ? prefixLength : sets.length).map((set) => oneOf(set, reading));
  if (edits > 0) exact.push({ type: 'fuzzy', sets: sets.slice(prefixLength), edits, transpositions });
  return { type: 'sequence', items: exact };
}

const ZERO = codePointOf('0');
const digitBetween = (from: number, to: number): Expression => chars(charRange(ZERO + from, ZERO + to));

function lowerInterval({ min, max, digits }: Interval): Expression {
  const [low, high] = [String(min), String(max)];
  const widths = Array.from({ length: high.length - low.length + 1 }, (_, i) => low.length + i);
  const zeros = (count: number, most = count): Expression => repeat(digitBetween(0, 0), count, most);
  return choice(
    widths.map((width) =>
      sequence([
        digits === 0 ? zeros(0, Infinity) : zeros(digits - width),
        numeralsBetween(
          width === low.length ? low : '1'.padEnd(width, '0'),
          width === high.length ? high : '9'.repeat(width),
        ),
      ]),
    ),
  );
}

/** The bounds are inclusive, and equally long. */
function numeralsBetween(low: string, high: string): Expression {
  const [first, last] = [Number(low[0]), Number(high[0])];
  const rest = low.length - 1;
  const [zeros, nines] = ['0'.repeat(rest), '9'.repeat(rest)];
  const [lowRest, highRest] = [low.slice(1), high.slice(1)];
  const anyRest = (from: number, to: number): Expression =>
    sequence([digitBetween(from, to), repeat(digitBetween(0, 9), rest, rest)]);
  if (lowRest === zeros && highRest === nines) return anyRest(first, last);
  if (first === last) return sequence([digitBetween(first, first), numeralsBetween(lowRest, highRest)]);
  return choice([
    numeralsBetween(low, first + nines),
    numeralsBetween(last + zeros, high),
    ...(last - first > 1 ? [anyRest(first + 1, last - 1)] : []),
  ]);
}
