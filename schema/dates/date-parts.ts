import { daysInMonth, isoWeek, startOfDay, startOfWeekYear } from './calendar.ts';
import { DAY, fromLocal, HOUR, MAX_MILLIS, MINUTE, type TimeZone } from './time-zone.ts';

export interface Instant {
  /** Since the epoch. */
  readonly millis: number;
  /** Past `millis`: 0 to 999,999. */
  readonly nanos: number;
}

/** What a text said about a date, before the gaps are filled. */
export interface DateParts {
  year?: number;
  month?: number;
  day?: number;
  dayOfYear?: number;
  weekYear?: number;
  week?: number;
  /** Monday is 1. */
  weekday?: number;
  hour?: number;
  /** 0 before noon, 1 after. */
  halfDay?: number;
  hourOfHalfDay?: number;
  minute?: number;
  second?: number;
  nanoOfSecond?: number;
  zone?: TimeZone;
}

export const isoWeekday = (local: Date): number => local.getUTCDay() || 7;

/**
 * Undefined if there is no such date. A missing month or day is the first, as in Elasticsearch even when
 * rounding up; a missing time is the start of its unit, or the end when rounding up.
 */
export function resolveParts(parts: DateParts, zone: TimeZone, roundUp: boolean): Instant | undefined {
  const day = resolveDay(parts);
  const hour = resolveHour(parts) ?? (roundUp ? 23 : 0);
  const minute = parts.minute ?? (roundUp ? 59 : 0);
  const second = parts.second ?? (roundUp ? 59 : 0);
  const nano = parts.nanoOfSecond ?? (roundUp ? 999_999_999 : 0);
  if (day === undefined || hour > 23 || minute > 59 || second > 59) return undefined;
  const local = day + hour * HOUR + minute * MINUTE + second * 1000 + Math.floor(nano / 1e6);
  return Math.abs(local) < MAX_MILLIS ? { millis: fromLocal(local, parts.zone ?? zone), nanos: nano % 1e6 } : undefined;
}

function resolveHour({ hour, halfDay = 0, hourOfHalfDay }: DateParts): number | undefined {
  return hourOfHalfDay === undefined ? hour : halfDay * 12 + hourOfHalfDay;
}

function resolveDay(parts: DateParts): number | undefined {
  const { weekYear, week = 1, weekday, dayOfYear, month = 1, day = 1 } = parts;
  if (weekYear !== undefined && parts.month === undefined) {
    const start = startOfWeekYear(weekYear) + ((week - 1) * 7 + (weekday ?? 1) - 1) * DAY;
    return isoWeek(start).year === weekYear ? start : undefined;
  }
  const year = parts.year ?? weekYear ?? 1970;
  if (dayOfYear !== undefined) {
    const start = startOfDay(year, 1, dayOfYear);
    return dayOfYear >= 1 && start < startOfDay(year + 1, 1, 1) ? start : undefined;
  }
  if (month < 1 || month > 12 || day < 1 || (day > 28 && day > daysInMonth(year, month))) return undefined;
  const start = startOfDay(year, month, day);
  const contradicted = weekday !== undefined && parts.day !== undefined && weekday !== isoWeekday(new Date(start));
  return contradicted ? undefined : start;
}
