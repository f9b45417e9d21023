import { parseDuration } from '../../../base/duration.ts';
import { queryError } from '../../../base/errors.ts';
import { scalar, string } from '../../../base/shapes.ts';
import { parseDateMath } from '../../../schema/dates/date-math.ts';
import { NONE } from '../../plan/plan.ts';
import type { Formula } from '../../script/script.ts';
import { rescored } from '../lowering/combine.ts';
import { defineQuery } from '../lowering/query-type.ts';
import { numericField } from '../scoring/script.ts';
import { existsPlan } from './exists.ts';

/** Scores 1 at the origin and 0.5 at a distance of `pivot`. Of several dates, the nearest counts. */
export const distanceFeature = defineQuery(
  () => ({ field: string, origin: scalar, pivot: string }),
  (params, context) => {
    const field = numericField(params.field, context);
    if (field === undefined) return NONE;
    if (field.kind !== 'date') throw queryError(`[distance_feature] needs a date field, which [${field.name}] is not`);
    const origin =
      typeof params.origin === 'number'
        ? params.origin
        : parseDateMath(String(params.origin), { now: context.now, format: field.dateFormat });
    const pivot = parseDuration(params.pivot, 'pivot');
    if (pivot === 0 || !Number.isFinite(pivot)) throw queryError('[pivot] of [distance_feature] must be above 0');
    const formula: Formula = {
      fields: [field.name],
      evaluate(row) {
        let distance = Number.POSITIVE_INFINITY;
        for (let at = 0; at < row.count(0); at++) distance = Math.min(distance, Math.abs(row.value(0, at) - origin));
        return pivot / (pivot + distance);
      },
    };
    const functions = [{ formula, weight: 1 }];
    return rescored(existsPlan(field.name, context), context, { functions, boostMode: 'replace', boostsResult: true });
  },
);
