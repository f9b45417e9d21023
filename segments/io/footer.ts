/** The JSON at the end of a segment: which structures it has, and where their tables are in its tail. */

import type { TermsLayout } from '../../schema/fields/parsed-document.ts';
import type { TableRef } from './segment-output.ts';

export interface Footer {
  readonly rows: number;
  readonly documents: number;
  readonly records: TableRef;
  /** A bitmap of the rows that are nested children, if there are any. */
  readonly nested?: TableRef;
  readonly terms: readonly TermsEntry[];
  readonly columns: readonly ColumnEntry[];
  readonly texts: readonly TextEntry[];
  /** For each field that keeps raw text, the row from which on every value is in its text column. */
  readonly gramsFrom: readonly { readonly field: string; readonly row: number }[];
}

export interface TermsEntry {
  readonly field: string;
  readonly layout: TermsLayout;
  /** Distinct terms. */
  readonly count: number;
  /** Rows with at least one term. */
  readonly docCount: number;
  readonly sumDocFreq: number;
  readonly sumTotalFreq: number;
  readonly table: TableRef;
  readonly norms?: TableRef;
  readonly infixes?: TableRef;
  /** From format 2 on, for a large dictionary of text: see `terms/side-dictionaries.ts`. */
  readonly byLength?: readonly TermsEntry[];
  readonly bySuffix?: readonly TermsEntry[];
}

export interface ColumnEntry {
  readonly field: string;
  readonly table: TableRef;
}

export interface TextEntry {
  readonly field: string;
  readonly table: TableRef;
  readonly grams?: TableRef;
}

/** Columns that every segment has. A mapping cannot use these names. */
export const VERSION_COLUMN = '_version';
export const SEQUENCE_COLUMN = '_seq_no';
export const HASH_COLUMN = '_content_hash';
/** The text column for long strings that no field keeps. */
export const SOURCE_TEXTS = '_source';
