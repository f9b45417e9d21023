/** `_field_caps` and `_mapping/field`: what indexes say about chosen fields. */
import { COST } from '../../../../base/costs.ts';
import { illegalArgument, unsupported } from '../../../../base/errors.ts';
import type { JsonObject } from '../../../../base/json.ts';
import { remembered } from '../../../../base/lazy.ts';
import { withoutNulls } from '../../../../base/null-options.ts';
import { oneOrMany, parseShape, string } from '../../../../base/shapes.ts';
import type { Schema } from '../../../../schema/schema.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import { resolveTargets } from '../../../request/targets.ts';
import type { ApiRequest } from '../../endpoint/api-request.ts';
import type { Route } from '../../endpoint/route.ts';
import { TARGET_PARAMS, targetOptions } from '../../endpoint/target-params.ts';

export const fieldRoutes: readonly Route[] = [
  {
    methods: ['GET', 'POST'],
    paths: ['/_field_caps', '/:index/_field_caps'],
    access: 'read',
    servesTenants: true,
    params: [...TARGET_PARAMS, 'fields', 'include_unmapped'],
    handle: fieldCapabilities,
  },
  {
    methods: ['GET'],
    paths: ['/_mapping/field/:fields', '/:index/_mapping/field/:fields', '/:index/_mapping/:type/field/:fields'],
    access: 'read',
    servesTenants: true,
    params: [...TARGET_PARAMS, 'include_type_name', 'local'],
    async handle(request, context) {
      const globs = request.path.fields.split(',');
      const show = (schema: Schema) => ({ mappings: fieldMappings(namesOf(schema, globs, context), schema) });
      return Object.fromEntries(await describeEach(request, context, show));
    },
  },
];

/** What is kept of a field that is to be shown. */
const BYTES_PER_FIELD = 100;

/** By index. Equal mappings are described once, and no schema is held after its turn. */
async function describeEach<T>(
  { path, params }: ApiRequest,
  context: RequestContext,
  describe: (schema: Schema) => T,
): Promise<[index: string, description: T][]> {
  const targets = await resolveTargets(path.index, context, { ...targetOptions(params), fresh: true });
  const described = new Map<string, T>();
  return targets.map(({ snapshot }) => [
    snapshot.name,
    remembered(described, snapshot.definition.digest, () => describe(context.commits.borrowSchema(snapshot))),
  ]);
}

function namesOf(schema: Schema, globs: readonly string[], { budget, memory }: RequestContext): string[] {
  const names = new Set<string>();
  for (const glob of globs) for (const name of schema.namesMatching(glob, budget)) names.add(name);
  budget.spend(names.size * COST.jsonObject);
  memory.claim(names.size * BYTES_PER_FIELD);
  return [...names];
}

function fieldMappings(names: readonly string[], schema: Schema): JsonObject {
  const entries = names.map((name) => {
    const mapping = schema.mappingOf(name);
    return [name, { full_name: name, mapping: mapping ? { [name.slice(name.lastIndexOf('.') + 1)]: mapping } : {} }];
  });
  return Object.fromEntries(entries);
}

interface Capability {
  readonly type: string;
  readonly searchable: boolean;
  readonly aggregatable: boolean;
}

const UNMAPPED: Capability = { type: 'unmapped', searchable: false, aggregatable: false };

async function fieldCapabilities(request: ApiRequest, context: RequestContext): Promise<JsonObject> {
  const { fields: listed, ...others } = withoutNulls(request.json() ?? {});
  const [other] = Object.keys(others);
  if (other !== undefined) throw unsupported(`[${other}] in _field_caps`);
  const globs = request.params.list('fields') ?? parseShape(oneOrMany(string), listed ?? [], 'fields');
  if (globs.length === 0) throw illegalArgument('Name the fields in the [fields] parameter, such as ?fields=*');
  const byIndex = await describeEach(request, context, (schema) =>
    capabilitiesOf(namesOf(schema, globs, context), schema),
  );
  const fallback = request.params.boolean('include_unmapped') ? UNMAPPED : undefined;
  const distinct = new Set(byIndex.map(([, fields]) => fields));
  const names = new Set([...distinct].flatMap((fields) => [...fields.keys()]));
  context.budget.spend(names.size * byIndex.length * COST.mapEntry);
  const described = [...names].sort().map((name) => {
    const found = byIndex.flatMap(([index, fields]) => {
      const capability = fields.get(name) ?? fallback;
      return capability ? [{ index, ...capability }] : [];
    });
    return [name, compareIndexes(found)];
  });
  return { indices: byIndex.map(([index]) => index), fields: Object.fromEntries(described) };
}

/** Of the named fields, and of the objects that hold them. */
function capabilitiesOf(names: readonly string[], schema: Schema): Map<string, Capability> {
  const capabilities = new Map<string, Capability>();
  for (const name of names) {
    const field = schema.field(name);
    if (field)
      capabilities.set(name, {
        type: field.type === 'token_count' ? 'integer' : field.type,
        searchable: field.searchable,
        aggregatable: field.docValues,
      });
    for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
      const path = name.slice(0, dot);
      if (schema.isObject(path))
        capabilities.set(path, { ...UNMAPPED, type: schema.isNested(path) ? 'nested' : 'object' });
    }
  }
  return capabilities;
}

/** One field's entry, by type. Indexes are listed only where they disagree. */
function compareIndexes(found: readonly (Capability & { index: string })[]): JsonObject {
  const types = new Set(found.map(({ type }) => type));
  const describe = (type: string): JsonObject => {
    const alike = found.filter((entry) => entry.type === type);
    const described: JsonObject = { type };
    for (const ability of ['searchable', 'aggregatable'] as const) {
      const unable = alike.filter((entry) => !entry[ability]).map(({ index }) => index);
      described[ability] = unable.length === 0;
      if (unable.length > 0 && unable.length < alike.length) described[`non_${ability}_indices`] = unable;
    }
    if (types.size > 1) described.indices = alike.map(({ index }) => index);
    return described;
  };
  return Object.fromEntries([...types].map((type) => [type, describe(type)]));
}
