import { lowerBound } from '../base/bytes/arrays.ts';
import { Bitset } from '../base/bytes/bitset.ts';
import { fromUtf8, toUtf8 } from '../base/bytes/utf8.ts';
import { CorruptObjectError } from '../base/errors.ts';
import { ID_FIELD, type Numeric } from '../schema/fields/parsed-document.ts';
import type { Column } from './columns/column.ts';
import { readDeletions } from './deletions.ts';
import type { Records } from './documents/records.ts';
import { type Claim, type DocumentParts, Outlines, type StoredDocument } from './documents/stored-documents.ts';
import type { GramIndex } from './grams/gram-index.ts';
import type { Fetcher } from './io/fetcher.ts';
import { type Footer, HASH_COLUMN, SEQUENCE_COLUMN, VERSION_COLUMN } from './io/footer.ts';
import { SegmentFile } from './io/segment-file.ts';
import { PostingsCursor } from './postings/postings-cursor.ts';
import { READERS, type Readers } from './readers.ts';
import { countRows, otherRows, type RowSet } from './row-set.ts';
import type { TermDictionary } from './terms/term-dictionary.ts';
import type { TermInfo } from './terms/term-info.ts';
import type { TextColumn } from './texts/text-column.ts';
import { verifySegment } from './verify-segment.ts';

/** No value of the field lies outside these, which are rounded to floats. Deleted rows count too. */
export interface DateBounds {
  readonly field: string;
  readonly min: number;
  readonly max: number;
  /** Whether every row is known to have a value. */
  readonly isDense: boolean;
}

/** What is known of a segment once it is written. */
export interface SegmentSummary {
  readonly size: number;
  /** How much of its end to read in order to open it. */
  readonly tailBytes: number;
  readonly rows: number;
  /** The rows that are not nested. */
  readonly documents: number;
  /** For some of its date fields. Absent in what the first release wrote. */
  readonly dates?: readonly DateBounds[];
}

/** A segment as a manifest lists it. */
export interface SegmentEntry extends SegmentSummary {
  readonly key: string;
  /** Absent in what the first release wrote. */
  readonly format?: number;
  /** Added to the stored sequence numbers, since it is known only once the commit has won. */
  readonly sequenceBase: number;
  readonly deletions?: {
    readonly key: string;
    readonly size: number;
    readonly rows: number;
    readonly documents: number;
  };
}

/** Nested rows count too. */
export function rowCountsOf(entries: readonly SegmentEntry[]): { rows: number; liveRows: number } {
  const rows = entries.reduce((sum, entry) => sum + entry.rows, 0);
  return { rows, liveRows: entries.reduce((live, { deletions }) => live - (deletions?.rows ?? 0), rows) };
}

export interface Identity {
  readonly version: Numeric;
  readonly sequence: number;
  /** Of the content: an integer of 48 bits. */
  readonly hash: number;
}

/** How much larger records are when inflated and parsed. */
const RECORD_GROWTH = 16;

/** A lookup holds about a kilobyte while it waits for its block. */
const IDS_AT_A_TIME = 4096;

const named = <T extends { field: string }>(entries: readonly T[], field: string): T | undefined =>
  entries.find((entry) => entry.field === field);

/** One segment, with its deletions at one commit, as one request or job reads it. */
export class Segment {
  readonly rows: number;
  readonly footer: Footer;
  private readonly readers: Readers;
  private readonly dictionaries = new Map<string, TermDictionary | undefined>();

  private constructor(
    readonly entry: SegmentEntry,
    readonly file: SegmentFile<Footer>,
    /** Includes the rows that `showingOnly` has hidden. */
    readonly deleted: Bitset | undefined,
    /** Set by `showingOnly`: all the rows that are not `deleted`. Dictionaries and counts still include the others. */
    readonly visible?: RowSet,
  ) {
    this.readers = READERS[file.format];
    this.footer = file.footer;
    this.rows = entry.rows;
    if (this.footer.rows !== entry.rows) throw new CorruptObjectError(entry.key, 'it is not what its manifest lists');
    const { terms, columns, texts, gramsFrom } = this.footer;
    if (![terms, columns, texts, gramsFrom].every(Array.isArray)) {
      throw new CorruptObjectError(entry.key, 'its footer lacks a list of fields');
    }
  }

  static async open(entry: SegmentEntry, fetcher: Fetcher): Promise<Segment> {
    const [file, deleted] = await Promise.all([
      SegmentFile.open<Footer>(entry, fetcher),
      readDeletions(entry, fetcher),
    ]);
    return new Segment(entry, file, deleted);
  }

  /** The segment as if all other rows were deleted. `visible` has live documents, each with its nested rows. */
  showingOnly(visible: RowSet): Segment {
    return new Segment(this.entry, this.file, otherRows(visible, this.rows), visible);
  }

  /** What a share of the rows is reckoned from. As in Lucene, that includes deleted ones, unless some are hidden. */
  get countedRows(): number {
    return this.visible ? countRows(this.visible) : this.rows;
  }

