/** Cuts delimited text into rows of cells, each with the line on which it starts. */
import { Buffer, isUtf8 } from 'node:buffer';
import { CsvError, type Options, parse } from 'csv-parse/sync';
import { ndjsonBatches } from '../records/ndjson.ts';
import type { Escape } from '../records/read-options.ts';
import { MAX_RECORD_BYTES } from '../records/source.ts';
import { asBuffer, type Bytes } from '../records/streams.ts';
import { isTyped } from './cells.ts';
import { Escapes } from './escapes.ts';

export interface Dialect {
  readonly delimiter: string;
  /** Undefined if quotes are text. */
  readonly quote: string | undefined;
  readonly escape: Escape;
  /** How it is known that quotes enclose cells: by a flag, from cells that needed them, or not at all. */
  readonly quoting: 'given' | 'shown' | 'assumed';
  /** How many cells most rows have. */
  readonly width: number;
}

export interface Row {
  readonly line: number;
  /** Up to the last that is not empty. */
  readonly cells: readonly string[];
  /** How many it has, with the empty ones at its end. */
  readonly width: number;
  /** As it was written. */
  readonly text: string;
  readonly problem?: string;
  /** Whether a cell begins with a quote that does not enclose it. */
  readonly hasStrayQuote?: boolean;
  /** Whether each of its lines could as well be a row. */
  readonly mayBeSeveral?: boolean;
}

const LINE_END = /\r\n?|\n/;
const STRAY_QUOTE = Symbol('stray quote');
const ESCAPE_REMEDY = 'If a backslash escapes quotes, give --escape backslash';

/** Lenient, since `5" disk` is an ordinary cell, and a row of the wrong length is only one bad record. */
export const parserOptions = (delimiter: string, quote: string | undefined): Options => ({
  delimiter,
  quote: quote ?? false,
  escape: quote ?? false,
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_quotes: true,
  relax_column_count: true,
  ltrim: true,
});

/** Leaves out rows that have nothing in them. */
export async function* readRows(file: string, bytes: Bytes, dialect: Dialect): AsyncIterable<Row> {
  const cutter = new RowCutter(dialect);
  for await (const batch of ndjsonBatches(file, bytes)) yield* cutter.add(asBuffer(batch.bytes));
  yield* cutter.end();
}

export function rowsIn(text: string, dialect: Dialect): Row[] {
  const cutter = new RowCutter(dialect);
  return [...cutter.add(Buffer.from(text)), ...cutter.end()];
}

/** A stray quote would take in the rows after it. So its line becomes a bad row, and the parser starts again at the next. */
class RowCutter {
  private readonly escapes: Escapes | undefined;
  private pending: Buffer = Buffer.alloc(0);
  /** An unfinished row is tried again when it has doubled, which keeps the work linear. */
  private retryAt = 0;
  private line = 1;
  private hasInvalidBytes = false;

  constructor(private readonly dialect: Dialect) {
    const { escape: style, delimiter, quote } = dialect;
    this.escapes = style === 'double' ? undefined : new Escapes(style, delimiter, quote);
  }

  /** Takes whole lines. */
  add(bytes: Buffer): Row[] {
    this.hasInvalidBytes ||= !isUtf8(bytes);
    const masked = this.escapes ? Buffer.from(this.escapes.mask(bytes.toString())) : bytes;
    this.pending = this.pending.length > 0 ? Buffer.concat([this.pending, masked]) : masked;
    return this.pending.length < this.retryAt ? [] : this.cut(false);
  }

  end(): Row[] {
    return this.cut(true);
  }

  private cut(isEnd: boolean): Row[] {
    const rows: Row[] = [];
    while (this.takeRows(rows, isEnd) === STRAY_QUOTE) rows.push(this.takeStrayLine());
    this.retryAt = Math.min(2 * this.pending.length, MAX_RECORD_BYTES);
    return rows;
  }

  private takeRows(rows: Row[], isEnd: boolean): typeof STRAY_QUOTE | undefined {
    const { pending, dialect } = this;
    let start = 0;
    const take = (record: string[], { bytes: end }: { bytes: number }): undefined => {
      const masked = pending.toString('utf8', start, end);
      if (!isEnd && !/[\r\n]/.test(masked.slice(-1))) return;
      const row = this.rowOf(record, masked.replace(/(\r\n?|\n)$/, ''));
      if (!row) throw STRAY_QUOTE;
      if (row.cells.length > 0) rows.push(row);
      this.line += row.text.split(LINE_END).length;
      start = end;
    };
    try {
      parse(pending, { ...parserOptions(dialect.delimiter, dialect.quote), on_record: take });
      return undefined;
    } catch (error) {
      if (error === STRAY_QUOTE) return STRAY_QUOTE;
      if (!(error instanceof CsvError && error.code === 'CSV_QUOTE_NOT_CLOSED')) throw error;
      return isEnd || pending.length - start >= MAX_RECORD_BYTES ? STRAY_QUOTE : undefined;
    } finally {
      this.pending = pending.subarray(start);
    }
  }

