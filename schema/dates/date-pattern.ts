/** Java's `DateTimeFormatter` patterns: letters, 'quoted text' and [optional sections]. Parsing never backtracks. */
import { illegalArgument } from '../../base/errors.ts';
import { getKey } from '../../base/json.ts';
import { type Dialect, NO_MATCH, PATTERN_LETTERS, type PatternElement } from './pattern-letters.ts';

const PIECE = /([A-Za-z])\1*|'(?:[^']|'')*'|./gsu;
/** Real patterns have a few dozen characters; the bound also limits how deep optional sections nest. */
const MAX_PATTERN_LENGTH = 500;

export function compileDatePattern(pattern: string, dialect: Dialect): PatternElement {
  const invalid = (problem: string): Error => illegalArgument(`Invalid format: [${pattern}]: ${problem}`);
  if (pattern.length > MAX_PATTERN_LENGTH) throw invalid(`it is longer than ${MAX_PATTERN_LENGTH} characters`);
  if (pattern.trim() === '') throw invalid('it is empty');
  const enclosing: PatternElement[][] = [];
  let elements: PatternElement[] = [];
  const closeSection = (): void => {
    const outer = enclosing.pop();
    if (!outer) throw invalid('] comes without [');
    elements = [...outer, optional(sequence(elements))];
  };
  for (const [piece, letter] of pattern.matchAll(PIECE)) {
    if (letter) {
      const element = getKey(PATTERN_LETTERS, letter);
      if (!element) throw invalid(`Unknown pattern letter: ${letter}`);
      if (piece.length > 9) throw invalid(`Too many pattern letters: ${letter}`);
      elements.push(element(piece.length, dialect));
    } else if (piece === '[') {
      enclosing.push(elements);
      elements = [];
    } else if (piece === ']') closeSection();
    else if (piece === "'") throw invalid('a quote is not closed');
    else if ('{}#'.includes(piece)) throw invalid(`${piece} is reserved`);
    else elements.push(literal(piece.startsWith("'") ? piece.slice(1, -1).replaceAll("''", "'") || "'" : piece));
  }
  while (enclosing.length > 0) closeSection();
  return sequence(elements);
}

const literal = (expected: string): PatternElement => ({
  read: (text, at) => (text.startsWith(expected, at) ? at + expected.length : NO_MATCH),
  print: () => expected,
});

const optional = (section: PatternElement): PatternElement => ({
  read(text, at, parts) {
    const trial = { ...parts };
    const end = section.read(text, at, trial, 0);
    if (end === NO_MATCH) return at;
    Object.assign(parts, trial);
    return end;
  },
  print: section.print,
});

function sequence(elements: PatternElement[]): PatternElement {
  const reserved = elements.map(() => 0);
  for (let i = elements.length - 2; i >= 0; i--) {
    const following = elements[i + 1].digits;
    reserved[i] = following === undefined ? 0 : following + reserved[i + 1];
  }
  return {
    read(text, start, parts) {
      let at = start;
      for (let i = 0; i < elements.length && at !== NO_MATCH; i++) at = elements[i].read(text, at, parts, reserved[i]);
      return at;
    },
    print: (moment) => elements.map((element) => element.print(moment)).join(''),
  };
}
