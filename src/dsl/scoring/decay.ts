/** Scores that are 1 within `offset` of an origin, and fall to `decay` at `scale` beyond that. */

import * as z from 'zod';
import { parseDuration } from '../../../base/duration.ts';
import { illegalArgument, parsingError } from '../../../base/errors.ts';
import type { JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { json, keyOf, number, parseShape, type Scalar, scalar } from '../../../base/shapes.ts';
import { parseDateMath } from '../../../schema/dates/date-math.ts';
import type { NumberField } from '../../../schema/fields/field.ts';
import { arcDistance, DISTANCE_NANOS, readDistance } from '../../../schema/places/distance.ts';
import { readPoint } from '../../../schema/places/spellings.ts';
import type { Formula } from '../../script/script.ts';
import { onlyField, type QueryContext } from '../lowering/query-type.ts';
import { type PointScoring, pointFormula, scoredPointField } from '../places/point-formula.ts';
import { numericField } from './script.ts';

type Curve = (scale: number, decay: number) => (distance: number) => number;

const CURVES = {
  gauss: (scale, decay) => {
    const variance = (scale * scale) / Math.log(decay);
    return (distance) => Math.exp((distance * distance) / variance);
  },
  exp: (scale, decay) => {
    const rate = Math.log(decay) / scale;
    return (distance) => Math.exp(rate * distance);
  },
  linear: (scale, decay) => {
    const reach = scale / (1 - decay);
    return (distance) => Math.max(0, (reach - distance) / reach);
  },
} satisfies Record<string, Curve>;

const sum = (distances: number[]): number => distances.reduce((total, distance) => total + distance);

/** Of two or more distances, in ascending order. */
const MULTI_VALUE_MODES = {
  min: (distances) => distances[0],
  max: (distances) => distances[distances.length - 1],
  sum,
  avg: (distances) => sum(distances) / distances.length,
  median: (distances) => (distances[(distances.length - 1) >> 1] + distances[distances.length >> 1]) / 2,
} satisfies Record<string, (distances: number[]) => number>;

const modeShape = keyOf(MULTI_VALUE_MODES);
const curveShape = lazy(() =>
  z.strictObject({ origin: json.optional(), scale: scalar, offset: scalar.optional(), decay: number.default(0.5) }),
);

type CurveName = keyof typeof CURVES;
type CurveParams = z.output<ReturnType<typeof curveShape>>;

export const decayFunction =
  (name: CurveName) =>
  ({ multi_value_mode = 'min', ...body }: JsonObject, context: QueryContext): Formula => {
    const choose = MULTI_VALUE_MODES[parseShape(modeShape, multi_value_mode, 'multi_value_mode')];
    const [fieldName, curveBody] = onlyField(name, body);
    const field = scoredPointField(fieldName, context) ?? numericField(fieldName, context);
    if (!field) throw parsingError(`[${name}] unknown field [${fieldName}]`);
    const params = parseShape(curveShape(), curveBody, name);
    if (field.family === 'point') {
      return pointFormula(field, { ...inSpace(params, name), nanos: DISTANCE_NANOS, choose }, context.meter);
    }
    const lengths = { ...params, origin: parseShape(scalar.optional(), params.origin, `${name}.origin`) };
    const { origin, scale, offset } =
      field.kind === 'date' ? inTime(lengths, field, context) : inNumbers(lengths, name);
    const curve = curveOf(name, scale, offset, params.decay);
    const distanceOf = (value: number): number => Math.max(0, Math.abs(value - origin) - offset);
    return {
      fields: [field.name],
      evaluate(row) {
        const length = row.count(0);
        if (length < 2) return length === 0 ? 1 : curve(distanceOf(row.value(0, 0)));
        return curve(choose(Array.from({ length }, (_, at) => distanceOf(row.value(0, at))).sort((a, b) => a - b)));
      },
    };
  };

function curveOf(name: CurveName, scale: number, offset: number, decay: number): (distance: number) => number {
  if (scale > 0 && offset >= 0 && decay > 0 && decay < 1) return CURVES[name](scale, decay);
  throw illegalArgument(`[${name}] needs a [scale] above 0, an [offset] of at least 0 and a [decay] between 0 and 1`);
}

function inSpace(params: CurveParams, name: CurveName): Pick<PointScoring, 'measure' | 'score'> {
  const origin = readPoint(parseShape(json, params.origin, `${name}.origin`));
  const offset = readDistance(params.offset ?? 0);
  const curve = curveOf(name, readDistance(params.scale), offset, params.decay);
  return {
    measure: (lat, lon) => Math.max(0, arcDistance(origin, lat, lon) - offset),
    score: (distance = 0) => curve(distance),
  };
}

interface Lengths<T> {
  readonly origin?: T;
  readonly scale: T;
  readonly offset?: T;
}

function inNumbers({ origin, scale, offset = 0 }: Lengths<Scalar>, name: string): Required<Lengths<number>> {
  const read = (value: Scalar | undefined, key: string): number => parseShape(number, value, `${name}.${key}`);
  return { origin: read(origin, 'origin'), scale: read(scale, 'scale'), offset: read(offset, 'offset') };
}

const inTime = (
  { origin = 'now', scale, offset = '0ms' }: Lengths<Scalar>,
  field: NumberField,
  { now }: QueryContext,
): Required<Lengths<number>> => ({
  origin: parseDateMath(String(origin), { format: field.dateFormat, now }),
  scale: parseDuration(String(scale), 'scale'),
  offset: parseDuration(String(offset), 'offset'),
});
