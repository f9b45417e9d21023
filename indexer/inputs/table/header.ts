/** Tells a table's header from the titles above it, and its data from the rows of units and totals around that. */
import { illegalArgument } from '../../../base/errors.ts';
import { isTyped } from './columns.ts';
import type { Row } from './rows.ts';

const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt|totaal|totale):?$/i;
const isYear = (cell: string): boolean => /^(19|20)\d\d$/.test(cell);
const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== '').length;

/** The position in `sample` of the first row that is as full as the table's rows usually are. */
export function findHeader(file: string, sample: readonly Row[]): number {
  const counts = sample
    .slice(0, 200)
    .map(filled)
    .sort((a, b) => a - b);
  const usual = Math.max(counts[counts.length >> 1], Math.min(counts[counts.length - 1], 2));
  // pandas and R leave the column of row numbers unnamed.
  const isFull = (row: Row): boolean => filled(row) + (row.cells[0] === '' && filled(row) > 1 ? 1 : 0) >= usual;
  const at = afterPreamble(sample, sample.findIndex(isFull));
  const header = sample[at];
  const above = sample[at - 1];
  const ask = (problem: string): never => {
    const remedy = 'Give --header-line with the line that names the columns, or 0 if none does';
    throw illegalArgument(`${file}:${header.line}: ${problem}. ${remedy}`);
  };
  const value = header.cells.find((cell) => isTyped(cell) && !isYear(cell));
  if (value !== undefined) ask(`this should be the header, but [${value}] looks like data`);
  const isClose = above?.line === header.line - 1;
  if (isClose && filled(above) > 1 && !hasTypedColumn(sample.slice(at + 1)))
    ask('the header may be this line or one above');
  return at;
}

/** Details such as `Exported,today` can be as wide as the table. An empty line and then a row of names gives them away. */
function afterPreamble(sample: readonly Row[], first: number): number {
  const isAfterGap = (row: Row, at: number): boolean => at > first && row.line > sample[at - 1].line + 1;
  const at = sample.slice(0, first + 10).findIndex(isAfterGap);
  if (at < 0 || filled(sample[at]) < filled(sample[first]) || sample[at].cells.some(isTyped)) return first;
  return hasTypedColumn(sample.slice(at + 1)) ? at : first;
}

function hasTypedColumn(rows: readonly Row[]): boolean {
  return rows[0]?.cells.some((_, column) => isTypedColumn(rows, column)) ?? false;
}

function isTypedColumn(rows: readonly Row[], column: number): boolean {
  const cells = rows.slice(0, 100).flatMap(({ cells }) => cells[column] || []);
  return cells.length > 0 && cells.every(isTyped);
}

/** Words, but only above columns of numbers or dates. */
export function isUnitsRow(row: Row, below: readonly Row[]): boolean {
  const isUnit = (cell: string, column: number): boolean => !/\d/.test(cell) && isTypedColumn(below, column);
  return below.length > 0 && row.cells.every((cell, column) => cell === '' || isUnit(cell, column));
}

export function isTotalsRow({ cells }: Row): boolean {
  const [label, ...values] = cells.filter((cell) => cell !== '');
  return TOTAL.test(label) && values.length > 0 && values.every(isTyped);
}

/** Distinct names that a mapping can hold. One that is missing becomes `column_3`, and a repeated one `name_2`. */
export function columnNames(header: readonly string[], width: number): string[] {
  const names = new Set<string>();
  for (let at = 0; at < width; at++) {
    // A dot leads into an object, so one with nothing after it, as in `No.`, must go.
    const steps = (header[at] ?? '').replace(/\s+/g, ' ').replaceAll('. ', ' ').split('.');
    const wanted =
      steps
        .filter((step) => step.trim() !== '')
        .join('.')
        .trim() || `column_${at + 1}`;
    let name = wanted;
    for (let copy = 2; names.has(name); copy++) name = `${wanted}_${copy}`;
    names.add(name);
  }
  return [...names];
}
