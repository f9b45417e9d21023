/** Java's operators, casts and mathematical functions. */
import { type Expression, type FormulaRow, scriptError, type ValueType } from './script.ts';

const WIDENING: readonly ValueType[] = ['int', 'long', 'float', 'double'];
const isIntegral = (type: ValueType): boolean => type === 'int' || type === 'long';

/** The type to which Java promotes the operands of `operator`. */
export function promote(operator: string, ...operands: Expression[]): ValueType {
  const other = operands.find(({ type }) => !WIDENING.includes(type));
  if (other) throw scriptError(`[${operator}] needs numbers, but was given a ${other.type}`);
  return WIDENING[Math.max(0, ...operands.map(({ type }) => WIDENING.indexOf(type)))];
}

export function requireBooleans(operator: string, ...operands: Expression[]): void {
  const other = operands.find(({ type }) => type !== 'boolean');
  if (other) throw scriptError(`[${operator}] needs true or false, but was given a ${other.type}`);
}

/** Brings the exact result of an operation into its type. */
function narrowed(type: ValueType, exact: (row: FormulaRow) => number): Expression {
  if (type === 'int') return { type, evaluate: (row) => exact(row) | 0 };
  if (type === 'long') return { type, evaluate: (row) => Math.trunc(exact(row)) + 0 };
  return { type, evaluate: type === 'float' ? (row) => Math.fround(exact(row)) : exact };
}

type Combine = (operator: string, left: Expression, right: Expression) => Expression;

const arithmetic =
  (apply: (a: number, b: number) => number): Combine =>
  (operator, left, right) =>
    narrowed(promote(operator, left, right), (row) => apply(left.evaluate(row), right.evaluate(row)));

/** The exact product of two ints may have more bits than a double. */
const multiplication: Combine = (operator, left, right) =>
  arithmetic(promote(operator, left, right) === 'int' ? Math.imul : (a, b) => a * b)(operator, left, right);

const division =
  (apply: (a: number, b: number) => number): Combine =>
  (operator, left, right) => {
    const checked = (a: number, b: number): number => {
      if (b === 0) throw scriptError('The script divides an integer by zero');
      return apply(a, b);
    };
    return arithmetic(isIntegral(promote(operator, left, right)) ? checked : apply)(operator, left, right);
  };

const comparison =
  (holds: (a: number, b: number) => boolean): Combine =>
  (operator, left, right) => {
    const isEquality = operator === '==' || operator === '!=';
    if (!isEquality || left.type !== right.type) promote(operator, left, right);
    return { type: 'boolean', evaluate: (row) => Number(holds(left.evaluate(row), right.evaluate(row))) };
  };

/** `decisive` is the value of the left side that makes the right side irrelevant. */
const shortCircuit =
  (decisive: number): Combine =>
  (operator, left, right) => {
    requireBooleans(operator, left, right);
    return { type: 'boolean', evaluate: (row) => (left.evaluate(row) === decisive ? decisive : right.evaluate(row)) };
  };

export const BINARY_OPERATORS: Readonly<Record<string, { precedence: number; combine: Combine }>> = {
  '||': { precedence: 1, combine: shortCircuit(1) },
  '&&': { precedence: 2, combine: shortCircuit(0) },
  '==': { precedence: 3, combine: comparison((a, b) => a === b) },
  '!=': { precedence: 3, combine: comparison((a, b) => a !== b) },
  '<': { precedence: 4, combine: comparison((a, b) => a < b) },
  '<=': { precedence: 4, combine: comparison((a, b) => a <= b) },
  '>': { precedence: 4, combine: comparison((a, b) => a > b) },
  '>=': { precedence: 4, combine: comparison((a, b) => a >= b) },
  '+': { precedence: 5, combine: arithmetic((a, b) => a + b) },
  '-': { precedence: 5, combine: arithmetic((a, b) => a - b) },
  '*': { precedence: 6, combine: multiplication },
  '/': { precedence: 6, combine: division((a, b) => a / b) },
  '%': { precedence: 6, combine: division((a, b) => a % b) },
};

export const UNARY_OPERATORS: Readonly<Record<string, (operand: Expression) => Expression>> = {
  '+': (operand) => narrowed(promote('+', operand), operand.evaluate),
  '-': (operand) => narrowed(promote('-', operand), (row) => -operand.evaluate(row)),
  '!': (operand) => {
    requireBooleans('!', operand);
    return { type: 'boolean', evaluate: (row) => 1 - operand.evaluate(row) };
  },
};

export function conditional(condition: Expression, then: Expression, otherwise: Expression): Expression {
  requireBooleans('?', condition);
  return {
    type: then.type === otherwise.type ? then.type : promote(':', then, otherwise),
    evaluate: (row) => (condition.evaluate(row) ? then : otherwise).evaluate(row),
  };
}

export const castType = (name: string): ValueType | undefined => WIDENING.find((type) => type === name);

/** A fraction cast to an integer saturates, and NaN becomes 0. */
export function cast(type: ValueType, operand: Expression): Expression {
  if (isIntegral(promote(`(${type})`, operand)) || !isIntegral(type)) return narrowed(type, operand.evaluate);
  const limit = type === 'int' ? 2 ** 31 : 2 ** 63;
  return narrowed(type, (row) => Math.max(-limit, Math.min(limit - 1, operand.evaluate(row))) || 0);
}

const SAME_IN_JAVA = [
  ...['abs', 'acos', 'asin', 'atan', 'atan2', 'cbrt', 'ceil', 'cos', 'cosh', 'exp', 'expm1', 'floor', 'hypot'],
  ...['log', 'log10', 'log1p', 'max', 'min', 'pow', 'round', 'sin', 'sinh', 'sqrt', 'tan', 'tanh'],
] as const;

/** A function's `length` is the number of arguments that it needs. */
const FUNCTIONS = new Map<string, (...values: number[]) => number>([
  ...SAME_IN_JAVA.map((name): [string, (...values: number[]) => number] => [`Math.${name}`, Math[name]]),
  ['Math.signum', Math.sign],
  ['saturation', (value, pivot) => value / (pivot + value)],
  ['sigmoid', (value, pivot, exponent) => value ** exponent / (pivot ** exponent + value ** exponent)],
]);

export function call(name: string, operands: Expression[]): Expression {
  const apply = FUNCTIONS.get(name);
  if (!apply) throw scriptError(`The function [${name}] is not supported by Skerry, whose scripts are arithmetic`);
  if (operands.length !== apply.length) {
    throw scriptError(`[${name}] takes ${apply.length} arguments, but was given ${operands.length}`);
  }
  promote(name, ...operands);
  const [a, b, c] = operands;
  return narrowed(name === 'Math.round' ? 'long' : 'double', (row) => {
    if (!b) return apply(a.evaluate(row));
    return c ? apply(a.evaluate(row), b.evaluate(row), c.evaluate(row)) : apply(a.evaluate(row), b.evaluate(row));
  });
}
