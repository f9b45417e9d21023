/** The `sort` option, parsed but not yet tied to any mapping. */

import * as z from 'zod';
import { illegalArgument, malformed, parsingError, SkerryError } from '../../base/errors.ts';
import { isJsonObject, type Json, stringifyJson } from '../../base/json.ts';
import { lazy } from '../../base/lazy.ts';
import {
  boolean,
  isScalar,
  json,
  keyOf,
  object,
  oneOf,
  oneOrMany,
  type Params,
  parseShape,
  positive,
  type Scalar,
  scalar,
  string,
} from '../../base/shapes.ts';
import { isOnEarth, type Point, wrappedPoint } from '../../schema/places/coordinates.ts';
import { DISTANCE_TYPES, type Distance, metresIn } from '../../schema/places/distance.ts';
import { isCoordinates, readPoint } from '../../schema/places/spellings.ts';
import { offEarth, splitPlace, validationMethod } from '../dsl/places/area-query.ts';

const SORT_MODES = ['min', 'max', 'sum', 'avg', 'median'] as const;

export type SortMode = (typeof SORT_MODES)[number];

export interface NestedSort {
  readonly path: string;
  readonly filter?: Json;
  readonly max_children?: number;
  readonly nested?: NestedSort;
}

export interface DistanceSort {
  readonly field: string;
  readonly origins: readonly Point[];
  readonly measure: Distance;
  readonly metresInUnit: number;
  readonly ignoresUnmapped: boolean;
}

export interface SortClause {
  /** A field, or `_score`, `_doc`, `_id`, `_index`, `_script` or `_geo_distance`. */
  readonly field: string;
  /** -1 for descending. Multiplied by it, better keys are always lower. */
  readonly sign: 1 | -1;
  readonly mode?: SortMode;
  readonly missing?: Scalar;
  readonly unmappedType?: string;
  readonly numericType?: string;
  readonly format?: string;
  readonly nested?: NestedSort;
  readonly script?: Json;
  readonly distance?: DistanceSort;
  readonly scriptType?: 'number' | 'string';
}

export type Sort = readonly SortClause[];

/** The default order, in which hits show no `sort` values. Compare by identity. */
export const BY_RELEVANCE: Sort = [{ field: '_score', sign: -1 }];
export const BY_INDEX_ORDER: Sort = [{ field: '_doc', sign: 1 }];

const MAX_CLAUSES = 64;

/** Without a `mode`, the value that would put the row first counts. */
export const modeOf = ({ mode, sign }: SortClause): SortMode => mode ?? (sign > 0 ? 'min' : 'max');

export const usesScores = (sort: Sort): boolean => sort.some((clause) => clause.field === '_score');

export const scriptsReadScores = (sort: Sort): boolean =>
  sort.some(({ script }) => script !== undefined && /\b_score\b/.test(stringifyJson(script)));

export function parseSort(option: Json | undefined): Sort {
  if (option === undefined) return BY_RELEVANCE;
  const clauses = (Array.isArray(option) ? option : [option]).flatMap(parseClauses);
  if (clauses.length > MAX_CLAUSES) throw illegalArgument(`[sort] may have at most ${MAX_CLAUSES} keys`);
  const isDefault = clauses.length <= 1 && clauses.every(({ field, sign }) => field === '_score' && sign < 0);
  return isDefault ? BY_RELEVANCE : clauses;
}

function parseClauses(item: Json): SortClause[] {
  if (typeof item === 'string') return [item === '_script' ? scriptClause({}) : clauseOf(item, undefined)];
  if (!isJsonObject(item)) throw illegalArgument('malformed sort format: each key must be a field name or an object');
  return Object.entries(item).map(([field, options]) => {
    if (field === '_script') return scriptClause(options);
    if (field === '_geo_distance') return distanceClause(options);
    return isJsonObject(options) ? detailedClause(field, options) : clauseOf(field, options);
  });
}

