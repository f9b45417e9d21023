/** CSV, TSV and their relatives: a document a row, with a field for each cell that is not empty. */
import { illegalArgument } from '../../../base/errors.ts';
import { type JsonObject, setKey } from '../../../base/json.ts';
import type { Schema } from '../../../schema/schema.ts';
import { DEFAULT_SAMPLE_BYTES, type ReadOptions } from '../records/read-options.ts';
import type { BadRecord, InputRecord } from '../records/source.ts';
import { type Bytes, lookAhead } from '../records/streams.ts';
import { type CellReader, cellReaders, isTyped } from './columns.ts';
import { columnNames, findHeader, isTotalsRow, isUnitsRow } from './header.ts';
import { guessDelimiter, type Row, readRows } from './rows.ts';

/** Excel's way of naming the delimiter. */
const SEP_LINE = /^"?sep=([^\r\n])"?[^\S\n]*[,;]*\r?\n/i;
/** `start` is the beginning of `bytes`. */
export async function* tableRecords(
  file: string,
  start: string,
  bytes: Bytes,
  options: ReadOptions,
  schema: Schema | undefined,
): AsyncIterable<InputRecord | BadRecord> {
  const declared = SEP_LINE.exec(start)?.[1];
  const delimiter = options.delimiter ?? declared ?? guessDelimiter(start);
  const sampleBytes = options.sampleBytes ?? DEFAULT_SAMPLE_BYTES;
  const { head, isWhole, all } = await lookAhead(readRows(file, bytes, delimiter), sampleBytes, weightOfRow);
  const rows = head.filter(({ line }) => line > 1 || declared === undefined);
  if (rows.length === 0) return;

  const header = headerOf(file, rows, options);
  const firstLine = header ? header.line + 1 : rows[0].line;
  // Files that were joined repeat their header. In a single column, the same word may well be data.
  const isBody = ({ line, text, cells }: Row): boolean =>
    line >= firstLine && (text !== header?.text || cells.length === 1);
  const body = rows.filter(isBody);
  const names = columnNames(header?.cells ?? [], (header ?? body[0]).width);
  if (header && names.length === 1) warnIfProse(file, names[0], body, options);
  const units = header && body.length > 0 && isUnitsRow(body[0], body.slice(1)) ? body[0] : undefined;
  const problemOf = (row: Row, isLast: boolean): string | undefined => {
    if (row === units) return `the row looks like units or a second header, not data. ${LEAVE_OUT}`;
    if (isLast && isTotalsRow(row)) return `the row looks like totals, not data. ${LEAVE_OUT}`;
    return row.problem ?? widthProblem(row, header?.cells.length ?? names.length, names.length);
  };
  const sample = body.filter((row) => !problemOf(row, isWhole && row === body.at(-1)));
  const readers = cellReaders({ file, delimiter, names, sample }, options, schema);
  rows.length = body.length = sample.length = 0; // lets go of the sample

  const recordOf = (row: Row, isLast: boolean): InputRecord | BadRecord => {
    const reason = problemOf(row, isLast);
    const { line, text } = row;
    return reason ? { file, line, text, reason } : { file, line, source: documentOf(row, names, readers) };
  };
  let previous: Row | undefined;
  for await (const row of all) {
    if (!isBody(row)) continue;
    if (previous) yield recordOf(previous, false);
    previous = row;
  }
  if (previous) yield recordOf(previous, true);
}

const LEAVE_OUT = 'Remove it, or leave it out with --skip-bad';

const weightOfRow = ({ text, width }: Row): number => text.length + 8 * width;

function headerOf(file: string, rows: readonly Row[], { headerLine, onWarning }: ReadOptions): Row | undefined {
  if (headerLine === 0) return undefined;
  const at = headerLine === undefined ? findHeader(file, rows) : rows.findIndex(({ line }) => line === headerLine);
  if (at < 0) throw illegalArgument(`${file} has no row that starts on line ${headerLine}, which --header-line names`);
  const header = rows[at];
  if (header.problem) throw illegalArgument(`${file}:${header.line}: ${header.problem}`);
  if (at > 0 && headerLine === undefined) {
    onWarning?.(
      `${file}:${header.line} is taken as the header, and what is above it is left out. --header-line overrules this.`,
    );
  }
  return header;
}

/** Any text is a table of one column, which would lose its first line as the header. */
function warnIfProse(file: string, name: string, body: readonly Row[], { format, onWarning }: ReadOptions): void {
  if (format || /\.[ct]sv(\.gz)?$/i.test(file) || body.some(({ cells }) => isTyped(cells[0]))) return;
  onWarning?.(
    `${file} is read as a table with the one column [${name.slice(0, 40)}]. If it is one document, give --format source.`,
  );
}

/** Cells in the wrong number have probably slipped into the wrong columns. Empty ones at the end do not matter. */
function widthProblem({ cells, width }: Row, named: number, columns: number): string | undefined {
  if (width >= named && cells.length <= columns) return undefined;
  const hint = width < named ? '' : '. A cell that contains the delimiter needs quotes';
  return `the row has ${width} ${width === 1 ? 'cell' : 'cells'}, but the table has ${named} columns${hint}`;
}

function documentOf({ cells }: Row, names: readonly string[], readers: readonly CellReader[]): JsonObject {
  const document: JsonObject = {};
  for (const [at, cell] of cells.entries()) {
    const value = cell === '' ? undefined : readers[at](cell);
    if (value !== undefined) setKey(document, names[at], value);
  }
  return document;
}
