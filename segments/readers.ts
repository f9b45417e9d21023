import { Column } from './columns/column.ts';
import { Records } from './documents/records.ts';
import { GramIndex } from './grams/gram-index.ts';
import type { ColumnEntry, TermsEntry, TextEntry } from './io/footer.ts';
import type { ByFormat } from './io/format.ts';
import type { SegmentFile } from './io/segment-file.ts';
import type { TableRef } from './io/segment-output.ts';
import { TermDictionary } from './terms/term-dictionary.ts';
import { TextColumn } from './texts/text-column.ts';

/** What reads each structure of a segment. A format that changes one structure replaces one of these. */
export interface Readers {
  records(file: SegmentFile, table: TableRef): Records;
  terms(file: SegmentFile, entry: TermsEntry): TermDictionary;
  column(file: SegmentFile, entry: ColumnEntry, readAheadBytes?: number): Column;
  texts(file: SegmentFile, entry: TextEntry): TextColumn;
  grams(file: SegmentFile, table: TableRef, texts: TextColumn): GramIndex;
}

const FIRST_READERS: Readers = {
  records: (file, table) => new Records(file, table),
  terms: (file, entry) => new TermDictionary(file, entry),
  column: (file, entry, readAheadBytes) => new Column(file, entry, readAheadBytes),
  texts: (file, entry) => new TextColumn(file, entry),
  grams: (file, table, texts) => new GramIndex(file, table, texts),
};

/** Format 2 only adds side dictionaries, which a dictionary finds by its entry. */
export const READERS: ByFormat<Readers> = { 1: FIRST_READERS, 2: FIRST_READERS };
