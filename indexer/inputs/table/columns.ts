/** Decides, from a sample of its cells, what each column of a table holds. A column has one type, or else is text. */
import { illegalArgument } from '../../../base/errors.ts';
import { type Json, JsonNumber } from '../../../base/json.ts';
import { DEFAULT_DATE_FORMAT } from '../../../schema/dates/date-format.ts';
import type { Schema } from '../../../schema/schema.ts';
import {
  DATE_ORDERS,
  type DateOrder,
  DECIMAL_MARKS,
  type DecimalMark,
  type ReadOptions,
} from '../records/read-options.ts';
import { describePlace } from '../records/source.ts';
import { ambiguousDate, isoDate } from '../records/written-dates.ts';
import { isTyped } from './cells.ts';
import type { Row } from './rows.ts';
import { jsonSpelling } from './written-numbers.ts';

/** Undefined for a cell with no value. One that does not fit its column stays text, for the mapping to take or refuse. */
export type CellReader = (cell: string) => Json | undefined;

interface Table {
  readonly file: string;
  readonly delimiter: string;
  readonly names: readonly string[];
  readonly sample: readonly Row[];
}

type CellKind = 'number' | 'date' | 'boolean';

interface Column {
  readonly name: string;
  readonly mapped: CellKind | undefined;
  /** The rows in which it has a value. */
  readonly cells: readonly { readonly line: number; readonly text: string }[];
  /** The ways of reading under which every cell is a number, and a date. */
  readonly marks: readonly DecimalMark[];
  readonly orders: readonly DateOrder[];
}

