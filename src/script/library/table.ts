/** The rows of the library. A key is a name and a number of arguments, as in `substring/2`. */
import type { Run } from '../values/run.ts';
import type { Value } from '../values/value.ts';

/** Each pays for whatever work and memory go with the size of its arguments. */
export type Method<Self> = (run: Run, self: Self, ...operands: Value[]) => Value;
export type Methods<Self> = Readonly<Record<string, Method<Self>>>;

/** A static method (`Math.abs/1`), a constructor (`ArrayList.new/0`), a function (`emit/1`) or a constant (`Math.PI`). */
export type Static = (run: Run, ...operands: Value[]) => Value;
export type Statics = Readonly<Record<string, Static>>;

/** Rows that are made alike. */
export const rowsOf = <From, Row>(
  table: Readonly<Record<string, From>>,
  make: (name: string, from: From) => Record<string, Row>,
): Record<string, Row> => Object.assign({}, ...Object.entries(table).map(([name, from]) => make(name, from)));
