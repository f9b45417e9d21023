/** Reads numbers from JSON without losing digits. */
import { illegalArgument } from '../../base/errors.ts';
import { type Json, JsonNumber } from '../../base/json.ts';
import { expected, preview } from '../fields/parameters.ts';
import type { Numeric } from '../fields/parsed-document.ts';

export const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** No integer type comes near it, and it keeps an exponent from making a huge number. */
const MAX_MAGNITUDE = 1e30;

export const compact = (value: bigint): Numeric => (Number.isSafeInteger(Number(value)) ? Number(value) : value);

export const plus = (value: Numeric, step: number): Numeric => compact(BigInt(value) + BigInt(step));

function spelling(value: Json): string {
  const isNumeric = typeof value === 'number' || typeof value === 'string' || value instanceof JsonNumber;
  const text = isNumeric ? String(value).trim() : '';
  if (DECIMAL.test(text)) return text;
  throw expected('a number', value);
}

export const toDouble = (value: Json): number => (typeof value === 'number' ? value : Number(spelling(value)));

export const outOfRange = (value: Json): Error => illegalArgument(`[${preview(value)}] is out of range`);

export interface SplitNumber {
  /** Rounded towards zero. */
  readonly whole: Numeric;
  /** The sign of what was cut off. */
  readonly rest: number;
}

export function splitNumber(value: Json): SplitNumber {
  const text = spelling(value);
  const rough = Number(text);
  if (Math.abs(rough) > MAX_MAGNITUDE) throw outOfRange(value);
  if (Math.abs(rough) < 0.5) return { whole: 0, rest: Math.sign(rough) };
  const [, sign, integer, fraction = '', exponent = '0'] = DECIMAL.exec(text) as RegExpExecArray;
  const point = integer.length + Number(exponent);
  const digits = (integer + fraction).padEnd(point, '0');
  const whole = compact(BigInt(`${sign}0${digits.slice(0, point)}`));
  return { whole, rest: /[1-9]/.test(digits.slice(point)) ? Math.sign(rough) : 0 };
}
