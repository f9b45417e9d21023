/** The parameters of mappings: how each is checked, what it defaults to, and whether it may change. */
import { illegalArgument, type SkerryError, unsupported } from '../../base/errors.ts';
import { getKey, isJsonObject, type Json, type JsonObject, stringifyJson } from '../../base/json.ts';
import { isScalar, readBoolean } from '../../base/shapes.ts';
import { type Attempt, locate, mappingError } from './problems.ts';

export interface Parameter {
  /** Checks a value, and gives it as `GET _mapping` shows it. Undefined leaves it out. */
  read(value: Json): Json | undefined;
  /** Whether a later mapping may give another value. */
  readonly updatable?: boolean;
}

export type Parameters = Readonly<Record<string, Parameter>>;

const MAX_SHOWN_LENGTH = 100;

/** A value for an error message. */
export function preview(value: Json): string {
  const text = typeof value === 'string' ? value : stringifyJson(value);
  return text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}...` : text;
}

export const expected = (what: string, value: Json): SkerryError =>
  illegalArgument(`expected ${what}, but found [${preview(value)}]`);

export const listOf = (value: Json | undefined): Json[] =>
  Array.isArray(value) ? value : value === undefined || value === null ? [] : [value];

/** The names in a list, or in a string with commas between them. Anything else is passed over. */
export const namesIn = (value: Json | undefined): string[] =>
  listOf(value)
    .filter(isScalar)
    .flatMap((item) => String(item).split(','))
    .map((name) => name.trim());

export const objectOr = (value: Json | undefined): JsonObject => (isJsonObject(value) ? value : {});

/** A string, or a number or boolean as it was written. */
export function readText(value: Json): string {
  if (typeof value === 'string') return value;
  if (isScalar(value)) return String(value);
  throw expected('a string, number or boolean', value);
}

export function requireBoolean(value: Json): boolean {
  const read = readBoolean(value);
  if (read === undefined) throw expected('true or false', value);
  return read;
}

export function readInteger(value: Json, min = 0, max: number = 2 ** 31 - 1): number {
  const integer = isScalar(value) && /^-?\d+(\.0*)?$/.test(String(value)) ? Number(value) : Number.NaN;
  if (integer >= min && integer <= max) return integer;
  throw expected(`an integer from ${min} to ${max}`, value);
}

export function readObject(value: Json): JsonObject {
  if (isJsonObject(value)) return value;
  throw expected('an object', value);
}

const unlessDefault = (value: Json, fallback: Json | undefined): Json | undefined =>
  value === fallback ? undefined : value;

export const updatable = (parameter: Parameter): Parameter => ({ ...parameter, updatable: true });

export const flag = (fallback?: boolean): Parameter => ({
  read: (value) => unlessDefault(requireBoolean(value), fallback),
});

export const integer = (min?: number, max?: number): Parameter => ({ read: (value) => readInteger(value, min, max) });

export const choice = (choices: readonly string[], fallback?: string): Parameter => ({
  read(value) {
    if (choices.includes(readText(value))) return unlessDefault(String(value), fallback);
    throw expected(`one of [${choices.join(', ')}]`, value);
  },
});

export const TEXT: Parameter = { read: readText };
export const OBJECT: Parameter = { read: readObject };
export const TEXTS: Parameter = { read: (value) => listOf(value).map(readText) };
export const SCALAR: Parameter = { read: (value) => (isScalar(value) ? value : readText(value)) };

export const POSITIVE_NUMBER: Parameter = {
  read(value) {
    const number = Number(readText(value));
    if (number > 0 && Number.isFinite(number)) return number;
    throw expected('a positive number', value);
  },
};

/** Elasticsearch has it, and ignoring it would change answers. */
export const refused = (feature: string): Parameter => ({
  read() {
    throw unsupported(feature);
  },
});

/** Checks the parameters of `owner`, and drops those that are null or have their default value. */
export function readParameters(given: JsonObject, known: Parameters, owner: string, attempt: Attempt): JsonObject {
  const values: JsonObject = {};
  for (const [name, raw] of Object.entries(given)) {
    const value = attempt(() => {
      const parameter = getKey(known, name);
      if (!parameter) throw mappingError(`The parameter [${name}] of ${owner} is unknown or not supported by Skerry`);
      try {
        return raw === null ? undefined : parameter.read(raw);
      } catch (error) {
        throw locate(error, `Invalid [${name}] of ${owner}`);
      }
    });
    if (value !== undefined) values[name] = value;
  }
  return values;
}
