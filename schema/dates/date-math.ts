/** Date math: `now` or `DATE||`, then steps such as `+1M`, `-2h` and `/d`. */
import { SkerryError } from '../../base/errors.ts';
import { getKey } from '../../base/json.ts';
import { addUnits, type CalendarUnit, roundDown } from './calendar.ts';
import { type DateFormat, dateFormat } from './date-format.ts';
import type { Instant } from './date-parts.ts';
import { MAX_MILLIS, type TimeZone, timeZone } from './time-zone.ts';

export interface DateMathOptions {
  readonly now?: () => number;
  readonly format?: string | DateFormat;
  readonly timeZone?: string;
  /** `/d` then means the day's last millisecond, as does a plain date without a time. */
  readonly roundUp?: boolean;
}

const UNITS: Readonly<Record<string, CalendarUnit>> = {
  y: 'year',
  M: 'month',
  w: 'week',
  d: 'day',
  h: 'hour',
  H: 'hour',
  m: 'minute',
  s: 'second',
};
const STEP = /(.)(\d*)(.?)/gs;
/** Each step costs time-zone look-ups, and no real expression has more than a few. */
const MAX_MATH_LENGTH = 200;

/** Epoch milliseconds. */
export const parseDateMath = (text: string, options: DateMathOptions = {}): number =>
  dateMathInstant(text, options).millis;

export function dateMathInstant(text: string, options: DateMathOptions): Instant {
  const zone = timeZone(options.timeZone);
  const roundUp = options.roundUp ?? false;
  if (text.startsWith('now'))
    return applyMath({ millis: options.now?.() ?? Date.now(), nanos: 0 }, text.slice(3), zone, roundUp);
  const format = typeof options.format === 'object' ? options.format : dateFormat(options.format);
  const bar = text.indexOf('||');
  if (bar < 0) return format.parse(text, zone, roundUp);
  return applyMath(format.parse(text.slice(0, bar), zone), text.slice(bar + 2), zone, roundUp);
}

function applyMath(start: Instant, math: string, zone: TimeZone, roundUp: boolean): Instant {
  const invalid = (problem: string): Error => new SkerryError('parse_exception', `${problem} for date math [${math}]`);
  if (math.length > MAX_MATH_LENGTH) throw invalid('too many steps');
  let { millis, nanos } = start;
  for (const [, operator, digits, letter] of math.matchAll(STEP)) {
    if (!'+-/'.includes(operator)) throw invalid(`operator [${operator}] not supported`);
    const unit = getKey(UNITS, letter);
    if (!unit) throw invalid(letter ? `unit [${letter}] not supported` : 'a unit is missing');
    const amount = digits ? Number(digits) : 1;
    if (operator !== '/') millis = addUnits(millis, operator === '-' ? -amount : amount, unit, zone);
    else if (amount !== 1) throw invalid('rounding `/` can only be used on single unit types');
    else {
      millis = roundDown(millis, unit, zone);
      if (roundUp) millis = addUnits(millis, 1, unit, zone) - 1;
      nanos = 0;
    }
    if (!(Math.abs(millis) <= MAX_MILLIS)) throw invalid('the date is out of range');
  }
  return { millis, nanos };
}
