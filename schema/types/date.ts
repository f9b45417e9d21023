import { illegalArgument, unsupported } from '../../base/errors.ts';
import { type Json, JsonNumber, type JsonObject } from '../../base/json.ts';
import {
  DEFAULT_DATE_FORMAT,
  dateFormat,
  fromEpochNanos,
  mappedDateFormat,
  toEpochNanos,
} from '../dates/date-format.ts';
import { dateMathInstant } from '../dates/date-math.ts';
import type { Instant } from '../dates/date-parts.ts';
import { timeZone } from '../dates/time-zone.ts';
import type { DateOptions } from '../fields/field.ts';
import { flag, type Parameter, type Parameters, readText, updatable } from '../fields/parameters.ts';
import type { Numeric } from '../fields/parsed-document.ts';
import { compact, plus } from './decimal.ts';
import { type FieldType, VALUE_PARAMETERS } from './field-type.ts';
import { type NumberCodec, numberMapper } from './number.ts';

/** The unit in which a column counts time from 1970. */
interface Resolution {
  count(instant: Instant): Numeric;
  instant(count: Numeric): Instant;
  /** Throws if a document's date does not fit. */
  check?(count: Numeric): void;
}

export const MILLISECONDS: Resolution = {
  count: ({ millis }) => millis,
  instant: (count) => ({ millis: Number(count), nanos: 0 }),
};

export const NANOSECONDS: Resolution = {
  count: (instant) => compact(toEpochNanos(instant)),
  instant(count) {
    if (typeof count === 'bigint') return fromEpochNanos(count);
    return Number.isFinite(count) ? fromEpochNanos(BigInt(Math.floor(count))) : { millis: count, nanos: 0 };
  },
  check(count) {
    if (count < 0 || count >= 2 ** 63) throw illegalArgument('a date in nanoseconds must be from 1970 to April 2262');
  },
};

const FORMAT: Parameter = {
  read(value) {
    const { pattern } = mappedDateFormat(readText(value));
    return pattern === DEFAULT_DATE_FORMAT ? undefined : pattern;
  },
};

export const DATE_PARAMETERS: Parameters = {
  format: FORMAT,
  locale: {
    read(value) {
      if (/^(root|en([_-]us)?|)$/i.test(readText(value))) return value;
      throw unsupported(`The locale [${value}]`);
    },
  },
};

export function dateCodec(resolution: Resolution, mapping: JsonObject): NumberCodec {
  const format = mappedDateFormat(String(mapping.format ?? DEFAULT_DATE_FORMAT));
  const printed = mappedDateFormat(String(mapping.print_format ?? format.pattern));
  const evaluate = (value: Json, options: DateOptions | undefined, roundUp: boolean): Numeric => {
    const { now, timeZone, format: pattern = format } = options ?? {};
    // A client may well print milliseconds as 1.6e12.
    const text = value instanceof JsonNumber && /e/i.test(value.text) ? String(Number(value)) : readText(value);
    return resolution.count(dateMathInstant(text, { now, timeZone, format: pattern, roundUp }));
  };
  return {
    kind: 'date',
    isInteger: true,
    dateFormat: format.pattern,
    read(value) {
      const count = resolution.count(format.parse(readText(value)));
      resolution.check?.(count);
      return count;
    },
    parse: (value, options) => evaluate(value, options, false),
    step(bound, direction, inclusive, options) {
      // `gt` and `lte` are about the end of the period that they name.
      const count = evaluate(bound, options, inclusive === (direction === -1));
      return inclusive ? count : plus(count, direction);
    },
    format(value, pattern, zone) {
      const { millis, nanos } = resolution.instant(value);
      return (pattern === undefined ? printed : dateFormat(pattern)).format(millis, timeZone(zone), nanos);
    },
  };
}

export const dateType = (resolution: Resolution): FieldType => ({
  parameters: { ...VALUE_PARAMETERS, ...DATE_PARAMETERS, print_format: FORMAT, ignore_malformed: updatable(flag()) },
  create: (common, mapping) => numberMapper(common, dateCodec(resolution, mapping)),
});
