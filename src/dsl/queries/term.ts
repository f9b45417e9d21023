import { boolean, scalar } from '../../../base/shapes.ts';
import { anyCasePlan } from '../fields/patterns.ts';
import { onField } from '../fields/search-field.ts';
import { termPlan } from '../fields/values.ts';
import { defineFieldQuery } from '../lowering/query-type.ts';

export const term = defineFieldQuery(
  'value',
  () => ({ value: scalar, case_insensitive: boolean.default(false) }),
  (fieldName, { value, case_insensitive }, context) =>
    onField(fieldName, context, (field) =>
      case_insensitive ? anyCasePlan(field, String(value), context) : termPlan(field, value, context),
    ),
);
