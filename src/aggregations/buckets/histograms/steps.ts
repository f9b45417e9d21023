/** Ways to cut the number line into the buckets of a histogram. A bucket's key is where it starts. */
import { COST } from '../../../../base/costs.ts';
import { getKey } from '../../../../base/json.ts';
import { number, type Params, string } from '../../../../base/shapes.ts';
import { type CalendarUnit, roundDown } from '../../../../schema/dates/calendar.ts';
import { DAY, HOUR, MAX_MILLIS, MINUTE, type TimeZone, timeZone } from '../../../../schema/dates/time-zone.ts';
import type { Definition } from '../../tree/aggregation.ts';

export interface Steps {
  readonly offset: number;
  /** Of a bucket. A month, or a day on which the clocks change, may differ a little. */
  readonly length: number;
  /** What `keyOf` takes. */
  readonly nanosPerValue: number;
  /** Whether `keyOf` has a key for the value, or would throw. */
  takes(value: number): boolean;
  keyOf(value: number): number;
  next(key: number): number;
}

/** `next` rounds about so many values. */
export const KEYS_PER_STEP = 5;

export const numberStepParameters = () => ({ interval: number, offset: number.default(0) });

export function numberSteps(
  { interval, offset }: Params<ReturnType<typeof numberStepParameters>>,
  { invalid }: Definition,
): Steps {
  if (interval <= 0) throw invalid('[interval] must be above 0');
  const round = (value: number): number => Math.floor((value - offset) / interval) * interval + offset;
  const takes = (value: number): boolean => Number.isFinite(round(value));
  function keyOf(value: number): number {
    const key = round(value);
    if (Number.isFinite(key)) return key;
    throw invalid(`an [interval] of ${interval} is too small for the value ${value}`);
  }
  return {
    offset,
    length: interval,
    nanosPerValue: COST.arrayItem,
    takes,
    keyOf,
    next: (key) => keyOf(key + interval + interval / 2),
  };
}

export const dateStepParameters = () => ({
  calendar_interval: string.optional(),
  fixed_interval: string.optional(),
  interval: string.optional(),
  offset: string.default('0'),
  time_zone: string.optional(),
});

const CALENDAR_UNITS: Readonly<Record<CalendarUnit, { short: string; usualLength: number }>> = {
  second: { short: '1s', usualLength: 1000 },
  minute: { short: '1m', usualLength: MINUTE },
  hour: { short: '1h', usualLength: HOUR },
  day: { short: '1d', usualLength: DAY },
  week: { short: '1w', usualLength: 7 * DAY },
  month: { short: '1M', usualLength: 31 * DAY },
  quarter: { short: '1q', usualLength: 92 * DAY },
  year: { short: '1y', usualLength: 366 * DAY },
};
const FIXED_UNITS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: MINUTE, h: HOUR, d: DAY };
const MAX_REMEMBERED_DAYS = 20_000;

export function dateSteps(params: Params<ReturnType<typeof dateStepParameters>>, definition: Definition): Steps {
  const { invalid } = definition;
  const zone = timeZone(params.time_zone);
  const offset = /^[+-]?\d{1,15}$/.test(params.offset) ? Number(params.offset) : fixedLength(params.offset);
  if (!(Math.abs(offset) < MAX_MILLIS))
    throw invalid(`[offset] must be a length of time such as [+6h], not [${params.offset}]`);
  const { unit, length } = parseInterval(params, definition);
  const isUniform = unit === undefined || length < DAY || (unit === 'day' && zone.fixed);
  const round = isUniform
    ? (millis: number) => roundToLength(millis, length, zone, unit === undefined)
    : calendarRounding(unit, zone);
  const takes = (millis: number): boolean => Math.abs(millis - offset) < MAX_MILLIS - 400 * DAY;
  function keyOf(millis: number): number {
    if (!takes(millis)) throw invalid(`the date [${millis}] is out of range`);
    return round(millis - offset) + offset;
  }
  function next(key: number): number {
    // Buckets are longer or shorter than usual where the clocks change: find a later one, and walk back.
    let later = key + length;
    while (keyOf(later) <= key) later += Math.ceil(length / 2);
    later = keyOf(later);
    while (keyOf(later - 1) > key) later = keyOf(later - 1);
    return later;
  }
  return { offset, length, nanosPerValue: zone.fixed ? COST.hashProbe : COST.mapLookup, takes, keyOf, next };
}

