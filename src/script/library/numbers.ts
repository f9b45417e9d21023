/** `Math`, and the classes of numbers, booleans and characters. */
import { COST } from '../../../base/costs.ts';
import { compareDoubles } from '../values/collections.ts';
import {
  asDouble,
  asInt,
  asLong,
  longOfDouble,
  MAX_LONG,
  MIN_LONG,
  NUMBER_CASTS,
  NUMBER_OPERATIONS,
} from '../values/numbers.ts';
import type { Run } from '../values/run.ts';
import { textOf } from '../values/spelling.ts';
import { conversionTo } from '../values/types.ts';
import { asBoolean, asString, Char, double, fail, float, quoted, type Value } from '../values/value.ts';
import { type Methods, rowsOf, type Static, type Statics } from './table.ts';

const SAME_IN_JAVA = [
  ...['abs', 'acos', 'asin', 'atan', 'atan2', 'cbrt', 'ceil', 'cos', 'cosh', 'exp', 'expm1', 'floor', 'hypot'],
  ...['log', 'log10', 'log1p', 'max', 'min', 'pow', 'sin', 'sinh', 'sqrt', 'tan', 'tanh'],
] as const;

type Decay = (distance: number, scale: number, decay: number) => number;

export const DECAYS: Readonly<Record<string, Decay>> = {
  Linear: (distance, scale, decay) => Math.max(0, 1 - (distance * (1 - decay)) / scale),
  Exp: (distance, scale, decay) => Math.exp((Math.log(decay) / scale) * distance),
  Gauss: (distance, scale, decay) => Math.exp((Math.log(decay) * distance ** 2) / scale ** 2),
};

/** From doubles to a double, even `Math.max` of two integers. A function's `length` is its number of arguments. */
export const DOUBLE_FUNCTIONS: Readonly<Record<string, (...values: number[]) => number>> = {
  ...Object.fromEntries(SAME_IN_JAVA.map((name) => [`Math.${name}`, Math[name]])),
  'Math.signum': Math.sign,
  'Math.rint': (value) => (Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value)),
  'Math.toDegrees': (radians) => radians * (180 / Math.PI),
  'Math.toRadians': (degrees) => degrees * (Math.PI / 180),
  saturation: (value, pivot) => value / (pivot + value),
  sigmoid: (value, pivot, exponent) => value ** exponent / (pivot ** exponent + value ** exponent),
};

export const numberMethods = (): Methods<Value> => ({
  ...rowsOf(NUMBER_CASTS, (type, cast) => ({ [`${type}Value/0`]: (_run: Run, self: Value) => cast(self) })),
  'isNaN/0': (_run, self) => Number.isNaN(asDouble(self)),
  'isInfinite/0': (_run, self) => Math.abs(asDouble(self)) === Number.POSITIVE_INFINITY,
});

const malformed = (text: string): never =>
  fail('NumberFormatException', `${quoted(text)} is not a number of that type`);

function parseInteger(run: Run, value: Value, radix: number, bits: number): bigint {
  const text = value === null ? 'null' : asString(value);
  run.spend(COST.mapLookup + text.length * COST.interpreterStep);
  const digits = text.replace(/^[+-]/, '');
  if (digits === '' || radix < 2 || radix > 36) malformed(text);
  let size = 0n;
  for (const character of digits) {
    const digit = Number.parseInt(character, radix);
    if (Number.isNaN(digit) || size > MAX_LONG) malformed(text);
    size = size * BigInt(radix) + BigInt(digit);
  }
  const integer = text[0] === '-' ? -size : size;
  return BigInt.asIntN(bits, integer) === integer ? integer : malformed(text);
}

