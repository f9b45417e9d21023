/**
 * The arithmetic expressions of Painless, compiled to closures. Types are Java's, and are known before any row is
 * seen, so `7 / 2` is 3. Integers are exact up to 2^53.
 */
import { SkerryError } from '../../base/errors.ts';
import type { JsonObject } from '../../base/json.ts';

/** What a formula may ask about the row being scored. A column is an index into the formula's own `fields`. */
export interface FormulaRow {
  readonly score: number;
  count(column: number): number;
  /** Values ascend. `index` must be below `count`. */
  value(column: number, index: number): number;
}

/** A number computed for each row from its numeric fields. */
export interface Formula {
  readonly fields: readonly string[];
  /** About how long `evaluate` takes, where that depends on the request. */
  readonly nanos?: number;
  evaluate(row: FormulaRow): number;
}

export interface Script extends Formula {
  readonly type: ValueType;
  readonly nanos: number;
}

/** Booleans are 0 and 1; dates are epoch milliseconds, but take part in no arithmetic until converted. */
export type ValueType = 'boolean' | 'int' | 'long' | 'float' | 'double' | 'date';

export interface Expression {
  readonly type: ValueType;
  readonly evaluate: (row: FormulaRow) => number;
}

export interface ScriptEnvironment {
  readonly params: JsonObject;
  /** Whether `_score` means anything. */
  readonly hasScore?: boolean;
  /** By default a number. */
  readonly returns?: 'number' | 'boolean' | 'any';
  /** The `params` that differ from row to row, in a script that reads no fields. Each is the column of its index. */
  readonly variables?: readonly string[];
  /** Undefined if the field is unmapped. Throws if it cannot be read as numbers. */
  column(fieldName: string): { readonly name: string; readonly type: ValueType } | undefined;
}

export const scriptError = (reason: string): SkerryError => new SkerryError('script_exception', reason);

export const constant = (type: ValueType, value: number): Expression => ({ type, evaluate: () => value });
