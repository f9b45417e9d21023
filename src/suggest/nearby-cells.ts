/** From a place that a completion asks for to the geohashes whose inputs it gets. */

import * as z from 'zod';
import { malformed } from '../../base/errors.ts';
import { isJsonObject, type Json } from '../../base/json.ts';
import { lazy } from '../../base/lazy.ts';
import { json, oneOrMany, parseShape, positive, readNumber, type Scalar, scalar } from '../../base/shapes.ts';
import { expected } from '../../schema/fields/parameters.ts';
import { type Box, wrappedPoint } from '../../schema/places/coordinates.ts';
import { readDistance } from '../../schema/places/distance.ts';
import { geohashBox, geohashLengthFor, geohashOf, MAX_GEOHASH_LENGTH } from '../../schema/places/geohash.ts';
import { pointOnEarth } from '../../schema/types/completion-contexts.ts';

export interface WantedValue {
  readonly context: string;
  readonly boost: number;
  /** Whether values that start with it count too. */
  readonly prefix: boolean;
}

const shape = lazy(() =>
  z.strictObject({
    context: json.optional(),
    lat: json.default(null),
    lon: json.default(null),
    boost: positive.default(1),
    precision: scalar.default(MAX_GEOHASH_LENGTH),
    neighbours: oneOrMany(scalar, { max: MAX_GEOHASH_LENGTH }).default([]),
  }),
);

/** `filed` is the length of the geohashes in the field. */
export function cellsAround(value: Json, filed: number): WantedValue[] {
  const given = parseShape(shape(), isJsonObject(value) ? value : { context: value }, 'contexts', malformed);
  const point = pointOnEarth(given.context ?? { lat: given.lat, lon: given.lon });
  const own = geohashOf(point, Math.min(filed, readLength(given.precision)));
  const coarser = given.neighbours.map(readLength).filter((length) => length < own.length);
  const lengths = given.neighbours.length === 0 && own.length === filed ? [filed] : coarser;
  const cells = new Set([own, ...lengths.flatMap((length) => withNeighbours(own.slice(0, length)))]);
  return Array.from(cells, (context) => ({ context, boost: given.boost, prefix: context.length < filed }));
}

/** Of a geohash, given as such or as a distance. */
function readLength(value: Scalar): number {
  const length = Math.trunc(readNumber(value) ?? geohashLengthFor(readDistance(value)));
  if (length >= 1 && length <= MAX_GEOHASH_LENGTH) return length;
  throw expected(`a precision from 1 to ${MAX_GEOHASH_LENGTH}, or a distance that gives one`, value);
}

function withNeighbours(cell: string): string[] {
  const { top, bottom, left, right } = geohashBox(cell) as Box;
  const steps = [-0.5, 0.5, 1.5];
  const lats = steps.map((step) => bottom + step * (top - bottom)).filter((lat) => Math.abs(lat) < 90);
  const lons = steps.map((step) => left + step * (right - left));
  return lats.flatMap((lat) => lons.map((lon) => geohashOf(wrappedPoint({ lat, lon }), cell.length)));
}
