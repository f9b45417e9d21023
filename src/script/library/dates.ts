/** Reading dates, and arithmetic on them. */
import { COST } from '../../../base/costs.ts';
import { addUnits, type CalendarUnit, daysInMonth, isoWeek, startOfDay } from '../../../schema/dates/calendar.ts';
import { isoWeekday } from '../../../schema/dates/date-parts.ts';
import { DAY, fromLocal, HOUR, MINUTE, type TimeZone, UTC } from '../../../schema/dates/time-zone.ts';
import { asInt, asLong } from '../values/numbers.ts';
import type { Run } from '../values/run.ts';
import { fail, unboxed, type Value, wrongType } from '../values/value.ts';
import {
  asMoment,
  asZone,
  Constant,
  Duration,
  Moment,
  type MomentType,
  NumberedConstant,
  nameOfConstant,
  Zone,
  zoneNamed,
} from './moment.ts';
import { type Method, type Methods, rowsOf, type Static, type Statics } from './table.ts';

const DAYS = 'MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY'.split(' ');
const MONTHS = 'JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER'.split(' ');
const dayOfWeek = (number: number): Value => new NumberedConstant('DayOfWeek', DAYS[number - 1], number);
const month = (number: number): Value => new NumberedConstant('Month', MONTHS[number - 1], number);

const MILLI = 1_000_000n;
/** Each with its length in nanoseconds, and its unit on the calendar if that length varies. */
const UNITS: Readonly<Record<string, { readonly nanos: bigint; readonly calendar?: CalendarUnit }>> = {
  Nanos: { nanos: 1n },
  Millis: { nanos: MILLI },
  Seconds: { nanos: 1000n * MILLI },
  Minutes: { nanos: BigInt(MINUTE) * MILLI },
  Hours: { nanos: BigInt(HOUR) * MILLI },
  Days: { nanos: BigInt(DAY) * MILLI, calendar: 'day' },
  Weeks: { nanos: BigInt(7 * DAY) * MILLI, calendar: 'week' },
  Months: { nanos: 2_629_746_000n * MILLI, calendar: 'month' },
  Years: { nanos: 31_556_952_000n * MILLI, calendar: 'year' },
};
type Unit = (typeof UNITS)[string];

const capitalized = (name: string): string => name[0] + name.slice(1).toLowerCase();
const unitOf = (value: Value): Unit => UNITS[capitalized(nameOfConstant(value, 'ChronoUnit'))];

/** By the names of `ChronoField` and `IsoFields`, each with its getters. */
const FIELDS: Readonly<Record<string, readonly [getters: string, read: (local: Date) => number]>> = {
  YEAR: ['Year', (local) => local.getUTCFullYear()],
  MONTH_OF_YEAR: ['MonthValue MonthOfYear', (local) => local.getUTCMonth() + 1],
  DAY_OF_MONTH: ['DayOfMonth', (local) => local.getUTCDate()],
  DAY_OF_YEAR: ['DayOfYear', (local) => Math.floor((+local - startOfDay(local.getUTCFullYear(), 1, 1)) / DAY) + 1],
  DAY_OF_WEEK: ['', isoWeekday],
  HOUR_OF_DAY: ['Hour HourOfDay', (local) => local.getUTCHours()],
  MINUTE_OF_HOUR: ['Minute MinuteOfHour', (local) => local.getUTCMinutes()],
  MINUTE_OF_DAY: ['MinuteOfDay', (local) => local.getUTCHours() * 60 + local.getUTCMinutes()],
  SECOND_OF_MINUTE: ['Second SecondOfMinute', (local) => local.getUTCSeconds()],
  MILLI_OF_SECOND: ['MillisOfSecond', (local) => local.getUTCMilliseconds()],
  QUARTER_OF_YEAR: ['', (local) => Math.floor(local.getUTCMonth() / 3) + 1],
  WEEK_OF_WEEK_BASED_YEAR: ['WeekOfWeekyear', (local) => isoWeek(+local).week],
  WEEK_BASED_YEAR: ['Weekyear', (local) => isoWeek(+local).year],
};

/** The offset of a region may have to be looked up. */
export const payForZone = (run: Run, { fixed }: TimeZone): void => run.spend(fixed ? COST.mapLookup : COST.error);

