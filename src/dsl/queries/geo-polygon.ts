import * as z from 'zod';
import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import { lazy } from '../../../base/lazy.ts';
import { json, listOf, parseShape } from '../../../base/shapes.ts';
import { boxOfPolygon, isInPolygon } from '../../../schema/places/polygon.ts';
import { readPoint } from '../../../schema/places/spellings.ts';
import { defineAreaQuery } from '../places/area-query.ts';

const polygonShape = lazy(() => z.strictObject({ points: listOf(json) }));

export const geoPolygon = defineAreaQuery(
  () => ({}),
  (place, _params, { check }, { meter }) => {
    const { points } = parseShape(polygonShape(), place, 'geo_polygon');
    meter.spend(points.length * COST.jsonObject);
    const given = points.map((point) => readPoint(point));
    const [first, last] = [given.at(0), given.at(-1)];
    const isClosed = first?.lat === last?.lat && first?.lon === last?.lon;
    if (given.length < (isClosed ? 4 : 3)) throw illegalArgument('[geo_polygon] needs at least three corners');
    const corners = given.map(check);
    return {
      box: boxOfPolygon(corners),
      nanos: corners.length * COST.arrayItem,
      has: (lat, lon) => isInPolygon(corners, lat, lon),
    };
  },
);
