/** The parts of a mapping that hold no values themselves: its root, objects and aliases. */
import { illegalArgument, unsupported } from '../base/errors.ts';
import type { Json, JsonObject } from '../base/json.ts';
import { mappedDateFormat } from './dates/date-format.ts';
import {
  choice,
  flag,
  listOf,
  OBJECT,
  objectOr,
  type Parameter,
  type Parameters,
  preview,
  readObject,
  readParameters,
  readText,
  requireBoolean,
  TEXT,
  TEXTS,
  updatable,
} from './fields/parameters.ts';
import { mappingError, STOP_AT_FIRST } from './fields/problems.ts';
import { RUNTIME_FIELDS } from './fields/runtime-definitions.ts';

const DYNAMIC = updatable(choice(['true', 'false', 'strict', 'strict_allow_templates']));
const SOURCE: Parameters = { enabled: flag(true), includes: TEXTS, excludes: TEXTS };

/** Accepted only with the value that leaves `feature` off. */
const onlyIf = (value: boolean, feature: string): Parameter => ({
  read(given) {
    if (requireBoolean(given) === value) return undefined;
    throw unsupported(feature);
  },
});

const group = (known: Parameters, name: string): Parameter => ({
  read(value) {
    const values = readParameters(readObject(value), known, `[${name}]`, STOP_AT_FIRST);
    return Object.keys(values).length > 0 ? values : undefined;
  },
});

const OBJECTS: Parameters = { dynamic: DYNAMIC, enabled: flag(), subobjects: onlyIf(true, '[subobjects: false]') };

export const OBJECT_PARAMETERS: Readonly<Record<'object' | 'nested' | 'alias', Parameters>> = {
  object: OBJECTS,
  nested: { ...OBJECTS, include_in_parent: flag(false), include_in_root: flag(false) },
  alias: { path: updatable(TEXT) },
};

export const ROOT_PARAMETERS: Parameters = {
  ...OBJECTS,
  date_detection: updatable(flag()),
  numeric_detection: updatable(flag()),
  dynamic_date_formats: updatable({
    read: (value) => listOf(value).map((item) => mappedDateFormat(readText(item)).pattern),
  }),
  runtime: RUNTIME_FIELDS,
  derived: RUNTIME_FIELDS,
  _meta: updatable(OBJECT),
  _source: group(SOURCE, '_source'),
  // There is one shard, so routing has nothing to choose between.
  _routing: updatable(group({ required: flag(false) }, '_routing')),
};

/** Also for a mapping that has not been checked, whose `type` may be any JSON. */
export const typeOf = ({ type }: JsonObject): string => preview(type ?? 'object');

export const isObjectType = (type: string): type is 'object' | 'nested' => type === 'object' || type === 'nested';

export const joinPath = (parent: string, name: string): string => (parent === '' ? name : `${parent}.${name}`);

/** Whatever `index.mapping.depth.limit` says, since mappings are walked by recursion. */
export const MAX_MAPPING_DEPTH = 200;

export function checkDepth(depth: number): void {
  if (depth > MAX_MAPPING_DEPTH) throw illegalArgument(`A mapping may be at most ${MAX_MAPPING_DEPTH} deep`);
}

/** PHP clients send an empty array for an empty object. */
export const isNothing = (value: Json): boolean => value === null || (Array.isArray(value) && value.length === 0);

export const emptyName = (path: string): Error =>
  mappingError(`The field name [${path}] is empty, or has an empty part between dots`);

export function splitPath(path: string): string[] {
  const steps = path.split('.');
  if (steps.every((step) => step.trim() !== '')) return steps;
  throw emptyName(path);
}

export const childrenOf = (mapping: JsonObject, key: 'properties' | 'fields'): Map<string, JsonObject> =>
  new Map(Object.entries(objectOr(mapping[key])) as [string, JsonObject][]);

/** Puts properties or multi-fields into a mapping, in the canonical way. */
export function withChildren(
  mapping: JsonObject,
  key: 'properties' | 'fields',
  children: Map<string, JsonObject>,
): JsonObject {
  if (children.size === 0) return mapping;
  const { type, ...rest } = mapping;
  const sorted = Object.fromEntries([...children].sort(([a], [b]) => (a < b ? -1 : 1)));
  return { ...(type === 'object' ? rest : mapping), [key]: sorted };
}
