/** Adds one canonical mapping to another. What segments already depend on cannot change. */
import { illegalArgument } from '../base/errors.ts';
import { type Json, type JsonObject, stringifyJson } from '../base/json.ts';
import { listOf, objectOr, type Parameters, preview } from './fields/parameters.ts';
import { mergeRuntimeFields } from './fields/runtime-definitions.ts';
import {
  childrenOf,
  isObjectType,
  joinPath,
  OBJECT_PARAMETERS,
  ROOT_PARAMETERS,
  typeOf,
  withChildren,
} from './mapping-shape.ts';
import { FIELD_TYPES } from './types/index.ts';

export function mergeMappings(current: JsonObject, added: JsonObject): JsonObject {
  const merged = mergeParameters(current, { ...current, ...added }, ROOT_PARAMETERS, 'the mapping');
  mergeRuntimeFields(merged, current, added);
  const templates = [...listOf(current.dynamic_templates), ...listOf(added.dynamic_templates)];
  const byName = new Map(templates.map((template) => [Object.keys(objectOr(template))[0], template]));
  const isCleared = Array.isArray(added.dynamic_templates) && added.dynamic_templates.length === 0;
  if (byName.size > 0 && !isCleared) merged.dynamic_templates = [...byName.values()];
  return mergeChildren(merged, 'properties', current, added, '');
}

export function mergeProperty(current: JsonObject | undefined, added: JsonObject, path: string): JsonObject {
  if (current === undefined) return added;
  const type = typeOf(current);
  // Naming only the properties of a nested object leaves it nested.
  if (type !== typeOf(added) && !(type === 'nested' && added.type === undefined)) {
    throw illegalArgument(`The field [${path}] cannot be changed from type [${type}] to [${typeOf(added)}]`);
  }
  const owner = `the field [${path}]`;
  if (isObjectType(type)) {
    const own = mergeParameters(current, { ...current, ...added }, OBJECT_PARAMETERS[type], owner);
    return mergeChildren({ type, ...own }, 'properties', current, added, path);
  }
  const known = type === 'alias' ? OBJECT_PARAMETERS.alias : FIELD_TYPES[type].parameters;
  return mergeChildren({ type, ...mergeParameters(current, added, known, owner) }, 'fields', current, added, path);
}

function mergeParameters(current: JsonObject, wanted: JsonObject, known: Parameters, owner: string): JsonObject {
  const shown = (value: Json | undefined): string => (value === undefined ? 'its default' : `[${preview(value)}]`);
  const merged: JsonObject = {};
  for (const [name, { updatable }] of Object.entries(known)) {
    const [before, after] = [current[name], wanted[name]];
    // `enabled: true` is the default, but is kept so that it can be told from leaving a disabled object alone.
    const fallback = name === 'enabled' ? true : null;
    if (!updatable && stringifyJson(before ?? fallback) !== stringifyJson(after ?? fallback)) {
      throw illegalArgument(`[${name}] of ${owner} cannot be changed from ${shown(before)} to ${shown(after)}`);
    }
    if (after !== undefined) merged[name] = after;
  }
  return merged;
}

function mergeChildren(
  own: JsonObject,
  key: 'properties' | 'fields',
  current: JsonObject,
  added: JsonObject,
  path: string,
): JsonObject {
  const children = childrenOf(current, key);
  for (const [name, child] of childrenOf(added, key)) {
    children.set(name, mergeProperty(children.get(name), child, joinPath(path, name)));
  }
  return withChildren(own, key, children);
}
