/**
 * What a script computes with. Each value shows its Java type: a JavaScript number is an `int`, a bigint a `long`, and
 * an array a `List`. A script reaches their members only through the tables of the library, never through JavaScript's.
 */
import { SkerryError } from '../../../base/errors.ts';
import type { Json } from '../../../base/json.ts';

export type Value = null | boolean | string | number | bigint | Value[] | Instance;

/** A value that JavaScript has no type for. */
export abstract class Instance {
  /** Names its table of methods. */
  abstract readonly type: string;
  /** Java's `toString`. Where there is one, two values of a type are equal if their texts are. */
  text?(): string;
  /** How a response or a document spells it. */
  json?(): Json;
  /** Its place in the natural order of its type. */
  rank?(): number | bigint;
  /** The `int` that it stands for in arithmetic. */
  integer?(): number;
}

export class Real extends Instance {
  constructor(
    readonly type: 'double' | 'float',
    readonly value: number,
    /** The JSON that it was read from. */
    readonly spelling?: Json,
  ) {
    super();
  }
}

export const double = (value: number): Real => new Real('double', value);
export const float = (value: number): Real => new Real('float', Math.fround(value));

export class Char extends Instance {
  readonly type = 'char';

  constructor(readonly code: number) {
    super();
  }

  override text(): string {
    return String.fromCharCode(this.code);
  }

  override json(): Json {
    return this.text();
  }

  override rank(): number {
    return this.code;
  }

  override integer(): number {
    return this.code;
  }
}

/** Items whose number is fixed. */
export class Sequence extends Instance {
  constructor(
    readonly type: string,
    readonly items: Value[],
    /** The type of an array's or a stream's items, or the name of the field that they are the values of. */
    readonly of: string,
  ) {
    super();
  }
}

export const arrayOf = (itemType: string, items: Value[]): Sequence => new Sequence('array', items, itemType);

export class Lambda extends Instance {
  readonly type = 'Function';

  constructor(readonly call: (...values: Value[]) => Value) {
    super();
  }
}

/** Something of the library's, which only its own methods look into. */
export class Boxed<Content> extends Instance {
  constructor(
    readonly type: string,
    public content: Content,
  ) {
    super();
  }
}

/** An exception, which the script may catch. It is no `Error`, whose stack would cost more than most scripts. */
export class Thrown extends Instance {
  readonly type = 'Exception';

  constructor(
    readonly className: string,
    readonly message: string | null,
  ) {
    super();
  }

  override text(): string {
    return this.message === null ? this.className : `${this.className}: ${this.message}`;
  }
}

export function fail(className: string, message: string): never {
  throw new Thrown(className, message);
}

/** For what the script cannot catch: its syntax, a limit, or something that Skerry lacks. */
export const scriptError = (reason: string): SkerryError => new SkerryError('script_exception', reason);

export const notSupported = (what: string): SkerryError => scriptError(`${what} is unknown or not supported by Skerry`);

const MAX_QUOTED_LENGTH = 200;

export const quoted = (text: string): string =>
  `[${text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}...` : text}]`;

/** What to throw for something that has come out of a script. */
export function asRequestError(thrown: unknown): unknown {
  if (thrown instanceof Thrown)
    return scriptError(`The script failed: ${thrown.text().slice(0, 5 * MAX_QUOTED_LENGTH)}`);
  // Each script's depth is bounded, but those of runtime fields run inside one another.
  const isTooDeep = thrown instanceof RangeError && thrown.message.includes('call stack');
  return isTooDeep ? scriptError('The script is nested too deeply') : thrown;
}

export function typeOf(value: Value): string {
  switch (typeof value) {
    case 'string':
      return 'String';
    case 'number':
      return 'int';
    case 'bigint':
      return 'long';
    case 'boolean':
      return 'boolean';
    default:
      return value === null ? 'null' : Array.isArray(value) ? 'List' : value.type;
  }
}

export function wrongType(value: Value, wanted: string): never {
  const className = value === null ? 'NullPointerException' : 'ClassCastException';
  return fail(className, `it needs ${wanted}, but was given [${typeOf(value)}]`);
}

export const asString = (value: Value): string => (typeof value === 'string' ? value : wrongType(value, 'a string'));

export const asBoolean = (value: Value): boolean =>
  typeof value === 'boolean' ? value : wrongType(value, 'true or false');

export const asLambda = (value: Value): Lambda['call'] =>
  value instanceof Lambda ? value.call : wrongType(value, 'a lambda');

export const unboxed = <Content>(value: Value, type: string): Content =>
  value instanceof Boxed && value.type === type ? value.content : wrongType(value, `a [${type}]`);
