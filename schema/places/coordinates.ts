/**
 * Degrees, and how a segment keeps them. As in Lucene, each coordinate is rounded down to one of 2^32 steps, of under a
 * centimetre. A field of points has two columns of numbers:
 *
 *   latitudes  = step
 *   longitudes = step + 2^32 * (the point's place among those of its row)
 *
 * A column sorts each row's values. The place keeps the longitudes in the order of the latitudes, and leaves the first
 * one as it is. So a page's bounds are the box around its points, wherever rows have only one.
 */
import type { NumericRange } from '../fields/field.ts';

export interface Point {
  readonly lat: number;
  readonly lon: number;
}

const STEPS = 2 ** 32;
const LAST_STEP = 2 ** 31 - 1;
const LAT_STEP = 180 / STEPS;
const LON_STEP = 360 / STEPS;

/** With more, a longitude and its place would not fit a double. */
export const MAX_POINTS_IN_ROW = 2 ** 21;
/** In the column of longitudes, those of every point but a row's first. */
export const FURTHER_POINTS: NumericRange = { min: LAST_STEP + 1, max: Number.POSITIVE_INFINITY };

export const latStep = (lat: number): number => Math.min(LAST_STEP, Math.floor(lat / LAT_STEP)) | 0;
export const lonStep = (lon: number): number => Math.min(LAST_STEP, Math.floor(lon / LON_STEP)) | 0;

/** From a value of either column to degrees. */
export const storedLat = (value: number): number => value * LAT_STEP;
export const storedLon = (value: number): number => (value | 0) * LON_STEP;

/** The values of the two columns for one row's points. */
export function columnValues(points: readonly Point[]): { lats: number[]; lons: number[] } {
  const steps = points.map(({ lat, lon }) => [latStep(lat), lonStep(lon)]);
  steps.sort(([latA, lonA], [latB, lonB]) => latA - latB || lonA - lonB);
  return { lats: steps.map(([lat]) => lat), lons: steps.map(([, lon], place) => lon + place * STEPS) };
}

export const isOnEarth = ({ lat, lon }: Point): boolean => Math.abs(lat) <= 90 && Math.abs(lon) <= 180;

/** The same angle, above -180 and up to 180. */
function withinHalfTurn(degrees: number): number {
  const rest = degrees % 360;
  const turn = rest <= 0 ? rest + 360 : rest;
  return turn > 180 ? turn - 360 : turn;
}

/** Where one comes to by going on round the globe: past a pole, that is on the far side. */
export function wrappedPoint(point: Point): Point {
  if (isOnEarth(point)) return point;
  const lat = Math.abs(point.lat) > 90 ? withinHalfTurn(point.lat) : point.lat;
  if (Math.abs(lat) <= 90) return { lat, lon: withinHalfTurn(point.lon) };
  return { lat: Math.sign(lat) * 180 - lat, lon: withinHalfTurn(point.lon + 180) };
}

/** Its edges belong to it. It crosses the date line if `left` is above `right`. */
export interface Box {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

export const isInBox = ({ top, bottom, left, right }: Box, lat: number, lon: number): boolean =>
  lat >= bottom && lat <= top && (left <= right ? lon >= left && lon <= right : lon >= left || lon <= right);
