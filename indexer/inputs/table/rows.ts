/** Cuts delimited text into rows of cells, each with the line on which it starts. */
import { isUtf8 } from 'node:buffer';
import { CsvError, type Options, parse } from 'csv-parse';
import { parse as parseAll } from 'csv-parse/sync';
import { illegalArgument } from '../../../base/errors.ts';
import { ndjsonBatches } from '../records/ndjson.ts';
import { MAX_RECORD_BYTES } from '../records/source.ts';
import type { Bytes } from '../records/streams.ts';

export interface Row {
  readonly line: number;
  /** Up to the last that is not empty. */
  readonly cells: readonly string[];
  /** How many it has, with the empty ones at its end. */
  readonly width: number;
  /** As it was written. */
  readonly text: string;
  readonly problem?: string;
}

const DELIMITERS = ['\t', ';', ',', '|'];
const SNIFFED_ROWS = 100;

/** Lenient, since `5" disk` is an ordinary cell, and a row of the wrong length is only one bad record. */
const dialect = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_quotes: true,
  relax_column_count: true,
  ltrim: true,
});

/** The one that cuts the most rows into the same number of cells. In a tie, the one that is rarer in ordinary text. */
export function guessDelimiter(start: string): string {
  const fits = DELIMITERS.filter((delimiter) => start.includes(delimiter)).map((delimiter) => {
    const options = { ...dialect(delimiter), to: SNIFFED_ROWS, skip_empty_lines: true, skip_records_with_error: true };
    const rows: string[][] = parseAll(start, options);
    const width = commonest(rows.map((row) => row.length).filter((length) => length > 1));
    const fitting = rows.filter((row) => row.length === width);
    const isWidespread = fitting[0] === rows[0] || fitting.length > Math.max(rows.length / 4, 1);
    return { delimiter, rows: isWidespread ? fitting.length : 0 };
  });
  const [best] = fits.sort((a, b) => b.rows - a.rows);
  return best?.rows ? best.delimiter : ',';
}

/** The largest, if several are as common. */
function commonest(values: readonly number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([a, aCount], [b, bCount]) => bCount - aCount || b - a)[0]?.[0];
}

/** Leaves out rows that have nothing in them. */
export async function* readRows(file: string, bytes: Bytes, delimiter: string): AsyncIterable<Row> {
  const rows: Row[] = [];
  let line = 1;
  let hasInvalidBytes = false;
  const collect = ({ record, raw }: { record: string[]; raw: string }): undefined => {
    const row = rowOf(line, record, raw.replace(/^\n/, '').replace(/[\r\n]+$/, ''), hasInvalidBytes);
    if (row.cells.length > 0) rows.push(row);
    line += row.text.split(/\r\n?|\n/).length;
  };
  const options = { ...dialect(delimiter), raw: true, max_record_size: MAX_RECORD_BYTES, on_record: collect };
  const parser = parse(options as unknown as Options).on('error', () => {}); // the callbacks below get each error
  const feed = (chunk?: Uint8Array): Promise<void> =>
    new Promise((resolve, reject) => {
      const done = (error?: Error | null): void => (error ? reject(explain(error, `${file}:${line}`)) : resolve());
      if (chunk) parser.write(chunk, done);
      else parser.end(done);
    });
  for await (const batch of ndjsonBatches(file, bytes)) {
    hasInvalidBytes ||= !isUtf8(batch.bytes);
    await feed(batch.bytes);
    yield* rows.splice(0);
  }
  await feed();
  yield* rows;
}

function explain(error: Error, place: string): Error {
  if (!(error instanceof CsvError)) return error;
  const isUnclosed = error.code === 'CSV_QUOTE_NOT_CLOSED' || error.code === 'CSV_MAX_RECORD_SIZE';
  const problem = 'a quote that opens a cell is never closed. Close it, or quote the cell and double the quote within';
  return illegalArgument(`${place}: ${isUnclosed ? problem : error.message}`);
}

function rowOf(line: number, record: readonly string[], text: string, hasInvalidBytes: boolean): Row {
  const cells = record.map((cell) => tidy(cell, text));
  const row = { line, cells, width: cells.length, text };
  while (cells.at(-1) === '') cells.pop();
  if (hasInvalidBytes && text.includes('\ufffd')) return { ...row, problem: 'the row is not valid UTF-8' };
  if (!cells.some((cell) => /[\r\n]/.test(cell) && !isQuotedIn(text, cell))) return row;
  return { ...row, problem: 'a quote that opens a cell is not closed, so that the row runs into later lines' };
}

const isQuotedIn = (text: string, cell: string): boolean => text.includes(`"${cell.replaceAll('"', '""')}"`);

/** Spaces count only within quotes. macOS writes an accent as a character of its own, which no typed query has. */
function tidy(cell: string, text: string): string {
  const trimmed = cell.trim();
  const isPadded = trimmed !== cell && (trimmed === '' || !isQuotedIn(text, cell));
  // Given a space after the closing quote, the parser leaves the quotes in.
  const value = isPadded ? trimmed.replace(/^"(.*)"$/s, '$1') : cell;
  return /[\u0300-\u036f\u3099\u309a]/.test(value) ? value.normalize() : value;
}
