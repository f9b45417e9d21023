/** What each letter of a Java date pattern reads and prints. Names are English. */
import { isoWeek, startOfDay } from './calendar.ts';
import { type DateParts, isoWeekday } from './date-parts.ts';
import { DAY, findTimeZone, MINUTE, type TimeZone } from './time-zone.ts';

export interface Moment {
  /** Its UTC fields are the wall clock's. */
  readonly local: Date;
  readonly nanoOfSecond: number;
  readonly offset: number;
  readonly zone: TimeZone;
}

export const NO_MATCH = -1;

export interface PatternElement {
  /** For numbers: the digits that it always takes, which a number of varying width just before must leave for it. */
  readonly digits?: number;
  /** Returns where it stopped reading, or `NO_MATCH`. */
  read(text: string, at: number, parts: DateParts, reservedDigits: number): number;
  print(moment: Moment): string;
}

/** `java` is a user's pattern. Built-in formats take any fraction and zone, and the `lenient` ones unpadded numbers. */
export type Dialect = 'java' | 'strict' | 'lenient';
type Letter = (count: number, dialect: Dialect) => PatternElement;
type NumberPart = Exclude<keyof DateParts, 'zone'>;

const pad = (value: number, width: number): string =>
  (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(width, '0');

function digitsEnd(text: string, at: number, most: number, reserved: number): number {
  let end = at;
  while (end < at + most + reserved && text[end] >= '0' && text[end] <= '9') end++;
  return end - reserved;
}

interface NumberRule {
  readonly part: NumberPart;
  readonly width: number;
  of(moment: Moment): number;
  /** Turns the digits' value into the part's; undefined if it is out of range. */
  convert?(value: number): number | undefined;
}

function numberElement(rule: NumberRule, padded: number, least: number, most: number): PatternElement {
  return {
    digits: least === most ? most : undefined,
    read(text, at, parts, reserved) {
      const end = digitsEnd(text, at, most, least === most ? 0 : reserved);
      if (end - at < least) return NO_MATCH;
      const value = Number(text.slice(at, end));
      parts[rule.part] = rule.convert ? rule.convert(value) : value;
      return parts[rule.part] === undefined ? NO_MATCH : end;
    },
    print: (moment) => pad(rule.of(moment), padded),
  };
}

const number =
  (rule: NumberRule): Letter =>
  (count, dialect) =>
    numberElement(rule, count, dialect === 'lenient' ? 1 : count, Math.max(count, rule.width));

const year =
  (part: NumberPart, of: (moment: Moment) => number): Letter =>
  (count, dialect) => {
    if (count === 2)
      return numberElement(
        { part, width: 2, of: (moment) => of(moment) % 100, convert: (value) => 2000 + value },
        2,
        2,
        2,
      );
    const least = dialect === 'lenient' ? 1 : count;
    const plain = numberElement({ part, width: 4, of }, count, least, least < 4 ? 5 : count);
    const signed = numberElement({ part, width: 4, of }, count, least, 9);
    return {
      digits: plain.digits,
      read(text, at, parts, reserved) {
        if (text[at] !== '-' && text[at] !== '+') return plain.read(text, at, parts, reserved);
        const end = signed.read(text, at + 1, parts, reserved);
        if (text[at] === '-') parts[part] = -(parts[part] ?? 0);
        return end;
      },
      print: (moment) => (count >= 4 && of(moment) > 9999 ? '+' : '') + plain.print(moment),
    };
  };

function nameElement(part: NumberPart, names: string[], first: number, of: (moment: Moment) => number): PatternElement {
  return {
    read(text, at, parts) {
      const index = names.findIndex((name) => text.startsWith(name, at));
      if (index < 0) return NO_MATCH;
      parts[part] = first + index;
      return at + names[index].length;
    },
    print: (moment) => names[of(moment) - first],
  };
}

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
const shortened = (names: string[], count: number): string[] =>
  count === 4 ? names : names.map((name) => name.slice(0, count === 5 ? 1 : 3));

const monthOf = ({ local }: Moment): number => local.getUTCMonth() + 1;
const weekdayOf = ({ local }: Moment): number => isoWeekday(local);
const hourOf = ({ local }: Moment): number => local.getUTCHours();
const yearOf = ({ local }: Moment): number => local.getUTCFullYear();
const within =
  (least: number, most: number, period = Infinity) =>
  (value: number): number | undefined =>
    value >= least && value <= most ? value % period : undefined;

const month: Letter = (count, dialect) =>
  count <= 2
    ? number({ part: 'month', width: 2, of: monthOf })(count, dialect)
    : nameElement('month', shortened(MONTHS, count), 1, monthOf);
const weekdayName: Letter = (count) => nameElement('weekday', shortened(WEEKDAYS, count), 1, weekdayOf);
const weekdayNumber = number({ part: 'weekday', width: 1, of: weekdayOf, convert: within(1, 7) });

const fraction: Letter = (count, dialect) => ({
  digits: dialect === 'java' ? count : undefined,
  read(text, at, parts) {
    const end = digitsEnd(text, at, dialect === 'java' ? count : 9, 0);
    if (end - at < (dialect === 'java' ? count : 1)) return NO_MATCH;
    parts.nanoOfSecond = Number(text.slice(at, end).padEnd(9, '0'));
    return end;
  },
  print({ nanoOfSecond }) {
    const digits = pad(nanoOfSecond, 9);
    // The built-in formats with nanoseconds print three digits at least, and no trailing zeros.
    return dialect !== 'java' && count === 9
      ? digits.slice(0, 3) + digits.slice(3).replace(/0+$/, '')
      : digits.slice(0, count);
  },
});

const ANY_ZONE = /[+-]\d\d(?::?\d\d(?::?\d\d)?)?|[A-Za-z][\w/+-]*(?::\d\d)?/y;

function readZone(shape: RegExp, text: string, at: number, parts: DateParts): number {
  shape.lastIndex = at;
  const id = shape.exec(text)?.[0];
  parts.zone = id === undefined ? undefined : findTimeZone(id);
  return parts.zone ? shape.lastIndex : NO_MATCH;
}

function printOffset(offset: number, separator: string, alwaysMinutes: boolean): string {
  const minutes = Math.floor(Math.abs(offset) / MINUTE);
  const tail = alwaysMinutes || minutes % 60 !== 0 ? separator + pad(minutes % 60, 2) : '';
  return (offset < 0 ? '-' : '+') + pad(Math.floor(minutes / 60), 2) + tail;
}

const OFFSET_SHAPES = { short: /Z|[+-]\d\d(?:\d\d)?/y, basic: /Z|[+-]\d{4}/y, extended: /Z|[+-]\d\d:\d\d(?::\d\d)?/y };

const offset =
  (zeroIsZ: boolean): Letter =>
  (count, dialect) => {
    const extended = count === 3 || count === 5;
    const shape =
      dialect === 'java' ? OFFSET_SHAPES[extended ? 'extended' : count === 1 ? 'short' : 'basic'] : ANY_ZONE;
    return {
      read: (text, at, parts) => (!zeroIsZ && text[at] === 'Z' ? NO_MATCH : readZone(shape, text, at, parts)),
      print: (moment) =>
        zeroIsZ && moment.offset === 0 ? 'Z' : printOffset(moment.offset, extended ? ':' : '', count > 1),
    };
  };

const zoneName: Letter = () => ({
  read: (text, at, parts) => readZone(ANY_ZONE, text, at, parts),
  print: (moment) => moment.zone.id,
});

const quarter: Letter = (count) => ({
  read(text, at, parts) {
    const index = [1, 2, 3, 4].findIndex((value) => text.startsWith(quarterName(value, count), at));
    parts.month ??= index * 3 + 1;
    return index < 0 ? NO_MATCH : at + quarterName(1, count).length;
  },
  print: (moment) => quarterName(Math.ceil(monthOf(moment) / 3), count),
});
const quarterName = (value: number, count: number): string => (count > 2 ? `Q${value}` : pad(value, count));

const dayOfYearOf = (moment: Moment): number =>
  Math.floor((moment.local.getTime() - startOfDay(yearOf(moment), 1, 1)) / DAY) + 1;

export const PATTERN_LETTERS: Readonly<Record<string, Letter>> = {
  y: year('year', yearOf),
  u: year('year', yearOf),
  Y: year('weekYear', ({ local }) => isoWeek(local.getTime()).year),
  Q: quarter,
  q: quarter,
  M: month,
  L: month,
  w: number({ part: 'week', width: 2, of: ({ local }) => isoWeek(local.getTime()).week }),
  D: number({ part: 'dayOfYear', width: 3, of: dayOfYearOf }),
  d: number({ part: 'day', width: 2, of: ({ local }) => local.getUTCDate() }),
  E: weekdayName,
  e: (count, dialect) => (count <= 2 ? weekdayNumber : weekdayName)(count, dialect),
  a: () => nameElement('halfDay', ['AM', 'PM'], 0, (moment) => Math.floor(hourOf(moment) / 12)),
  H: number({ part: 'hour', width: 2, of: hourOf }),
  k: number({ part: 'hour', width: 2, of: (moment) => hourOf(moment) || 24, convert: within(1, 24, 24) }),
  K: number({ part: 'hourOfHalfDay', width: 2, of: (moment) => hourOf(moment) % 12, convert: within(0, 11) }),
  h: number({ part: 'hourOfHalfDay', width: 2, of: (moment) => hourOf(moment) % 12 || 12, convert: within(1, 12, 12) }),
  m: number({ part: 'minute', width: 2, of: ({ local }) => local.getUTCMinutes() }),
  s: number({ part: 'second', width: 2, of: ({ local }) => local.getUTCSeconds() }),
  S: fraction,
  n: number({ part: 'nanoOfSecond', width: 9, of: (moment) => moment.nanoOfSecond }),
  X: offset(true),
  x: offset(false),
  Z: (count, dialect) => (count === 5 ? offset(true)(3, dialect) : offset(false)(2, dialect)),
  V: zoneName,
  z: zoneName,
};
