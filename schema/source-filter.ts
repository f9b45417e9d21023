/** The `_source` option: which parts of a document are returned. */
import { parsingError } from '../base/errors.ts';
import { matchesGlob } from '../base/glob.ts';
import { isJsonObject, type Json, type JsonObject, setKey } from '../base/json.ts';

/** Patterns over dotted paths. One that matches an object covers all that is in it. No `includes` means everything. */
export interface SourceFilter {
  readonly includes: readonly string[];
  readonly excludes: readonly string[];
}

/** `false` leaves `_source` out altogether. */
export type SourceOption = SourceFilter | false;

export const WHOLE_SOURCE: SourceFilter = { includes: [], excludes: [] };

/** The URL parameters that `sourceOptionOfParams` reads. */
export const SOURCE_PARAMS = ['_source', '_source_includes', '_source_excludes', '_source_include', '_source_exclude'];

const FILTER_KEYS = new Set(['includes', 'include', 'excludes', 'exclude']);

export function parseSourceOption(json: Json): SourceOption {
  if (typeof json === 'boolean') return json && WHOLE_SOURCE;
  if (!isJsonObject(json)) return { includes: patternsOf(json), excludes: [] };
  const unknown = Object.keys(json).find((key) => !FILTER_KEYS.has(key));
  if (unknown !== undefined) throw parsingError(`[_source] takes [includes] and [excludes], not [${unknown}]`);
  return {
    includes: patternsOf(json.includes ?? json.include ?? []),
    excludes: patternsOf(json.excludes ?? json.exclude ?? []),
  };
}

function patternsOf(json: Json): string[] {
  const patterns = Array.isArray(json) ? json : [json];
  if (patterns.every((pattern) => typeof pattern === 'string')) return patterns;
  throw parsingError('[_source] must be a boolean, a field name, a list of them, or {includes, excludes}');
}

/** Undefined if the URL says nothing of `_source`. */
export function sourceOptionOfParams(params: { get(name: string): string | undefined }): SourceOption | undefined {
  const source = params.get('_source');
  if (source === 'false') return false;
  const includes = params.get('_source_includes') ?? params.get('_source_include') ?? (source === 'true' ? '' : source);
  const excludes = params.get('_source_excludes') ?? params.get('_source_exclude');
  if (includes === undefined && excludes === undefined) return undefined;
  return { includes: includes ? includes.split(',') : [], excludes: excludes ? excludes.split(',') : [] };
}

/** An option that keeps all that `option` does, and everything at `paths` too. */
export function widenSourceOption(option: SourceOption, paths: readonly string[]): SourceOption {
  if (paths.length === 0) return option;
  if (!option) return { includes: paths, excludes: [] };
  const spares = (pattern: string): boolean =>
    paths.every((path) => !coversAny([pattern], path) && !pattern.startsWith(`${path}.`));
  return {
    includes: option.includes.length === 0 ? [] : [...option.includes, ...paths],
    excludes: option.excludes.filter(spares),
  };
}

/** May share objects with `source`. `prefix` is the path, with its final dot, of a `source` that is a nested object. */
export function filterSource(source: JsonObject, filter: SourceFilter, prefix = ''): JsonObject {
  const included = filter.includes.length === 0;
  return included && filter.excludes.length === 0 ? source : filterObject(source, filter, prefix, included);
}

function filterObject(object: JsonObject, filter: SourceFilter, prefix: string, inIncluded: boolean): JsonObject {
  const kept: JsonObject = {};
  for (const key of Object.keys(object)) {
    const path = prefix + key;
    if (coversAny(filter.excludes, path)) continue;
    const included = inIncluded || coversAny(filter.includes, path);
    const value = object[key];
    if (included && !reachesBelow(filter.excludes, path)) setKey(kept, key, value);
    else if (included || reachesBelow(filter.includes, path)) {
      const filtered = filterValue(value, filter, `${path}.`, included);
      if (included || isContent(filtered)) setKey(kept, key, filtered);
    }
  }
  return kept;
}

function filterValue(value: Json, filter: SourceFilter, prefix: string, included: boolean): Json {
  if (isJsonObject(value)) return filterObject(value, filter, prefix, included);
  if (!Array.isArray(value)) return value;
  return value
    .map((item) => filterValue(item, filter, prefix, included))
    .filter((item) => (Array.isArray(item) || isJsonObject(item) ? isContent(item) : included));
}

/** Whether filtering left anything inside an object or array. */
const isContent = (value: Json): boolean =>
  Array.isArray(value) ? value.length > 0 : isJsonObject(value) && Object.keys(value).length > 0;

/** A key may hold dots itself, so the path's ancestors are tried too. */
function coversAny(patterns: readonly string[], path: string): boolean {
  const dotted = path.includes('.');
  for (const pattern of patterns) {
    if (matchesGlob(pattern, path) || (dotted && matchesGlob(`${pattern}.*`, path))) return true;
  }
  return false;
}

/** Whether some pattern could match a path inside `path`. */
function reachesBelow(patterns: readonly string[], path: string): boolean {
  const inside = `${path}.`;
  for (const pattern of patterns) {
    const star = pattern.indexOf('*');
    if (pattern.startsWith(inside) || (star >= 0 && inside.startsWith(pattern.slice(0, star)))) return true;
  }
  return false;
}
