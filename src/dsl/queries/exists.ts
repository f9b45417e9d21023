import { string } from '../../../base/shapes.ts';
import { FIELD_NAMES_FIELD, ID_FIELD } from '../../../schema/fields/parsed-document.ts';
import { ALL, type DraftPlan } from '../../plan/plan.ts';
import { termList } from '../fields/values.ts';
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
  const fields = field ? [field] : schema.fieldsMatching(schema.isObject(glob) ? `${glob}.*` : glob, meter);
  return termList(
    FIELD_NAMES_FIELD,
    fields.map(({ name }) => name),
  );
}
