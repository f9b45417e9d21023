import { DATE_ORDERS, DECIMAL_MARKS } from '../records/read-options.ts';
import { isoDate } from '../records/written-dates.ts';
import { jsonSpelling } from './written-numbers.ts';

/** Whether it is a number or a date, in any way of writing those. */
export const isTyped = (cell: string): boolean =>
  DECIMAL_MARKS.some((mark) => jsonSpelling(cell, mark)) || DATE_ORDERS.some((order) => isoDate(cell, order));

/** Whether it cannot be the name of a column, which a year can. */
export const isData = (cell: string): boolean => isTyped(cell) && !/^(19|20)\d\d$/.test(cell);
