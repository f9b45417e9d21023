/** What the mapping's `_source` keeps of a document. */
import { matchesGlob } from '../base/glob.ts';
import { isJsonObject, type Json, type JsonObject, setKey } from '../base/json.ts';
import { listOf } from './fields/parameters.ts';
import { joinPath } from './mapping-shape.ts';

export function sourceKeeper(rules: JsonObject): (source: JsonObject) => JsonObject | undefined {
  if (rules.enabled === false) return () => undefined;
  const [includes, excludes] = [listOf(rules.includes).map(String), listOf(rules.excludes).map(String)];
  if (includes.length + excludes.length === 0) return (source) => source;
  // A pattern that names an object also names what is in it, however the keys are dotted.
  const names = (patterns: string[], path: string): boolean =>
    patterns.some((pattern) => matchesGlob(pattern, path) || matchesGlob(`${pattern}.*`, path));

  function keepMembers(object: JsonObject, parent: string): JsonObject {
    const kept: JsonObject = {};
    for (const [key, value] of Object.entries(object)) {
      const path = joinPath(parent, key);
      const part = names(excludes, path) ? undefined : keep(value, path);
      if (part !== undefined) setKey(kept, key, part);
    }
    return kept;
  }

  function keep(value: Json, path: string): Json | undefined {
    const isIncluded = includes.length === 0 || names(includes, path);
    if (!Array.isArray(value) && !isJsonObject(value)) return isIncluded ? value : undefined;
    const part = Array.isArray(value)
      ? value.map((item) => keep(item, path)).filter((item) => item !== undefined)
      : keepMembers(value, path);
    return isIncluded || Object.keys(part).length > 0 ? part : undefined;
  }

  return (source) => keepMembers(source, '');
}
