import { BoundedCache } from '../../base/bounded-cache.ts';
import { illegalArgument } from '../../base/errors.ts';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
/** The range of JavaScript's `Date`. */
export const MAX_MILLIS = 8.64e15;

export interface TimeZone {
  readonly id: string;
  /** Its offset never changes. */
  readonly fixed: boolean;
  /** Milliseconds to add to an instant to get the wall clock's reading. */
  offsetAt(millis: number): number;
}

const fixedZone = (id: string, offset: number): TimeZone => ({ id, fixed: true, offsetAt: () => offset });

export const UTC: TimeZone = fixedZone('Z', 0);

const OFFSET = /^(?:UTC|GMT|UT)?([+-])(\d\d?)(?::?(\d\d)(?::?(\d\d))?)?$/;
const UTC_NAMES = new Set(['Z', 'UTC', 'GMT', 'UT']);
/** By lower-case name. */
const regions = new BoundedCache<TimeZone>(4 * 2 ** 20);
/** Its formatter, and `REMEMBERED_DAYS` offsets. */
const REGION_BYTES = 160 * 1024;

/** An offset such as `+01:00` or a region such as `Europe/Oslo`; undefined if it is neither. */
export function findTimeZone(id: string): TimeZone | undefined {
  if (UTC_NAMES.has(id)) return UTC;
  const match = OFFSET.exec(id);
  if (!match) {
    const region = regions.get(id.toLowerCase()) ?? loadRegion(id);
    // The cached zone has the spelling of whichever request came first.
    return region && region.id !== id ? { ...region, id } : region;
  }
  const [hours, minutes, seconds] = [match[2], match[3], match[4]].map((digits) => Number(digits ?? 0));
  const size = hours * HOUR + minutes * MINUTE + seconds * 1000;
  if (size > 18 * HOUR || minutes > 59 || seconds > 59) return undefined;
  return fixedZone(id, match[1] === '-' ? 0 - size : size);
}

export function timeZone(id: string | undefined): TimeZone {
  const zone = id === undefined ? UTC : findTimeZone(id);
  if (!zone) throw illegalArgument(`Unknown time-zone ID: ${id}. Use an offset like +01:00 or a name like Europe/Oslo`);
  return zone;
}

function loadRegion(id: string): TimeZone | undefined {
  let names: Intl.DateTimeFormat;
  try {
    names = new Intl.DateTimeFormat('en-US', { timeZone: id, timeZoneName: 'longOffset', year: 'numeric' });
  } catch {
    return undefined;
  }
  const zone = regionZone(id, (millis) => {
    // Arithmetic on the calendar gives NaN beyond its range. Callers refuse that, but `Intl` would throw first.
    const text = names.format(Math.max(-MAX_MILLIS, Math.min(MAX_MILLIS, millis || 0)));
    return findTimeZone(text.slice(text.indexOf('GMT')).replace('\u2212', '-'))?.offsetAt(0) ?? 0;
  });
  return regions.remembered(id.toLowerCase(), REGION_BYTES, () => zone);
}

/** About eleven years of days: enough for a histogram, small enough to keep for every zone in use. */
const REMEMBERED_DAYS = 4096;

/** Asking `Intl` takes microseconds, so a day that starts and ends with the same offset is asked about once. */
function regionZone(id: string, lookUp: (millis: number) => number): TimeZone {
  const offsetsByDay = new Map<number, number>();
  const atStartOf = (day: number): number => {
    const offset = offsetsByDay.get(day) ?? lookUp(day * DAY);
    if (offsetsByDay.size >= REMEMBERED_DAYS) offsetsByDay.clear();
    offsetsByDay.set(day, offset);
    return offset;
  };
  const offsetAt = (millis: number): number => {
    const day = Math.floor(millis / DAY);
    const offset = atStartOf(day);
    return offset === atStartOf(day + 1) ? offset : lookUp(millis);
  };
  return { id, fixed: false, offsetAt };
}

/**
 * The instant at which a zone's clocks read `local`. As in Java, a reading that occurs twice means the earlier
 * (unless the later has `preferredOffset`), and one that is skipped moves on by the length of the gap.
 */
export function fromLocal(local: number, zone: TimeZone, preferredOffset?: number): number {
  if (preferredOffset !== undefined && zone.offsetAt(local - preferredOffset) === preferredOffset)
    return local - preferredOffset;
  const before = zone.offsetAt(local - DAY);
  if (zone.offsetAt(local - before) === before) return local - before;
  const after = zone.offsetAt(local + DAY);
  return zone.offsetAt(local - after) === after ? local - after : local - before;
}
