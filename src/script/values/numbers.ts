/** Java's conversions between numbers, and its arithmetic. A `byte` or `short` is held as an `int`. */
import { javaDouble } from '../../../base/java-double.ts';
import { shortestFloat } from '../../../base/json.ts';
import { Char, double, fail, float, Instance, Real, type Value, wrongType } from './value.ts';

/** Each can be widened to those after it. */
export const WIDENING = ['int', 'long', 'float', 'double'] as const;
export type NumberType = (typeof WIDENING)[number];
const [INT, LONG, FLOAT] = [0, 1, 2];

/** Its type's place in `WIDENING`, or -1 if it is no number. */
export function widthOf(value: Value): number {
  if (typeof value === 'number') return INT;
  if (typeof value === 'bigint') return LONG;
  if (value instanceof Real) return value.type === 'float' ? FLOAT : FLOAT + 1;
  return value instanceof Instance && value.integer ? INT : -1;
}

export function asDouble(value: Value): number {
  if (typeof value === 'number') return value;
  if (value instanceof Real) return value.value;
  if (typeof value === 'bigint') return Number(value);
  return value instanceof Instance && value.integer ? value.integer() : wrongType(value, 'a number');
}

export const asInt = (value: Value): number =>
  widthOf(value) === INT ? asDouble(value) : wrongType(value, 'an [int]');

export function asLong(value: Value): bigint {
  if (typeof value === 'bigint') return value;
  return widthOf(value) === INT ? BigInt(asDouble(value)) : wrongType(value, 'a [long]');
}

export const MAX_LONG = 2n ** 63n - 1n;
export const MIN_LONG = -(2n ** 63n);

/** A fraction that is cast to an integer saturates, and NaN becomes 0. */
export const intOfDouble = (value: number): number => Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value)) | 0;

export function longOfDouble(value: number): bigint {
  if (Math.abs(value) < 2 ** 63) return BigInt(Math.trunc(value));
  return Number.isNaN(value) ? 0n : value > 0 ? MAX_LONG : MIN_LONG;
}

export const castToLong = (value: Value): bigint => (value instanceof Real ? longOfDouble(value.value) : asLong(value));

function castToInt(value: Value): number {
  if (typeof value === 'bigint') return Number(BigInt.asIntN(32, value));
  return intOfDouble(asDouble(value));
}

export const NUMBER_CASTS: Readonly<Record<string, (value: Value) => Value>> = {
  byte: (value) => (castToInt(value) << 24) >> 24,
  short: (value) => (castToInt(value) << 16) >> 16,
  char: (value) =>
    new Char(typeof value === 'string' && value.length === 1 ? value.charCodeAt(0) : castToInt(value) & 0xffff),
  int: castToInt,
  long: castToLong,
  float: (value) => float(asDouble(value)),
  double: (value) => (value instanceof Real && value.type === 'double' ? value : double(asDouble(value))),
};

export type Operation = (left: Value, right: Value) => Value;

function promoted(left: Value, right: Value): number {
  const [ours, theirs] = [widthOf(left), widthOf(right)];
  return ours < 0 || theirs < 0 ? wrongType(ours < 0 ? left : right, 'a number') : Math.max(ours, theirs);
}

const asFloat = (value: Value): number => Math.fround(asDouble(value));

const arithmetic =
  (
    ofInts: (a: number, b: number) => number,
    ofLongs: (a: bigint, b: bigint) => bigint,
    ofReals?: (a: number, b: number) => number,
  ): Operation =>
  (left, right) => {
    const width = promoted(left, right);
    if (width === INT) return ofInts(asDouble(left), asDouble(right)) | 0;
    if (width === LONG || !ofReals) return BigInt.asIntN(64, ofLongs(asLong(left), asLong(right)));
    if (width === FLOAT) return float(ofReals(asFloat(left), asFloat(right)));
    return double(ofReals(asDouble(left), asDouble(right)));
  };

const divisor = <Integer extends number | bigint>(value: Integer): Integer =>
  value === 0 || value === 0n ? fail('ArithmeticException', 'it divides an integer by zero') : value;

const bitwise =
  (ofBooleans: (a: boolean, b: boolean) => boolean, ofIntegers: Operation): Operation =>
  (left, right) =>
    typeof left === 'boolean' && typeof right === 'boolean' ? ofBooleans(left, right) : ofIntegers(left, right);

/** The result has the type of the left side alone. */
const shift =
  (ofInt: (a: number, by: number) => number, ofLong: (a: bigint, by: bigint) => bigint): Operation =>
  (left, right) => {
    const by = asLong(right) & 63n;
    return typeof left === 'bigint' ? BigInt.asIntN(64, ofLong(left, by)) : ofInt(asInt(left), Number(by)) | 0;
  };

/** Negative, zero or positive, or NaN if either is. */
export function compareNumbers(left: Value, right: Value): number {
  const width = promoted(left, right);
  const read = width === LONG ? asLong : width === FLOAT ? asFloat : asDouble;
  const [a, b] = [read(left), read(right)];
  return a < b ? -1 : a > b ? 1 : a === b ? 0 : Number.NaN;
}

export const NUMBER_OPERATIONS: Readonly<Record<string, Operation>> = {
  '+': arithmetic(
    (a, b) => a + b,
    (a, b) => a + b,
    (a, b) => a + b,
  ),
  '-': arithmetic(
    (a, b) => a - b,
    (a, b) => a - b,
    (a, b) => a - b,
  ),
  '*': arithmetic(
    Math.imul,
    (a, b) => a * b,
    (a, b) => a * b,
  ),
  '/': arithmetic(
    (a, b) => a / divisor(b),
    (a, b) => a / divisor(b),
    (a, b) => a / b,
  ),
  '%': arithmetic(
    (a, b) => a % divisor(b),
    (a, b) => a % divisor(b),
    (a, b) => a % b,
  ),
  '&': bitwise(
    (a, b) => a && b,
    arithmetic(
      (a, b) => a & b,
      (a, b) => a & b,
    ),
  ),
  '|': bitwise(
    (a, b) => a || b,
    arithmetic(
      (a, b) => a | b,
      (a, b) => a | b,
    ),
  ),
  '^': bitwise(
    (a, b) => a !== b,
    arithmetic(
      (a, b) => a ^ b,
      (a, b) => a ^ b,
    ),
  ),
  '<<': shift(
    (a, by) => a << by,
    (a, by) => a << by,
  ),
  '>>': shift(
    (a, by) => a >> by,
    (a, by) => a >> by,
  ),
  '>>>': shift(
    (a, by) => a >>> by,
    (a, by) => BigInt.asUintN(64, a) >> by,
  ),
  '<': (left, right) => compareNumbers(left, right) < 0,
  '<=': (left, right) => compareNumbers(left, right) <= 0,
  '>': (left, right) => compareNumbers(left, right) > 0,
  '>=': (left, right) => compareNumbers(left, right) >= 0,
};

export function textOfReal({ type, value }: Real): string {
  if (Object.is(value, -0)) return '-0.0';
  return javaDouble(type === 'float' && Number.isFinite(value) ? shortestFloat(value) : value);
}
