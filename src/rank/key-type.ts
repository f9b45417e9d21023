import { byteKey, bytesOfKey, fromUtf8, toUtf8 } from '../../base/bytes/utf8.ts';
import { illegalArgument, queryError, unsupported } from '../../base/errors.ts';
import { getKey, type Json, jsonNumeric, shortestFloat } from '../../base/json.ts';
import { isScalar, readNumber } from '../../base/shapes.ts';
import type { Field, PointField } from '../../schema/fields/field.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';
import type { Schema } from '../../schema/schema.ts';
import type { DistanceSort, SortClause } from './sort.ts';
import type { SortKey } from './sort-key.ts';

export interface KeyType {
  /** Undefined for built-in keys, and for a field that only `unmapped_type` describes. */
  readonly field: Field | undefined;
  readonly kind: 'term' | 'integer' | 'float' | 'double';
  /** The lowest and highest key. A row without a value gets one of them. */
  readonly limits: readonly [Numeric, Numeric];
}

type Spelling = Omit<KeyType, 'field'>;

const UNBOUNDED = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY] as const;
const TERM: Spelling = { kind: 'term', limits: UNBOUNDED };
const FLOAT: Spelling = { kind: 'float', limits: UNBOUNDED };
const DOUBLE: Spelling = { kind: 'double', limits: UNBOUNDED };
const INT: Spelling = { kind: 'integer', limits: [-(2 ** 31), 2 ** 31 - 1] };
const LONG: Spelling = { kind: 'integer', limits: [-(2n ** 63n), 2n ** 63n - 1n] };

const BUILT_IN: Readonly<Record<string, Spelling>> = {
  _score: FLOAT,
  _doc: LONG,
  _id: TERM,
  _index: TERM,
  _script: DOUBLE,
};

const BY_FIELD_TYPE: Readonly<Record<string, Spelling>> = {
  keyword: TERM,
  string: TERM,
  wildcard: TERM,
  ip: TERM,
  boolean: INT,
  byte: INT,
  short: INT,
  integer: INT,
  token_count: INT,
  long: LONG,
  date: LONG,
  date_nanos: LONG,
  unsigned_long: { kind: 'integer', limits: [0, 2n ** 64n - 1n] },
  half_float: FLOAT,
  float: FLOAT,
  double: DOUBLE,
  scaled_float: DOUBLE,
};

export function keyTypeOf(clause: SortClause, schema: Schema): KeyType {
  if (clause.distance) {
    sortedPointField(clause.distance, schema);
    return { field: undefined, ...DOUBLE };
  }
  const builtIn = clause.scriptType === 'string' ? TERM : getKey(BUILT_IN, clause.field);
  const field = builtIn ? undefined : schema.field(clause.field);
  const spelling = builtIn ?? (field ? spellingOfField(field, clause) : spellingOfUnmapped(clause));
  if (spelling.kind === 'term' && clause.mode !== undefined && clause.mode !== 'min' && clause.mode !== 'max') {
    throw queryError(`The sort mode [${clause.mode}] needs a numeric field, which [${clause.field}] is not`);
  }
  return { field, kind: spelling.kind, limits: spelling.limits };
}

/** Throws unless the field has a column of values that can be shown to a user. */
export function requireDocValues(field: Field): void {
  if (field.family === 'point') {
    throw illegalArgument(
      `Field [${field.name}] of type [geo_point] has no order. Sort it by [_geo_distance], or use a geo aggregation.`,
    );
  }
  if (field.docValues && field.family !== 'range' && field.family !== 'opaque') return;
  const remedy = field.family === 'text' ? 'Use a keyword field instead.' : 'Use a field that has doc values.';
  throw illegalArgument(
    `Field [${field.name}] of type [${field.type}] has no doc values, which sorting, aggregations and docvalue_fields need. ${remedy}`,
  );
}

/** `use` names what wants the points. */
export function requirePointValues(field: Field, use: string): asserts field is PointField {
  if (field.family !== 'point') {
    throw illegalArgument(
      `Field [${field.name}] of type [${field.type}] is not supported for [${use}]: use a geo_point`,
    );
  }
  if (!field.docValues) throw illegalArgument(`Field [${field.name}] has no doc values, which [${use}] needs`);
}

