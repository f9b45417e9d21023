/** Tells a table's header from the titles above it, and its data from the rows of units and totals around that. */
import { illegalArgument } from '../../../base/errors.ts';
import { isData, isTyped } from './cells.ts';
import type { Row } from './rows.ts';

const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt|totaal|totale):?$/i;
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
  const fullest = afterPreamble(sample, sample.findIndex(isFull));
  // Of files that were joined, the first may have fewer columns.
  const compare = comparerWith(sample[fullest].cells);
  const at = sample.findIndex((row, position) => position === fullest || compare(row.cells));
  const header = sample[at];
  const above = sample[at - 1];
  const ask = (problem: string): never => {
    const remedy = 'Give --header-line with the line that names the columns, or 0 if none does';
    throw illegalArgument(`${file}:${header.line}: ${problem}. ${remedy}`);
  };
  const value = header.cells.find(isData);
  if (value !== undefined) ask(`this should be the header, but [${value}] looks like data`);
  const isClose = above?.line === header.line - 1;
  if (isClose && filled(above) > 1 && !hasTypedColumn(sample.slice(at + 1)))
    ask('the header may be this line or one above');
  return at;
}

/** Tells another header from data. In a single column, the header's word may well be data. So may years, which some headers have. */
export function comparerWith(header: readonly string[]): (cells: readonly string[]) => 'same' | 'similar' | undefined {
  const folded = header.map((name) => name.toLowerCase());
  const names = new Set(header.filter((name) => name !== '' && !isTyped(name)));
  const isNameAt = (cell: string, at: number): boolean =>
    cell.length === folded[at]?.length && cell.toLowerCase() === folded[at];
  return (cells) => {
    if (header.length < 2) return undefined;
    if (cells.length === header.length && cells.every(isNameAt)) return 'same';
    const shared = cells.filter((cell) => names.has(cell));
    if (shared.length < 2 || new Set(shared).size < shared.length) return undefined;
    return shared.length > Math.min(names.size, cells.length) / 2 && !cells.some(isData) ? 'similar' : undefined;
  };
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