function fieldOf(run: Run, self: Moment, name: string): number {
  payForZone(run, self.zone);
  return FIELDS[name][1](new Date(self.local));
}

function plus(run: Run, self: Moment, amount: bigint, { nanos, calendar }: Unit): Moment {
  payForZone(run, self.zone);
  // Also checks the range, before the calendar is asked about it.
  const roughly = Moment.ofNanos(self.type, self.rank() + amount * nanos, self.zone);
  return calendar ? self.at(addUnits(self.millis, Number(amount), calendar, self.zone)) : roughly;
}

/** In whole units. Days and longer ones are counted on the clocks of the first date's zone. */
function between(run: Run, from: Moment, to: Moment, { nanos, calendar }: Unit): bigint {
  if (!calendar) return BigInt.asIntN(64, (to.rank() - from.rank()) / nanos);
  payForZone(run, from.zone);
  const [start, end] = [from, to].map(
    (one) => new Moment('LocalDateTime', one.millis + from.zone.offsetAt(one.millis), one.nanos),
  );
  if (calendar === 'day' || calendar === 'week') return (end.rank() - start.rank()) / nanos;
  // As in Java, a last day that is not whole is dropped first, and then only the dates count.
  const wholeDays = Number((end.rank() - start.rank()) / (BigInt(DAY) * MILLI));
  const months = Math.trunc((packedDate(start.millis + wholeDays * DAY) - packedDate(start.millis)) / 32);
  return BigInt(months) / (calendar === 'year' ? 12n : 1n);
}

/** Every month counts for 32 days. */
function packedDate(millis: number): number {
  const date = new Date(millis);
  return (date.getUTCFullYear() * 12 + date.getUTCMonth()) * 32 + date.getUTCDate();
}

function truncated(run: Run, self: Moment, { nanos, calendar }: Unit): Moment {
  if (calendar && calendar !== 'day') fail('DateTimeException', 'a date can be truncated to days at most');
  payForZone(run, self.zone);
  if (nanos === 1n) return self;
  const [length, { local }] = [Number(nanos / MILLI), self];
  return self.at(fromLocal(Math.floor(local / length) * length, self.zone, local - self.millis), 0);
}

const PARTS = ['Year', 'Month', 'DayOfMonth', 'Hour', 'Minute', 'Second', 'Nano'];

/** `parts` are in the order of `PARTS`. */
function momentOf(type: MomentType, parts: readonly number[], zone: TimeZone, offset?: number): Moment {
  const [year, monthNumber, day, hour = 0, minute = 0, second = 0, nano = 0] = parts;
  const limits = [12, daysInMonth(year, monthNumber), 23, 59, 59, 999_999_999];
  const isValid = [monthNumber, day, hour, minute, second, nano].every(
    (part, at) => part >= Number(at < 2) && part <= limits[at],
  );
  if (!isValid) fail('DateTimeException', `there is no date [${parts.join(', ')}]`);
  const local =
    startOfDay(year, monthNumber, day) + hour * HOUR + minute * MINUTE + second * 1000 + Math.floor(nano / 1e6);
  return new Moment(type, fromLocal(new Moment(type, local).millis, zone, offset), nano % 1e6, zone);
}

const withPart =
  (at: number): Method<Moment> =>
  (run, self, value) => {
    const names = ['YEAR', 'MONTH_OF_YEAR', 'DAY_OF_MONTH', 'HOUR_OF_DAY', 'MINUTE_OF_HOUR', 'SECOND_OF_MINUTE'];
    const parts = [...names.map((name) => fieldOf(run, self, name)), self.nanoOfSecond].with(at, asInt(value));
    if (at < 2) parts[2] = Math.min(parts[2], daysInMonth(parts[0], parts[1]));
    return momentOf(self.type, parts, self.zone, self.local - self.millis);
  };

function inZone(run: Run, self: Moment, zone: Value): Moment {
  payForZone(run, asZone(zone));
  const isLocal = self.type === 'LocalDate' || self.type === 'LocalDateTime';
  return new Moment(
    'ZonedDateTime',
    isLocal ? fromLocal(self.millis, asZone(zone)) : self.millis,
    self.nanos,
    asZone(zone),
  );
}