/** How R, pandas, databases and spreadsheets write a missing value. In a column of text these are text. */
const MISSING = /^(n\/?a|#n\/a|nan|null|none|\\N|-|–|—)$/i;
const BOOLEAN = /^(true|false)$/i;
const NEARLY_TYPED =
  /^-?[\p{Sc}] ?-?[\d.,]+$|^-?[\d.,]+(\s?[\p{Sc}%]|\s\p{L}{1,3})$|^\d\d?[/.]\d\d?\/\d\d$|^[\d.,-]*[０-９]/u;

const asText: CellReader = (cell) => cell;

export function cellReaders(table: Table, options: ReadOptions, schema: Schema | undefined): CellReader[] {
  const columns = table.names.map((name, at) =>
    staysAsWritten(name, schema) ? undefined : survey(table, at, options, mappedKind(name, schema)),
  );
  const typed = columns.filter((column) => column !== undefined);
  // Columns that can be read only one way show how the rest of the file is written.
  const marks = new Set(typed.flatMap((column) => (column.marks.length === 1 ? column.marks : [])));
  const orders = new Set(typed.flatMap((column) => (column.orders.length === 1 ? column.orders : [])));
  return columns.map((column) => {
    if (!column) return asText;
    if (column.cells.length === 0 && !column.mapped) return unsampledReader(table, column, options, schema);
    if (column.cells.length > 0) checkForSerialDates(table, column, options, schema);
    if (column.marks.length > 0) return numberReader(table, column, marks, options.decimal !== undefined);
    if (column.orders.length > 0) return dateReader(table, column, orders);
    const isBoolean = column.mapped === 'boolean' || column.cells.every(({ text }) => BOOLEAN.test(text));
    if (isBoolean) return unlessMissing(readBoolean);
    warnIfNearlyTyped(table, column, options);
    return asText;
  });
}

/** A mapping that asks for text, or has a date format of its own, gets the cells as they are. */
function staysAsWritten(name: string, schema: Schema | undefined): boolean {
  const field = schema?.field(name);
  if (name === '_id' || !field) return name === '_id';
  if (field.family === 'number') return field.kind === 'date' && !isDefaultFormat(field.dateFormat);
  // This is what inference gives, and a second run must read the same documents as the run that inferred it.
  return !(field.family === 'text' && field.subfields.includes(`${name}.keyword`));
}

const isDefaultFormat = (format = DEFAULT_DATE_FORMAT): boolean =>
  /^strict_date_optional_time\w*\|\|epoch_millis$/.test(format);

function mappedKind(name: string, schema: Schema | undefined): CellKind | undefined {
  const type = schema?.field(name)?.type ?? '';
  if (type === 'boolean') return type;
  if (type.startsWith('date')) return 'date';
  return /^(\w*long|integer|short|byte|double|\w*float)$/.test(type) ? 'number' : undefined;
}

function survey({ names, sample }: Table, at: number, options: ReadOptions, mapped: CellKind | undefined): Column {
  const { decimal, dateOrder } = options;
  const cells = sample
    .map(({ line, cells }) => ({ line, text: cells[at] ?? '' }))
    .filter(({ text }) => text !== '' && !MISSING.test(text));
  const fitting = <T>(kind: CellKind, ways: readonly T[], read: (text: string, way: T) => string | undefined): T[] => {
    // Where the mapping gives the type, a cell of another is a bad record, and must not turn the rest into text.
    const judged = mapped === kind ? cells.filter(({ text }) => ways.some((way) => read(text, way))) : cells;
    if (judged.length === 0 && (mapped !== kind || cells.length > 0)) return [];
    return ways.filter((way) => judged.every(({ text }) => read(text, way)));
  };
  return {
    name: names[at],
    mapped,
    cells,
    marks: fitting('number', decimal ? [decimal] : DECIMAL_MARKS, jsonSpelling),
    orders: fitting('date', dateOrder ? [dateOrder] : DATE_ORDERS, isoDate),
  };
}

/** Nothing shows the type of a column that is empty throughout the sample, and text is what any cell fits. */
function unsampledReader(table: Table, { name }: Column, options: ReadOptions, schema: Schema | undefined): CellReader {
  let isSettled = schema?.field(name) !== undefined;
  return (cell) => {
    if (isSettled || MISSING.test(cell)) return cell;
    isSettled = true;
    if (isTyped(cell)) {
      const problem = `${table.file}: the column [${name}] is empty in its first rows, so ${cell} is read as text`;
      options.onWarning?.(`${problem}. To sort or compare by it, give its type in --config.`);
    }
    return cell;
  };
}

const unlessMissing =
  (read: CellReader): CellReader =>
  (cell) =>
    MISSING.test(cell) ? undefined : (read(cell) ?? cell);

const readBoolean: CellReader = (cell) => (BOOLEAN.test(cell) ? cell.toLowerCase() === 'true' : undefined);

const onlyOne = <T>(values: Iterable<T>): T | undefined => {
  const [first, second] = values;
  return second === undefined ? first : undefined;
};

function numberReader(table: Table, column: Column, shown: ReadonlySet<DecimalMark>, isGiven: boolean): CellReader {
  const ask = (cell: string): never => {
    throw illegalArgument(
      `${placeOf(table, column, cell)} has ${cell}, and the file does not show whether its decimals follow a point ` +
        'or a comma. Give --decimal point or --decimal comma',
    );
  };
  const mark = onlyOne(column.marks) ?? onlyOne(shown);
  // Between commas, "1,2" is as likely to be a list as a number.
  if (table.delimiter === ',' && !isGiven && onlyOne(column.marks) === 'comma') {
    if (shown.has('point')) return asText;
    ask(column.cells.find(({ text }) => !jsonSpelling(text, 'point'))?.text ?? '');
  }
  const spell = (cell: string): string | undefined => {
    if (mark) return jsonSpelling(cell, mark);
    const [byPoint, byComma] = DECIMAL_MARKS.map((each) => jsonSpelling(cell, each));
    if (!byPoint || !byComma || byPoint === byComma) return byPoint ?? byComma;
    // Only where commas mark decimals are cells parted by semicolons, and 1.234 in doubt.
    return byPoint === cell && table.delimiter !== ';' ? byPoint : ask(cell);
  };
  return unlessMissing((cell) => {
    const spelling = spell(cell);
    if (spelling === undefined) return undefined;
    const value = Number(spelling);
    return String(value) === spelling && Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : new JsonNumber(spelling);
  });
}

function dateReader(table: Table, column: Column, shown: ReadonlySet<DateOrder>): CellReader {
  const order = onlyOne(column.orders) ?? onlyOne(shown);
  return unlessMissing((cell) => {
    if (order) return isoDate(cell, order);
    const [dayFirst, monthFirst] = DATE_ORDERS.map((each) => isoDate(cell, each));
    if (dayFirst && monthFirst && dayFirst !== monthFirst) throw ambiguousDate(placeOf(table, column, cell), cell);
    return dayFirst ?? monthFirst;
  });
}

function placeOf({ file }: Table, { name, cells }: Column, cell: string): string {
  const line = cells.find(({ text }) => text === cell)?.line;
  return `${describePlace({ file, line })}: the column [${name}]`;
}

/** A spreadsheet's unformatted date is a count of days, which a date field would take for milliseconds. */
function checkForSerialDates(table: Table, column: Column, options: ReadOptions, schema: Schema | undefined): void {
  if (!column.cells.every(({ text }) => /^[1-6]\d{4}([.,]\d+)?$/.test(text))) return;
  const [{ text }] = column.cells;
  const problem = `${placeOf(table, column, text)} has ${text}, which looks like a spreadsheet's serial number for a date`;
  const remedy = 'If it is one, format the column as dates and save it again.';
  if (schema?.field(column.name)?.type.startsWith('date')) throw illegalArgument(`${problem}. ${remedy}`);
  const isRecent = column.cells.every(({ text }) => /^(3[3-9]|4)/.test(text)); // 1990 to 2036
  if (isRecent || /date|[_ ](at|on)$/i.test(column.name))
    options.onWarning?.(`${problem}, but is read as a number. ${remedy}`);
}

/** Someone who means to sort by the column should hear why that will go by the alphabet. */
function warnIfNearlyTyped(table: Table, column: Column, options: ReadOptions): void {
  const { cells } = column;
  const misfits = cells.filter(({ text }) => !isTyped(text) && !/^[0+]\d+$/.test(text));
  const isNearly = misfits.filter(({ text }) => !NEARLY_TYPED.test(text)).length <= cells.length / 2;
  const isCodes = cells.some(({ text }) => /^[0+]\d+$/.test(text));
  if (!isNearly || isCodes) return;
  const { text } = misfits[0] ?? cells[0];
  const reason =
    misfits.length > 0 ? `[${text}] is not a plain number or a full date` : 'its values are written in different ways';
  options.onWarning?.(`${placeOf(table, column, text)} is read as text, because ${reason}.`);
}
