/** Short runs of bytes that every match holds, which are far quicker to look for than to run an automaton. */
import { Buffer } from 'node:buffer';
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { type CharSet, membersOf } from './syntax/char-set.ts';
import { type Expression, itemsOf } from './syntax/expression.ts';

/** The bytes allowed at each position. */
type Needle = readonly (readonly number[])[];

/** Enough for a letter in either case, or a small class. */
const MOST_VARIANTS = 4;
const MOST_ALTERNATIVES = 8;
/** A window's positions are the bits of a small integer. */
const LONGEST_WINDOW = 30;
const SHORTEST_WINDOW = 3;

const shortest = (needles: readonly Needle[]): number => Math.min(...needles.map((needle) => needle.length));

function worth(needles: readonly Needle[]): number {
  if (needles.length === 0) return 0;
  const certainty = (needle: Needle): number => needle.reduce((sum, bytes) => sum + 1 / Math.sqrt(bytes.length), 0);
  return Math.min(...needles.map(certainty)) / Math.sqrt(needles.length);
}

const better = (a: readonly Needle[], b: readonly Needle[]): readonly Needle[] => (worth(b) > worth(a) ? b : a);

/** Undefined unless the set is small and its members are equally long. */
function needleOf(set: CharSet, mostVariants: number): Needle | undefined {
  if (set.length === 2 && set[1] === set[0] + 1 && set[0] < 0x80) return [[set[0]]];
  const encodings = membersOf(set, mostVariants)?.map((char) => toUtf8(String.fromCodePoint(char)));
  if (!encodings?.length || encodings.some(({ length }) => length !== encodings[0].length)) return undefined;
  return Array.from(encodings[0], (_, i) => [...new Set(encodings.map((bytes) => bytes[i]))]);
}

/** Every match holds one of them. Empty if none is known. */
function needlesOf(expression: Expression, mostVariants: number): readonly Needle[] {
  if (expression.type === 'repeat') return expression.min > 0 ? needlesOf(expression.item, mostVariants) : [];
  if (expression.type === 'chars') return needlesInSequence([expression], mostVariants);
  if (expression.type === 'sequence') return needlesInSequence(expression.items, mostVariants);
  if (!('items' in expression)) return [];
  const each = expression.items.map((item) => needlesOf(item, mostVariants));
  if (expression.type === 'intersection') return each.reduce(better);
  const all = each.flat();
  return all.length <= MOST_ALTERNATIVES && each.every((needles) => needles.length > 0) ? all : [];
}

function needlesInSequence(items: readonly Expression[], mostVariants: number): readonly Needle[] {
  let best: readonly Needle[] = [];
  let run: (readonly number[])[] = [];
  for (const item of items) {
    const needle = item.type === 'chars' ? needleOf(item.set, mostVariants) : undefined;
    if (needle) run.push(...needle);
    else if (item.type !== 'anchor') {
      best = better(best, [run]);
      if (item.type !== 'chars') best = better(best, needlesOf(item, mostVariants));
      run = [];
    }
  }
  return better(best, [run]);
}

/** Bytes that occur, exactly so, in every match. */
export function requiredLiteral(expression: Expression): Uint8Array | undefined {
  const needles = needlesOf(expression, 1);
  return needles.length === 1 ? Uint8Array.from(needles[0], (bytes) => bytes[0]) : undefined;
}

/** The bytes with which every match ends. There may be none. */
export function requiredSuffix(expression: Expression): Uint8Array {
  const needles: Needle[] = [];
  for (const item of itemsOf(expression).toReversed()) {
    const needle = item.type === 'chars' ? needleOf(item.set, 1) : undefined;
    if (needle === undefined) break;
    needles.push(needle);
  }
  return Uint8Array.from(needles.reverse().flat(2));
}

/** The first place from `from` on where a needle may start and end by `to`, or -1. It errs towards finding one. */
export type NeedleFinder = (bytes: Uint8Array, from: number, to: number) => number;

export function needleFinder(expression: Expression): NeedleFinder | undefined {
  const needles = needlesOf(expression, MOST_VARIANTS);
  if (needles.length > 0 && shortest(needles) >= SHORTEST_WINDOW) return windowFinder(needles);
  const literal = requiredLiteral(expression);
  return literal && nativeFinder(literal);
}

function nativeFinder(literal: Uint8Array): NeedleFinder {
  return (bytes, from, to) => {
    const found = Buffer.from(bytes.buffer, bytes.byteOffset + from, to - from).indexOf(literal);
    return found < 0 ? found : from + found;
  };
}

/** Backward nondeterministic DAWG matching (Navarro and Raffinot), with the needles laid over each other. */
function windowFinder(needles: readonly Needle[]): NeedleFinder {
  const length = Math.min(LONGEST_WINDOW, shortest(needles));
  const positionsOf = new Int32Array(256);
  for (const needle of needles) {
    for (let i = 0; i < length; i++) for (const byte of needle[i]) positionsOf[byte] |= 1 << i;
  }
  return (bytes, from, to) => {
    for (let last = from + length - 1; last < to; ) {
      // Two bytes at once: most pairs occur nowhere in the needle, and the window moves by almost its length.
      let at = last - 1;
      let starts = (positionsOf[bytes[last]] >> 1) & positionsOf[bytes[at]];
      const first = last - length + 1;
      while (starts !== 0 && at > first) starts = (starts >> 1) & positionsOf[bytes[--at]];
      if (starts !== 0) return first;
      last = at + length;
    }
    return -1;
  };
}
