/** What a field type provides. A new type is one file, and a line in `index.ts`. */

import type { Json, JsonObject } from '../../base/json.ts';
import type { Analysis } from '../analysis/registry.ts';
import type { CommonField, Field } from '../fields/field.ts';
import { flag, OBJECT, type Parameters, POSITIVE_NUMBER, SCALAR, TEXTS, updatable } from '../fields/parameters.ts';
import type { FieldValues, TermsLayout } from '../fields/parsed-document.ts';

export interface IndexContext {
  readonly settings: JsonObject;
  readonly analysis: Analysis;
}

export interface FieldContext extends IndexContext {
  /** Whether another field's `copy_to` adds to the values. */
  readonly isCopyTarget: boolean;
}

export interface FieldType {
  readonly parameters: Parameters;
  /** Defaults that are written into the mapping, because Elasticsearch shows them. */
  readonly shownDefaults?: JsonObject;
  /** `mapping` has passed `parameters`. */
  create(common: CommonField, mapping: JsonObject, context: FieldContext): Mapper;
}

/** A field, and how documents fill it. */
export interface Mapper<Value = unknown> {
  readonly field: Field;
  /** Further fields that get the same values. */
  readonly companions?: readonly Mapper[];
  /** The value of every row that gives none. */
  readonly constant?: Value;
  /** Reads one value that is neither null nor an array. Undefined skips it. Throws if it is malformed. */
  read(value: Json): Value | undefined;
  /** Whether an array is one value, which `read` then gets whole. */
  isOneValue?(items: readonly Json[]): boolean;
  /** Whether `ignore_malformed` also covers objects. */
  readonly mayIgnoreObjects?: boolean;
  /** The field that a search means by a path below this one, where such paths are not in the mapping. */
  member?(path: string): Field;
  /** Reads the `null_value`, if `read` does not. */
  readNull?(value: Json): Value | undefined;
  /** Adds the entries for all the values of one row. `row` has those of its other fields too. */
  index(values: Value[], entries: FieldValues[], row?: ReadonlyMap<Mapper, unknown[]>): void;
  /** What `store: true` keeps, if not the value as it was given. */
  show?(value: Value): Json;
  /** What multi-fields are given, if not the value itself. */
  forSubfields?(value: Json): Json[];
}

export const COMMON_PARAMETERS: Parameters = {
  store: flag(false),
  copy_to: updatable(TEXTS),
  boost: updatable(POSITIVE_NUMBER),
  meta: updatable(OBJECT),
};

/** Of the types whose values are searched whole. */
export const VALUE_PARAMETERS: Parameters = {
  ...COMMON_PARAMETERS,
  index: flag(true),
  doc_values: flag(true),
  null_value: SCALAR,
};

/** Which rows have each term, and no more. */
export const plainLayout = (ordinals: boolean): TermsLayout => ({
  frequencies: false,
  positions: false,
  norms: false,
  ordinals,
});

/** `Mapper.index` for a field whose values are its terms. */
export function indexTerms(field: CommonField, layout: TermsLayout): Mapper<string | Uint8Array>['index'] {
  if (!field.searchable && !field.docValues) return () => {};
  return (values, entries) => void entries.push({ kind: 'terms', field: field.name, layout, values });
}
