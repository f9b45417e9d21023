import { illegalArgument } from '../../base/errors.ts';
import { type Meter, UNMETERED } from '../../base/meter.ts';
import { TokenBuffer } from '../../schema/analysis/components/token-buffer.ts';
import {
  FIELD_NAMES_FIELD,
  type FieldValues,
  ID_FIELD,
  NESTED_PATH_FIELD,
  type ParsedDocument,
  type Row,
  type TermsLayout,
} from '../../schema/fields/parsed-document.ts';
import { TERM_SLACK } from './term-table.ts';

/** Lucene's limits on analyzed text. Whole values are the mapping's to limit: those of a `wildcard` field are not. */
const MAX_TERM_BYTES = 32_766;
const MAX_POSITION = 2 ** 31 - 129;
const ROWS_ONLY: TermsLayout = { frequencies: false, positions: false, norms: false, ordinals: false };

/** What analyzing may take, where documents come through the API. */
export interface AnalysisBounds extends Meter {
  /** For the tokens of one document. */
  readonly maxTokenBytes?: number;
}

/** The tokens of one field in one row. */
interface Span {
  /** Counts from the document's first row. */
  readonly row: number;
  readonly field: string;
  readonly layout: TermsLayout;
  readonly from: number;
  readonly to: number;
}

/** All the terms of one document, made and checked before any is indexed, so that a bad document leaves no trace. */
export class DocumentTokens {
  readonly buffer: TokenBuffer;
  /** Over the buffer's bytes. */
  words: DataView;
  spans: Span[] = [];

  constructor(private readonly bounds: AnalysisBounds = UNMETERED) {
    this.buffer = new TokenBuffer(bounds.maxTokenBytes);
    this.words = new DataView(this.buffer.bytes.buffer);
  }

  /** Replaces those of the document before. */
  analyze({ id, rows }: ParsedDocument): void {
    const { buffer } = this;
    buffer.count = 0;
    this.spans = [];
    for (let row = 0; row < rows.length; row++) this.addRow(row, rows[row]);
    this.addTerms(rows.length - 1, ID_FIELD, ROWS_ONLY, [id]);
    buffer.reserve(0, TERM_SLACK);
    if (this.words.buffer !== buffer.bytes.buffer) this.words = new DataView(buffer.bytes.buffer);
  }

  private addRow(row: number, { nestedPath, fields }: Row): void {
    const names: string[] = [];
    for (const entry of fields) {
      names.push(entry.field);
      if (entry.kind === 'text') this.addText(row, entry);
      else if (entry.kind === 'terms') this.addTerms(row, entry.field, entry.layout, entry.values);
    }
    this.addTerms(row, FIELD_NAMES_FIELD, ROWS_ONLY, names);
    if (nestedPath !== undefined) this.addTerms(row, NESTED_PATH_FIELD, ROWS_ONLY, [nestedPath]);
  }

  private addText(row: number, text: Extract<FieldValues, { kind: 'text' }>): void {
    const from = this.buffer.count;
    let position = 0;
    for (const value of text.values) {
      const end = text.analyzer.emit(value, this.buffer, position, this.bounds);
      if (end > MAX_POSITION) throw illegalArgument(`position overflowed ${MAX_POSITION} for field '${text.field}'`);
      position = end + text.positionGap;
    }
    checkLengths(this.buffer, from, text.field);
    this.endSpan(row, text.field, text.layout, from);
  }

  private addTerms(row: number, field: string, layout: TermsLayout, terms: readonly (string | Uint8Array)[]): void {
    const from = this.buffer.count;
    for (let i = 0; i < terms.length; i++) this.buffer.push(terms[i], i);
    this.endSpan(row, field, layout, from);
  }

  private endSpan(row: number, field: string, layout: TermsLayout, from: number): void {
    const to = this.buffer.count;
    if (to > from) this.spans.push({ row, field, layout, from, to });
  }
}

function checkLengths({ ends, byteLength }: TokenBuffer, from: number, field: string): void {
  for (let i = from, start = from === 0 ? 0 : ends[from - 1]; byteLength - start > MAX_TERM_BYTES; start = ends[i++]) {
    if (ends[i] - start > MAX_TERM_BYTES) throw immenseTerm(field, ends[i] - start);
  }
}

const immenseTerm = (field: string, bytes: number): Error =>
  illegalArgument(
    `Document contains at least one immense term in field="${field}": it has ${bytes} bytes of UTF-8, and the max length is ${MAX_TERM_BYTES}. Choose an analyzer that makes shorter terms`,
  );
