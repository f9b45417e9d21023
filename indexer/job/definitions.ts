import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { getKey, isJsonObject, type Json, type JsonObject, parseJson } from '../../base/json.ts';
import { INSTANT_NAMES, INSTANT_WORDS } from '../../schema/analysis/built-in-analyzers.ts';
import { objectOr } from '../../schema/fields/parameters.ts';
import { type IndexDefinition, Schema } from '../../schema/schema.ts';
import { digestOf } from '../commit/digest.ts';

export const schemaFromText = (definition: string): Schema =>
  new Schema(parseJson(definition) as unknown as IndexDefinition);

/** Both schemas' fields, or undefined if they disagree about one. The settings are those of `first`. */
export function uniteSchemas(first: Schema, second: Schema): Schema | undefined {
  try {
    const united = first.merge(second.definition.mappings);
    const reversed = second.merge(first.definition.mappings);
    return digestOf(united.definition.mappings) === digestOf(reversed.definition.mappings) ? united : undefined;
  } catch (error) {
    if (error instanceof SkerryError) return undefined;
    throw error;
  }
}

/** A keyword field that holds the name of a document's scope. */
export const SCOPE_FIELD = '_scope';

export const SCOPE_PROPERTIES: JsonObject = { [SCOPE_FIELD]: { type: 'keyword' } };

export const withScopeField = (schema: Schema): Schema => schema.merge({ properties: SCOPE_PROPERTIES });

/** Adds those of the top-level `properties` that the schema has no field or object for. */
export function withMissingFields(schema: Schema, properties: JsonObject): Schema {
  const missing = Object.entries(properties).filter(([name]) => !schema.field(name) && !schema.isObject(name));
  return missing.length === 0 ? schema : schema.merge({ properties: Object.fromEntries(missing) });
}

/** The subfields that `instant` uses. A Worker that reads only the first format knows neither analyzer. */
export const WORDS_SUBFIELD: JsonObject = { type: 'text', analyzer: INSTANT_WORDS };
export const NAMES_SUBFIELD: JsonObject = {
  type: 'text',
  analyzer: INSTANT_NAMES,
  index_options: 'docs',
  norms: false,
};

/** A suggested definition as such a Worker can read it. */
export function withoutInstantSubfields(definition: JsonObject): JsonObject {
  const isForInstant = (value: Json): boolean =>
    isJsonObject(value) && (value.analyzer === INSTANT_WORDS || value.analyzer === INSTANT_NAMES);
  const kept = Object.entries(definition).filter(([, value]) => !isForInstant(value));
  return Object.fromEntries(
    kept.map(([key, value]) => [key, isJsonObject(value) ? withoutInstantSubfields(value) : value]),
  );
}

export const GREP_SUBFIELD: JsonObject = { type: 'wildcard', doc_values: false };

/** Gives a field the subfield that regular expressions over its raw text need, unless it has one. */
export function withGrepField(schema: Schema, name: string): Schema {
  if (schema.gramFields.some((field) => schema.field(field)?.sourcePath === name)) return schema;
  const field = schema.field(name);
  const isText = field?.sourcePath === name && (field.family === 'text' || field.family === 'keyword');
  if (schema.isObject(name) || (field && !isText)) {
    throw illegalArgument(`Only a text or keyword field can be searched like grep, and [${name}] is not one`);
  }
  return schema.merge(addGrep(schema.definition.mappings, name.split('.')));
}

function addGrep(mapping: JsonObject, [step, ...rest]: string[]): JsonObject {
  if (step === undefined) {
    return {
      type: 'text',
      ...mapping,
      fields: { ...objectOr(mapping.fields), grep: GREP_SUBFIELD },
    };
  }
  const child = objectOr(getKey(objectOr(mapping.properties), step));
  return { ...mapping, properties: { [step]: addGrep(child, rest) } };
}
