/** A canonical mapping, compiled: a tree for parsing documents, and its fields by name for everything else. */
import { illegalArgument, unsupported } from '../base/errors.ts';
import type { JsonObject } from '../base/json.ts';
import type { CommonField, Field } from './fields/field.ts';
import { listOf } from './fields/parameters.ts';
import { type Attempt, locate, mappingError } from './fields/problems.ts';
import { type IndexLimits, isSettingOn } from './fields/settings.ts';
import { childrenOf, isObjectType, joinPath, typeOf } from './mapping-shape.ts';
import { isMetadataName } from './metadata-fields.ts';
import { findSimilarity } from './similarity.ts';
import type { IndexContext, Mapper } from './types/field-type.ts';
import { FIELD_TYPES } from './types/index.ts';

export type MappingNode = ObjectNode | LeafNode | AliasNode;

export interface ObjectNode {
  readonly kind: 'object';
  /** Empty for the root. */
  readonly path: string;
  readonly children: Map<string, MappingNode>;
  /** Its own setting, or the one that it inherits. */
  readonly dynamic: string;
  readonly enabled: boolean;
  /** The innermost nested object, which may be this one. */
  readonly nestedPath: string | undefined;
  readonly includeInParent: boolean;
  readonly includeInRoot: boolean;
}

export interface LeafNode {
  readonly kind: 'leaf';
  readonly mapper: Mapper;
  readonly ignoresMalformed: boolean;
  /** The `null_value`, as the mapper reads it. */
  readonly parsedNull: unknown;
  /** Its multi-fields, and the fields that its type adds. */
  readonly subfields: LeafNode[];
}

interface AliasNode {
  readonly kind: 'alias';
  readonly path: string;
  readonly target: string;
  readonly nestedPath: string | undefined;
}

export class MappingTree {
  readonly root: ObjectNode;
  readonly fields = new Map<string, Field>();
  readonly objects = new Map<string, ObjectNode>();
  readonly aliases = new Map<string, AliasNode>();
  /** What the mapping says of each field and alias. */
  readonly mappings = new Map<string, JsonObject>();
  /** For each target of `copy_to`, the fields that are copied to it. */
  readonly donors = new Map<string, string[]>();
  /** The mappers that have a value for every row. */
  readonly constants: Mapper[] = [];

  constructor(
    mappings: JsonObject,
    private readonly index: IndexContext,
    private readonly attempt: Attempt,
  ) {
    this.findDonors(mappings, '');
    this.root = this.object(mappings, '');
  }

  /** What only a new or changed mapping is checked for. */
  check(limits: IndexLimits): void {
    for (const alias of this.aliases.values()) this.attempt(() => this.checkAlias(alias));
    for (const field of this.fields.values()) {
      for (const target of field.copyTo) this.attempt(() => this.checkCopy(field, target));
    }
    const paths = [...this.objects.keys()];
    const names = [...paths, ...this.mappings.keys()];
    const nested = paths.filter((path) => this.objects.get(path)?.nestedPath === path);
    const most = (sizes: number[]): number => sizes.reduce((a, b) => Math.max(a, b), 0);
    const sizes: [name: string, size: number, limit: number][] = [
      ['total_fields', names.length, limits.maxFields],
      ['nested_fields', nested.length, limits.maxNestedFields],
      ['depth', most(paths.map((path) => path.split('.').length + 1)), limits.maxDepth],
      [
        'field_name_length',
        most(names.map((name) => name.length - name.lastIndexOf('.') - 1)),
        limits.maxFieldNameLength,
      ],
    ];
    for (const [name, size, limit] of sizes) {
      this.attempt(() => {
        if (size <= limit) return;
        throw illegalArgument(`The mapping would exceed [index.mapping.${name}.limit], which is ${limit}`);
      });
    }
  }

  /** The field that a name means if it leads into one with keys of its own, such as a `flattened` field. */
  member(name: string): Field | undefined {
    let parent = this.root;
    for (let from = 0, dot = name.indexOf('.'); dot >= 0; from = dot + 1, dot = name.indexOf('.', from)) {
      const node = parent.children.get(name.slice(from, dot));
      if (node?.kind === 'leaf') return node.mapper.member?.(name.slice(dot + 1));
      if (node?.kind !== 'object') return undefined;
      parent = node;
    }
    return undefined;
  }

  private findDonors(mapping: JsonObject, path: string): void {
    for (const target of listOf(mapping.copy_to).map(String))
      this.donors.set(target, [...(this.donors.get(target) ?? []), path]);
    for (const [name, child] of childrenOf(mapping, 'properties')) this.findDonors(child, joinPath(path, name));
  }

