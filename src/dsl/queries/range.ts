import { boolean, oneOf, type Scalar, scalar, string } from '../../../base/shapes.ts';
import { timeZone } from '../../../schema/dates/time-zone.ts';
import { onField } from '../fields/search-field.ts';
import { rangePlan } from '../fields/values.ts';
import { defineFieldQuery } from '../lowering/query-type.ts';
import { existsPlan } from './exists.ts';

interface End {
  value: Scalar | null;
  inclusive: boolean;
}

/** What each key sets. Where two keys set the same thing, the later one counts. */
const END_KEYS: Readonly<Record<string, { end: 'lower' | 'upper'; inclusive?: boolean }>> = {
  gt: { end: 'lower', inclusive: false },
  gte: { end: 'lower', inclusive: true },
  from: { end: 'lower' },
  lt: { end: 'upper', inclusive: false },
  lte: { end: 'upper', inclusive: true },
  to: { end: 'upper' },
};

export const range = defineFieldQuery(
  undefined,
  () => {
    const bound = scalar.nullish();
    return {
      ...{ gt: bound, gte: bound, from: bound, lt: bound, lte: bound, to: bound },
      include_lower: boolean.optional(),
      include_upper: boolean.optional(),
      format: string.optional(),
      time_zone: string.optional(),
      relation: oneOf('intersects', 'contains', 'within').optional(),
    };
  },
  (fieldName, params, context) => {
    const { format, time_zone, relation } = params;
    timeZone(time_zone); // refuses an unknown zone, whatever the field
    const { lower, upper } = endsOf(params);
    if (lower.value === null && upper.value === null) return existsPlan(fieldName, context);
    const bounds = { [lower.inclusive ? 'gte' : 'gt']: lower.value, [upper.inclusive ? 'lte' : 'lt']: upper.value };
    return onField(fieldName, context, (field) =>
      rangePlan(field, { ...bounds, format, timeZone: time_zone, relation }, context),
    );
  },
);

function endsOf(params: Record<string, Scalar | null | undefined>): { lower: End; upper: End } {
  const lower: End = { value: null, inclusive: true };
  const upper: End = { value: null, inclusive: true };
  for (const [key, value = null] of Object.entries(params)) {
    if (key === 'include_lower') lower.inclusive = value === true;
    else if (key === 'include_upper') upper.inclusive = value === true;
    else if (key in END_KEYS) {
      const end = END_KEYS[key].end === 'lower' ? lower : upper;
      end.value = value;
      end.inclusive = END_KEYS[key].inclusive ?? end.inclusive;
    }
  }
  return { lower, upper };
}
