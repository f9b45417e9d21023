/** CSV, TSV and their relatives: a document a row, with a field for each cell that is not empty. */
import { counted } from '../../../base/counted.ts';
import { illegalArgument } from '../../../base/errors.ts';
import { type JsonObject, setKey } from '../../../base/json.ts';
import type { Schema } from '../../../schema/schema.ts';
import { DEFAULT_SAMPLE_BYTES, type ReadOptions } from '../records/read-options.ts';
import type { BadRecord, InputRecord } from '../records/source.ts';
import { type Bytes, lookAhead } from '../records/streams.ts';
import { isTyped } from './cells.ts';
import { type CellReader, cellReaders } from './columns.ts';
import { dialectOf, SEP_LINE } from './dialect.ts';
import { type FieldNames, fieldNames } from './field-names.ts';
import { findHeader, isTotalsRow, isUnitsRow } from './header.ts';
import { type BodyRow, type Part, partsOf } from './joined.ts';
import { type Dialect, type Row, readRows } from './rows.ts';

type Records = AsyncIterable<InputRecord | BadRecord>;

interface Table {
  readonly file: string;
  readonly dialect: Dialect;
  readonly hasTitles: boolean;
}

const ROWS_TO_FIND_HEADER = 400;
const LEAVE_OUT = 'Remove it, or leave it out with --skip-bad';
const KIBANA_TIME = /^\w{3} \d\d?, \d{4} @ \d/;

/** `start` is the beginning of `bytes`. */
export async function* tableRecords(
  file: string,
  start: string,
  bytes: Bytes,
  options: ReadOptions,
  schema: Schema | undefined,
): Records {
  const dialect = dialectOf(file, start, options);
  const wanted = ROWS_TO_FIND_HEADER + (options.headerLine ?? 0);
  const { head, all } = await lookAhead(readRows(file, bytes, dialect), wanted, () => 1);
  const rows = head.filter(({ line, text }) => line > 1 || !SEP_LINE.test(text));
  if (rows.length === 0) return;

  const header = headerOf(file, rows, options);
  const titles = head.filter(({ line }) => line < (header ?? rows[0]).line);
  const table = { file, dialect, hasTitles: header !== undefined && header !== rows[0] };
  for await (const part of partsOf(all, header, titles, options.headerLine !== undefined)) {
    if (part.header !== header) {
      const remedy = `If it is data, give --header-line ${header?.line}.`;
      options.onWarning?.(`${file}:${part.header?.line} is taken as the header of the rows below it. ${remedy}`);
    }
    yield* partRecords(table, part, options, schema);
  }
}

async function* partRecords(table: Table, part: Part, options: ReadOptions, schema: Schema | undefined): Records {
  const { file, dialect } = table;
  const { header } = part;
  const { head, all } = await lookAhead(part.body, options.sampleBytes ?? DEFAULT_SAMPLE_BYTES, weightOfRow);
  if (head.length === 0) return;
  const { width } = header ?? head[0];
  const units = header && isUnitsRow(head[0], head.slice(1)) ? head[0] : undefined;
  const problemOf = (row: BodyRow): string | undefined => {
    if (row === units) return `the row looks like units or a second header, not data. ${LEAVE_OUT}`;
    if (row.precedes && isTotalsRow(row)) return `the row looks like totals, not data. ${LEAVE_OUT}`;
    if (row.precedes === 'header' && table.hasTitles && row.cells.length === 1 && width > 1) {
      return `the row looks like the title of the table below, not data. ${LEAVE_OUT}`;
    }
    return row.problem ?? widthProblem(row, header, width, dialect);
  };
  const tidy = isFromKibana(header, head[0]) ? withoutDashes : (row: Row) => row;
  const sample = head.filter((row) => !problemOf(row)).map(tidy);
  const fields = fieldNames(header?.cells ?? [], width, sample, schema, (column, field, why) =>
    options.onWarning?.(`${file}: the column [${column}] becomes the field [${field}], since ${why}.`),
  );
  if (header && width === 1) warnIfProse(file, fields.names[0], head, options);
  const readers = cellReaders({ file, delimiter: dialect.delimiter, names: fields.names, sample }, options, schema);
  sample.length = 0; // lets go of it

  let hasWarned = false;
  for await (const row of all) {
    const { line, text } = row;
    if (row.mayBeSeveral && !hasWarned) {
      hasWarned = true;
      const remedy = `If it is several rows with stray quotes, give --quote none; if not, --quote '${dialect.quote}'.`;
      options.onWarning?.(`${file}:${line} is read as one row, with a cell of several lines. ${remedy}`);
    }
    const reason = problemOf(row);
    yield reason ? { file, line, text, reason } : { file, line, source: documentOf(tidy(row), fields, readers) };
  }
}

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

/** Kibana writes a dash where a document lacks a field. */
const isFromKibana = (header: Row | undefined, first: Row): boolean =>
  header?.cells.includes('_index') || first.cells.some((cell) => KIBANA_TIME.test(cell));

const withoutDashes = (row: Row): Row => ({ ...row, cells: row.cells.map((cell) => (cell === '-' ? '' : cell)) });

/** Any text is a table of one column, which would lose its first line as the header. */
function warnIfProse(file: string, name: string, body: readonly Row[], { format, onWarning }: ReadOptions): void {
  if (format || /\.[ct]sv(\.gz)?$/i.test(file) || body.some(({ cells }) => isTyped(cells[0]))) return;
  onWarning?.(
    `${file} is read as a table with the one column [${name.slice(0, 40)}]. If it is one document, give --format source.`,
  );
}

/** Cells in the wrong number have probably slipped into the wrong columns. Empty ones at the end do not matter. */
function widthProblem(row: Row, header: Row | undefined, columns: number, dialect: Dialect): string | undefined {
  const named = header?.cells.length ?? columns;
  if (row.width >= named && row.cells.length <= columns) return undefined;
  const problem = `the row has ${counted(row.width, 'cell')}, but the table has ${named} columns`;
  if (header && row.text.endsWith(header.text))
    return `${problem}. It runs into the next file's header: add a line end`;
  if (row.hasStrayQuote) return `${problem}. If quotes are only text here, give --quote none`;
  if (row.width < named) return problem;
  const isEscaped = dialect.escape === 'double' && row.text.includes('\\');
  if (isEscaped) return `${problem}. If a backslash escapes the character after it, give --escape backslash`;
  return `${problem}. A cell that contains the delimiter needs quotes, which --quote can name`;
}

function documentOf({ cells }: Row, { names, originals }: FieldNames, readers: readonly CellReader[]): JsonObject {
  const document: JsonObject = {};
  for (const [at, cell] of cells.entries()) {
    const isCopy = originals.size > 0 && cell === cells[originals.get(at) ?? -1];
    const value = cell === '' || isCopy ? undefined : readers[at](cell);
    if (value !== undefined) setKey(document, names[at], value);
  }
  return document;
}
