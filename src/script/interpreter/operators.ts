/** The operators that evaluate all their operands. */
import { matcherOf } from '../library/patterns.ts';
import { concatenated } from '../library/strings.ts';
import { areEqual } from '../values/collections.ts';
import { NUMBER_OPERATIONS, type NumberType, WIDENING } from '../values/numbers.ts';
import type { Run } from '../values/run.ts';
import { asBoolean, Real, type Value } from '../values/value.ts';

type Binary = (left: Value, right: Value, run: Run) => Value;

const areSame: Binary = (left, right, run) =>
  typeof left === 'object' && !(left instanceof Real) ? left === right : areEqual(left, right, run);

export const BINARY_OPERATORS: Readonly<Record<string, Binary>> = {
  ...NUMBER_OPERATIONS,
  '+': (left, right, run) =>
    typeof left === 'string' || typeof right === 'string'
      ? concatenated(left, right, run)
      : NUMBER_OPERATIONS['+'](left, right),
  '==': areEqual,
  '!=': (left, right, run) => !areEqual(left, right, run),
  '===': areSame,
  '!==': (left, right, run) => !areSame(left, right, run),
  '=~': (text, pattern, run) => matcherOf(pattern, text, run).find(run),
  '==~': (text, pattern, run) => matcherOf(pattern, text, run).matches(run),
};

export const UNARY_OPERATORS: Readonly<Record<string, (value: Value) => Value>> = {
  '!': (value) => !asBoolean(value),
  '+': (value) => NUMBER_OPERATIONS['*'](value, 1),
  '-': (value) => NUMBER_OPERATIONS['*'](value, -1),
  '~': (value) => NUMBER_OPERATIONS['^'](value, -1),
};

/** The wider of two types. Undefined unless both are known to be numbers. */
export function widerType(a: string | undefined, b: string | undefined): NumberType | undefined {
  const widths = [a, b].map((type) => WIDENING.indexOf(type as NumberType));
  return widths.includes(-1) ? undefined : WIDENING[Math.max(...widths)];
}
