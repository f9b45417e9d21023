import { boolean, string } from '../../../base/shapes.ts';
import { wildcardPlan } from '../fields/patterns.ts';
import { rewrite } from '../fields/rewrite.ts';
import { onField } from '../fields/search-field.ts';
import { defineFieldQuery } from '../lowering/query-type.ts';

export const wildcard = defineFieldQuery(
  'value',
  () => ({ value: string, case_insensitive: boolean.default(false), rewrite: rewrite.optional() }),
  (fieldName, { value, case_insensitive, rewrite }, context) =>
    onField(fieldName, context, (field) =>
      wildcardPlan(field, value, { caseInsensitive: case_insensitive, rewrite }, context),
    ),
);
