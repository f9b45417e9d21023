import type { Json } from '../../json.ts';
import { flag, readBoolean, updatable } from '../parameters.ts';
import { type FieldType, VALUE_PARAMETERS } from './field-type.ts';
import { numberMapper } from './number.ts';

const parse = (value: Json): number => Number(readBoolean(value));

export const booleanType: FieldType = {
  parameters: { ...VALUE_PARAMETERS, ignore_malformed: updatable(flag()) },
  create: (common) =>
    numberMapper(common, {
      kind: 'boolean',
      isInteger: true,
      parse,
      read: (value) => (value === '' ? 0 : parse(value)),
      step: (bound, direction, inclusive) => parse(bound) + (inclusive ? 0 : direction),
      format: (value) => Number(value) !== 0,
    }),
};
