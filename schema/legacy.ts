/** Translates the mappings of Elasticsearch 1 to 6. Nothing else in the schema knows of them. */
import { unsupported } from '../base/errors.ts';
import { isJsonObject, type JsonObject } from '../base/json.ts';
import { objectOr } from './fields/parameters.ts';
import type { Warn } from './fields/problems.ts';

const MAPPING_KEYS = /^(properties|dynamic.*|enabled|runtime|derived|subobjects|\w+_detection|_(?!doc$|default_$).*)$/;
/** They once tuned storage, or fed the `_all` field. */
const OBSOLETE = ['include_in_all', 'precision_step', 'numeric_resolution', '_all', '_field_names'];
const TEXT_ONLY = [
  'analyzer',
  'search_analyzer',
  'search_quote_analyzer',
  'position_increment_gap',
  'term_vector',
  'fielddata',
];
const KEYWORD_ONLY = ['doc_values', 'ignore_above', 'null_value'];

const without = (mapping: JsonObject, names: readonly string[]): JsonObject =>
  Object.fromEntries(Object.entries(mapping).filter(([name]) => !names.includes(name)));

/** A create-index body whose settings stand at the top level. */
export function modernBody(body: JsonObject, warn: Warn): JsonObject {
  const keys = Object.keys(body);
  if (keys.length === 0 || keys.some((key) => ['settings', 'mappings', 'aliases'].includes(key))) return body;
  warn('Settings at the top level of the body are deprecated. Put them under [settings].');
  return { settings: body };
}

/** Drops the type that used to wrap a mapping. */
export function modernRoot(mappings: JsonObject, warn: Warn): JsonObject {
  const keys = Object.keys(mappings);
  const isTyped = keys.length > 0 && keys.every((key) => !MAPPING_KEYS.test(key) && isJsonObject(mappings[key]));
  if (!isTyped) return mappings;
  if (keys.length > 1) throw unsupported(`More than one mapping type in an index ([${keys.join(', ')}])`);
  warn(`Mapping types are deprecated. The type [${keys[0]}] was dropped.`);
  return objectOr(mappings[keys[0]]);
}

/** The mapping of one field or object, but not of those inside it. */
export function modernField(given: JsonObject, warn: Warn): JsonObject {
  const obsolete = OBSOLETE.filter((name) => Object.hasOwn(given, name));
  if (given.path === 'full' && given.type !== 'alias') obsolete.push('path');
  for (const name of obsolete) warn(`[${name}] in a mapping is deprecated, and has no effect.`);
  const mapping = without(given, obsolete);
  const { index, store, norms, type } = given;
  if (index === 'analyzed' || index === 'not_analyzed' || index === 'no') {
    warn(`[index: ${index}] is deprecated. Use true or false.`);
    mapping.index = index !== 'no';
  }
  if (store === 'yes' || store === 'no') {
    warn(`[store: ${store}] is deprecated. Use true or false.`);
    mapping.store = store === 'yes';
  }
  if (isJsonObject(norms)) {
    warn('[norms] as an object is deprecated. Use true or false.');
    mapping.norms = norms.enabled ?? null;
  }
  if (isJsonObject(given.fielddata)) mapping.fielddata = null;
  if (type !== 'string') return mapping;
  const isKeyword = index === 'not_analyzed' || index === 'no';
  const modernType = isKeyword ? 'keyword' : 'text';
  warn(`The field type [string] is deprecated. It was read as [${modernType}].`);
  return { ...without(mapping, isKeyword ? TEXT_ONLY : KEYWORD_ONLY), type: modernType };
}
