import { illegalArgument } from '../../base/errors.ts';
import type { Json } from '../../base/json.ts';
import type { NumericRange } from '../fields/field.ts';
import { compact, outOfRange, plus, type SplitNumber, splitNumber } from './decimal.ts';
import type { FieldType } from './field-type.ts';
import { coerces, isBlank, NUMBER_PARAMETERS, type NumberCodec, numberMapper } from './number.ts';

export function signed(bits: number): NumericRange {
  const limit = 1n << BigInt(bits - 1);
  return { min: compact(-limit), max: compact(limit - 1n) };
}

const INT = signed(32);

function within({ min, max }: NumericRange, value: Json): SplitNumber {
  const split = splitNumber(value);
  if (split.whole < min || split.whole > max) throw outOfRange(value);
  return split;
}

export function integerCodec(range: NumericRange, coerce: boolean): NumberCodec {
  // Queries treat bytes and shorts as integers.
  const queried = range.max < INT.max ? INT : range;
  return {
    kind: 'number',
    isInteger: true,
    read(value) {
      if (typeof value === 'number' && Number.isSafeInteger(value) && value >= range.min && value <= range.max)
        return value;
      if (typeof value === 'string' && isBlank(value, coerce)) return undefined;
      const { whole, rest } = within(range, value);
      if (rest !== 0 && !coerce) throw illegalArgument(`[${value}] has a fraction, and [coerce] is false`);
      return whole;
    },
    parse(value) {
      const { whole, rest } = within(queried, value);
      return rest === 0 ? whole : undefined;
    },
    step(bound, direction, inclusive) {
      const { whole, rest } = within(queried, bound);
      return (rest === 0 ? !inclusive : rest === direction) ? plus(whole, direction) : whole;
    },
  };
}

export const integerType = (range: NumericRange): FieldType => ({
  parameters: NUMBER_PARAMETERS,
  create: (common, mapping, context) => numberMapper(common, integerCodec(range, coerces(mapping, context))),
});