/** Undefined if it is unmapped, and may be. */
export function sortedPointField(
  { field: name, ignoresUnmapped }: DistanceSort,
  schema: Schema,
): PointField | undefined {
  const field = schema.field(name);
  if (field === undefined) {
    if (ignoresUnmapped) return undefined;
    throw illegalArgument(`[_geo_distance] found no geo_point field [${name}]. Map it, or set [ignore_unmapped].`);
  }
  requirePointValues(field, '_geo_distance');
  return field;
}

function spellingOfField(field: Field, { numericType }: SortClause): Spelling {
  requireDocValues(field);
  if (numericType === undefined || numericType === field.type) return getKey(BY_FIELD_TYPE, field.type) ?? TERM;
  if (field.family !== 'number')
    throw queryError(`[numeric_type] cannot be set on the non-numeric field [${field.name}]`);
  if (numericType.startsWith('date'))
    throw unsupported(`[numeric_type] ${numericType} on a field of type ${field.type}`);
  return BY_FIELD_TYPE[numericType];
}

function spellingOfUnmapped({ field, unmappedType }: SortClause): Spelling {
  if (unmappedType === undefined) throw queryError(`No mapping found for [${field}] in order to sort on`);
  const spelling = getKey(BY_FIELD_TYPE, unmappedType);
  if (spelling === undefined) throw illegalArgument(`[unmapped_type] must be a sortable type, not [${unmappedType}]`);
  return spelling;
}

/** The key of a row without a value. */
export function missingKey(clause: SortClause, type: KeyType): SortKey {
  const { missing = '_last', sign } = clause;
  if (missing !== '_last' && missing !== '_first') return parseKey(missing, clause, type);
  return type.limits[(missing === '_last') === sign > 0 ? 1 : 0];
}

/** Reads a `search_after` or `missing` value. */
export function parseKey(value: Json, clause: SortClause, type: KeyType): SortKey {
  if (value === null) return missingKey(clause, type);
  const { field } = type;
  if (!isScalar(value)) throw illegalArgument(`A sort value for [${clause.field}] cannot be an object or an array`);
  if (type.kind === 'term') return byteKey(field?.family === 'ip' ? field.parse(value) : toUtf8(String(value)));
  const isSpelledOut = typeof value !== 'number' && readNumber(value) === undefined;
  const isDateText = field?.family === 'number' && field.kind === 'date' && typeof value === 'string';
  const needsMapping = isDateText
    ? isSpelledOut || clause.format !== undefined
    : isSpelledOut && field?.type === 'boolean';
  const key =
    needsMapping && field?.family === 'number'
      ? field.parse(value, { format: clause.format })
      : parseNumber(value, type);
  if (key === undefined) throw illegalArgument(`Failed to parse the sort value [${value}] for field [${clause.field}]`);
  return key;
}

function parseNumber(value: Json, { kind, limits: [lowest, highest] }: KeyType): Numeric | undefined {
  const text = String(value);
  const number = text === 'Infinity' || text === '-Infinity' ? Number(text) : readNumber(value);
  if (number === undefined || kind === 'double') return number;
  if (kind === 'float') return Math.fround(number);
  // A JavaScript client rounds the limits that stand for missing values, to just beyond them.
  const integer =
    Math.abs(number) > Number.MAX_SAFE_INTEGER && /^-?\d+$/.test(text) ? BigInt(text) : Math.trunc(number);
  if (typeof highest === 'number') return integer;
  return integer < lowest ? lowest : integer > highest ? highest : integer;
}

/** As a hit's `sort` shows it. */
export function formatKey(key: SortKey, clause: SortClause, { field, kind, limits }: KeyType): Json {
  if (typeof key === 'string')
    return field?.family !== 'ip' && ASCII.test(key) ? key : formatTerm(bytesOfKey(key), field);
  if (kind === 'term') return null;
  if (clause.format !== undefined && field?.family === 'number' && !limits.includes(key)) {
    return field.format(key, clause.format);
  }
  if (typeof key === 'bigint') return jsonNumeric(key);
  if (!Number.isFinite(key)) return String(key);
  return kind === 'float' ? shortestFloat(key) : key;
}

const ASCII = /^[ -~]*$/;

export const formatTerm = (term: Uint8Array, field: Field | undefined): string =>
  field?.family === 'ip' ? field.format(term) : fromUtf8(term);
