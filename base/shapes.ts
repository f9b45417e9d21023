/**
 * zod shapes with Elasticsearch's leniency: `"5"` is a number, `"true"` a boolean, and one item is a list. A key whose
 * value is null counts as absent, unless its shape is `nullable`.
 */
import * as z from 'zod';
import { parsingError, type SkerryError } from './errors.ts';
import { isJsonObject, type Json, JsonNumber, type JsonObject } from './json.ts';
import { withoutRefusedNulls } from './null-options.ts';

export type Scalar = string | number | boolean | JsonNumber;

export const isScalar = (value: unknown): value is Scalar =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' || value instanceof JsonNumber;

/** A shape whose values come from `read`, which answers undefined where the input is not `expected`. */
export function readShape<T>(expected: string, read: (input: unknown) => T | undefined): z.ZodType<T> {
  return z.transform((input: unknown, context) => {
    const value = read(input);
    if (value !== undefined) return value;
    const message = input === undefined ? 'is required' : `must be ${expected}, but found ${describe(input)}`;
    context.issues.push({ code: 'custom', message, input });
    return z.NEVER;
  });
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

/** The finite number that a JSON number, or a string that spells one, stands for. */
export function readNumber(input: unknown): number | undefined {
  const spellsNumber = input instanceof JsonNumber || (typeof input === 'string' && DECIMAL.test(input.trim()));
  const value = spellsNumber ? Number(input) : input;
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
}

export function readBoolean(input: unknown): boolean | undefined {
  if (input === true || input === 'true') return true;
  return input === false || input === 'false' ? false : undefined;
}

const MAX_INT32 = 2 ** 31 - 1;

/** Fractions are cut off, as Elasticsearch does. */
export const integerIn = (min: number, max: number = MAX_INT32): z.ZodType<number> =>
  readShape(`an integer from ${min} to ${max}`, (input) => {
    const value = Math.trunc(readNumber(input) ?? Number.NaN) + 0; // the addition turns -0 into 0
    return value >= min && value <= max ? value : undefined;
  });

export const number = readShape('a number', readNumber);
export const integer = integerIn(-MAX_INT32 - 1);
export const nonNegative = integerIn(0);
export const positive = integerIn(1);
export const boolean = readShape('true or false', readBoolean);
/** A number or boolean is taken as it was spelled. */
export const string = readShape('a string', (input) => (isScalar(input) ? String(input) : undefined));
export const scalar = readShape('a string, number or boolean', (input) => (isScalar(input) ? input : undefined));
/** Passed through as it is, so that keys such as `__proto__` survive. */
export const object: z.ZodType<JsonObject> = readShape('an object', (input) =>
  isJsonObject(input) ? input : undefined,
);
export const json: z.ZodType<Json> = readShape('a value', (input) => (input ?? undefined) as Json | undefined);

const floatIn = (expected: string, min: number, max: number): z.ZodType<number> =>
  readShape(expected, (input) => {
    const value = Math.fround(readNumber(input) ?? Number.NaN);
    return Number.isFinite(value) && value >= min && value <= max ? value : undefined;
  });

/** A 32-bit float, as scores and their factors are. */
export const float = floatIn('a number', Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY);
export const nonNegativeFloat = floatIn('a number of at least 0', 0, Number.POSITIVE_INFINITY);
export const fraction = floatIn('a number from 0 to 1', 0, 1);

/** One of the lowercase `names`, in any case. */
export const oneOf = <const Name extends string>(...names: Name[]): z.ZodType<Name> =>
  readShape(`one of [${names.join(', ')}]`, (input) =>
    typeof input === 'string' ? names.find((name) => name === input.toLowerCase()) : undefined,
  );

export const keyOf = <Name extends string>(table: Readonly<Record<Name, unknown>>): z.ZodType<Name> =>
  oneOf(...(Object.keys(table) as Name[]));

/** The most items of a list, unless its shape says otherwise. */
export const MAX_LIST_LENGTH = 10_000;
/** For values to look up, such as ids, and for lists that a setting limits. No JSON text of a request has more. */
export const LONG_LIST = 400_000;

/** Every list of a request is read by this or by `oneOrMany`. The length is checked before any item is. */
export const listOf = <T>(item: z.ZodType<T>, { min = 0, max = MAX_LIST_LENGTH } = {}): z.ZodType<T[]> =>
  z.preprocess((input, context) => withLength(input, min, max, context), z.array(item));

export const oneOrMany = <T>(item: z.ZodType<T>, { max = MAX_LIST_LENGTH } = {}): z.ZodType<T[]> =>
  z.preprocess(
    (input, context) => (Array.isArray(input) || input === undefined ? withLength(input, 0, max, context) : [input]),
    z.array(item),
  );

function withLength(input: unknown, min: number, max: number, context: z.core.ParsePayload): unknown {
  if (!Array.isArray(input) || (input.length >= min && input.length <= max)) return input;
  const bound = input.length < min ? `at least ${min}` : `at most ${max}`;
  context.issues.push({ code: 'custom', message: `has ${input.length} items, but must have ${bound}`, input });
  return z.NEVER;
}

/** Workers forbid the generated code that zod would otherwise try. */
const WITHOUT_CODE_GENERATION = { jitless: true, reportInput: true };

/** Throws an error that names `what` and the key at fault. */
export function parseShape<T>(
  shape: z.ZodType<T>,
  input: unknown,
  what: string,
  fail: (reason: string) => SkerryError = parsingError,
): T {
  // zod would take a JsonNumber for an object without keys.
  const isMisplacedNumber = input instanceof JsonNumber && shape.def.type === 'object';
  const result = shape.safeParse(isMisplacedNumber ? Number(input) : input, WITHOUT_CODE_GENERATION);
  if (result.success) return result.data;
  const pruned = withoutRefusedNulls(input as Json, result.error.issues);
  const second = pruned === input ? result : shape.safeParse(pruned, WITHOUT_CODE_GENERATION);
  if (second.success) return second.data;
  const { issues } = second.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  // Of a required key that was null, the first complaint says more than that it is missing.
  const aboutNull = result.error.issues.find(({ input, path }) => input === null && path.join() === issue.path.join());
  throw fail(`[${what}] ${explain(aboutNull ?? issue)}`);
}

export type Params<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

/**
 * As `parseShape` of a strict object, but the work is in proportion to the keys given, since most queries set one
 * of a dozen. Keys without a default keep the order in which they were written.
 */
export function parameterParser<Shape extends z.ZodRawShape>(
  shape: Shape,
): (input: JsonObject, what: string) => Params<Shape> {
  const whole = z.strictObject(shape);
  const defaults: Record<string, unknown> = {};
  const required: string[] = [];
  for (const key in shape) {
    const absent = z.safeParse(shape[key], undefined, WITHOUT_CODE_GENERATION);
    if (!absent.success) required.push(key);
    else if (absent.data !== undefined) defaults[key] = absent.data;
  }
  return (input, what) => {
    const params = { ...defaults };
    for (const key of Object.keys(input)) {
      const result = Object.hasOwn(shape, key)
        ? z.safeParse(shape[key], input[key], WITHOUT_CODE_GENERATION)
        : undefined;
      if (result?.success) params[key] = result.data;
      else if (input[key] !== null) return parseShape(whole, input, what);
    }
    return required.every((key) => key in params) ? (params as Params<Shape>) : parseShape(whole, input, what);
  };
}

function explain(issue: z.core.$ZodIssue): string {
  const path = issue.path.map(String);
  if (issue.code === 'unrecognized_keys') return `does not support [${[...path, issue.keys[0]].join('.')}]`;
  const subject = path.length === 0 ? '' : `[${path.join('.')}] `;
  if (issue.code === 'custom') return subject + issue.message;
  if (issue.input === undefined) return `${subject}is required`;
  if (issue.code === 'invalid_type') {
    return `${subject}must be of type ${issue.expected}, but found ${describe(issue.input)}`;
  }
  return `${subject}cannot be ${describe(issue.input)}: ${issue.message}`;
}

const MAX_QUOTED_LENGTH = 80;

function describe(input: unknown): string {
  if (Array.isArray(input)) return 'an array';
  if (isJsonObject(input)) return 'an object';
  const text = String(input);
  return `[${text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}...` : text}]`;
}
