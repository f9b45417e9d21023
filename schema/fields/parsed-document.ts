/** A document after its mapping has been applied: everything the segment builder needs, and nothing of field types. */

import type { JsonObject } from '../../base/json.ts';
import type { Analyzer } from '../analysis/components/analyzer.ts';

/** A bigint only where a number would lose digits. JavaScript's `<` compares the two kinds exactly. */
export type Numeric = number | bigint;

/** Terms fields that the builder fills in by itself. */
export const ID_FIELD = '_id';
/** Lists, for each row, the fields that have a value in it. */
export const FIELD_NAMES_FIELD = '_field_names';
/** Holds the path of each nested row. */
export const NESTED_PATH_FIELD = '_nested_path';

export interface ParsedDocument {
  readonly id: string;
  /** Undefined if the mapping disables `_source`. */
  readonly source: JsonObject | undefined;
  /** Values of the fields with `store: true`, by field name. */
  readonly stored?: JsonObject;
  /** One row for each nested object, children directly before their parent, and last the document itself. */
  readonly rows: readonly Row[];
}

export interface Row {
  /** Undefined for the document itself. */
  readonly nestedPath?: string;
  /** At most one entry of each kind for a field, and none without values. `exists` finds the row for these fields. */
  readonly fields: readonly FieldValues[];
}

export type FieldValues =
  /** Analyzed into the inverted index. */
  | {
      readonly kind: 'text';
      readonly field: string;
      readonly layout: TermsLayout;
      readonly analyzer: Analyzer;
      readonly positionGap: number;
      readonly values: readonly string[];
    }
  /** Each value is one term: keywords, addresses, encoded ranges. */
  | {
      readonly kind: 'terms';
      readonly field: string;
      readonly layout: TermsLayout;
      readonly values: readonly (string | Uint8Array)[];
    }
  /** Kept in a column, which serves queries, sorts and aggregations alike: numbers, dates, booleans. */
  | { readonly kind: 'numbers'; readonly field: string; readonly values: readonly Numeric[]; readonly isDate?: boolean }
  /** Kept as raw text under a trigram index: the `wildcard` type. */
  | { readonly kind: 'grams'; readonly field: string; readonly values: readonly string[] };

/** What is kept beside a field's terms. It never changes during the life of an index. */
export interface TermsLayout {
  readonly frequencies: boolean;
  /** Implies `frequencies`. */
  readonly positions: boolean;
  readonly norms: boolean;
  /** A column of each row's term ordinals, for sorts and aggregations. */
  readonly ordinals: boolean;
}
