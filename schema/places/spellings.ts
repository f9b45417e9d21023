/** The ways to write a point or a box. They are read as they are: the caller decides what to do about one off the Earth. */
import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { javaDouble } from '../../base/java-double.ts';
import { isJsonObject, type Json, JsonNumber, type JsonObject } from '../../base/json.ts';
import { readNumber } from '../../base/shapes.ts';
import { preview } from '../fields/parameters.ts';
import type { Box, Point } from './coordinates.ts';
import { geohashBox } from './geohash.ts';

const unreadable = (what: string, value: Json): SkerryError =>
  new SkerryError('parse_exception', `expected ${what}, but found [${preview(value)}]`);

const A_POINT = 'a point: {"lat": 1, "lon": 2}, "1,2", [2, 1], "POINT (2 1)", a GeoJSON Point or a geohash';

/** Tells `[lon, lat]` from a list of points. */
export const isCoordinates = ([first]: readonly Json[]): boolean =>
  typeof first === 'number' || first instanceof JsonNumber;

/** A third coordinate is dropped, or refused unless `allowsHeight`. */
export function readPoint(value: Json, allowsHeight = true): Point {
  const numbers = coordinatesOf(value)?.map(readNumber);
  if (numbers === undefined || numbers.length < 2 || numbers.length > 3 || numbers.includes(undefined)) {
    throw unreadable(A_POINT, value);
  }
  if (numbers.length === 3 && !allowsHeight) throw unreadable('no height, since [ignore_z_value] is false', value);
  const [lon, lat] = numbers as number[];
  return { lat, lon };
}

/** The longitude first. Where there are too many, it stops at the fourth. */
function coordinatesOf(value: Json): readonly Json[] | undefined {
  if (typeof value === 'string') return coordinatesInText(value);
  if (Array.isArray(value)) return value.slice(0, 4);
  if (!isJsonObject(value)) return undefined;
  const { lat, lon, geohash, type, coordinates } = value;
  const keys = Object.keys(value).length;
  if (keys === 1 && typeof geohash === 'string') return cornerOf(geohash);
  if (keys !== 2) return undefined;
  const isGeoJson = typeof type === 'string' && type.toLowerCase() === 'point' && Array.isArray(coordinates);
  return isGeoJson ? coordinates.slice(0, 4) : [lon, lat];
}

function coordinatesInText(text: string): Json[] | undefined {
  const wellKnown = /^point\s*\(([^()]*)\)$/i.exec(text.trim());
  if (wellKnown) return wellKnown[1].trim().split(/\s+/, 4);
  if (!text.includes(',')) return cornerOf(text);
  const [lat, lon, ...rest] = text.split(',', 4);
  return [lon, lat, ...rest];
}

/** A geohash stands for the south-west corner of its cell. */
function cornerOf(geohash: string): Json[] | undefined {
  const cell = geohashBox(geohash);
  return cell && [cell.left, cell.bottom];
}

const CORNERS = [
  ['top', 'left'],
  ['top', 'right'],
  ['bottom', 'left'],
  ['bottom', 'right'],
] as const;
const EDGES = ['top', 'bottom', 'left', 'right'] as const;

/** By its edges, by two corners, or as `BBOX (left, right, top, bottom)`. A geohash at a corner brings its whole cell. */
export function readBox(given: JsonObject): Box {
  if (given.wkt !== undefined && Object.keys(given).length === 1) return readWellKnownBox(given.wkt);
  const box: { -readonly [Edge in keyof Box]?: number } = {};
  for (const [key, value] of Object.entries(given)) {
    const edge = EDGES.find((name) => name === key);
    const corner = CORNERS.find((edges) => edges.join('_') === key);
    if (edge) box[edge] = readNumber(value);
    else if (corner) {
      const cell = (typeof value === 'string' ? geohashBox(value) : undefined) ?? boxOfPoint(readPoint(value));
      for (const side of corner) box[side] = cell[side];
    } else throw unreadable('the edges of a box, its corners such as [top_left], or only [wkt]', key);
  }
  const lacking = EDGES.find((edge) => box[edge] === undefined);
  if (lacking) throw illegalArgument(`The box has no number for its [${lacking}] edge`);
  return box as Box;
}

const boxOfPoint = ({ lat, lon }: Point): Box => ({ top: lat, bottom: lat, left: lon, right: lon });

function readWellKnownBox(value: Json): Box {
  const found = typeof value === 'string' ? /^bbox\s*\(([^()]*)\)$/i.exec(value.trim()) : undefined;
  const edges = found?.[1].split(',', 5).map(readNumber);
  if (edges?.length !== 4 || edges.includes(undefined)) throw unreadable('BBOX (left, right, top, bottom)', value);
  const [left, right, top, bottom] = edges as number[];
  return { left, right, top, bottom };
}

/** Without a format, as doc values and stored fields are shown. */
export function showPoint({ lat, lon }: Point, format?: string): Json {
  if (format === undefined) return `${javaDouble(lat)}, ${javaDouble(lon)}`;
  if (format === 'geojson') return { type: 'Point', coordinates: [lon, lat] };
  if (format === 'wkt') return `POINT (${javaDouble(lon)} ${javaDouble(lat)})`;
  throw illegalArgument(`The format of a point must be [geojson] or [wkt], not [${preview(format)}]`);
}