function clauseOf(field: string, order: Json | undefined): SortClause {
  const given = order === undefined ? (field === '_score' ? 'desc' : 'asc') : order;
  const direction = isScalar(given) ? String(given).toLowerCase() : stringifyJson(given);
  if (direction !== 'asc' && direction !== 'desc') {
    throw illegalArgument(`The sort order of [${field}] must be [asc] or [desc], but is [${direction}]`);
  }
  return { field: field === '_shard_doc' ? '_doc' : field, sign: direction === 'asc' ? 1 : -1 };
}

const nestedShape: () => z.ZodType<NestedSort> = lazy(() =>
  z.strictObject({
    path: string,
    filter: json.optional(),
    max_children: positive.optional(),
    nested: z.lazy(nestedShape).optional(),
  }),
);

const nestingParameters = () => ({
  nested: nestedShape().optional(),
  nested_path: string.optional(),
  nested_filter: json.optional(),
});

function nestingOf(options: Params<ReturnType<typeof nestingParameters>>): NestedSort | undefined {
  const { nested, nested_path: path, nested_filter: filter } = options;
  if (filter !== undefined && path === undefined) throw parsingError('[nested_filter] needs a [nested_path]');
  return nested ?? (path === undefined ? undefined : { path, filter });
}

const optionsShape = lazy(() =>
  z.strictObject({
    order: json.optional(),
    mode: oneOf(...SORT_MODES).optional(),
    missing: scalar.nullish(),
    unmapped_type: string.optional(),
    numeric_type: oneOf('long', 'double', 'date', 'date_nanos').optional(),
    format: string.optional(),
    ...nestingParameters(),
  }),
);

const scriptShape = lazy(() =>
  z.strictObject({ order: json.optional(), type: oneOf('number', 'string'), script: json }),
);

function scriptClause(input: Json): SortClause {
  const { order, type, script } = parseShape(scriptShape(), input, 'sort by _script', malformed);
  return { ...clauseOf('_script', order), script, scriptType: type };
}

function detailedClause(field: string, input: Record<string, Json>): SortClause {
  const clause = clauseOf(field, input.order ?? undefined);
  const options = parseShape(optionsShape(), input, `sort on ${field}`, malformed);
  return {
    ...clause,
    mode: options.mode,
    missing: options.missing ?? undefined,
    unmappedType: options.unmapped_type,
    numericType: options.numeric_type,
    format: options.format,
    nested: nestingOf(options),
  };
}

const MAX_ORIGINS = 1000;

const distanceShape = lazy(() =>
  z.strictObject({
    order: json.optional(),
    mode: oneOf(...SORT_MODES).optional(),
    unit: string.default('m'),
    distance_type: keyOf(DISTANCE_TYPES).default('arc'),
    validation_method: validationMethod(),
    ignore_unmapped: boolean.default(false),
    ...nestingParameters(),
  }),
);
const originsShape = lazy(() => oneOrMany(json, { max: MAX_ORIGINS }));

function distanceClause(input: Json): SortClause {
  const name = '_geo_distance';
  const [field, place, rest] = splitPlace(name, parseShape(object, input, name), distanceShape().shape);
  const options = parseShape(distanceShape(), rest, name, illegalArgument);
  if (options.mode === 'sum') throw illegalArgument(`The sort mode [sum] is not supported for [${name}]`);
  const places = Array.isArray(place) && isCoordinates(place) ? [place] : parseShape(originsShape(), place, name);
  if (places.length === 0) throw illegalArgument(`[${name}] needs at least one point`);
  const origins = places.map((one) => {
    const point = readPoint(one);
    if (options.validation_method !== 'strict' || isOnEarth(point)) return wrappedPoint(point);
    throw new SkerryError('parse_exception', offEarth(name, point));
  });
  const measure = DISTANCE_TYPES[options.distance_type];
  return {
    ...clauseOf(name, options.order),
    mode: options.mode,
    nested: nestingOf(options),
    distance: {
      field,
      origins,
      measure,
      metresInUnit: metresIn(options.unit),
      ignoresUnmapped: options.ignore_unmapped,
    },
  };
}
