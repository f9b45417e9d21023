/** Elasticsearch's `format`: built-in names and Java patterns, joined by `||`. Any of them parses; the first prints. */
import { BoundedCache } from '../../base/bounded-cache.ts';
import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { getKey } from '../../base/json.ts';
import { type DateParts, type Instant, resolveParts } from './date-parts.ts';
import { compileDatePattern } from './date-pattern.ts';
import type { PatternElement } from './pattern-letters.ts';
import { findTimeZone, MAX_MILLIS, type TimeZone, UTC } from './time-zone.ts';

export const DEFAULT_DATE_FORMAT = 'strict_date_optional_time||epoch_millis';

export interface DateFormat {
  readonly pattern: string;
  /** `zone` applies if the text names none. `roundUp` fills a missing time with its last instant. */
  tryParse(text: string, zone?: TimeZone, roundUp?: boolean): Instant | undefined;
  /** Like `tryParse`, but throws. */
  parse(text: string, zone?: TimeZone, roundUp?: boolean): Instant;
  format(millis: number, zone?: TimeZone, nanos?: number): string;
}

interface Notation {
  read(text: string, zone: TimeZone, roundUp: boolean): Instant | undefined;
  print(instant: Instant, zone: TimeZone): string;
}

const DATE = 'uuuu-MM-dd';
const TIME = 'HH:mm:ss';
const WEEK_DATE = "YYYY-'W'ww-e";

/** Each also exists with `strict_` in front, which insists on padded numbers. A pair is how it prints and parses. */
const NAMED_PATTERNS: Readonly<Record<string, string | [string, string]>> = {
  date: [DATE, 'uuuu[-MM[-dd]]'],
  date_hour: `${DATE}'T'HH`,
  date_hour_minute: `${DATE}'T'HH:mm`,
  date_hour_minute_second: `${DATE}'T'${TIME}`,
  date_hour_minute_second_fraction: `${DATE}'T'${TIME}.SSS`,
  date_hour_minute_second_millis: `${DATE}'T'${TIME}.SSS`,
  date_time: [`${DATE}'T'${TIME}.SSSXXX`, `${DATE}'T'${TIME}[.SSS]XXX`],
  date_time_no_millis: `${DATE}'T'${TIME}XXX`,
  hour: 'HH',
  hour_minute: 'HH:mm',
  hour_minute_second: TIME,
  hour_minute_second_fraction: `${TIME}.SSS`,
  hour_minute_second_millis: `${TIME}.SSS`,
  ordinal_date: 'uuuu-DDD',
  ordinal_date_time: `uuuu-DDD'T'${TIME}.SSSXXX`,
  ordinal_date_time_no_millis: `uuuu-DDD'T'${TIME}XXX`,
  time: `${TIME}.SSSXXX`,
  time_no_millis: `${TIME}XXX`,
  t_time: `'T'${TIME}.SSSXXX`,
  t_time_no_millis: `'T'${TIME}XXX`,
  week_date: WEEK_DATE,
  week_date_time: `${WEEK_DATE}'T'${TIME}.SSSXXX`,
  week_date_time_no_millis: `${WEEK_DATE}'T'${TIME}XXX`,
  weekyear: 'YYYY',
  weekyear_week: "YYYY-'W'ww",
  weekyear_week_day: WEEK_DATE,
  year: 'uuuu',
  year_month: 'uuuu-MM',
  year_month_day: [DATE, 'uuuu[-MM[-dd]]'],
  basic_date: 'uuuuMMdd',
  basic_date_time: "uuuuMMdd'T'HHmmss.SSSXX",
  basic_date_time_no_millis: "uuuuMMdd'T'HHmmssXX",
  basic_ordinal_date: 'uuuuDDD',
  basic_ordinal_date_time: "uuuuDDD'T'HHmmss.SSSXX",
  basic_ordinal_date_time_no_millis: "uuuuDDD'T'HHmmssXX",
  basic_time: 'HHmmss.SSSXX',
  basic_time_no_millis: 'HHmmssXX',
  basic_t_time: "'T'HHmmss.SSSXX",
  basic_t_time_no_millis: "'T'HHmmssXX",
  basic_week_date: "YYYY'W'wwe",
  basic_week_date_time: "YYYY'W'wwe'T'HHmmss.SSSXX",
  basic_week_date_time_no_millis: "YYYY'W'wwe'T'HHmmssXX",
};

/** Nearly every date is ISO 8601, so it gets one expression instead of a walk over pattern elements. */
const STRICT_ISO =
  /^(\d{4}|-\d{4})(?:-(\d\d)(?:-(\d\d))?)?(?:T(?:(\d\d)(?::(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?)?([A-Z+-].*)?)?)?$/;
const LENIENT_ISO =
  /^(-?\d{1,9})(?:-(\d\d?)(?:-(\d\d?))?)?(?:T(?:(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:[.,](\d{1,9}))?)?)?([A-Z+-].*)?)?)?$/;

const SPECIAL_NOTATIONS: Readonly<Record<string, () => Notation>> = {
  strict_date_optional_time: () => isoNotation(STRICT_ISO, 'SSS'),
  strict_date_optional_time_nanos: () => isoNotation(STRICT_ISO, 'SSSSSSSSS'),
  date_optional_time: () => isoNotation(LENIENT_ISO, 'SSS'),
  iso8601: () => isoNotation(STRICT_ISO, 'SSS'),
  rfc3339_lenient: () => isoNotation(STRICT_ISO, 'SSS'),
  epoch_millis: () => epochNotation(6),
  epoch_second: () => epochNotation(9),
};

const optionalNumber = (digits: string | undefined): number | undefined =>
  digits === undefined ? undefined : Number(digits);