function localOf(run: Run, self: Moment, type: 'LocalDate' | 'LocalDateTime'): Moment {
  payForZone(run, self.zone);
  return type === 'LocalDate'
    ? new Moment(type, Math.floor(self.local / DAY) * DAY)
    : new Moment(type, self.local, self.nanos);
}

const asDuration = (value: Value): bigint =>
  value instanceof Duration ? value.nanos : wrongType(value, 'a [Duration]');
const sharing = <Row>(keys: string, row: Row): Record<string, Row> =>
  Object.fromEntries(keys.split(' ').map((key) => [key, row]));

export const momentMethods = (): Methods<Moment> => ({
  ...rowsOf<(typeof FIELDS)[string], Method<Moment>>(FIELDS, (name, [getters]) =>
    getters === '' ? {} : sharing(getters.replace(/\w+/g, 'get$&/0'), (run, self) => fieldOf(run, self, name)),
  ),
  ...rowsOf<Unit, Method<Moment>>(UNITS, (name, unit) => ({
    [`plus${name}/1`]: (run, self, amount) => plus(run, self, asLong(amount), unit),
    [`minus${name}/1`]: (run, self, amount) => plus(run, self, -asLong(amount), unit),
  })),
  ...Object.fromEntries(PARTS.map((name, at) => [`with${name}/1`, withPart(at)])),
  ...sharing<Method<Moment>>('getMillis/0 toEpochMilli/0 getTime/0', (_run, self) => BigInt(self.millis)),
  ...sharing<Method<Moment>>('toEpochSecond/0 getEpochSecond/0', (_run, self) =>
    BigInt(Math.floor(self.millis / 1000)),
  ),
  ...sharing<Method<Moment>>('getDayOfWeek/0 getDayOfWeekEnum/0', (run, self) =>
    dayOfWeek(fieldOf(run, self, 'DAY_OF_WEEK')),
  ),
  ...sharing<Method<Moment>>('isBefore/1 before/1', (_run, self, other) => self.rank() < asMoment(other).rank()),
  ...sharing<Method<Moment>>('isAfter/1 after/1', (_run, self, other) => self.rank() > asMoment(other).rank()),
  ...sharing('atZone/1 withZoneSameInstant/1 atStartOfDay/1', inZone),
  'isEqual/1': (_run, self, other) => self.rank() === asMoment(other).rank(),
  'getMonth/0': (run, self) => month(fieldOf(run, self, 'MONTH_OF_YEAR')),
  'getNano/0': (_run, self) => self.nanoOfSecond,
  'getZone/0': (_run, self) => new Zone(self.zone),
  'get/1': (run, self, field) => fieldOf(run, self, nameOfConstant(field, 'TemporalField')),
  'getLong/1': (run, self, field) => BigInt(fieldOf(run, self, nameOfConstant(field, 'TemporalField'))),
  'toInstant/0': (_run, self) => new Moment('Instant', self.millis, self.nanos),
  'toLocalDate/0': (run, self) => localOf(run, self, 'LocalDate'),
  'toLocalDateTime/0': (run, self) => localOf(run, self, 'LocalDateTime'),
  'atStartOfDay/0': (run, self) => localOf(run, self, 'LocalDateTime'),
  'toEpochDay/0': (run, self) => BigInt(localOf(run, self, 'LocalDate').millis / DAY),
  'plus/1': (run, self, duration) => plus(run, self, asDuration(duration), UNITS.Nanos),
  'minus/1': (run, self, duration) => plus(run, self, -asDuration(duration), UNITS.Nanos),
  'plus/2': (run, self, amount, unit) => plus(run, self, asLong(amount), unitOf(unit)),
  'minus/2': (run, self, amount, unit) => plus(run, self, -asLong(amount), unitOf(unit)),
  'until/2': (run, self, other, unit) => between(run, self, asMoment(other), unitOf(unit)),
  'truncatedTo/1': (run, self, unit) => truncated(run, self, unitOf(unit)),
});

export const constantMethods = (): Methods<Constant> => ({ 'name/0': (_run, self) => self.name });

