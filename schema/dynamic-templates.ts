/** `dynamic_templates`: rules that choose the mapping of a new field by its name and the kind of its value. */

import { matchesGlob } from '../base/glob.ts';
import { isJsonObject, type Json, type JsonObject } from '../base/json.ts';
import { UNMETERED } from '../base/meter.ts';
import { JavaPattern } from './analysis/java-regex/java-pattern.ts';
import {
  choice,
  listOf,
  OBJECT,
  objectOr,
  type Parameter,
  readParameters,
  readText,
  refused,
} from './fields/parameters.ts';
import { type Attempt, mappingError } from './fields/problems.ts';

const KINDS = ['string', 'long', 'double', 'boolean', 'date', 'object', 'binary'] as const;
export type ValueKind = (typeof KINDS)[number];

const oneOrMany = ({ read }: Parameter): Parameter => ({
  read: (value) => (Array.isArray(value) ? value.map((item) => read(item) ?? null) : read(value)),
});
const PATTERNS = oneOrMany({ read: readText });
const KIND = oneOrMany(choice([...KINDS, '*']));

const PARAMETERS = {
  match: PATTERNS,
  unmatch: PATTERNS,
  path_match: PATTERNS,
  path_unmatch: PATTERNS,
  match_mapping_type: KIND,
  unmatch_mapping_type: KIND,
  match_pattern: choice(['simple', 'regex'], 'simple'),
  mapping: OBJECT,
  runtime: refused('A runtime field'),
};

/** Checks the list of templates. `readMapping` checks the mapping of one. */
export function readTemplates(
  given: Json,
  attempt: Attempt,
  readMapping: (mapping: JsonObject, name: string) => JsonObject,
): JsonObject[] {
  const read = (entry: Json): JsonObject => {
    const [[name, rules] = [], ...others] = Object.entries(objectOr(entry));
    if (name === undefined || others.length > 0 || !isJsonObject(rules)) {
      throw mappingError('[dynamic_templates] must be a list of objects, each with one named template');
    }
    const template = readParameters(rules, PARAMETERS, `the dynamic template [${name}]`, attempt);
    if (!isJsonObject(template.mapping)) throw mappingError(`The dynamic template [${name}] has no [mapping]`);
    compileTemplate({ [name]: template });
    return { [name]: { ...template, mapping: readMapping(template.mapping, name) } };
  };
  return listOf(given)
    .map((entry) => attempt(() => read(entry)))
    .filter((template) => template !== undefined);
}

export interface DynamicTemplate {
  matches(path: string, name: string, kind: ValueKind): boolean;
  /** `type` is what the field would be without a template. */
  mapping(name: string, type: string): JsonObject;
}

export function compileTemplate(entry: Json): DynamicTemplate {
  const template = objectOr(Object.values(objectOr(entry))[0]);
  const isRegex = template.match_pattern === 'regex';
  const matchesName = filter(template.match, template.unmatch, isRegex);
  const matchesPath = filter(template.path_match, template.path_unmatch, isRegex);
  const matchesKind = filter(template.match_mapping_type, template.unmatch_mapping_type, false);
  return {
    matches: (path, name, kind) => matchesKind(kind) && matchesName(name) && matchesPath(path),
    mapping(name, type) {
      const fill = (text: string): string =>
        text.replace(/\{(name|dynamic_type|dynamicType)\}/g, (_, key) => (key === 'name' ? name : type));
      return { type, ...objectOr(mapStrings(template.mapping, fill)) };
    },
  };
}

function filter(wanted: Json | undefined, unwanted: Json | undefined, isRegex: boolean): (text: string) => boolean {
  const compile = (pattern: Json): ((text: string) => boolean) => {
    if (!isRegex) return (text) => matchesGlob(String(pattern), text);
    const regex = new JavaPattern(String(pattern));
    return (text) => regex.matcher(text, UNMETERED).matchesWhole();
  };
  const [any, none] = [listOf(wanted).map(compile), listOf(unwanted).map(compile)];
  return (text) => (any.length === 0 || any.some((test) => test(text))) && !none.some((test) => test(text));
}

function mapStrings(value: Json, change: (text: string) => string): Json {
  if (typeof value === 'string') return change(value);
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, change));
  if (!isJsonObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [change(key), mapStrings(item, change)]));
}
