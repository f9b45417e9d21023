/** The fields that every index has, and whose names neither a mapping nor a document may use. */
import { Buffer } from 'node:buffer';
import type { JsonObject } from '../base/json.ts';
import { isScalar } from '../base/shapes.ts';
import type { KeywordField } from './fields/field.ts';
import {
  FIELD_NAMES_FIELD,
  type FieldValues,
  ID_FIELD,
  NESTED_PATH_FIELD,
  type ParsedDocument,
} from './fields/parsed-document.ts';
import { BM25 } from './similarity.ts';

const metadataField = (name: string): KeywordField => ({
  name,
  type: name,
  family: 'keyword',
  sourcePath: name,
  nestedPath: undefined,
  searchable: true,
  docValues: false,
  stored: false,
  boost: 1,
  subfields: [],
  similarity: BM25,
  nullValue: undefined,
  copyTo: [],
  layout: { frequencies: false, positions: false, norms: false, ordinals: false },
  normalizer: undefined,
  ignoreAbove: Number.POSITIVE_INFINITY,
  splitQueriesOnWhitespace: false,
});

/** Names the fields of a document whose malformed values were left out. */
export const IGNORED_FIELD: KeywordField = metadataField('_ignored');

/** The `routing` that a document was written with. An index is one shard, so it is only kept. */
const ROUTING_FIELD: KeywordField = metadataField('_routing');

/** These have terms, and are stored beside the fields with `store: true`, so that hits and gets can show them. */
export const STORED_METADATA: readonly string[] = [ROUTING_FIELD.name, IGNORED_FIELD.name];

export const METADATA_FIELDS: ReadonlyMap<string, KeywordField> = new Map(
  [metadataField(ID_FIELD), IGNORED_FIELD, ROUTING_FIELD].map((field) => [field.name, field]),
);

const RESERVED = [FIELD_NAMES_FIELD, NESTED_PATH_FIELD, '_index', '_seq_no', '_source', '_version'];

export const isMetadataName = (name: string): boolean => METADATA_FIELDS.has(name) || RESERVED.includes(name);

export const metadataTerms = ({ name, layout }: KeywordField, values: readonly string[]): FieldValues => ({
  kind: 'terms',
  field: name,
  layout,
  values,
});

/** As for any term. */
const MAX_ROUTING_BYTES = 32_766;
export const ROUTING_RULE = `a number, or a string of whole characters and at most ${MAX_ROUTING_BYTES} bytes`;

/** Undefined unless it follows `ROUTING_RULE`. */
export function readRouting(value: unknown): string | undefined {
  const text = isScalar(value) ? String(value) : undefined;
  return text?.isWellFormed() && Buffer.byteLength(text) <= MAX_ROUTING_BYTES ? text : undefined;
}

/** An empty routing is none. */
export function withRouting(document: ParsedDocument, routing: string | undefined): ParsedDocument {
  if (!routing) return document;
  const { rows, stored } = document;
  const root = { fields: [...rows[rows.length - 1].fields, metadataTerms(ROUTING_FIELD, [routing])] };
  return { ...document, rows: rows.with(-1, root), stored: { ...stored, _routing: [routing] } };
}

export const routingOf = (stored: JsonObject | undefined): string | undefined =>
  Array.isArray(stored?._routing) ? String(stored._routing[0]) : undefined;

/** Adds `_routing` and `_ignored` to a hit, or to the answer of a get. */
export function showStoredMetadata(stored: JsonObject, answer: JsonObject): void {
  const routing = routingOf(stored);
  if (routing !== undefined) answer._routing = routing;
  if (stored._ignored !== undefined) answer._ignored = stored._ignored;
}
