import * as z from 'zod';
import { illegalArgument } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { float, keyOf, number, parseShape, string } from '../../../base/shapes.ts';
import type { Formula } from '../../script/script.ts';
import type { QueryContext } from '../lowering/query-type.ts';
import { numericField } from './script.ts';

const MODIFIERS = {
  none: (value) => value,
  log: Math.log10,
  log1p: (value) => Math.log10(value + 1),
  log2p: (value) => Math.log10(value + 2),
  ln: Math.log,
  ln1p: Math.log1p,
  ln2p: (value) => Math.log1p(value + 1),
  square: (value) => value * value,
  sqrt: Math.sqrt,
  reciprocal: (value) => 1 / value,
} satisfies Record<string, (value: number) => number>;

const shape = lazy(() =>
  z.strictObject({
    field: string,
    factor: float.default(1),
    modifier: keyOf(MODIFIERS).default('none'),
    missing: number.optional(),
  }),
);

/** Of several values, the least counts. */
export function fieldValueFactor(body: JsonObject, context: QueryContext): Formula {
  const { field: name, factor, modifier, missing } = parseShape(shape(), body, 'field_value_factor');
  const field = numericField(name, context);
  if (!field && missing === undefined) {
    throw illegalArgument(`[field_value_factor] field [${name}] is not mapped, and no [missing] value is given`);
  }
  const modify = MODIFIERS[modifier];
  return {
    fields: [field?.name ?? name],
    evaluate(row) {
      const value = row.count(0) > 0 ? row.value(0, 0) : missing;
      if (value === undefined) {
        throw illegalArgument(`[field_value_factor] a document has no value for [${name}]; give a [missing] value`);
      }
      const result = modify(value * factor);
      if (result >= 0) return result;
      throw illegalArgument(
        `[field_value_factor] must not give a negative score, but gave [${result}] for the value [${value}] of [${name}]`,
      );
    },
  };
}
