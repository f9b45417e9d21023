/** Arithmetic in the proleptic Gregorian calendar. A "local" time is a wall clock's reading, counted as if it were UTC. */
import { DAY, fromLocal, HOUR, MINUTE, type TimeZone } from './time-zone.ts';

export type CalendarUnit = 'year' | 'quarter' | 'month' | 'week' | 'day' | 'hour' | 'minute' | 'second';

const MONTHS_IN: Partial<Record<CalendarUnit, number>> = { year: 12, quarter: 3, month: 1 };
const MILLIS_IN: Partial<Record<CalendarUnit, number>> = {
  week: 7 * DAY,
  day: DAY,
  hour: HOUR,
  minute: MINUTE,
  second: 1000,
};
const DAYS_IN_400_YEARS = 146_097;

/** Months count from 1, and months and days overflow into the next unit. */
export function startOfDay(year: number, month: number, day: number): number {
  // Date.UTC reads the years 0 to 99 as 1900 to 1999; the calendar repeats every 400 years.
  if (year >= 0 && year < 100) return Date.UTC(year + 400, month - 1, day) - DAYS_IN_400_YEARS * DAY;
  return Date.UTC(year, month - 1, day);
}

export const daysInMonth = (year: number, month: number): number =>
  (startOfDay(year, month + 1, 1) - startOfDay(year, month, 1)) / DAY;

/** ISO weeks start on Monday, and 1 January 1970 was a Thursday. */
const startOfWeek = (local: number): number => Math.floor((local + 3 * DAY) / (7 * DAY)) * 7 * DAY - 3 * DAY;

/** The Monday of the week that holds 4 January. */
export const startOfWeekYear = (year: number): number => startOfWeek(startOfDay(year, 1, 4));

export function isoWeek(local: number): { year: number; week: number } {
  const monday = startOfWeek(local);
  const year = new Date(monday + 3 * DAY).getUTCFullYear();
  return { year, week: (monday - startOfWeekYear(year)) / (7 * DAY) + 1 };
}

function truncate(local: number, unit: CalendarUnit): number {
  if (unit === 'week') return startOfWeek(local);
  const length = MILLIS_IN[unit];
  if (length) return Math.floor(local / length) * length;
  const date = new Date(local);
  const month = date.getUTCMonth();
  return startOfDay(date.getUTCFullYear(), month - (month % (MONTHS_IN[unit] ?? 1)) + 1, 1);
}

const isTimeOfDay = (unit: CalendarUnit): boolean => unit === 'hour' || unit === 'minute' || unit === 'second';

/** The first instant of the unit that holds `millis`. An hour that the clocks repeat is two hours. */
export function roundDown(millis: number, unit: CalendarUnit, zone: TimeZone): number {
  const offset = zone.offsetAt(millis);
  return fromLocal(truncate(millis + offset, unit), zone, isTimeOfDay(unit) ? offset : undefined);
}

/** Days and longer units keep the time on the clock; a day that the new month lacks becomes its last. */
export function addUnits(millis: number, amount: number, unit: CalendarUnit, zone: TimeZone): number {
  const length = MILLIS_IN[unit];
  if (length && isTimeOfDay(unit)) return millis + amount * length;
  const offset = zone.offsetAt(millis);
  const local = millis + offset;
  return fromLocal(length ? local + amount * length : addMonths(local, amount * (MONTHS_IN[unit] ?? 1)), zone, offset);
}

function addMonths(local: number, months: number): number {
  const date = new Date(local);
  const year = date.getUTCFullYear();
  const month = date.getUTCMonth() + 1 + months;
  return (
    startOfDay(year, month, Math.min(date.getUTCDate(), daysInMonth(year, month))) + (local - truncate(local, 'day'))
  );
}
