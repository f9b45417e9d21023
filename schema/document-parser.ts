/** Walks a document along the mapping tree, and gathers the values of each field row by row. */
import { illegalArgument, SkerryError } from '../base/errors.ts';
import { isJsonObject, type Json, type JsonObject, setKey } from '../base/json.ts';
import type { DynamicMapping } from './dynamic-mapping.ts';
import { preview } from './fields/parameters.ts';
import type { FieldValues, Row } from './fields/parsed-document.ts';
import { locate, mappingError } from './fields/problems.ts';
import type { IndexLimits } from './fields/settings.ts';
import { emptyName, joinPath } from './mapping-shape.ts';
import type { LeafNode, MappingNode, MappingTree, ObjectNode } from './mapping-tree.ts';
import { IGNORED_FIELD, isMetadataName, metadataTerms } from './metadata-fields.ts';
import type { Mapper } from './types/field-type.ts';

/** Arrays in arrays are walked by recursion. */
const MAX_ARRAY_DEPTH = 100;

interface OpenRow {
  readonly nestedPath: string | undefined;
  readonly parent: OpenRow | undefined;
  readonly values: Map<Mapper, unknown[]>;
}

/** One pass over one document. If it finds `additions`, its rows lack those fields: extend the mapping and parse again. */
export class DocumentParser {
  readonly rows: Row[] = [];
  stored: JsonObject | undefined;
  /** The mappings of new fields, by path. */
  additions: Map<string, JsonObject> | undefined;
  private ignored: Set<string> | undefined;
  private readonly rootRow: OpenRow = { nestedPath: undefined, parent: undefined, values: new Map() };
  private arrayDepth = 0;
  /** While `copy_to` is followed: the row of the original value. Copies are not copied on. */
  private copySource: OpenRow | undefined;

  constructor(
    private readonly tree: MappingTree,
    private readonly dynamic: () => DynamicMapping,
    private readonly limits: IndexLimits,
  ) {}

  parse(source: JsonObject): void {
    if (this.tree.root.enabled) this.members(this.tree.root, source, this.rootRow);
    const fields = this.entriesOf(this.rootRow);
    if (this.ignored) {
      const names = [...this.ignored].sort();
      fields.push(metadataTerms(IGNORED_FIELD, names));
      for (const name of names) this.store(IGNORED_FIELD.name, name);
    }
    this.rows.push({ nestedPath: undefined, fields });
  }

  private entriesOf(row: OpenRow): FieldValues[] {
    for (const mapper of this.tree.constants) {
      if (mapper.field.nestedPath === row.nestedPath) row.values.set(mapper, [mapper.constant]);
    }
    const entries: FieldValues[] = [];
    for (const [mapper, values] of row.values) mapper.index(values, entries, row.values);
    return entries;
  }

  private members(parent: ObjectNode, object: JsonObject, row: OpenRow): void {
    for (const key of Object.keys(object)) this.member(parent, key, object[key], row);
  }

  private member(parent: ObjectNode, key: string, value: Json, row: OpenRow): void {
    const node = parent.children.get(key);
    if (node !== undefined) this.value(node, value, row);
    else if (!key.includes('.')) this.unmapped(parent, key, value);
    else {
      const dot = key.indexOf('.');
      this.member(parent, key.slice(0, dot), { [key.slice(dot + 1)]: value }, row);
    }
  }

  private value(node: MappingNode, value: Json, row: OpenRow): void {
    if (node.kind === 'object' && !node.enabled) return;
    const isList = Array.isArray(value) && !(node.kind === 'leaf' && node.mapper.isOneValue?.(value));
    if (isList) this.eachItem(value, (item) => this.value(node, item, row));
    else if (node.kind === 'leaf') {
      this.leaf(node, value, row);
      if (node.mapper.field.copyTo.length > 0 && !this.copySource) this.copy(node.mapper.field.copyTo, value, row);
    } else if (node.kind === 'alias') throw mappingError(`The field [${node.path}] is an alias, and cannot be written`);
    else if (value !== null) this.object(node, value, row);
  }

  private eachItem(items: Json[], visit: (item: Json) => void): void {
    if (++this.arrayDepth > MAX_ARRAY_DEPTH) throw mappingError(`Arrays may be nested at most ${MAX_ARRAY_DEPTH} deep`);
    for (const item of items) visit(item);
    this.arrayDepth--;
  }

