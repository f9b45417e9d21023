/** A mapped field as queries, sorts and aggregations see it. Types that are stored alike share a `family`. */

import type { TermSelector } from '../../base/bytes/term-selector.ts';
import type { Json } from '../../base/json.ts';
import type { Meter } from '../../base/meter.ts';
import type { Analyzer } from '../analysis/components/analyzer.ts';
import type { Numeric, TermsLayout } from './parsed-document.ts';

export type Field =
  | TextField
  | KeywordField
  | WildcardField
  | NumberField
  | IpField
  | RangeField
  | OpaqueField
  | CompletionField
  | PointField
  | FlattenedField
  | FeatureField;

export type Similarity = { readonly k1: number; readonly b: number } | 'boolean';

export interface CommonField {
  /** The full dotted name, under which segments keep the field. Never an alias's name. */
  readonly name: string;
  /** As the mapping spells it: `long`, `date_nanos`. */
  readonly type: string;
  /** Where `_source` has the values: a multi-field's parent, and otherwise `name`. */
  readonly sourcePath: string;
  /** The innermost nested object that holds the field. */
  readonly nestedPath: string | undefined;
  /** The mapping's `index`. */
  readonly searchable: boolean;
  /** Whether the field may be sorted and aggregated on: `doc_values`, or a text field's `fielddata`. */
  readonly docValues: boolean;
  readonly stored: boolean;
  readonly boost: number;
  /** The full names of its multi-fields. */
  readonly subfields: readonly string[];
  readonly similarity: Similarity;
  /** What is indexed in place of an explicit null. */
  readonly nullValue: Json | undefined;
  /** The full names of the fields that also get its values. */
  readonly copyTo: readonly string[];
  /** Present if segments have nothing of it. Its values come from the script, or else from `_source`. */
  readonly runtime?: { readonly script: Json | undefined; readonly ignoresErrors: boolean };
}

export interface TextField extends CommonField {
  readonly family: 'text';
  readonly layout: TermsLayout;
  readonly analyzer: Analyzer;
  readonly analyzerName: string;
  readonly searchAnalyzer: Analyzer;
  readonly searchQuoteAnalyzer: Analyzer;
  readonly positionGap: number;
  /** The mapping's `term_vector`. None is stored, but the `fvh` highlighter goes by it. */
  readonly termVector: string;
  /** For `search_as_you_type` and its subfields: how many words make one term (1 for the field itself). */
  readonly shingleSize?: number;
  /** For the same fields: the one whose terms are the first 1 to 20 characters of theirs, to answer prefix queries. */
  readonly prefixField?: string;
}

/** Terms and their ordinals. */
export interface KeywordField extends CommonField {
  readonly family: 'keyword';
  readonly layout: TermsLayout;
  readonly normalizer: Analyzer | undefined;
  /** In UTF-16 units. Infinite if the mapping sets none. */
  readonly ignoreAbove: number;
  readonly splitQueriesOnWhitespace: boolean;
}

/** Raw text under a trigram index, and also terms with ordinals if `docValues`. */
export interface WildcardField extends CommonField {
  readonly family: 'wildcard';
  readonly normalizer: Analyzer | undefined;
  readonly ignoreAbove: number;
  /** Its values are exactly those that `_source` has at `sourcePath`. */
  readonly verbatim: boolean;
}

export interface DateOptions {
  readonly format?: string;
  readonly timeZone?: string;
  /** What `now` means in date math, in epoch milliseconds. */
  readonly now?: () => number;
}

/** A null bound is open. */
export interface RangeBounds extends DateOptions {
  readonly gt?: Json;
  readonly gte?: Json;
  readonly lt?: Json;
  readonly lte?: Json;
}

/** Both ends are inclusive; an open one is infinite. */
export interface NumericRange {
  readonly min: Numeric;
  readonly max: Numeric;
}

/**
 * A column of numbers. Floats hold their rounded value, booleans 0 or 1, `date` epoch milliseconds and
 * `date_nanos` epoch nanoseconds. The methods throw a `SkerryError` for a value that is not of the type.
 */
