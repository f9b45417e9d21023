/** The fields that every index has, and whose names neither a mapping nor a document may use. */
import type { KeywordField } from './fields/field.ts';
import { FIELD_NAMES_FIELD, ID_FIELD, NESTED_PATH_FIELD } from './fields/parsed-document.ts';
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

export const METADATA_FIELDS: ReadonlyMap<string, KeywordField> = new Map(
  [metadataField(ID_FIELD), IGNORED_FIELD].map((field) => [field.name, field]),
);

const RESERVED = [FIELD_NAMES_FIELD, NESTED_PATH_FIELD, '_index', '_routing', '_seq_no', '_source', '_version'];

export const isMetadataName = (name: string): boolean => METADATA_FIELDS.has(name) || RESERVED.includes(name);
