/** Dates to and from text. */
import { COST } from '../../../base/costs.ts';
import { SkerryError } from '../../../base/errors.ts';
import { dateFormat } from '../../../schema/dates/date-format.ts';
import { DAY, type TimeZone, UTC } from '../../../schema/dates/time-zone.ts';
import { asLong } from '../values/numbers.ts';
import type { Run } from '../values/run.ts';
import { asString, Boxed, fail, quoted, scriptError, unboxed, type Value } from '../values/value.ts';
import { payForZone } from './dates.ts';
import { asMoment, asZone, Moment, type MomentType, zoneNamed } from './moment.ts';
import { type Methods, rowsOf, type Static, type Statics } from './table.ts';

interface Formatter {
  /** For parsing, and for printing unless there is `print`. */
  readonly pattern: string;
  readonly zone?: TimeZone;
  print?(moment: Moment): string;
}

const ISO: Formatter = { pattern: 'strict_date_optional_time_nanos' };

/** Seconds always, and as many decimals as there are. */
function isoTime(moment: Moment, offset: string): string {
  const fraction = `.${String(moment.nanoOfSecond).padStart(9, '0')}`.replace(/\.?0*$/, '');
  const spell = (pattern: string): string => dateFormat(pattern).format(moment.millis, moment.zone);
  return spell("uuuu-MM-dd'T'HH:mm:ss") + fraction + (offset && spell(offset));
}

const withRegion = (moment: Moment): string =>
  isoTime(moment, 'XXX') + (/\[.*/.exec(moment.at(moment.millis).text())?.[0] ?? '');

const NAMED_FORMATTERS: Readonly<Record<string, Formatter>> = {
  ISO_LOCAL_DATE: { pattern: 'uuuu-MM-dd' },
  ISO_INSTANT: { ...ISO, print: ({ millis, nanos }) => new Moment('Instant', millis, nanos).text() },
  ISO_LOCAL_DATE_TIME: { ...ISO, print: (moment) => isoTime(moment, '') },
  ISO_OFFSET_DATE_TIME: { ...ISO, print: (moment) => isoTime(moment, 'XXX') },
  ISO_ZONED_DATE_TIME: { ...ISO, print: withRegion },
  ISO_DATE_TIME: {
    ...ISO,
    print: (moment) => (moment.type === 'LocalDateTime' ? isoTime(moment, '') : withRegion(moment)),
  },
};

const ofPattern =
  (type: string): Static =>
  (run, value, locale) => {
    if (locale !== undefined) unboxed(locale, 'Locale');
    const pattern = asString(value);
    run.spend(pattern.length * COST.parsedCharacter);
    try {
      dateFormat(pattern);
    } catch (error) {
      throw error instanceof SkerryError ? scriptError(error.message) : error;
    }
    return new Boxed<Formatter>(type, { pattern });
  };

function print(run: Run, formatter: Formatter, given: Moment): string {
  const moment = formatter.zone ? new Moment('ZonedDateTime', given.millis, given.nanos, formatter.zone) : given;
  payForZone(run, moment.zone);
  run.spend(COST.formattedValue + formatter.pattern.length * COST.comparison);
  return run.made(
    formatter.print?.(moment) ?? dateFormat(formatter.pattern).format(moment.millis, moment.zone, moment.nanos),
  );
}

const MAX_DATE_LENGTH = 256;

function parse(run: Run, type: MomentType, value: Value, { pattern, zone: fallback = UTC }: Formatter): Moment {
  const given = asString(value);
  const malformed = (): never =>
    fail(
      type === 'Date' ? 'ParseException' : 'DateTimeParseException',
      `${quoted(given)} is not a date of the format [${pattern}]`,
    );
  if (given.length > MAX_DATE_LENGTH) malformed();
  run.spend(2 * COST.formattedValue + (given.length + pattern.length) * COST.comparison);
  const [, text = given, region] = /^([^[]*)\[(.*)\]$/.exec(given) ?? [];
  const [, offset] = /:\d\d(?:\.\d+)? ?(Z|[+-]\d\d(?::?\d\d)?)$/.exec(text) ?? [];
  const name = region ?? offset;
  const zone = name === undefined ? fallback : zoneNamed(name, run);
  payForZone(run, zone);
  const { millis, nanos } = dateFormat(pattern).tryParse(text, zone) ?? malformed();
  if (pattern === ISO.pattern && name === undefined && (type === 'ZonedDateTime' || type === 'Instant')) malformed();
  const moment = new Moment('ZonedDateTime', millis, nanos, zone);
  if (type === 'LocalDate') return new Moment(type, Math.floor(moment.local / DAY) * DAY);
  return type === 'ZonedDateTime' ? moment : new Moment(type, type === 'LocalDateTime' ? moment.local : millis, nanos);
}

export const parseIsoDate = (run: Run, text: Value): Moment => parse(run, 'Date', text, ISO);

const formatterIn = (value: Value): Formatter => unboxed(value, 'DateTimeFormatter');

export const momentFormatMethods = (): Methods<Moment> => ({
  'format/1': (run, self, formatter) => print(run, formatterIn(formatter), self),
});

export const formatterMethods = (): Methods<Boxed<Formatter>> => ({
  'format/1': (run, self, moment) => print(run, self.content, asMoment(moment)),
  'withZone/1': (_run, self, zone) => new Boxed(self.type, { ...self.content, zone: asZone(zone) }),
});

export const simpleFormatMethods = (): Methods<Boxed<Formatter>> => ({
  'format/1': (run, self, date) =>
    print(run, self.content, date instanceof Moment ? date : new Moment('Date', Number(asLong(date)))),
  'parse/1': (run, self, text) => parse(run, 'Date', text, self.content),
});

const PARSED_TYPES = {
  ZonedDateTime: ISO,
  Instant: ISO,
  LocalDateTime: ISO,
  LocalDate: NAMED_FORMATTERS.ISO_LOCAL_DATE,
};

export const dateFormatStatics = (): Statics => ({
  ...rowsOf<Formatter, Static>(NAMED_FORMATTERS, (name, formatter) => ({
    [`DateTimeFormatter.${name}`]: () => new Boxed('DateTimeFormatter', formatter),
  })),
  ...rowsOf<Formatter, Static>(PARSED_TYPES, (type, usual) => ({
    [`${type}.parse/1`]: (run, text) => parse(run, type as MomentType, text, usual),
    [`${type}.parse/2`]: (run, text, formatter) => parse(run, type as MomentType, text, formatterIn(formatter)),
  })),
  'DateTimeFormatter.ofPattern/1': ofPattern('DateTimeFormatter'),
  'DateTimeFormatter.ofPattern/2': ofPattern('DateTimeFormatter'),
  'SimpleDateFormat.new/1': ofPattern('SimpleDateFormat'),
});