export interface NumberField extends CommonField {
  readonly family: 'number';
  readonly kind: 'number' | 'date' | 'boolean';
  readonly isInteger: boolean;
  /** The mapping's date format; undefined for other kinds. */
  readonly dateFormat?: string;
  /** Undefined if no stored value can equal it. A date gives its first instant. */
  parse(value: Json, options?: DateOptions): Numeric | undefined;
  /** Undefined if the range is empty. A term query is `{gte: value, lte: value}`, which makes a date cover its whole day. */
  bounds(range: RangeBounds): NumericRange | undefined;
  /** As `docvalue_fields` shows it. */
  format(value: Numeric, format?: string, timeZone?: string): Json;
}

/** Terms of 16 bytes, IPv4 mapped into IPv6, and their ordinals. */
export interface IpField extends CommonField {
  readonly family: 'ip';
  readonly layout: TermsLayout;
  parse(address: Json): Uint8Array;
  selector(addressOrCidr: Json): TermSelector;
  rangeSelector(range: RangeBounds): TermSelector;
  format(term: Uint8Array): string;
}

export type RangeRelation = 'intersects' | 'contains' | 'within';

/** Each range is one term: its two inclusive bounds, of fixed width and sortable as bytes. */
export interface RangeField extends CommonField {
  readonly family: 'range';
  /** Absent for addresses. Both ends are inclusive, and an open one is the least or the greatest of its type. */
  readonly endsOf?: (term: Uint8Array) => [first: number, last: number];
  /** A term query is `{gte: value, lte: value}`. */
  selector(range: RangeBounds & { readonly relation?: RangeRelation }): TermSelector;
}

/** Two columns of numbers, as `places/coordinates.ts` lays them out. That of latitudes has the field's name. */
export interface PointField extends CommonField {
  readonly family: 'point';
  readonly lonColumn: string;
  /** A value of `_source` in a format of the `fields` option. Undefined if it is malformed. */
  show(value: Json, format: string): Json | undefined;
}

/** The whole of a `flattened` field, or one key of it. Nothing is kept under the name of a key. */
export interface FlattenedField extends CommonField {
  readonly family: 'flattened';
  /** The field of the segment that has its terms and ordinals. */
  readonly termsField: string;
  /** What stands before each value there. Empty for the whole field. */
  readonly prefix: string;
  readonly ignoreAbove: number;
  readonly splitQueriesOnWhitespace: boolean;
}

/** A `rank_feature` field, a `rank_features` field or one feature of that. Its terms are the bits of its numbers. */
export interface FeatureField extends CommonField {
  readonly family: 'feature';
  readonly termsField: string;
  /** Undefined for a `rank_features` field as a whole. */
  readonly feature: string | undefined;
  /** Otherwise the inverse of each number is kept. */
  readonly isPositive: boolean;
}

/** Returned with the document, but never searched, sorted or aggregated: `binary`. */
export interface OpaqueField extends CommonField {
  readonly family: 'opaque';
}

/** One way in which the inputs of a completion field are filed. */
export interface CompletionContext {
  readonly name: string;
  /** The field whose values are added to those that an input names. */
  readonly path: string | undefined;
  /** Present if the values are places: the length of their geohashes. */
  readonly precision: number | undefined;
}

/**
 * Each input is one term: `analyzed form, 0x00, weight:u32be, input`. Words are joined by 0x1f. With contexts, it is
 * a term for each of their values, which starts with `1 + the context's place:u8, value, 0x1d`.
 */
export interface CompletionField extends CommonField {
  readonly family: 'completion';
  readonly contexts: readonly CompletionContext[];
  /** The analyzed forms of a suggester's prefix; the terms that complete it start with one of them. */
  searchKeys(prefix: string, meter: Meter): string[];
  weightOf(term: Uint8Array): number;
  inputOf(term: Uint8Array): string;
}
