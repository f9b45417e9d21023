import { parseDuration } from '../../../base/duration.ts';
import { queryError } from '../../../base/errors.ts';
import type { Json } from '../../../base/json.ts';
import { json, parseShape, scalar, string } from '../../../base/shapes.ts';
import { parseDateMath } from '../../../schema/dates/date-math.ts';
import type { NumberField, PointField } from '../../../schema/fields/field.ts';
import { isOnEarth } from '../../../schema/places/coordinates.ts';
import { arcDistance, DISTANCE_NANOS, readDistance } from '../../../schema/places/distance.ts';
import { readPoint } from '../../../schema/places/spellings.ts';
import { NONE } from '../../plan/plan.ts';
import type { Formula } from '../../script/script.ts';
import { rescored } from '../lowering/combine.ts';
import { defineQuery, type QueryContext } from '../lowering/query-type.ts';
import { offEarth } from '../places/area-query.ts';
import { pointFormula, scoredPointField } from '../places/point-formula.ts';
import { numericField } from '../scoring/script.ts';
import { existsPlan } from './exists.ts';

interface Params {
  readonly origin: Json;
  readonly pivot: string;
}

/** Scores 1 at the origin and 0.5 at a distance of `pivot`. Of several dates or points, the nearest counts. */
export const distanceFeature = defineQuery(
  () => ({ field: string, origin: json, pivot: string }),
  (params, context) => {
    const field = scoredPointField(params.field, context) ?? numericField(params.field, context);
    if (field === undefined) return NONE;
    const formula = field.family === 'point' ? inSpace(field, params, context) : inTime(field, params, context);
    const functions = [{ formula, weight: 1 }];
    return rescored(existsPlan(field.name, context), context, { functions, boostMode: 'replace', boostsResult: true });
  },
);

function closeness(pivot: number): (distance?: number) => number {
  if (!(pivot > 0 && Number.isFinite(pivot))) throw queryError('[pivot] of [distance_feature] must be above 0');
  return (distance = Number.POSITIVE_INFINITY) => pivot / (pivot + distance);
}

function inTime(field: NumberField, params: Params, { now }: QueryContext): Formula {
  if (field.kind !== 'date') {
    throw queryError(`[distance_feature] needs a date or geo_point field, which [${field.name}] is not`);
  }
  const given = parseShape(scalar, params.origin, 'distance_feature.origin');
  const origin = typeof given === 'number' ? given : parseDateMath(String(given), { now, format: field.dateFormat });
  const score = closeness(parseDuration(params.pivot, 'pivot'));
  return {
    fields: [field.name],
    evaluate(row) {
      let distance = Number.POSITIVE_INFINITY;
      for (let at = 0; at < row.count(0); at++) distance = Math.min(distance, Math.abs(row.value(0, at) - origin));
      return score(distance);
    },
  };
}

function inSpace(field: PointField, params: Params, { meter }: QueryContext): Formula {
  const origin = readPoint(params.origin);
  if (!isOnEarth(origin)) throw queryError(offEarth('distance_feature', origin));
  const score = closeness(readDistance(params.pivot));
  const measure = (lat: number, lon: number): number => arcDistance(origin, lat, lon);
  return pointFormula(field, { nanos: DISTANCE_NANOS, measure, choose: ([nearest]) => nearest, score }, meter);
}
