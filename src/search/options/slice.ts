/** `slice`: one of several disjoint parts of a scroll or of a point in time. */

import { illegalArgument } from '../../../base/errors.ts';
import { ID_FIELD } from '../../../schema/fields/parsed-document.ts';
import type { Schema } from '../../../schema/schema.ts';
import { SEQUENCE_COLUMN } from '../../../segments/io/footer.ts';
import type { SlicePlan } from '../../plan/plan.ts';

export interface Slice {
  readonly id: number;
  readonly max: number;
  readonly field?: string;
}

/**
 * The slices of a point in time all read the same commits, so they can go by each row's place, which takes no read.
 * Those of a scroll each open the latest commit, and go by id.
 */
export function slicePlan({ id, max, field }: Slice, isPointInTime: boolean, schema: Schema): SlicePlan {
  if (field === undefined) return { kind: 'slice', field: isPointInTime ? '_doc' : ID_FIELD, id, max };
  if (field === ID_FIELD || field === SEQUENCE_COLUMN) return { kind: 'slice', field, id, max };
  const mapped = schema.field(field);
  if (!mapped) throw illegalArgument(`[slice] names the field [${field}], which is not mapped`);
  if (mapped.family !== 'number' || !mapped.docValues || mapped.runtime) {
    throw illegalArgument(`[slice] needs [_id] or a field with numeric doc values, which [${field}] is not`);
  }
  return { kind: 'slice', field: mapped.name, id, max };
}
