/** What the queries for an area share. Ranges of the two columns find the rows in a box around it, and a formula decides. */

import type * as z from 'zod';
import { illegalArgument, parsingError, queryError } from '../../../base/errors.ts';
import type { Json, JsonObject } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { boolean, oneOf, type Params, parameterParser } from '../../../base/shapes.ts';
import type { PointField } from '../../../schema/fields/field.ts';
import {
  type Box,
  FURTHER_POINTS,
  isOnEarth,
  latStep,
  lonStep,
  type Point,
  wrappedPoint,
} from '../../../schema/places/coordinates.ts';
import { bool, type DraftPlan, NONE } from '../../plan/plan.ts';
import { findField, requireSearchable, wrongType } from '../fields/search-field.ts';
import { constantScore, rescored } from '../lowering/combine.ts';
import { type QueryContext, type QueryType, withBoostAndName } from '../lowering/query-type.ts';
import { pointFormula } from './point-formula.ts';

export interface Area {
  /** No point of the area lies outside it. */
  readonly box: Box;
  /** What `has` takes. */
  readonly nanos: number;
  has(lat: number, lon: number): boolean;
}

/** Refuses a point of the query that is not on the Earth, or brings it there, as `validation_method` says. */
export interface Validation {
  readonly coerces: boolean;
  check(point: Point): Point;
}

export const validationMethod = () => oneOf('strict', 'coerce', 'ignore_malformed').default('strict');

const commonParameters = () => ({ validation_method: validationMethod(), ignore_unmapped: boolean.default(false) });

/** A query of the form `{name: {field: place, ...parameters}}`. */
export function defineAreaQuery<Shape extends z.ZodRawShape>(
  parameters: () => Shape,
  areaOf: (place: Json, params: Params<Shape>, validation: Validation, context: QueryContext) => Area,
): QueryType {
  const shape = lazy(() => ({ ...parameters(), ...commonParameters() }));
  const parse = lazy(() => parameterParser(shape()));
  return (name, body, context) =>
    withBoostAndName(name, body, (rest) => {
      const [fieldName, place, options] = splitPlace(name, rest, shape());
      const params = parse()(options, name) as Params<Shape> & Params<ReturnType<typeof commonParameters>>;
      const area = areaOf(place, params, validationOf(name, params.validation_method === 'coerce'), context);
      const field = findField(fieldName, context);
      if (field === undefined) {
        if (params.ignore_unmapped) return NONE;
        throw queryError(`[${name}] found no geo_point field [${fieldName}]. Map it, or set [ignore_unmapped].`);
      }
      if (field.family !== 'point') throw wrongType(name, field, 'geo_point');
      requireSearchable(field);
      return areaPlan(field, area, context);
    });
}

/** The one key that is not among the parameters names the field. */
export function splitPlace(name: string, body: JsonObject, parameters: object): [string, Json, JsonObject] {
  const [fieldName, another] = Object.keys(body).filter((key) => !Object.hasOwn(parameters, key));
  if (fieldName === undefined) throw illegalArgument(`[${name}] needs the name of a geo_point field`);
  if (another !== undefined) {
    throw parsingError(`[${name}] takes one field, but neither [${fieldName}] nor [${another}] is a parameter of it`);
  }
  const { [fieldName]: place, ...options } = body;
  return [fieldName, place, options];
}

export const offEarth = (name: string, { lat, lon }: Point): string =>
  `[${name}] needs a latitude from -90 to 90 and a longitude from -180 to 180, but found [${lat}, ${lon}]`;

const validationOf = (name: string, coerces: boolean): Validation => ({
  coerces,
  check(point) {
    if (coerces || isOnEarth(point)) return wrappedPoint(point);
    throw queryError(offEarth(name, point));
  },
});

function areaPlan(field: PointField, { box, nanos, has }: Area, context: QueryContext): DraftPlan {
  const [west, east] = [lonStep(box.left), lonStep(box.right)];
  const sides =
    box.left <= box.right
      ? [{ min: west, max: east }]
      : [
          { min: lonStep(-180), max: east },
          { min: west, max: lonStep(180) },
        ];
  const candidates = bool({
    filter: [
      { kind: 'numbers', field: field.name, ranges: [{ min: latStep(box.bottom), max: latStep(box.top) }] },
      { kind: 'numbers', field: field.lonColumn, ranges: [...sides, FURTHER_POINTS] },
    ],
  });
  const formula = pointFormula(
    field,
    {
      nanos,
      measure: (lat, lon) => Number(has(lat, lon)),
      choose: (measures) => measures[measures.length - 1],
      score: (isInside = 0) => isInside,
    },
    context.meter,
  );
  const functions = [{ formula, weight: 1 }];
  return constantScore(rescored(candidates, context, { functions, boostMode: 'replace', minScore: 1 }));
}
