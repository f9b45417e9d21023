/** An index's settings and mapping: what its fields are, and how a document becomes their values. */

import { COST } from '../base/costs.ts';
import { illegalArgument, SkerryError } from '../base/errors.ts';
import { anyGlob } from '../base/glob.ts';
import { isJsonObject, type Json, type JsonObject, stringifyJson } from '../base/json.ts';
import { lazy } from '../base/lazy.ts';
import type { Meter } from '../base/meter.ts';
import { Analysis } from './analysis/registry.ts';
import { DocumentParser } from './document-parser.ts';
import { DynamicMapping } from './dynamic-mapping.ts';
import type { Field } from './fields/field.ts';
import { objectOr } from './fields/parameters.ts';
import type { ParsedDocument } from './fields/parsed-document.ts';
import { type Attempt, mappingError, noteProblemsIn, STOP_AT_FIRST, type Warn } from './fields/problems.ts';
import { applySettings, type IndexLimits, readDefaultFields, readLimits, updateSettings } from './fields/settings.ts';
import { tryHiddenParts } from './hidden-problems.ts';
import { sourceKeeper } from './kept-source.ts';
import { modernBody } from './legacy.ts';
import { MappingTree } from './mapping-tree.ts';
import { mergeMappings } from './merge-mappings.ts';
import { METADATA_FIELDS } from './metadata-fields.ts';
import { MappingNormalizer } from './normalize-mapping.ts';
import { runtimeFieldsOf } from './runtime-fields.ts';
import { findSimilarity } from './similarity.ts';

/** Checked and in canonical form: `GET _mapping` shows `mappings`, and `GET _settings` shows `{index: settings}`. */
export interface IndexDefinition {
  readonly settings: JsonObject;
  readonly mappings: JsonObject;
}

const SILENT: Warn = () => {};

/** Reads a create-index body, but not its `aliases`. Throws at the first thing that is wrong or unsupported. */
export const parseIndexDefinition = (body: Json | undefined, warn: Warn = SILENT): IndexDefinition =>
  readDefinition(body, warn, STOP_AT_FIRST);

/** One message for each part of a create-index body that is wrong or unsupported. Empty if it can be used as it is. */
export function findDefinitionProblems(body: Json | undefined, warn: Warn = SILENT): string[] {
  const problems: string[] = [];
  const attempt = noteProblemsIn(problems);
  attempt(() => readDefinition(body, warn, attempt));
  if (problems.length === 0) return problems;
  attempt(() => {
    const { settings, mappings } = modernBody(objectOr(body), SILENT);
    tryHiddenParts(applySettings({}, objectOr(settings), attempt), objectOr(mappings), attempt);
  });
  return problems;
}

function readDefinition(body: Json | undefined, warn: Warn, attempt: Attempt): IndexDefinition {
  const parseError = (reason: string): Error => new SkerryError('parse_exception', reason);
  const section = (value: Json | undefined, label: string): JsonObject => {
    if (isJsonObject(value ?? {})) return objectOr(value);
    throw parseError(`${label} must be an object`);
  };
  const { aliases: _, ...parts } = modernBody(section(body, 'The definition of an index'), warn);
  for (const key of Object.keys(parts)) {
    attempt(() => {
      if (key !== 'settings' && key !== 'mappings')
        throw parseError(`Unknown key [${key}] in the definition of an index`);
    });
  }
  const settings = applySettings({}, section(parts.settings, '[settings]'), attempt);
  const added = attempt(() => new MappingNormalizer(warn, attempt).root(parts.mappings ?? {})) ?? {};
  const mappings = mergeMappings(added, added);
  const limits = readLimits(settings);
  const analysis = new Analysis(section(settings.analysis, '[analysis]'), limits, attempt);
  for (const name of Object.keys(objectOr(settings.similarity))) attempt(() => findSimilarity(settings, name));
  new MappingTree(mappings, { settings, analysis }, attempt).check(limits);
  attempt(() => runtimeFieldsOf(mappings, { settings, analysis }));
  return { settings, mappings };
}

/** Like `parseIndexDefinition`, but its error lists everything that is wrong. */
export function parseWholeDefinition(body: Json | undefined, warn?: Warn): IndexDefinition {
  const problems = findDefinitionProblems(body);
  if (problems.length <= 1) return parseIndexDefinition(body, warn);
  throw illegalArgument([`The definition of the index has ${problems.length} problems:`, ...problems].join('\n  '));
}

/** Never changes: what would change it gives a new one. */
export class Schema {
  readonly limits: IndexLimits;
  readonly analysis: Analysis;
  /** The fields that have values, multi-fields included, by full name. No aliases or metadata fields. */
  readonly fields: ReadonlyMap<string, Field>;
  /** They hide any other field of the same name, except from indexing. */
  readonly runtimeFields: ReadonlyMap<string, Field>;
  /** The fields that are kept as raw text under a trigram index. */
  readonly gramFields: string[];
  /** `index.query.default_field`: names and patterns, each maybe with a `^boost`. */
  readonly defaultFields: string[];
  private readonly tree: MappingTree;
  private readonly dynamic = lazy(() => new DynamicMapping(this.definition.mappings));
  private readonly keepSource: (source: JsonObject) => JsonObject | undefined;