function isoNotation(shape: RegExp, fraction: string): Notation {
  return {
    read(text, defaultZone, roundUp) {
      const match = shape.exec(text);
      const zone = match?.[8] === undefined ? defaultZone : findTimeZone(match[8]);
      if (!match || !zone) return undefined;
      const parts: DateParts = {
        year: Number(match[1]),
        month: optionalNumber(match[2]),
        day: optionalNumber(match[3]),
        hour: optionalNumber(match[4]),
        minute: optionalNumber(match[5]),
        second: optionalNumber(match[6]),
        nanoOfSecond: optionalNumber(match[7]?.padEnd(9, '0')),
      };
      return resolveParts(parts, zone, roundUp);
    },
    print: patternNotation(compileDatePattern(`${DATE}'T'${TIME}.${fraction}XXX`, 'strict')).print,
  };
}

const EPOCH = /^(-?)(\d{1,19})(?:\.(\d{0,9}))?$/;
const NANOS_PER_MILLI = 1_000_000n;

export const toEpochNanos = ({ millis, nanos }: Instant): bigint => BigInt(millis) * NANOS_PER_MILLI + BigInt(nanos);

export function fromEpochNanos(total: bigint): Instant {
  const nanos = ((total % NANOS_PER_MILLI) + NANOS_PER_MILLI) % NANOS_PER_MILLI;
  return { millis: Number((total - nanos) / NANOS_PER_MILLI), nanos: Number(nanos) };
}

/** Counts units of `10 ** decimals` nanoseconds. */
function epochNotation(decimals: number): Notation {
  return {
    read(text, _zone, roundUp) {
      const [matched, sign, whole, fraction] = EPOCH.exec(text) ?? [];
      if (!matched || fraction?.length > decimals) return undefined;
      const rest = roundUp && fraction === undefined ? 10n ** BigInt(decimals) - 1n : 0n;
      const instant = fromEpochNanos(BigInt(sign + whole + (fraction ?? '').padEnd(decimals, '0')) + rest);
      return Math.abs(instant.millis) <= Number.MAX_SAFE_INTEGER ? instant : undefined;
    },
    print(instant) {
      if (!Number.isFinite(instant.millis)) return String(instant.millis);
      const total = toEpochNanos(instant);
      const digits = String(total < 0n ? -total : total).padStart(decimals + 1, '0');
      const fraction = digits.slice(-decimals).replace(/0+$/, '');
      return (total < 0n ? '-' : '') + digits.slice(0, -decimals) + (fraction && `.${fraction}`);
    },
  };
}

function patternNotation(printer: PatternElement, parser: PatternElement = printer): Notation {
  return {
    read(text, zone, roundUp) {
      const parts: DateParts = {};
      return parser.read(text, 0, parts, 0) === text.length ? resolveParts(parts, zone, roundUp) : undefined;
    },
    print({ millis, nanos }, zone) {
      const offset = zone.offsetAt(millis);
      if (!(Math.abs(millis + offset) <= MAX_MILLIS)) return String(millis);
      const local = new Date(millis + offset);
      return printer.print({ local, nanoOfSecond: local.getUTCMilliseconds() * 1e6 + nanos, offset, zone });
    },
  };
}

function notation(pattern: string): Notation {
  // Old mappings spell the names in camel case: dateOptionalTime.
  const name = pattern.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
  const special = getKey(SPECIAL_NOTATIONS, name);
  if (special) return special();
  const named = getKey(NAMED_PATTERNS, name.replace(/^strict_/, ''));
  // A leading 8 asked Elasticsearch 6 for Java's syntax rather than Joda's.
  if (!named) return patternNotation(compileDatePattern(pattern.replace(/^8/, ''), 'java'));
  const [printed, parsed] = typeof named === 'string' ? [named, named] : named;
  const dialect = name.startsWith('strict_') || name.startsWith('basic_') ? 'strict' : 'lenient';
  return patternNotation(
    compileDatePattern(printed, dialect),
    compileDatePattern(name === 'strict_date' ? printed : parsed, dialect),
  );
}

function compileDateFormat(pattern: string): DateFormat {
  const notations = pattern.split('||').map(notation);
  const tryParse = (text: string, zone = UTC, roundUp = false): Instant | undefined => {
    for (const { read } of notations) {
      const instant = read(text, zone, roundUp);
      if (instant) return instant;
    }
    return undefined;
  };
  return {
    pattern,
    tryParse,
    parse(text, zone, roundUp) {
      const instant = tryParse(text, zone, roundUp);
      if (instant) return instant;
      throw new SkerryError('parse_exception', `failed to parse date field [${text}] with format [${pattern}]`);
    },
    format: (millis, zone = UTC, nanos = 0) => notations[0].print({ millis: Math.floor(millis), nanos }, zone),
  };
}

/** Requests choose patterns too, so the cache is bounded. A name such as `date_time` stands for a longer pattern. */
const formats = new BoundedCache<DateFormat>(2 ** 20);
const FORMAT_BYTES = 4000;
const BYTES_PER_PATTERN_CHARACTER = 400;

/** Two formats of this length fit in the cache together, so a field's and a request's do not evict each other. */
const MAX_LENGTH = 1000;

/** Throws if the pattern is malformed or too long. */
export function dateFormat(pattern: string = DEFAULT_DATE_FORMAT): DateFormat {
  if (pattern.length <= MAX_LENGTH) return mappedDateFormat(pattern);
  throw illegalArgument(`A date format may have at most ${MAX_LENGTH} characters, with all its alternatives`);
}

/** For a mapping, whose format may have any length. */
export function mappedDateFormat(pattern: string): DateFormat {
  const bytes = FORMAT_BYTES + pattern.length * BYTES_PER_PATTERN_CHARACTER;
  return formats.remembered(pattern, bytes, () => compileDateFormat(pattern));
}
