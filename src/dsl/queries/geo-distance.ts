import { illegalArgument } from '../../../base/errors.ts';
import { keyOf, scalar, string } from '../../../base/shapes.ts';
import {
  arcDistance,
  boxAround,
  DISTANCE_NANOS,
  DISTANCE_TYPES,
  readDistance,
} from '../../../schema/places/distance.ts';
import { readPoint } from '../../../schema/places/spellings.ts';
import { defineAreaQuery } from '../places/area-query.ts';

/** As in Elasticsearch, the distance is an arc whatever `distance_type` says. */
export const geoDistance = defineAreaQuery(
  () => ({ distance: scalar, unit: string.optional(), distance_type: keyOf(DISTANCE_TYPES).optional() }),
  (place, { distance, unit }, { check }) => {
    const metres = readDistance(distance, unit);
    if (metres <= 0) throw illegalArgument('[distance] of [geo_distance] must be above 0');
    const centre = check(readPoint(place));
    return {
      box: boxAround(centre, metres),
      nanos: DISTANCE_NANOS,
      has: (lat, lon) => arcDistance(centre, lat, lon) <= metres,
    };
  },
);
