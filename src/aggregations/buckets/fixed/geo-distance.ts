/** `geo_distance`: rings around a point. `from` is included, and `to` is not. */

import * as z from 'zod';
import { COST } from '../../../../base/costs.ts';
import { javaDouble } from '../../../../base/java-double.ts';
import type { JsonObject } from '../../../../base/json.ts';
import { boolean, json, keyOf, number, oneOrMany, string } from '../../../../base/shapes.ts';
import { DISTANCE_NANOS, DISTANCE_TYPES, metresIn } from '../../../../schema/places/distance.ts';
import { readPoint } from '../../../../schema/places/spellings.ts';
import { sortEachRow } from '../../../rank/point-values.ts';
import { defineAggregation } from '../../tree/aggregation.ts';
import { bucketsByName } from '../../tree/named-buckets.ts';
import { pointParameters, pointSource } from '../../values/point-source.ts';
import { fixedBuckets, type Routing } from './fixed-buckets.ts';
import { rangeRouter } from './range.ts';

const parameters = () => ({
  ...pointParameters(),
  origin: json.optional(),
  // Older names for it.
  center: json.optional(),
  point: json.optional(),
  unit: string.default('m'),
  distance_type: keyOf(DISTANCE_TYPES).default('arc'),
  ranges: oneOrMany(z.strictObject({ key: string.nullish(), from: number.nullish(), to: number.nullish() })),
  keyed: boolean.default(false),
});

export const geoDistance = defineAggregation(parameters, (params, definition) => {
  const place = params.origin ?? params.center ?? params.point;
  if (place === undefined) throw definition.invalid('[origin] is required');
  if (params.ranges.length === 0) throw definition.invalid('[ranges] must have at least one range');
  const [origin, metresInUnit] = [readPoint(place), metresIn(params.unit)];
  const measure = DISTANCE_TYPES[params.distance_type];
  const source = pointSource(params, definition);
  definition.meter.spend(params.ranges.length * 4 * COST.formattedValue);
  const rings = params.ranges.map(({ key, from, to }) => ({
    key: key ?? `${from ? javaDouble(from) : '*'}-${to == null ? '*' : javaDouble(to)}`,
    from: from ?? 0,
    to: to ?? Number.POSITIVE_INFINITY,
  }));
  // They are collected by their starts, and shown as they were asked for.
  const sorted = rings.toSorted((a, b) => a.from - b.from);
  const places = new Map(sorted.map((ring, at) => [ring, at]));

  const routing: Routing = (scope) => {
    const open = source(scope);
    return async (leaf) => {
      const readPoints = await open(leaf);
      return rangeRouter(sorted, {
        async read(batch) {
          const { starts, lats, lons } = await readPoints(batch);
          scope.meter.spend(starts[batch.length] * DISTANCE_NANOS);
          for (let at = 0; at < starts[batch.length]; at++)
            lats[at] = measure(origin, lats[at], lons[at]) / metresInUnit;
          sortEachRow(starts, lats, batch.length);
          return { starts, values: lats };
        },
      });
    };
  };
  return fixedBuckets(rings.length, definition.children(), routing, (bucket) => {
    const shown = rings.map((ring): [string, JsonObject] => {
      const { key, from, to } = ring;
      const head = { ...(!params.keyed && { key }), from, ...(Number.isFinite(to) && { to }) };
      return [key, bucket(places.get(ring) as number, head)];
    });
    return { buckets: params.keyed ? bucketsByName(shown) : shown.map(([, one]) => one) };
  });
});
