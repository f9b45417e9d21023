import { string } from '../../../base/shapes.ts';
import type { FlattenedField } from '../../../schema/fields/field.ts';
import { FIELD_NAMES_FIELD, ID_FIELD } from '../../../schema/fields/parsed-document.ts';
import { prefixRange } from '../../../schema/types/flattened.ts';
import { presenceTerm } from '../../../schema/types/rank-feature.ts';
import { ALL, type DraftPlan } from '../../plan/plan.ts';
import { termList, termSet } from '../fields/values.ts';
import { anyOf, constantScore } from '../lowering/combine.ts';
import { defineQuery, type QueryContext } from '../lowering/query-type.ts';

const IN_EVERY_DOCUMENT = new Set([ID_FIELD, '_index', '_seq_no', '_version']);

export const exists = defineQuery(
  () => ({ field: string }),
  ({ field }, context) => existsPlan(field, context),
);

/** The rows with a value in a field that matches the glob, or in any field of the object that it names. */
export function existsPlan(glob: string, { schema, meter }: QueryContext): DraftPlan {
  if (IN_EVERY_DOCUMENT.has(glob)) return ALL;
  const field = schema.field(glob);
  if (field?.family === 'flattened' && field.prefix !== '') return keyExists(field);
  if (field?.family === 'feature' && field.feature) return termList(field.termsField, [presenceTerm(field.feature)]);
  const fields = field ? [field] : schema.fieldsMatching(schema.isObject(glob) ? `${glob}.*` : glob, meter);
  return termList(
    FIELD_NAMES_FIELD,
    fields.map(({ name }) => name),
  );
}

/** A key that holds an object exists in a `flat_object`, but not in a `flattened` field. */
function keyExists({ type, termsField, prefix }: FlattenedField): DraftPlan {
  const prefixes = type === 'flat_object' ? [prefix, `${prefix.slice(0, -1)}.`] : [prefix];
  return constantScore(anyOf(prefixes.map((start) => termSet(termsField, prefixRange(start)))));
}