  private object(mapping: JsonObject, path: string, parent?: ObjectNode): ObjectNode {
    const node: ObjectNode = {
      kind: 'object',
      path,
      children: new Map(),
      dynamic: String(mapping.dynamic ?? parent?.dynamic ?? true),
      enabled: mapping.enabled !== false,
      nestedPath: mapping.type === 'nested' ? path : parent?.nestedPath,
      includeInParent: mapping.include_in_parent === true,
      includeInRoot: mapping.include_in_root === true,
    };
    if (parent) this.objects.set(path, node);
    for (const [name, child] of childrenOf(mapping, 'properties')) {
      this.attempt(() => node.children.set(name, this.node(child, joinPath(path, name), node)));
    }
    return node;
  }

  private node(mapping: JsonObject, path: string, parent: ObjectNode): MappingNode {
    if (isMetadataName(path)) throw mappingError(`[${path}] is a metadata field, so a mapping cannot define it`);
    const type = typeOf(mapping);
    if (isObjectType(type)) return this.object(mapping, path, parent);
    if (type !== 'alias') return this.leaf(mapping, path, path, parent);
    const alias: AliasNode = { kind: 'alias', path, target: String(mapping.path ?? ''), nestedPath: parent.nestedPath };
    this.aliases.set(path, alias);
    this.mappings.set(path, mapping);
    return alias;
  }

  private leaf(mapping: JsonObject, name: string, sourcePath: string, parent: ObjectNode): LeafNode {
    const type = FIELD_TYPES[typeOf(mapping)];
    if (!type) throw unsupported(`The type [${typeOf(mapping)}] of the field [${name}]`);
    const multiFields = childrenOf(mapping, 'fields');
    const { settings } = this.index;
    let mapper: Mapper;
    let parsedNull: unknown;
    try {
      const common: CommonField = {
        name,
        type: typeOf(mapping),
        sourcePath,
        nestedPath: parent.nestedPath,
        searchable: mapping.index !== false,
        docValues: mapping.doc_values !== false,
        stored: mapping.store === true,
        boost: Number(mapping.boost ?? 1),
        subfields: [...multiFields.keys()].map((subfield) => joinPath(name, subfield)),
        similarity: findSimilarity(settings, String(mapping.similarity ?? 'default')),
        nullValue: mapping.null_value,
        copyTo: listOf(mapping.copy_to).map(String),
      };
      mapper = type.create(common, mapping, { ...this.index, isCopyTarget: this.donors.has(sourcePath) });
      if (common.nullValue !== undefined) parsedNull = (mapper.readNull ?? mapper.read)(common.nullValue);
    } catch (error) {
      throw locate(error, `Invalid mapping of the field [${name}]`);
    }
    this.mappings.set(name, mapping);
    const byDefault = 'ignore_malformed' in type.parameters && isSettingOn(settings, 'mapping.ignore_malformed');
    const node = this.register(mapper, (mapping.ignore_malformed ?? byDefault) === true, parsedNull);
    for (const companion of mapper.companions ?? []) node.subfields.push(this.register(companion, false));
    for (const [subfield, child] of multiFields) {
      this.attempt(() => node.subfields.push(this.leaf(child, joinPath(name, subfield), sourcePath, parent)));
    }
    return node;
  }

  private register(mapper: Mapper, ignoresMalformed: boolean, parsedNull?: unknown): LeafNode {
    const { field } = mapper;
    if (this.fields.has(field.name)) throw mappingError(`The field [${field.name}] is defined twice`);
    this.fields.set(field.name, field);
    if (mapper.constant !== undefined) this.constants.push(mapper);
    return { kind: 'leaf', mapper, ignoresMalformed, parsedNull, subfields: [] };
  }

  private checkAlias({ path, target, nestedPath }: AliasNode): void {
    const field = this.fields.get(target);
    if (!field) throw mappingError(`The [path] of the alias [${path}] must name a field with values, not [${target}]`);
    if (field.nestedPath !== nestedPath) {
      throw mappingError(`The alias [${path}] and its target [${target}] must be in the same nested object`);
    }
  }

  private checkCopy({ name, nestedPath }: Field, target: string): void {
    const refuse = (why: string): Error =>
      illegalArgument(`[${name}] cannot be copied to [${target}], which is ${why}`);
    if (this.objects.has(target)) throw refuse('an object');
    if (this.aliases.has(target)) throw refuse('an alias');
    if ((this.fields.get(target)?.sourcePath ?? target) !== target) throw refuse('a multi-field');
    for (const { path, nestedPath: scope } of this.objects.values()) {
      const isOutOfReach = scope === path && target.startsWith(`${path}.`) && !`${nestedPath}.`.startsWith(`${path}.`);
      if (isOutOfReach) throw refuse('in another nested object');
    }
  }
}