function parseInterval(
  { calendar_interval: calendar, fixed_interval: fixed, interval }: Params<ReturnType<typeof dateStepParameters>>,
  { invalid }: Definition,
): { unit?: CalendarUnit; length: number } {
  const given = [calendar, fixed, interval].filter((text) => text !== undefined);
  if (given.length !== 1) throw invalid('exactly one of [calendar_interval] and [fixed_interval] is required');
  const [text] = given;
  const named = Object.entries(CALENDAR_UNITS).find(([unit, { short }]) => text === unit || text === short);
  if (named && fixed === undefined) return { unit: named[0] as CalendarUnit, length: named[1].usualLength };
  if (calendar !== undefined) {
    throw invalid(`[calendar_interval] must be one unit, such as [day] or [1M], not [${text}]. Try [fixed_interval]`);
  }
  const length = fixedLength(text);
  if (length > 0 && length < MAX_MILLIS) return { length };
  throw invalid(`[fixed_interval] must be a positive number of ms, s, m, h or d, not [${text}]`);
}

/** Of a calendar unit that has one length, or of a fixed interval. Otherwise NaN. */
export function lengthOfUnit(text: string): number {
  const length = getKey(CALENDAR_UNITS, text === '1w' ? 'week' : text)?.usualLength ?? fixedLength(text);
  return ['month', 'quarter', 'year'].includes(text) ? Number.NaN : length;
}

/** NaN if the text is not a length of time. */
function fixedLength(text: string): number {
  const [, amount, unit = ''] = /^([+-]?\d{1,15}) ?([a-zA-Z]+)$/.exec(text.trim()) ?? [];
  const length = getKey(FIXED_UNITS, unit === 'M' ? unit : unit.toLowerCase());
  return Number(amount) * (length ?? Number.NaN);
}

/**
 * The last instant, up to `millis`, at which the zone's clocks read a multiple of `length`. Where they jumped past
 * one, a fixed interval starts at the jump, while a calendar unit lets the bucket before it run on.
 */
function roundToLength(millis: number, length: number, zone: TimeZone, isFixed: boolean): number {
  const offset = zone.offsetAt(millis);
  const local = Math.floor((millis + offset) / length) * length;
  if (zone.fixed || zone.offsetAt(local - offset) === offset) return local - offset;
  let [before, change] = [local - offset, millis];
  while (change - before > 1) {
    const middle = Math.floor((before + change) / 2);
    if (zone.offsetAt(middle) === offset) change = middle;
    else before = middle;
  }
  return isFixed && local >= change + zone.offsetAt(before) ? change : roundToLength(before, length, zone, isFixed);
}

/** Calendar arithmetic is slow, so the buckets at the two ends of each UTC day are remembered. A short day may lie between. */
function calendarRounding(unit: CalendarUnit, zone: TimeZone): (millis: number) => number {
  const days = new Map<number, { first: number; last: number }>();
  return (millis) => {
    const day = Math.floor(millis / DAY);
    let keys = days.get(day);
    if (keys === undefined) {
      if (days.size >= MAX_REMEMBERED_DAYS) days.clear();
      keys = { first: roundDown(day * DAY, unit, zone), last: roundDown((day + 1) * DAY - 1, unit, zone) };
      days.set(day, keys);
    }
    if (millis >= keys.last) return keys.last;
    return unit === 'day' && keys.last - keys.first > 1.5 * DAY ? roundDown(millis, unit, zone) : keys.first;
  };
}
