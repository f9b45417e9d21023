import { boolean, nonNegative, string } from '../../../base/shapes.ts';
import { checkRegexpLength, regexpPlan } from '../fields/patterns.ts';
import { rewrite } from '../fields/rewrite.ts';
import { onField } from '../fields/search-field.ts';
import { defineFieldQuery } from '../lowering/query-type.ts';

export const regexp = defineFieldQuery(
  'value',
  () => ({
    value: string,
    flags: string.optional(),
    flags_value: nonNegative.optional(),
    case_insensitive: boolean.default(false),
    max_determinized_states: nonNegative.optional(),
    rewrite: rewrite.optional(),
  }),
  (fieldName, params, context) => {
    checkRegexpLength(params.value, context);
    const options = {
      flags: params.flags_value === undefined ? params.flags : flagNames(params.flags_value),
      caseInsensitive: params.case_insensitive,
      maxDeterminizedStates: params.max_determinized_states,
      rewrite: params.rewrite,
    };
    return onField(fieldName, context, (field) => regexpPlan(field, params.value, options, context));
  },
);

/** Java clients send the flags as Lucene's bit mask. */
const FLAG_BITS = { INTERSECTION: 0x1, COMPLEMENT: 0x2, EMPTY: 0x4, ANYSTRING: 0x8, INTERVAL: 0x20 };

export function flagNames(mask: number): string {
  const names = Object.entries(FLAG_BITS).flatMap(([name, bit]) => (mask & bit ? name : []));
  return names.join('|') || 'NONE';
}
