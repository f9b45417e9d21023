/** Changing the analysis of a closed index, and what that means for the documents that it has. */
import { getKey, isJsonObject, type Json, type JsonObject, stringifyJson } from '../base/json.ts';
import type { Field } from './fields/field.ts';
import { namesIn, objectOr } from './fields/parameters.ts';
import { updateSettings } from './fields/settings.ts';
import { parseIndexDefinition, Schema } from './schema.ts';

/** As `Schema.withSettings`, but analyzers and similarities may change too. */
export function withClosedSettings(schema: Schema, changes: JsonObject): Schema {
  const { settings: current, mappings } = schema.definition;
  const { settings } = parseIndexDefinition({ settings: updateSettings(current, changes, true) });
  return stringifyJson(settings) === stringifyJson(current) ? schema : new Schema({ settings, mappings });
}

/** The fields whose values `after` would index in another way than `before` did. */
export function fieldsIndexedAnew(before: Schema, after: Schema): Field[] {
  const [old, current] = [before, after].map(({ definition }) => objectOr(definition.settings.analysis));
  return [...after.fields.values()].filter((field) => {
    const { analyzer, normalizer } = after.mappingOf(field.name) ?? {};
    const name = normalizer ?? analyzer ?? (field.family === 'text' ? field.analyzerName : undefined);
    const section = normalizer === undefined ? 'analyzer' : 'normalizer';
    return name !== undefined && recipeOf(old, section, String(name)) !== recipeOf(current, section, String(name));
  });
}

const STEP_SECTIONS = ['char_filter', 'tokenizer', 'filter'];

/** The definition of an analyzer or normalizer, and of every step that it names, directly or through another. */
function recipeOf(analysis: JsonObject, section: string, name: string): string {
  const definitionOf = (part: string, key: string): Json | undefined => getKey(objectOr(analysis[part]), key);
  const found = new Set([definitionOf(section, name)]);
  for (const definition of found) {
    if (!isJsonObject(definition)) continue;
    for (const part of STEP_SECTIONS) {
      const named = definition[part] ?? (part === 'filter' ? definition.filters : undefined);
      for (const step of namesIn(named)) found.add(definitionOf(part, step));
    }
  }
  return stringifyJson([...found]);
}
