/**
 * Lays one mapping over another, as templates are combined before their index exists. Unlike `mergeMappings`, it takes
 * them as they were written, and the later one may change anything. What makes no sense is left for the parser to refuse.
 */
import { illegalArgument } from '../base/errors.ts';
import { getKey, isJsonObject, type Json, type JsonObject, setKey, stringifyJson } from '../base/json.ts';
import { objectOr } from './fields/parameters.ts';
import { checkDepth, isNothing, isObjectType, joinPath, typeOf } from './mapping-shape.ts';

type Combine = (under: Json, over: Json, key: string) => Json;

/** The rules of composable templates: objects are merged, and a field or a dynamic template is replaced whole. */
export const overlayMappings = (under: JsonObject, over: JsonObject): JsonObject =>
  combineKeys(under, over, (a, b, key) => {
    if (key === 'properties') return overlayProperties(a, b, '');
    if (key === 'dynamic_templates') return combineNamed(a, b, (_, later) => later);
    return key === '_meta' ? mergeObjects(a, b) : b;
  });

/** The rules of legacy templates: all is merged key by key, and the later dynamic templates are tried first. */
export const overlayLegacyMappings = (under: JsonObject, over: JsonObject): JsonObject =>
  combineKeys(under, over, (a, b, key) => {
    if (isJsonObject(a) && isJsonObject(b)) return overlayLegacyMappings(a, b);
    if (key === 'dynamic_templates') return combineNamed(b, a, (later, earlier) => mergeObjects(earlier, later));
    if (!Array.isArray(a)) return isNothing(b) && isJsonObject(a) ? a : b;
    return Array.isArray(b) ? [...new Map([...a, ...b].map((item) => [stringifyJson(item), item])).values()] : b;
  });

function combineKeys(under: JsonObject, over: JsonObject, combine: Combine): JsonObject {
  const combined = { ...under };
  for (const [key, value] of Object.entries(over)) {
    const old = getKey(under, key);
    setKey(combined, key, old === undefined ? value : combine(old, value, key));
  }
  return combined;
}

const mergeObjects = (under: Json, over: Json): Json =>
  isJsonObject(under) && isJsonObject(over) ? combineKeys(under, over, mergeObjects) : over;

/** For lists of objects that each have their name as their one key. */
function combineNamed(first: Json, second: Json, combine: (first: Json, second: Json) => Json): Json {
  const byName = new Map<string, Json>();
  for (const item of [first ?? [], second ?? []].flat()) {
    const name = stringifyJson(Object.keys(objectOr(item)));
    const old = byName.get(name);
    byName.set(name, old === undefined ? item : combine(old, item));
  }
  return [...byName.values()];
}

function overlayProperties(under: Json, over: Json, parent: string): Json {
  if (isNothing(over)) return under;
  if (!isJsonObject(under) || !isJsonObject(over)) return over;
  checkDepth(parent.split('.').length);
  const properties: JsonObject = {};
  for (const [dotted, given] of [...Object.entries(under), ...Object.entries(over)]) {
    const dot = dotted.indexOf('.');
    const name = dot < 0 ? dotted : dotted.slice(0, dot);
    const mapping = dot < 0 ? given : { properties: { [dotted.slice(dot + 1)]: given } };
    const old = getKey(properties, name);
    setKey(properties, name, old === undefined ? mapping : overlayProperty(old, mapping, joinPath(parent, name)));
  }
  return properties;
}

function overlayProperty(under: Json, over: Json, path: string): Json {
  if (!isJsonObject(under) || !isJsonObject(over)) return over;
  const [before, after] = [typeOf(under), typeOf(over)];
  if (isObjectType(before) !== isObjectType(after)) {
    throw illegalArgument(`The field [${path}] cannot be changed from type [${before}] to [${after}]`);
  }
  if (!isObjectType(after)) return over;
  return combineKeys(under, over, (a, b, key) => (key === 'properties' ? overlayProperties(a, b, path) : b));
}
