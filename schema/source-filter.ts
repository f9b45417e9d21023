/** The `_source` option: which parts of a document are returned. */

import { COST } from '../base/costs.ts';
import { parsingError } from '../base/errors.ts';
import { anyGlob, type NameTest } from '../base/glob.ts';
import { isJsonObject, type Json, type JsonObject, setKey } from '../base/json.ts';
import type { Meter } from '../base/meter.ts';
import { boolean, MAX_LIST_LENGTH, parseShape } from '../base/shapes.ts';

/** Patterns over dotted paths. One that matches an object covers all that is in it. No `includes` means everything. */
export interface SourceFilter {
  readonly includes: readonly string[];
  readonly excludes: readonly string[];
}

/** `false` leaves `_source` out altogether. */
export type SourceOption = SourceFilter | false;

export const WHOLE_SOURCE: SourceFilter = { includes: [], excludes: [] };

/** The URL parameters that `sourceOptionOfParams` reads. The last changes nothing, since no field holds vectors. */
export const SOURCE_PARAMS = [
  '_source',
  '_source_includes',
  '_source_excludes',
  '_source_include',
  '_source_exclude',
  '_source_exclude_vectors',
];

const FILTER_KEYS = new Set(['includes', 'include', 'excludes', 'exclude', 'exclude_vectors']);

export function parseSourceOption(json: Json): SourceOption {
  if (typeof json === 'boolean') return json && WHOLE_SOURCE;
  if (!isJsonObject(json)) return { includes: patternsOf(json), excludes: [] };
  const unknown = Object.keys(json).find((key) => !FILTER_KEYS.has(key));
  if (unknown !== undefined) throw parsingError(`[_source] takes [includes] and [excludes], not [${unknown}]`);
  parseShape(boolean, json.exclude_vectors ?? false, '_source.exclude_vectors');
  return {
    includes: patternsOf(json.includes ?? json.include ?? []),
    excludes: patternsOf(json.excludes ?? json.exclude ?? []),
  };
}

function patternsOf(json: Json): string[] {
  const patterns = Array.isArray(json) ? json : [json];
  if (patterns.length > MAX_LIST_LENGTH) throw parsingError(`[_source] may have at most ${MAX_LIST_LENGTH} patterns`);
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
export function widenSourceOption(option: SourceOption, paths: readonly string[], meter: Meter): SourceOption {
  if (paths.length === 0) return option;
  if (!option) return { includes: paths, excludes: [] };
  meter.spend(option.includes.length * COST.arrayItem);
  const spares = (pattern: string): boolean => {
    const excluded = new PathPatterns([pattern], meter);
    return paths.every((path) => !excluded.covers(path) && !pattern.startsWith(`${path}.`));
  };
  return {
    includes: option.includes.length === 0 ? [] : [...option.includes, ...paths],
    excludes: option.excludes.filter(spares),
  };
}

/**
 * May share objects with `source`. `prefix` is the path, with its final dot, of a `source` that is a nested object.
 * A filter is compiled at its first use, and all of its work goes to the meter given then.
 */
export function filterSource(source: JsonObject, filter: SourceFilter, meter: Meter, prefix = ''): JsonObject {
  const included = filter.includes.length === 0;
  if (included && filter.excludes.length === 0) return source;
  const compiled = compiledFilters.get(filter) ?? new CompiledFilter(filter, meter);
  compiledFilters.set(filter, compiled);
  return filterObject(source, compiled, prefix, included);
}

const compiledFilters = new WeakMap<SourceFilter, CompiledFilter>();

function filterObject(object: JsonObject, filter: CompiledFilter, prefix: string, inIncluded: boolean): JsonObject {
  const kept: JsonObject = {};
  for (const key of Object.keys(object)) {
    const path = prefix + key;
    const { isIncluded, isExcluded, includesBelow, excludesBelow } = filter.verdictOn(path);
    if (isExcluded) continue;
    const included = inIncluded || isIncluded;
    const value = object[key];
    if (included && !excludesBelow) setKey(kept, key, value);
    else if (included || includesBelow) {
      const filtered = filterValue(value, filter, `${path}.`, included);
      if (included || isContent(filtered)) setKey(kept, key, filtered);
    }
  }
  return kept;
}

function filterValue(value: Json, filter: CompiledFilter, prefix: string, included: boolean): Json {
  if (isJsonObject(value)) return filterObject(value, filter, prefix, included);
  if (!Array.isArray(value)) return value;
  return value
    .map((item) => filterValue(item, filter, prefix, included))
    .filter((item) => (Array.isArray(item) || isJsonObject(item) ? isContent(item) : included));
}

/** Whether filtering left anything inside an object or array. */
const isContent = (value: Json): boolean =>
  Array.isArray(value) ? value.length > 0 : isJsonObject(value) && Object.keys(value).length > 0;

interface Verdict {
  readonly isIncluded: boolean;
  readonly isExcluded: boolean;
  readonly includesBelow: boolean;
  readonly excludesBelow: boolean;
}

/** Twice the fields that a mapping has by default. Only documents whose keys are data have more paths. */
const MOST_VERDICTS_KEPT = 2000;

/** Documents mostly have the same paths, so each path is held against the patterns once. */
class CompiledFilter {
  private readonly includes: PathPatterns;
  private readonly excludes: PathPatterns;
  private readonly verdicts = new Map<string, Verdict>();

  constructor({ includes, excludes }: SourceFilter, meter: Meter) {
    this.includes = new PathPatterns(includes, meter);
    this.excludes = new PathPatterns(excludes, meter);
  }

  verdictOn(path: string): Verdict {
    const { includes, excludes, verdicts } = this;
    const known = verdicts.get(path);
    if (known) return known;
    const verdict = {
      isIncluded: includes.covers(path),
      isExcluded: excludes.covers(path),
      includesBelow: includes.reachesBelow(path),
      excludesBelow: excludes.reachesBelow(path),
    };
    if (verdicts.size < MOST_VERDICTS_KEPT) verdicts.set(path, verdict);
    return verdict;
  }
}

class PathPatterns {
  private readonly matches: NameTest;
  /** What comes before the first star of each pattern that has one. */
  private readonly stems: string[];

  constructor(
    private readonly patterns: readonly string[],
    private readonly meter: Meter,
  ) {
    this.matches = anyGlob(patterns, meter);
    this.stems = patterns.filter((pattern) => pattern.includes('*')).map((pattern) => pattern.split('*', 1)[0]);
  }

  /** A key may hold dots itself, so the path's ancestors are tried too. */
  covers(path: string): boolean {
    if (this.patterns.length === 0) return false;
    for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
      if (this.matches(path.slice(0, dot))) return true;
    }
    return this.matches(path);
  }

  /** Whether some pattern could match a path inside `path`. */
  reachesBelow(path: string): boolean {
    const { patterns, stems } = this;
    this.meter.spend((patterns.length + stems.length) * COST.interpreterStep);
    const inside = `${path}.`;
    return stems.some((stem) => inside.startsWith(stem)) || patterns.some((pattern) => pattern.startsWith(inside));
  }
}
