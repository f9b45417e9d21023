/** What the rest of a search knows of scripts: something that is computed for each row. */
import type { Meter } from '../../base/meter.ts';
import type { Schema } from '../../schema/schema.ts';
import type { ScriptDocument } from './values/run.ts';

/** What a formula may ask about the row being scored. A column is an index into the formula's own `fields`. */
export interface FormulaRow {
  readonly score: number;
  count(column: number): number;
  /** Values ascend. `index` must be below `count`. */
  value(column: number, index: number): number;
  /** What the formula's `script` gave. Throws if that failed. */
  scriptResult(): number;
}

/** A number computed for each row from its numeric fields, or by a script. */
export interface Formula {
  readonly fields: readonly string[];
  /** About how long `evaluate` takes, where that depends on the request. */
  readonly nanos?: number;
  readonly script?: RowScript<number>;
  evaluate(row: FormulaRow): number;
}

/** What a script is bound to: one index, for one request. */
export interface ScriptContext {
  readonly schema: Schema;
  readonly meter: Meter;
  readonly now: () => number;
}

export interface RowScript<Result> {
  readonly context: ScriptContext;
  /** Those that it is known to read, and which are therefore fetched together. It may read others. */
  readonly fields: Iterable<string>;
  /** What its caller pays for each row. `run` pays for whatever it does beyond that. */
  readonly nanos: number;
  /** A faster way to the same result, where that is a number or a boolean. */
  readonly arithmetic?: Arithmetic;
  /** It may be called twice for a row. It may throw a `Thrown`. */
  run(document: ScriptDocument, score: number): Result;
}

export interface ArithmeticRow extends Omit<FormulaRow, 'scriptResult'> {
  /** Set where the result is not to be trusted: the script fails, or a long has more digits than a double. */
  isUnsure: boolean;
}

/** Booleans are 0 and 1. */
export interface Arithmetic {
  readonly fields: readonly string[];
  evaluate(row: ArithmeticRow): number;
}