  /** Undefined if every row is a whole document. */
  nestedRows(): Bitset | undefined {
    const { nested } = this.footer;
    return nested && this.file.table(nested, (input) => Bitset.fromBytes(this.rows, input.bytes));
  }

  records(): Records {
    return this.readers.records(this.file, this.footer.records);
  }

  terms(field: string): TermDictionary | undefined {
    if (!this.dictionaries.has(field)) {
      const entry = named(this.footer.terms, field);
      this.dictionaries.set(field, entry && this.readers.terms(this.file, entry));
    }
    return this.dictionaries.get(field);
  }

  /** Each call gives a reader with buffers of its own. */
  column(field: string, readAheadBytes?: number): Column | undefined {
    const entry = named(this.footer.columns, field);
    return entry && this.readers.column(this.file, entry, readAheadBytes);
  }

  texts(field: string): TextColumn | undefined {
    const entry = named(this.footer.texts, field);
    return entry && this.readers.texts(this.file, entry);
  }

  grams(field: string): GramIndex | undefined {
    const entry = named(this.footer.texts, field);
    return entry?.grams && this.readers.grams(this.file, entry.grams, this.readers.texts(this.file, entry));
  }

  /** Rows before this one were indexed before the mapping had `field`, so their values may be only in their source. */
  gramsFrom(field: string): number {
    return named(this.footer.gramsFrom, field)?.row ?? this.rows;
  }

  /** Of root rows, in any order. */
  async documents(rows: readonly number[], pick?: DocumentParts['pick'], claim?: Claim): Promise<StoredDocument[]> {
    return (await this.outlines(rows, { pick, claim })).complete(claim);
  }

  /** The same without their long strings, which can then be read some at a time. */
  outlines(rows: readonly number[], parts: DocumentParts): Promise<Outlines> {
    return Outlines.read(this, rows, parts, this.file.fetcher.meter);
  }

  /** About how large a document is, from the tables alone. */
  documentBytes(row: number): number {
    const { table } = this.records();
    const block = table.find(row);
    const recordBytes =
      (table.ref(block).length * RECORD_GROWTH) / (table.firstKeys[block + 1] - table.firstKeys[block]);
    const nested = this.nestedRows();
    let first = row;
    while (first > 0 && nested?.has(first - 1)) first--;
    return this.footer.texts.reduce(
      (sum, { field }) => sum + (this.texts(field)?.bytesAround(first, row) ?? 0),
      recordBytes,
    );
  }

  /** The live root row of each id. */
  async findIds(ids: readonly string[]): Promise<(number | undefined)[]> {
    const dictionary = this.terms(ID_FIELD);
    const rows = new Array<number | undefined>(ids.length).fill(undefined);
    if (dictionary === undefined) return rows;
    const find = async (at: number): Promise<void> => {
      const info = await dictionary.lookup(toUtf8(ids[at]));
      if (info) rows[at] = (await this.liveRowsOf(info)).at(-1);
    };
    const order = [...ids.keys()];
    // In order, so that each turn has a stretch of the dictionary to itself.
    if (ids.length > IDS_AT_A_TIME) order.sort((a, b) => (ids[a] < ids[b] ? -1 : 1));
    for (let start = 0; start < ids.length; start += IDS_AT_A_TIME) {
      await Promise.all(order.slice(start, start + IDS_AT_A_TIME).map(find));
    }
    return rows;
  }

  /** Live documents, in the byte order of their ids. An id that was added twice comes twice, earlier row first. */
  async *allIds(): AsyncGenerator<{ id: string; row: number }[]> {
    for await (const terms of this.terms(ID_FIELD)?.select({ type: 'range' }) ?? []) {
      const batch: { id: string; row: number }[] = [];
      for (const info of terms) {
        const rows = this.liveRowsOf(info);
        for (const row of Array.isArray(rows) ? rows : await rows) batch.push({ id: fromUtf8(info.term), row });
      }
      yield batch;
    }
  }

  /** Of root rows, in any order. */
  async identities(rows: readonly number[]): Promise<Identity[]> {
    const sorted = Int32Array.from(rows).sort();
    const [versions, sequences, hashes] = await Promise.all(
      [VERSION_COLUMN, SEQUENCE_COLUMN, HASH_COLUMN].map((name) => this.column(name, 0)?.gather(sorted, sorted.length)),
    );
    return rows.map((row) => {
      const place = lowerBound(sorted, row);
      const version = versions?.exact(versions.starts[place]) ?? 0;
      const [sequence, hash] = [sequences, hashes].map((of) => of?.values[of.starts[place]] ?? 0);
      return { version, sequence: sequence + this.entry.sequenceBase, hash };
    });
  }

  /** Reads and decodes every piece. Throws `CorruptObjectError` at the first that is damaged. */
  verify(): Promise<void> {
    return verifySegment(this);
  }

  private liveRowsOf(id: TermInfo): number[] | Promise<number[]> {
    const live = (rows: number[]): number[] => rows.filter((row) => !this.deleted?.has(row));
    return id.docFreq === 1 ? live([id.firstRow]) : new PostingsCursor(this.file, id).allRows().then(live);
  }
}