  private takeStrayLine(): Row {
    const { pending, dialect } = this;
    const found = pending.findIndex((byte) => byte === 0x0a || byte === 0x0d);
    const end = found < 0 ? pending.length : found;
    this.pending = pending.subarray(end + (pending[end] === 0x0d && pending[end + 1] === 0x0a ? 2 : 1));
    const masked = pending.toString('utf8', 0, end);
    const text = this.escapes?.asWritten(masked) ?? masked;
    const remedy = masked.includes(`\\${dialect.quote}`)
      ? ESCAPE_REMEDY
      : 'If quotes are only text here, give --quote none. If the cell has several lines, name its quote with --quote';
    const problem = `a quote that opens a cell is not closed in its row. ${remedy}`;
    const cells = masked.split(dialect.delimiter);
    const row = { line: this.line, cells, width: cells.length, text, problem, hasStrayQuote: true };
    this.line += text.split(LINE_END).length;
    return row;
  }

  /** Undefined if it is several rows that a stray quote has joined. */
  private rowOf(record: readonly string[], masked: string): Row | undefined {
    const { escapes, line } = this;
    const { quote } = this.dialect;
    const isQuoted = (cell: string): boolean =>
      quote !== undefined && masked.includes(quote + cell.replaceAll(quote, quote + quote) + quote);
    const tidied = record.map((cell) => withoutPadding(cell, isQuoted, quote));
    const stray = quote && tidied.find((cell) => cell.startsWith(quote) && !isQuoted(cell));
    const hasLines = LINE_END.test(masked);
    if (hasLines && tidied.some((cell) => LINE_END.test(cell) && !isQuoted(cell))) return undefined;
    const verdict = hasLines ? judgeLines(masked.split(LINE_END), record.length, this.dialect) : 'one';
    if (verdict === 'several') return undefined;

    const cells = tidied.map((cell) => (cell === '\\N' && !isQuoted(cell) ? '' : cellValue(cell, escapes)));
    while (cells.at(-1) === '') cells.pop();
    const text = escapes?.asWritten(masked) ?? masked;
    const row = { line, cells, width: record.length, text, hasStrayQuote: !!stray, mayBeSeveral: verdict === 'either' };
    if (this.hasInvalidBytes && text.includes('\ufffd')) return { ...row, problem: 'the row is not valid UTF-8' };
    return stray?.includes(`\\${quote}`) ? { ...row, problem: `a quoted cell ends too early. ${ESCAPE_REMEDY}` } : row;
  }
}

/** Two stray quotes in one column look just like a cell of several lines, but for how well each line would fit the table. */
function judgeLines(lines: string[], joinedWidth: number, dialect: Dialect): 'one' | 'several' | 'either' {
  const { delimiter, quote = '', quoting, width } = dialect;
  const [first, ...rest] = lines.filter((line) => line !== '').map((line) => line.split(delimiter));
  if (quoting === 'given' || width < 2 || rest.some((cells) => cells.length !== width)) return 'one';
  if (joinedWidth !== width) return 'several';
  if (first.length !== width) return 'one';
  const hasTypedColumn = first.some((_, at) =>
    [first, ...rest].every((cells) => !cells[at].includes(quote) && isTyped(cells[at].trim())),
  );
  if (quoting === 'shown') return hasTypedColumn ? 'either' : 'one';
  return hasTypedColumn || (delimiter === '\t' && width > 2) ? 'several' : 'either';
}

/** Spaces count only within quotes. */
function withoutPadding(cell: string, isQuoted: (cell: string) => boolean, quote: string | undefined): string {
  const trimmed = cell.trim();
  if (trimmed === cell || (trimmed !== '' && isQuoted(cell))) return cell;
  // Given a space after the closing quote, the parser leaves the quotes in.
  return quote && trimmed.length > 1 && trimmed.startsWith(quote) && trimmed.endsWith(quote)
    ? trimmed.slice(1, -1)
    : trimmed;
}

/** `="007"` keeps Excel from reading a code as a number. macOS writes an accent apart, which no typed query does. */
function cellValue(masked: string, escapes: Escapes | undefined): string {
  const cell = escapes?.decode(masked) ?? masked;
  const value = cell.startsWith('="') ? cell.replace(/^="([^"]*)"$/, '$1') : cell;
  return /[\u0300-\u036f\u3099\u309a]/.test(value) ? value.normalize() : value;
}
