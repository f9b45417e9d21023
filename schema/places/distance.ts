/** Distances over a sphere of the Earth's mean radius, and the units that they are written in. */
import { COST } from '../../base/costs.ts';
import { getKey } from '../../base/json.ts';
import { readNumber, type Scalar } from '../../base/shapes.ts';
import { expected } from '../fields/parameters.ts';
import { type Box, type Point, wrappedPoint } from './coordinates.ts';
import { arcsine, cosine } from './trigonometry.ts';

const EARTH_RADIUS = 6_371_008.7714;
export const RADIANS_PER_DEGREE = Math.PI / 180;
/** In metres: more than rounding can take from a distance. */
const SLACK = 1;

/** The metered cost of computing one distance. */
export const DISTANCE_NANOS = COST.comparison;

/** In metres. */
export type Distance = (from: Point, lat: number, lon: number) => number;

const haversine = new Float64Array(1);
const haversineBytes = new Uint8Array(haversine.buffer);

/** Along a great circle, by the haversine formula. */
export const arcDistance: Distance = (from, lat, lon) => {
  const start = from.lat * RADIANS_PER_DEGREE;
  const end = lat * RADIANS_PER_DEGREE;
  const across = 1 - cosine((from.lon - lon) * RADIANS_PER_DEGREE);
  haversine[0] = 1 - cosine(start - end) + cosine(start) * cosine(end) * across;
  // Lucene drops the last three bits, and so decides which points tie.
  haversineBytes[0] &= 0xf8;
  return EARTH_RADIUS * 2 * arcsine(Math.min(1, Math.sqrt(Math.max(0, haversine[0]) / 2)));
};

/** On a flat map, which is good only nearby and away from the poles. */
const planeDistance: Distance = (from, lat, lon) => {
  const x = (lon - from.lon) * RADIANS_PER_DEGREE * Math.cos(((lat + from.lat) / 2) * RADIANS_PER_DEGREE);
  const y = (lat - from.lat) * RADIANS_PER_DEGREE;
  return Math.sqrt(x * x + y * y) * EARTH_RADIUS;
};

export const DISTANCE_TYPES = { arc: arcDistance, plane: planeDistance };

/** By either measure, no point between these latitudes is nearer. */
export const leastDistance = ({ lat }: Point, bottom: number, top: number): number =>
  Math.max(bottom - lat, lat - top) * RADIANS_PER_DEGREE * EARTH_RADIUS - SLACK;

/** Holds every point within the distance, and a few more. */
export function boxAround({ lat, lon }: Point, metres: number): Box {
  const angle = (metres + SLACK) / EARTH_RADIUS;
  const [bottom, top] = [lat - angle / RADIANS_PER_DEGREE, lat + angle / RADIANS_PER_DEGREE];
  if (bottom <= -90 || top >= 90) {
    return { bottom: Math.max(-90, bottom), top: Math.min(90, top), left: -180, right: 180 };
  }
  const reach = Math.asin(Math.min(1, Math.sin(angle) / Math.cos(lat * RADIANS_PER_DEGREE))) / RADIANS_PER_DEGREE;
  const [left, right] = [lon - reach, lon + reach].map((edge) => wrappedPoint({ lat, lon: edge }).lon);
  return { bottom, top, left, right };
}

const METRES_IN: Readonly<Record<string, number>> = {
  ...{ mm: 0.001, millimeters: 0.001, cm: 0.01, centimeters: 0.01, m: 1, meters: 1, km: 1000, kilometers: 1000 },
  ...{ in: 0.0254, inch: 0.0254, ft: 0.3048, feet: 0.3048, yd: 0.9144, yards: 0.9144 },
  ...{ mi: 1609.344, miles: 1609.344, NM: 1852, nmi: 1852, nauticalmiles: 1852 },
};

export function metresIn(unit: string): number {
  const metres = getKey(METRES_IN, unit);
  if (metres !== undefined) return metres;
  throw expected(`a unit of distance, one of [${Object.keys(METRES_IN).join(', ')}]`, unit);
}

/** In metres. `unit` is for a number that names none. */
export function readDistance(value: Scalar, unit = 'm'): number {
  const text = String(value).trim();
  let end = text.length;
  while (end > 0 && /[a-z]/i.test(text[end - 1])) end--;
  const amount = readNumber(text.slice(0, end));
  if (amount === undefined) throw expected('a distance such as [12km]', value);
  return amount * metresIn(text.slice(end) || unit);
}
