/** What the types that are kept in a column of numbers share. */
import { illegalArgument, queryError, SkerryError } from '../../base/errors.ts';
import { type Json, type JsonObject, jsonNumeric } from '../../base/json.ts';
import type { CommonField, DateOptions, NumberField, NumericRange, RangeBounds } from '../fields/field.ts';
import { flag, type Parameters, updatable } from '../fields/parameters.ts';
import type { Numeric } from '../fields/parsed-document.ts';
import { isSettingOn } from '../fields/settings.ts';
import { formatDecimal } from './decimal-format.ts';
import { type IndexContext, type Mapper, VALUE_PARAMETERS } from './field-type.ts';

export const NUMBER_PARAMETERS: Parameters = {
  ...VALUE_PARAMETERS,
  coerce: updatable(flag()),
  ignore_malformed: updatable(flag()),
};

/** How a type turns JSON into the numbers of its column. */
export interface NumberCodec extends Pick<NumberField, 'kind' | 'isInteger' | 'dateFormat' | 'parse'> {
  /** A document's value. */
  read(value: Json): Numeric | undefined;
  /** The first stored value at or after `bound` in `direction`, or strictly after it. */
  step(bound: Json, direction: 1 | -1, inclusive: boolean, options: DateOptions): Numeric;
  format?: NumberField['format'];
}

export const coerces = (mapping: JsonObject, { settings }: IndexContext): boolean =>
  (mapping.coerce ?? isSettingOn(settings, 'mapping.coerce', true)) === true;

/** Whether a string stands for no value. Throws unless strings may be read as numbers. */
export function isBlank(value: string, coerce: boolean): boolean {
  if (!coerce) throw illegalArgument('the value is a string, and [coerce] is false');
  return value === '';
}

/** Runs a step that reads a query's value, and says for which field it failed. */
export function inQuery<T>({ name, type }: CommonField, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof SkerryError) || error.type !== 'illegal_argument_exception') throw error;
    throw queryError(`Invalid value for the field [${name}] of type [${type}]: ${error.message}`);
  }
}

/** The inclusive end of a range in one direction, or undefined if it is open. */
export function endOf<T>(
  range: RangeBounds,
  direction: 1 | -1,
  read: (bound: Json, inclusive: boolean) => T,
): T | undefined {
  const [exclusive, inclusive] = direction === 1 ? [range.gt, range.gte] : [range.lt, range.lte];
  if (exclusive !== undefined && exclusive !== null) return read(exclusive, false);
  return inclusive === undefined || inclusive === null ? undefined : read(inclusive, true);
}

function bounds(codec: NumberCodec, range: RangeBounds): NumericRange | undefined {
  // A single value is rounded as a document's would be, though the ends of a wider range are not.
  if (codec.kind === 'number' && range.gte !== undefined && range.gte !== null && range.gte === range.lte) {
    const only = codec.parse(range.gte);
    return only === undefined ? undefined : { min: only, max: only };
  }
  const end = (direction: 1 | -1): Numeric =>
    endOf(range, direction, (bound, inclusive) => codec.step(bound, direction, inclusive, range)) ??
    -direction * Number.POSITIVE_INFINITY;
  const [min, max] = [end(1), end(-1)];
  return min <= max ? { min, max } : undefined;
}

const formatNumber: NumberField['format'] = (value, pattern) =>
  pattern === undefined ? jsonNumeric(value) : formatDecimal(value, pattern);

export function numberMapper(common: CommonField, codec: NumberCodec): Mapper<Numeric> {
  const { kind, isInteger, dateFormat, read, format = formatNumber } = codec;
  const isKept = common.searchable || common.docValues;
  return {
    field: {
      ...common,
      family: 'number',
      kind,
      isInteger,
      dateFormat,
      format,
      parse: (value, options) => inQuery(common, () => codec.parse(value, options)),
      bounds: (range) => inQuery(common, () => bounds(codec, range)),
    },
    read,
    show: (value) => format(value),
    index(values, entries) {
      if (isKept) entries.push({ kind: 'numbers', field: common.name, values, isDate: kind === 'date' });
    },
  };
}
