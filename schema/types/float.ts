import { illegalArgument } from '../../base/errors.ts';
import type { Json } from '../../base/json.ts';
import { POSITIVE_NUMBER } from '../fields/parameters.ts';
import { outOfRange, toDouble } from './decimal.ts';
import type { FieldType } from './field-type.ts';
import { coerces, isBlank, NUMBER_PARAMETERS, type NumberCodec, numberMapper } from './number.ts';

const bits = new DataView(new ArrayBuffer(8));

/** The neighbouring double in a direction. */
function nextDouble(value: number, direction: 1 | -1): number {
  if (value === 0) return direction * Number.MIN_VALUE;
  bits.setFloat64(0, value);
  bits.setBigInt64(0, bits.getBigInt64(0) + BigInt(direction * Math.sign(value)));
  return bits.getFloat64(0);
}

const MAX_HALF = 65_504;

/** To the nearest number of 11 significant bits, ties to even. */
export function roundToHalf(value: number): number {
  const float = Math.fround(value);
  const unit = 2 ** (Math.max(Math.floor(Math.log2(Math.abs(float))), -14) - 10);
  const nearest = Math.round(float / unit);
  const half = (nearest - float / unit === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest) * unit;
  return Math.abs(half) <= MAX_HALF ? half : float * Number.POSITIVE_INFINITY;
}

/** `round` gives a stored value, and `roundBound` the number that a range's bound is compared as. */
function floatCodec(round: (value: number) => number, roundBound: typeof round, coerce: boolean): NumberCodec {
  const finite = (number: number, value: Json): number => {
    if (Number.isFinite(number)) return number;
    throw outOfRange(value);
  };
  const parse = (value: Json): number => finite(round(toDouble(value)), value);
  return {
    kind: 'number',
    isInteger: false,
    parse,
    read: (value) => (typeof value === 'string' && isBlank(value, coerce) ? undefined : parse(value)),
    step(bound, direction, inclusive) {
      const number = finite(roundBound(toDouble(bound)), bound);
      return inclusive ? number : nextDouble(number, direction);
    },
  };
}

export const floatType = (round: (value: number) => number): FieldType => ({
  parameters: NUMBER_PARAMETERS,
  create(common, mapping, context) {
    const roundBound = round === roundToHalf ? Math.fround : round;
    return numberMapper(common, floatCodec(round, roundBound, coerces(mapping, context)));
  },
});

export const scaledFloatType: FieldType = {
  parameters: { ...NUMBER_PARAMETERS, scaling_factor: POSITIVE_NUMBER },
  create(common, mapping, context) {
    if (mapping.scaling_factor === undefined) throw illegalArgument('[scaling_factor] is required');
    const factor = Number(mapping.scaling_factor);
    const round = (value: number): number => Math.round(value * factor) / factor;
    return numberMapper(common, floatCodec(round, Number, coerces(mapping, context)));
  },
};