function parseReal(run: Run, value: Value): number {
  const text = asString(value).trim();
  run.spend(COST.mapLookup + text.length * COST.character);
  const isNumber = /^[+-]?(NaN|Infinity|(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?[fFdD]?)$/.test(text);
  return isNumber ? Number.parseFloat(text) : malformed(text);
}

interface NumberClass {
  readonly type: string;
  readonly parser: string;
  readonly limits: readonly [Value, Value];
  parse(run: Run, text: Value, radix: number): Value;
}

const numberClasses = (): Record<string, NumberClass> => ({
  Integer: {
    type: 'int',
    parser: 'parseInt',
    limits: [-(2 ** 31), 2 ** 31 - 1],
    parse: (run, text, radix) => Number(parseInteger(run, text, radix, 32)),
  },
  Long: {
    type: 'long',
    parser: 'parseLong',
    limits: [MIN_LONG, MAX_LONG],
    parse: (run, text, radix) => parseInteger(run, text, radix, 64),
  },
  Float: {
    type: 'float',
    parser: 'parseFloat',
    limits: [float(2 ** -149), float(3.4028234663852886e38)],
    parse: (run, text) => float(parseReal(run, text)),
  },
  Double: {
    type: 'double',
    parser: 'parseDouble',
    limits: [double(Number.MIN_VALUE), double(Number.MAX_VALUE)],
    parse: (run, text) => double(parseReal(run, text)),
  },
});

function staticsOfClass(name: string, { type, parser, limits, parse }: NumberClass): Record<string, Static> {
  const own = conversionTo(type, false);
  const isInteger = type === 'int' || type === 'long';
  const order = (a: Value, b: Value): number =>
    isInteger ? Math.sign(Number(asLong(own(a)) - asLong(own(b)))) : compareDoubles(asDouble(own(a)), asDouble(own(b)));
  const extreme =
    (sign: 1 | -1): Static =>
    (_run, a, b) => {
      if (isInteger) return own(sign * order(a, b) > 0 ? a : b);
      return NUMBER_CASTS[type](double((sign > 0 ? Math.max : Math.min)(asDouble(own(a)), asDouble(own(b)))));
    };
  const unsigned =
    (radix: number): Static =>
    (_run, value) =>
      BigInt.asUintN(type === 'int' ? 32 : 64, asLong(own(value))).toString(radix);
  const ofAll: Statics = {
    MIN_VALUE: () => limits[0],
    MAX_VALUE: () => limits[1],
    [`${parser}/1`]: (run, text) => parse(run, text, 10),
    'valueOf/1': (run, value) => (typeof value === 'string' ? parse(run, value, 10) : own(value)),
    'toString/1': (run, value) => textOf(own(value), run),
    'compare/2': (_run, a, b) => order(a, b),
    'max/2': extreme(1),
    'min/2': extreme(-1),
    'sum/2': (_run, a, b) => NUMBER_OPERATIONS['+'](own(a), own(b)),
  };
  const ofIntegers: Statics = {
    [`${parser}/2`]: (run, text, radix) => parse(run, text, asInt(radix)),
    'signum/1': (_run, value) => order(value, 0),
    'toHexString/1': unsigned(16),
    'toBinaryString/1': unsigned(2),
  };
  const ofReals: Statics = {
    NaN: () => NUMBER_CASTS[type](double(Number.NaN)),
    POSITIVE_INFINITY: () => NUMBER_CASTS[type](double(Number.POSITIVE_INFINITY)),
    NEGATIVE_INFINITY: () => NUMBER_CASTS[type](double(Number.NEGATIVE_INFINITY)),
    'isNaN/1': (_run, value) => Number.isNaN(asDouble(value)),
    'isFinite/1': (_run, value) => Number.isFinite(asDouble(value)),
    'isInfinite/1': (_run, value) => Math.abs(asDouble(value)) === Number.POSITIVE_INFINITY,
  };
  return rowsOf({ ...ofAll, ...(isInteger ? ofIntegers : ofReals) }, (key, row) => ({ [`${name}.${key}`]: row }));
}

const CHARACTER_CLASSES = {
  isDigit: /\p{Nd}/u,
  isLetter: /\p{L}/u,
  isLetterOrDigit: /[\p{L}\p{Nd}]/u,
  isUpperCase: /\p{Uppercase}/u,
  isLowerCase: /\p{Lowercase}/u,
  isWhitespace: /(?![\xa0\u2007\u202f\ufeff])\s/,
};

const characterOf = (value: Value): string => String.fromCharCode(asInt(value));

const inCase =
  (change: (text: string) => string): Static =>
  (_run, value) => {
    const changed = change(characterOf(value));
    return changed.length === 1 ? new Char(changed.charCodeAt(0)) : value;
  };

export const numberStatics = (): Statics => ({
  ...rowsOf<(...values: number[]) => number, Static>(DOUBLE_FUNCTIONS, (name, apply) => ({
    [`${name}/${apply.length}`]: (_run, ...operands) => double(apply(...operands.map(asDouble))),
  })),
  'Math.E': () => double(Math.E),
  'Math.PI': () => double(Math.PI),
  'Math.round/1': (_run, value) => longOfDouble(Math.round(asDouble(value))),
  'Math.floorMod/2': (_run, a, b) => {
    const rest = asLong(NUMBER_OPERATIONS['%'](asLong(a), b));
    return rest !== 0n && rest < 0n !== asLong(b) < 0n ? rest + asLong(b) : rest;
  },
  ...rowsOf(numberClasses(), staticsOfClass),
  'Boolean.TRUE': () => true,
  'Boolean.FALSE': () => false,
  'Boolean.parseBoolean/1': (_run, text) => text !== null && /^true$/i.test(asString(text)),
  'Boolean.valueOf/1': (_run, value) => (typeof value === 'string' ? /^true$/i.test(value) : asBoolean(value)),
  'Boolean.toString/1': (_run, value) => String(asBoolean(value)),
  'Boolean.compare/2': (_run, a, b) => Number(asBoolean(a)) - Number(asBoolean(b)),
  ...rowsOf<RegExp, Static>(CHARACTER_CLASSES, (name, members) => ({
    [`Character.${name}/1`]: (_run, value) => members.test(characterOf(value)),
  })),
  'Character.toUpperCase/1': inCase((text) => text.toUpperCase()),
  'Character.toLowerCase/1': inCase((text) => text.toLowerCase()),
});
