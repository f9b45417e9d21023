/**
 * Checks a mapping and gives its one canonical form, which is stored and shown: modern syntax, dotted names expanded,
 * names sorted, defaults left out, and `type: object` only where there are no properties.
 */
import { getKey, isJsonObject, type Json, type JsonObject } from '../base/json.ts';
import { readTemplates } from './dynamic-templates.ts';
import { preview, readParameters } from './fields/parameters.ts';
import { type Attempt, mappingError, type Warn } from './fields/problems.ts';
import { modernField, modernRoot } from './legacy.ts';
import {
  checkDepth,
  isNothing,
  joinPath,
  OBJECT_PARAMETERS,
  ROOT_PARAMETERS,
  splitPath,
  withChildren,
} from './mapping-shape.ts';
import { mergeProperty } from './merge-mappings.ts';
import { FIELD_TYPES } from './types/index.ts';

export class MappingNormalizer {
  constructor(
    private readonly warn: Warn,
    private readonly attempt: Attempt,
  ) {}

  root(given: Json): JsonObject {
    const modern = modernField(modernRoot(asMapping(given, 'the mapping'), this.warn), this.warn);
    const { properties, dynamic_templates: templates, ...parameters } = modern;
    const mapping = readParameters(parameters, ROOT_PARAMETERS, 'the mapping', this.attempt);
    if (templates !== undefined && templates !== null) {
      mapping.dynamic_templates = readTemplates(templates, this.attempt, (template, name) => {
        const translated = modernField(template, this.warn);
        const { type } = translated;
        if (typeof type === 'string' && !type.includes('{')) this.property(translated, `template ${name}`);
        return translated;
      });
    }
    return withChildren(mapping, 'properties', this.properties(properties, ''));
  }

  private properties(given: Json | undefined, parent: string): Map<string, JsonObject> {
    const children = new Map<string, JsonObject>();
    for (const [name, child] of entriesOf(given, `[${joinPath(parent, 'properties')}]`)) {
      this.attempt(() => {
        const path = joinPath(parent, name);
        checkDepth(splitPath(path).length);
        const [first, ...rest] = splitPath(name);
        const mapping = rest.reduceRight<JsonObject>(
          (inner, step) => ({ properties: { [step]: inner } }),
          this.property(child, path),
        );
        children.set(first, mergeProperty(children.get(first), mapping, joinPath(parent, first)));
      });
    }
    return children;
  }

  private property(given: Json, path: string): JsonObject {
    const { type, ...rest } = modernField(asMapping(given, `[${path}]`), this.warn);
    if (type !== undefined && type !== 'object' && type !== 'nested') return this.leaf(type, rest, path);
    const { properties, ...parameters } = rest;
    const kind = type ?? 'object';
    const own = readParameters(parameters, OBJECT_PARAMETERS[kind], `the ${kind} field [${path}]`, this.attempt);
    return withChildren({ type: kind, ...own }, 'properties', this.properties(properties, path));
  }

  private leaf(type: Json, { fields, ...parameters }: JsonObject, path: string): JsonObject {
    const fieldType = typeof type === 'string' ? getKey(FIELD_TYPES, type) : undefined;
    const known = type === 'alias' ? OBJECT_PARAMETERS.alias : fieldType?.parameters;
    if (!known)
      throw mappingError(`The type [${preview(type)}] of the field [${path}] is unknown or not supported by Skerry`);
    const mapping = {
      type,
      ...fieldType?.shownDefaults,
      ...readParameters(parameters, known, `the ${type} field [${path}]`, this.attempt),
    };
    const subfields = new Map<string, JsonObject>();
    for (const [name, subfield] of entriesOf(fields, `[${path}.fields]`)) {
      if (type === 'alias') throw mappingError(`The alias [${path}] cannot have multi-fields`);
      this.attempt(() => subfields.set(name, this.subfield(subfield, path, name)));
    }
    return withChildren(mapping, 'fields', subfields);
  }

  private subfield(given: Json, parent: string, name: string): JsonObject {
    const path = joinPath(parent, name);
    if (splitPath(name).length > 1) throw mappingError(`The name of the multi-field [${name}] cannot hold a dot`);
    checkDepth(splitPath(path).length);
    const mapping = this.property(given, path);
    if (!Object.hasOwn(FIELD_TYPES, String(mapping.type))) {
      throw mappingError(`The multi-field [${path}] cannot be of type [${mapping.type ?? 'object'}]`);
    }
    if (mapping.copy_to !== undefined) throw mappingError(`The multi-field [${path}] cannot have [copy_to]`);
    return mapping;
  }
}

function asMapping(value: Json, label: string): JsonObject {
  if (isJsonObject(value)) return value;
  throw mappingError(`The definition of ${label} must be an object`);
}

function entriesOf(value: Json | undefined, label: string): [string, Json][] {
  if (value === undefined || isNothing(value)) return [];
  return Object.entries(asMapping(value, label));
}
