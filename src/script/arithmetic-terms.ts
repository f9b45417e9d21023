/** Java's operators, casts and functions on doubles, for the fast path. Types are known before any row is seen. */
import { getKey } from '../../base/json.ts';
import { DOUBLE_FUNCTIONS } from './library/numbers.ts';
import type { ArithmeticRow } from './script.ts';
import { asDouble, intOfDouble, type NumberType, WIDENING, widthOf } from './values/numbers.ts';
import type { Value } from './values/value.ts';

/** Thrown to give the fast path up. */
export const NOT_ARITHMETIC = Symbol();

/** `mixed` is a number whose type differs from row to row. It can only be used as a double. */
type Type = NumberType | 'mixed' | 'boolean';
type Evaluate = (row: ArithmeticRow) => number;

export interface Term {
  readonly type: Type;
  /** Whether Painless would learn the type only as the script runs. */
  readonly isDef?: boolean;
  readonly evaluate: Evaluate;
}

export const isNumber = (type: Type): boolean => type !== 'boolean';
const isIntegral = (type: Type): boolean => type === 'int' || type === 'long';

function demand(condition: boolean): asserts condition {
  if (!condition) throw NOT_ARITHMETIC;
}

export function constant(value: Value): Term {
  if (typeof value === 'boolean') return { type: 'boolean', evaluate: () => Number(value) };
  demand(widthOf(value) >= 0 && (typeof value !== 'bigint' || Number.isSafeInteger(Number(value))));
  const number = asDouble(value);
  return { type: WIDENING[widthOf(value)], evaluate: () => number };
}

function promoted(a: Term, b: Term = a): NumberType {
  demand(isNumber(a.type) && isNumber(b.type));
  if (a.type === 'double' || b.type === 'double') return 'double';
  demand(a.type !== 'mixed' && b.type !== 'mixed');
  return WIDENING[Math.max(...[a, b].map(({ type }) => WIDENING.indexOf(type as NumberType)))];
}

/** Brings the exact result of an operation into its type. An integer that was divided by zero is not finite. */
function narrowed(type: NumberType, exact: Evaluate): Evaluate {
  if (type === 'double') return exact;
  if (type === 'float') return (row) => Math.fround(exact(row));
  return (row) => {
    const value = exact(row);
    if (!(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) row.isUnsure = true;
    return type === 'int' ? value | 0 : Math.trunc(value) + 0;
  };
}

const widened = (type: NumberType, term: Term): Evaluate =>
  type === 'float' && term.type !== 'float' ? narrowed(type, term.evaluate) : term.evaluate;

type Combine = (left: Evaluate, right: Evaluate) => Evaluate;

const OPERATIONS: Readonly<Record<string, Combine>> = {
  '+': (left, right) => (row) => left(row) + right(row),
  '-': (left, right) => (row) => left(row) - right(row),
  '*': (left, right) => (row) => left(row) * right(row),
  '/': (left, right) => (row) => left(row) / right(row),
  '%': (left, right) => (row) => left(row) % right(row),
};

const COMPARISONS: Readonly<Record<string, Combine>> = {
  '==': (left, right) => (row) => Number(left(row) === right(row)),
  '!=': (left, right) => (row) => Number(left(row) !== right(row)),
  '<': (left, right) => (row) => Number(left(row) < right(row)),
  '<=': (left, right) => (row) => Number(left(row) <= right(row)),
  '>': (left, right) => (row) => Number(left(row) > right(row)),
  '>=': (left, right) => (row) => Number(left(row) >= right(row)),
};

const OF_BOOLEANS: Readonly<Record<string, Combine>> = {
  '&&': (left, right) => (row) => left(row) && right(row),
  '||': (left, right) => (row) => left(row) || right(row),
  '==': COMPARISONS['=='],
  '!=': COMPARISONS['!='],
};

export function binary(operator: string, left: Term, right: Term): Term {
  if (left.type === 'boolean' && right.type === 'boolean') {
    demand(Object.hasOwn(OF_BOOLEANS, operator));
    return { type: 'boolean', evaluate: OF_BOOLEANS[operator](left.evaluate, right.evaluate) };
  }
  const type = promoted(left, right);
  const [a, b] = [widened(type, left), widened(type, right)];
  if (Object.hasOwn(COMPARISONS, operator)) return { type: 'boolean', evaluate: COMPARISONS[operator](a, b) };
  demand(Object.hasOwn(OPERATIONS, operator));
  return { type, isDef: left.isDef || right.isDef, evaluate: narrowed(type, OPERATIONS[operator](a, b)) };
}

export function unary(operator: string, operand: Term): Term {
  const { type, evaluate } = operand;
  if (operator === '!' && type === 'boolean') return { type, evaluate: (row) => 1 - evaluate(row) };
  demand(operator === '+' || operator === '-');
  return { ...operand, evaluate: narrowed(promoted(operand), operator === '+' ? evaluate : (row) => -evaluate(row)) };
}

/** Only two numbers whose types are declared are brought to one type, and never the results of two `return`s. */
export function conditional(test: Term, yes: Term, no: Term, keepsTypes: boolean): Term {
  demand(test.type === 'boolean' && isNumber(yes.type) === isNumber(no.type));
  const isDef = keepsTypes || yes.isDef || no.isDef;
  const type = yes.type === no.type ? yes.type : isDef ? 'mixed' : promoted(yes, no);
  const [holds, a, b] = [
    test.evaluate,
    ...[yes, no].map((side) => (type === 'float' ? widened(type, side) : side.evaluate)),
  ];
  return { type, isDef, evaluate: (row) => (holds(row) ? a(row) : b(row)) };
}

export function cast(name: string, operand: Term): Term {
  const type = WIDENING.find((one) => one === name);
  demand(type !== undefined && isNumber(operand.type));
  const { evaluate } = operand;
  const saturates = type === 'int' && !isIntegral(promoted(operand));
  return { type, evaluate: saturates ? (row) => intOfDouble(evaluate(row)) : narrowed(type, evaluate) };
}

export function call(name: string, operands: readonly Term[]): Term {
  const apply: ((...values: number[]) => number) | undefined =
    name === 'Math.round' ? Math.round : getKey(DOUBLE_FUNCTIONS, name);
  demand(apply !== undefined && operands.every(({ type }) => isNumber(type)));
  const [a, b, c] = operands.map(({ evaluate }) => evaluate);
  const exact: Evaluate = (row) => {
    if (!b) return apply(a(row));
    return c ? apply(a(row), b(row), c(row)) : apply(a(row), b(row));
  };
  return name === 'Math.round'
    ? { type: 'long', evaluate: narrowed('long', exact) }
    : { type: 'double', evaluate: exact };
}