export const numberedConstantMethods = (): Methods<NumberedConstant> => ({
  'getValue/0': (_run, self) => self.integer(),
  'ordinal/0': (_run, self) => self.integer() - 1,
  'getDisplayName/2': (_run, self, style, locale) => {
    unboxed(locale, 'Locale');
    return capitalized(self.name).slice(0, { SHORT: 3, NARROW: 1 }[nameOfConstant(style, 'TextStyle')]);
  },
});

export const unitMethods = (): Methods<Constant> => ({
  'between/2': (run, self, from, to) => between(run, asMoment(from), asMoment(to), unitOf(self)),
});

export const zoneMethods = (): Methods<Zone> => ({ 'getId/0': (_run, self) => self.zone.id });

const SECOND = 1_000_000_000n;
const secondsOf = ({ nanos }: Duration): bigint => nanos / SECOND - BigInt(nanos % SECOND < 0n);

export const durationMethods = (): Methods<Duration> => ({
  ...rowsOf<Unit, Method<Duration>>(UNITS, (name, { nanos }) => ({
    // Java counts the larger units from its whole seconds, which are rounded down.
    [`to${name}/0`]: (_run, self) =>
      BigInt.asIntN(64, (nanos < SECOND ? self.nanos : secondsOf(self) * SECOND) / nanos),
  })),
  'getSeconds/0': (_run, self) => BigInt.asIntN(64, secondsOf(self)),
  'isNegative/0': (_run, self) => self.nanos < 0n,
  'abs/0': (_run, { nanos }) => new Duration(nanos < 0n ? -nanos : nanos),
});

const ofParts =
  (type: MomentType): Static =>
  (_run, ...parts) =>
    momentOf(type, parts.map(asInt), UTC);
const constants = (owner: string, names: readonly string[], make: (name: string, at: number) => Value): Statics =>
  Object.fromEntries(names.map((name, at) => [`${owner}.${name}`, () => make(name, at)]));

export const dateStatics = (): Statics => ({
  ...constants('DayOfWeek', DAYS, (_name, at) => dayOfWeek(at + 1)),
  ...constants('Month', MONTHS, (_name, at) => month(at + 1)),
  ...constants(
    'ChronoUnit',
    Object.keys(UNITS).map((name) => name.toUpperCase()),
    (name) => new Constant('ChronoUnit', name),
  ),
  ...constants('ChronoField', Object.keys(FIELDS), (name) => new Constant('TemporalField', name)),
  ...constants('IsoFields', Object.keys(FIELDS), (name) => new Constant('TemporalField', name)),
  ...constants('TextStyle', ['FULL', 'SHORT', 'NARROW'], (name) => new Constant('TextStyle', name)),
  ...rowsOf<Unit, Static>(UNITS, (name, { nanos }) => ({
    [`Duration.of${name}/1`]: (_run, amount) => new Duration(asLong(amount) * nanos),
  })),
  'Duration.between/2': (_run, from, to) => new Duration(asMoment(to).rank() - asMoment(from).rank()),
  ...sharing<Static>('ZoneId.of/1 ZoneOffset.of/1', (run, id) => new Zone(zoneNamed(id, run))),
  ...sharing<Static>('ZoneOffset.UTC ZoneId.systemDefault/0', () => new Zone(UTC)),
  'System.currentTimeMillis/0': (run) => BigInt(run.setting.now()),
  'Date.new/0': (run) => new Moment('Date', run.setting.now()),
  'Date.new/1': (_run, millis) => new Moment('Date', Number(asLong(millis))),
  'Instant.ofEpochMilli/1': (_run, millis) => new Moment('Instant', Number(asLong(millis))),
  'Instant.ofEpochSecond/1': (_run, seconds) => new Moment('Instant', 1000 * Number(asLong(seconds))),
  'ZonedDateTime.ofInstant/2': (run, instant, zone) => inZone(run, asMoment(instant), zone),
  'ZonedDateTime.of/8': (run, ...parts) =>
    inZone(run, momentOf('LocalDateTime', parts.slice(0, 7).map(asInt), UTC), parts[7]),
  'LocalDateTime.ofInstant/2': (run, instant, zone) =>
    localOf(run, inZone(run, asMoment(instant), zone), 'LocalDateTime'),
  ...sharing('LocalDateTime.of/5 LocalDateTime.of/6', ofParts('LocalDateTime')),
  'LocalDate.of/3': ofParts('LocalDate'),
});
