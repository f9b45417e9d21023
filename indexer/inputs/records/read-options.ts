export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** How a quote is written within a cell. `c` is `backslash`, and also has `\n`, `\t` and the like. */
export const ESCAPES = ['double', 'backslash', 'c'] as const;
export type Escape = (typeof ESCAPES)[number];

export const QUOTE = /^(none|["'`~^$%*/|#@!])$/;

/** pandas' names for the ways in which one JSON object holds a table. */
export const ORIENTS = ['columns', 'index', 'split'] as const;
export type Orient = (typeof ORIENTS)[number];

/** Each settles something that the content of a file can leave open. Messages name them as the command line's flags. */
export interface ReadOptions {
  readonly format?: 'json' | 'csv';
  /** A label that `TextDecoder` knows. */
  readonly encoding?: string;
  readonly delimiter?: string;
  /** The character that encloses cells, or `none`. */
  readonly quote?: string;
  readonly escape?: Escape;
  /** The line that names a table's columns, from 1, or 0 if none does. */
  readonly headerLine?: number;
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
  /** The dotted path of the array that holds a JSON file's records. A dot alone is the top level. */
  readonly records?: string;
  readonly orient?: Orient;
  /** How much is read ahead to find the types of fields. */
  readonly sampleBytes?: number;
  /** Hears of a choice that the user may want to overrule. */
  onWarning?(message: string): void;
}

/** Parsed, a sample takes about ten times its size, and a Worker has 128 MB. */
export const DEFAULT_SAMPLE_BYTES = 1 << 20;