  private object(node: ObjectNode, value: Json, row: OpenRow): void {
    if (!isJsonObject(value)) {
      throw mappingError(`The field [${node.path}] is mapped as an object, but has the value [${preview(value)}]`);
    }
    if (node.nestedPath !== node.path) this.members(node, value, row);
    else if (this.copySource) this.members(node, value, enclosingRow(this.copySource, node.path));
    else this.nested(node, value, row);
  }

  private nested(node: ObjectNode, value: JsonObject, parent: OpenRow): void {
    const row: OpenRow = { nestedPath: node.path, parent, values: new Map() };
    this.members(node, value, row);
    if (this.rows.push({ nestedPath: node.path, fields: this.entriesOf(row) }) > this.limits.maxNestedObjects) {
      throw mappingError(
        `The document has more than the ${this.limits.maxNestedObjects} nested objects of [index.mapping.nested_objects.limit]`,
      );
    }
    const heirs = new Set([node.includeInParent && parent, node.includeInRoot && this.rootRow]);
    for (const heir of heirs) {
      if (heir) for (const [mapper, values] of row.values) for (const item of values) addValue(heir, mapper, item);
    }
  }

  private leaf(node: LeafNode, given: Json, row: OpenRow): void {
    const { mapper } = node;
    const { field } = mapper;
    try {
      const parsed = given === null ? node.parsedNull : mapper.read(given);
      if (parsed !== undefined) addValue(row, mapper, parsed);
      if (parsed !== undefined && field.stored) this.store(field.name, mapper.show?.(parsed) ?? given);
    } catch (error) {
      if (
        !node.ignoresMalformed ||
        !(error instanceof SkerryError) ||
        (isJsonObject(given) && !mapper.mayIgnoreObjects)
      ) {
        throw locate(error, `Failed to parse the field [${field.name}] of type [${field.type}]`);
      }
      this.ignored ??= new Set();
      this.ignored.add(field.name);
    }
    for (const subfield of node.subfields) {
      for (const input of mapper.forSubfields?.(given) ?? [given]) this.leaf(subfield, input, row);
    }
  }

  private store(name: string, value: Json): void {
    this.stored ??= {};
    if (Object.hasOwn(this.stored, name)) (this.stored[name] as Json[]).push(value);
    else setKey<Json>(this.stored, name, [value]);
  }

  private copy(targets: readonly string[], value: Json, row: OpenRow): void {
    // The walk starts at the root again, and `object` steps back into the open rows on its way down.
    this.copySource = row;
    for (const target of targets) this.member(this.tree.root, target, value, this.rootRow);
    this.copySource = undefined;
  }

  private unmapped(parent: ObjectNode, name: string, value: Json): void {
    const path = joinPath(parent.path, name);
    if (isMetadataName(path))
      throw mappingError(`[${path}] is a metadata field, and cannot be part of a document. Rename or remove it`);
    if (parent.dynamic === 'false' || this.additions?.has(path)) return;
    if (parent.dynamic === 'strict') throw strictError(parent, name);
    if (name.trim() === '') throw emptyName(path);
    if (Array.isArray(value)) this.eachItem(value, (item) => this.unmapped(parent, name, item));
    else if (value !== null) {
      const mapping = this.dynamic().infer(path, name, value, parent.dynamic !== 'true');
      if (!mapping) throw strictError(parent, name);
      this.additions ??= new Map();
      // One more than the limit is enough to have the mapping refused.
      if (this.additions.size <= this.limits.maxFields) this.additions.set(path, mapping);
    }
  }
}

const strictError = ({ dynamic, path }: ObjectNode, name: string): SkerryError =>
  new SkerryError(
    'strict_dynamic_mapping_exception',
    `The mapping is [${dynamic}], so the new field [${joinPath(path, name)}] is not allowed`,
  );

function enclosingRow(innermost: OpenRow | undefined, nestedPath: string): OpenRow {
  for (let row = innermost; row; row = row.parent) if (row.nestedPath === nestedPath) return row;
  throw illegalArgument(`[copy_to] cannot reach into the nested object [${nestedPath}]`);
}

function addValue(row: OpenRow, mapper: Mapper, value: unknown): void {
  const values = row.values.get(mapper);
  if (values === undefined) row.values.set(mapper, [value]);
  else values.push(value);
}
