/** Builds one segment in memory, a document at a time. Text and records are compressed as they come. */
import { Bitset } from '../../base/bytes/bitset.ts';
import { IntList } from '../../base/bytes/int-list.ts';
import type { Numeric, ParsedDocument, Row } from '../../schema/fields/parsed-document.ts';
import { ColumnWriter } from '../../segments/columns/column-writer.ts';
import { RecordWriter } from '../../segments/documents/records.ts';
import { GramCollector } from '../../segments/grams/gram-collector.ts';
import { GramWriter } from '../../segments/grams/gram-writer.ts';
import {
  type ColumnEntry,
  HASH_COLUMN,
  SEQUENCE_COLUMN,
  SOURCE_TEXTS,
  type TermsEntry,
  type TextEntry,
  VERSION_COLUMN,
} from '../../segments/io/footer.ts';
import type { SegmentFormat } from '../../segments/io/format.ts';
import { SegmentOutput } from '../../segments/io/segment-output.ts';
import type { Identity, SegmentSummary } from '../../segments/segment.ts';
import type { ByteSink } from '../../segments/store/object-store.ts';
import { TextWriter } from '../../segments/texts/text-writer.ts';
import { DateBoundsCollector } from './date-bounds.ts';
import { recordOf } from './document-record.ts';
import { type AnalysisBounds, DocumentTokens } from './document-tokens.ts';
import { FieldInverter } from './field-inverter.ts';
import { byField, finishSegment } from './finish-segment.ts';

export class SegmentBuilder {
  private rows = 0;
  private readonly nestedRows = new IntList();
  private readonly tokens: DocumentTokens;
  private readonly records = new RecordWriter();
  private readonly inverters = new Map<string, FieldInverter>();
  private readonly columns = new Map<string, ColumnWriter>();
  private readonly dates = new DateBoundsCollector();
  private readonly texts = new Map<string, { writer: TextWriter; grams?: GramCollector }>();

  /** `gramFields` are those of the mapping that keep raw text, whether or not a document will have them. */
  constructor(
    private readonly gramFields: readonly string[],
    bounds?: AnalysisBounds,
  ) {
    this.tokens = new DocumentTokens(bounds);
  }

  get documents(): number {
    return this.rows - this.nestedRows.length;
  }

  /** About what the builder will hold at its peak, if it is finished now. */
  get memoryBytes(): number {
    let bytes = this.records.blocks.waitingBytes;
    for (const part of [...this.inverters.values(), ...this.columns.values()]) bytes += part.memoryBytes;
    for (const { writer, grams } of this.texts.values())
      bytes += writer.blocks.waitingBytes + (grams?.memoryBytes ?? 0);
    return bytes;
  }

  /** Returns the document's own row. If it throws, nothing was added. */
  add(document: ParsedDocument, { version, sequence, hash }: Identity): number {
    this.tokens.analyze(document);
    const { record, texts } = recordOf(document);

    this.addTokens();
    for (const row of document.rows) this.addRow(this.rows++, row);
    const root = this.rows - 1;
    this.records.add(record);
    for (const text of texts) this.textWriter(SOURCE_TEXTS).add(root, text);
    this.column(VERSION_COLUMN).add(root, version);
    this.column(SEQUENCE_COLUMN).add(root, sequence);
    this.column(HASH_COLUMN).add(root, hash);
    return root;
  }

  /** The builder is of no use afterwards. */
  async finish(sink: ByteSink, format: SegmentFormat): Promise<SegmentSummary> {
    const { rows, documents } = this;
    const out = new SegmentOutput(sink, format);
    const gramFields = new Set([...this.gramFields, ...this.texts.keys()].filter((field) => field !== SOURCE_TEXTS));
    const gramsFrom = [...gramFields].sort().map((field) => ({ field, row: 0 }));
    const records = await this.records.finish(out);
    const texts = await this.writeTexts(out);
    const terms = await this.writeTerms(out);
    const columns: ColumnEntry[] = [];
    for (const [, column] of byField(this.columns)) columns.push(await column.finish(out, rows));
    const nested = new Bitset(rows);
    for (let i = 0; i < this.nestedRows.length; i++) nested.add(this.nestedRows.items[i]);
    const summary = await finishSegment(out, { rows, documents, records, terms, columns, texts, gramsFrom }, nested);
    return { ...summary, ...this.dates.finish(rows) };
  }

  private addTokens(): void {
    for (const { row, field, layout, from, to } of this.tokens.spans) {
      let inverter = this.inverters.get(field);
      if (inverter === undefined) {
        inverter = new FieldInverter(field, layout);
        this.inverters.set(field, inverter);
      }
      inverter.add(this.rows + row, this.tokens, from, to);
    }
  }

  private addRow(row: number, { nestedPath, fields }: Row): void {
    if (nestedPath !== undefined) {
      this.nestedRows.push(row);
      this.records.addEncoded();
    }
    for (const entry of fields) {
      const { kind, field, values } = entry;
      if (kind === 'numbers' && entry.isDate) this.dates.add(row, field, values);
      if (kind === 'numbers') for (const value of ascending(values)) this.column(field).add(row, value);
      else if (kind === 'grams') for (const value of values) this.textWriter(field).add(row, value);
    }
  }

  private column(field: string): ColumnWriter {
    let column = this.columns.get(field);
    if (column === undefined) {
      column = new ColumnWriter(field);
      this.columns.set(field, column);
    }
    return column;
  }

  private textWriter(field: string): TextWriter {
    let text = this.texts.get(field);
    if (text === undefined) {
      const grams = field === SOURCE_TEXTS ? undefined : new GramCollector();
      text = { writer: new TextWriter(grams), grams };
      this.texts.set(field, text);
    }
    return text.writer;
  }

  private async writeTexts(out: SegmentOutput): Promise<TextEntry[]> {
    const entries: TextEntry[] = [];
    for (const [field, { writer, grams }] of byField(this.texts)) {
      const table = await writer.finish(out);
      const gramWriter = new GramWriter(writer.blocks.count);
      grams?.writeTo(gramWriter);
      entries.push({ field, table, grams: grams && (await gramWriter.finish(out)) });
    }
    this.texts.clear();
    return entries;
  }

  private async writeTerms(out: SegmentOutput): Promise<TermsEntry[]> {
    const entries: TermsEntry[] = [];
    for (const [field, inverter] of byField(this.inverters)) {
      const { entry, ordinals } = await inverter.finish(out, this.rows);
      entries.push(entry);
      if (ordinals) this.columns.set(field, ordinals);
    }
    this.inverters.clear();
    return entries;
  }
}

const ascending = (values: readonly Numeric[]): readonly Numeric[] =>
  values.length < 2 ? values : values.toSorted((a, b) => (a < b ? -1 : a > b ? 1 : 0));
