/** The contexts of a completion field: categories and places under which its inputs are filed. */

import { fromUtf8 } from '../../base/bytes/utf8.ts';
import { illegalArgument } from '../../base/errors.ts';
import type { Json, JsonObject } from '../../base/json.ts';
import { isScalar } from '../../base/shapes.ts';
import type { CompletionContext } from '../fields/field.ts';
import { expected, listOf, objectOr, type Parameter, readInteger, readObject, readText } from '../fields/parameters.ts';
import { isOnEarth, type Point } from '../places/coordinates.ts';
import { readDistance } from '../places/distance.ts';
import { geohashBox, geohashLengthFor, geohashOf, MAX_GEOHASH_LENGTH } from '../places/geohash.ts';
import { isCoordinates, readPoint } from '../places/spellings.ts';
import type { Mapper } from './field-type.ts';

export const END_OF_HEAD = '\x1d';
/** Elasticsearch's limit. It also keeps a context's byte apart from those that end a head or a form. */
const MAX_CONTEXTS = 10;
const DEFAULT_PRECISION = 6;
/** Of the WGS 84 ellipsoid, in metres. */
const [EQUATOR, POLE_TO_POLE] = [40_075_016.69, 19_970_326.37];

export const CONTEXTS: Parameter = {
  read(value) {
    const contexts = listOf(value).map(readDefinition);
    if (contexts.length > MAX_CONTEXTS) throw illegalArgument(`a field may have at most ${MAX_CONTEXTS} contexts`);
    if (new Set(contexts.map(({ name }) => name)).size < contexts.length)
      throw illegalArgument('two have the same [name]');
    return contexts.length === 0 ? undefined : contexts;
  },
};

function readDefinition(value: Json): JsonObject {
  const { name, type, path, precision, ...others } = readObject(value);
  const kind = typeof type === 'string' ? type.toUpperCase() : undefined;
  if (name == null) throw illegalArgument('a context needs a [name]');
  if (kind !== 'CATEGORY' && kind !== 'GEO') throw expected('a [type] of [category] or [geo]', type ?? null);
  const [unknown] = [...Object.keys(others), ...(kind === 'CATEGORY' && precision != null ? ['precision'] : [])];
  if (unknown !== undefined) throw illegalArgument(`a context of type [${type}] does not take [${unknown}]`);
  return {
    name: readText(name),
    type: kind,
    ...(kind === 'GEO' && { precision: readPrecision(precision ?? DEFAULT_PRECISION) }),
    ...(path != null && { path: readText(path) }),
  };
}

/** A length of geohash, or a distance. For that, the cells are a size larger if their diagonal would be shorter. */
function readPrecision(value: Json): number {
  if (Number.isInteger(value) || !isScalar(value)) return readInteger(value, 1, MAX_GEOHASH_LENGTH);
  const metres = readDistance(value);
  if (!(metres > 0)) throw expected('a [precision] above 0', value);
  const length = geohashLengthFor(metres);
  const bits = (5 * length) / 2;
  const diagonal = Math.hypot(EQUATOR / 2 ** Math.ceil(bits), POLE_TO_POLE / 2 ** Math.floor(bits));
  return Math.max(1, Math.min(MAX_GEOHASH_LENGTH, diagonal < metres ? length - 1 : length));
}

export const contextsOf = (mapping: JsonObject): CompletionContext[] =>
  listOf(mapping.contexts)
    .map(objectOr)
    .map(({ name, path, precision }) => ({
      name: String(name),
      path: path?.toString(),
      precision: precision === undefined ? undefined : Number(precision),
    }));

export function placeOfContext(name: string, contexts: readonly CompletionContext[]): number {
  const place = contexts.findIndex((context) => context.name === name);
  if (place >= 0) return place;
  throw illegalArgument(
    `The context [${name}] is not one of the field's: [${contexts.map((one) => one.name).join(', ')}]`,
  );
}

/** How the terms start that are filed under this value of a context. */
export function headOf(place: number, value: string): string {
  if (value.includes('\0') || value.includes(END_OF_HEAD)) {
    throw illegalArgument('a context cannot hold the characters U+0000 and U+001D');
  }
  return String.fromCharCode(place + 1) + value + END_OF_HEAD;
}

export const contextOfTerm = (
  term: Uint8Array,
  contexts: readonly CompletionContext[],
): { context: CompletionContext; value: string } => ({
  context: contexts[term[0] - 1],
  value: fromUtf8(term, 1, term.indexOf(END_OF_HEAD.charCodeAt(0))),
});

/** From the `contexts` of an input. */
export const readHeads = (given: Json, contexts: readonly CompletionContext[]): string[] =>
  Object.entries(readObject(given)).flatMap(([name, value]) => {
    const place = placeOfContext(name, contexts);
    const { precision } = contexts[place];
    const values = precision && Array.isArray(value) && isCoordinates(value) ? [value] : listOf(value);
    return values.map((one) => headOf(place, precision ? cellOf(one, precision) : readText(one)));
  });

export function pointOnEarth(value: Json): Point {
  const point = readPoint(value);
  if (isOnEarth(point)) return point;
  throw expected('a latitude from -90 to 90 and a longitude from -180 to 180', value);
}

const cellOf = (value: Json, precision: number): string =>
  typeof value === 'string' && geohashBox(value)
    ? value.slice(0, precision)
    : geohashOf(pointOnEarth(value), precision);

/** From the row's values of the fields that the contexts name by `path`. */
export function headsOfPaths(contexts: readonly CompletionContext[], row: ReadonlyMap<Mapper, unknown[]>): string[] {
  return [...row].flatMap(([{ field }, values]) =>
    contexts.flatMap(({ name, path, precision }, place) => {
      if (path !== field.name) return [];
      const types = precision ? ['geo_point'] : ['keyword', 'text'];
      if (!types.includes(field.type)) {
        throw illegalArgument(
          `The [path] of the context [${name}] must name a ${types.join(' or ')} field, not a [${field.type}]`,
        );
      }
      return values.map((value) => headOf(place, precision ? geohashOf(value as Point, precision) : String(value)));
    }),
  );
}