  /** `analysis` saves building the analyzers again, if they exist for the same settings. */
  constructor(
    readonly definition: IndexDefinition,
    analysis?: Analysis,
  ) {
    const { settings, mappings } = definition;
    this.limits = readLimits(settings);
    this.analysis = analysis ?? new Analysis(objectOr(settings.analysis), this.limits);
    this.tree = new MappingTree(mappings, { settings, analysis: this.analysis }, STOP_AT_FIRST);
    this.fields = this.tree.fields;
    this.runtimeFields = runtimeFieldsOf(mappings, { settings, analysis: this.analysis });
    this.gramFields = [...this.fields.values()].filter(({ family }) => family === 'wildcard').map(({ name }) => name);
    this.defaultFields = readDefaultFields(settings);
    this.keepSource = sourceKeeper(objectOr(mappings._source));
  }

  /** Follows aliases, and knows `_id`, `_ignored`, `_routing` and the keys of `flattened` and `rank_features` fields. */
  field(name: string): Field | undefined {
    const target = this.runtimeFields.has(name) ? name : (this.tree.aliases.get(name)?.target ?? name);
    return (
      this.runtimeFields.get(target) ?? this.fields.get(target) ?? METADATA_FIELDS.get(name) ?? this.tree.member(name)
    );
  }

  /** The names of the fields and aliases that match. A pattern with `*` finds no metadata field. */
  namesMatching(glob: string, meter: Meter): string[] {
    meter.spend(COST.mapLookup);
    if (!glob.includes('*')) return this.field(glob) ? [glob] : [];
    const computed = [...this.runtimeFields.keys()].filter((name) => !this.fields.has(name));
    return [...this.fields.keys(), ...this.tree.aliases.keys(), ...computed].filter(anyGlob([glob], meter));
  }

  /** Each field once, though its alias may match too. */
  fieldsMatching(glob: string, meter: Meter): Field[] {
    const names = this.namesMatching(glob, meter);
    meter.spend(names.length * COST.mapEntry);
    return [...new Set(names.flatMap((name) => this.field(name) ?? []))];
  }

  /** Where `_source` has a field's values: its own place, and those of the fields that are copied to it. */
  sourcePathsOf({ sourcePath }: Field): string[] {
    return [sourcePath, ...(this.tree.donors.get(sourcePath) ?? [])];
  }

  /** What the mapping says of a field or alias. Undefined for those that a type or the index adds by itself. */
  mappingOf(name: string): JsonObject | undefined {
    return this.tree.mappings.get(name);
  }

  isNested(path: string): boolean {
    return this.tree.objects.get(path)?.nestedPath === path;
  }

  /** Nested objects too. */
  isObject(path: string): boolean {
    return this.tree.objects.has(path);
  }

  /** Whether the mapping takes whatever is at this path as it comes, with no fields of its own within. */
  isOpaque(path: string): boolean {
    return this.tree.objects.get(path)?.enabled === false || this.fields.get(path)?.type === 'flattened';
  }

  /** Adds a mapping, as `PUT _mapping` does. Returns this schema if that changes nothing. */
  merge(mappings: Json, warn: Warn = SILENT): Schema {
    const added = new MappingNormalizer(warn, STOP_AT_FIRST).root(mappings);
    const merged = mergeMappings(this.definition.mappings, added);
    if (stringifyJson(merged) === stringifyJson(this.definition.mappings)) return this;
    const schema = new Schema({ settings: this.definition.settings, mappings: merged }, this.analysis);
    schema.tree.check(schema.limits);
    return schema;
  }

  /** Applies the body of `PUT _settings`. Returns this schema if that changes nothing. */
  withSettings(changes: Json): Schema {
    if (!isJsonObject(changes)) throw illegalArgument('Settings must be an object');
    const { settings: current, mappings } = this.definition;
    const settings = updateSettings(current, isJsonObject(changes.settings) ? changes.settings : changes);
    return stringifyJson(settings) === stringifyJson(current) ? this : new Schema({ settings, mappings });
  }

  /** `schema` is this one, unless the document brought new fields. */
  parseDocument(id: string, source: JsonObject): { document: ParsedDocument; schema: Schema } {
    if (!isJsonObject(source)) throw mappingError('A document must be a JSON object');
    const parser = new DocumentParser(this.tree, this.dynamic, this.limits);
    parser.parse(source);
    // A pass does not look inside a new object, so there is one more for each level of them.
    if (parser.additions)
      return this.merge({ properties: Object.fromEntries(parser.additions) }).parseDocument(id, source);
    return {
      document: { id, source: this.keepSource(source), stored: parser.stored, rows: parser.rows },
      schema: this,
    };
  }
}
