/** Creating, describing, changing and deleting indexes. */

import { COST } from '../../../base/costs.ts';
import { illegalArgument } from '../../../base/errors.ts';
import { anyGlob } from '../../../base/glob.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../base/json.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Snapshot } from '../../../indexer/commit/repository.ts';
import { defaultSettings } from '../../../schema/fields/settings.ts';
import { parseIndexDefinition, Schema } from '../../../schema/schema.ts';
import { untilVisibleEverywhere } from '../../documents/write.ts';
import { compileQuery } from '../../dsl/compile.ts';
import { resolveDateMathName } from '../../request/date-math-names.ts';
import { queryContext } from '../../request/query-context.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { SearchBasis } from '../../request/search-basis.ts';
import { resolveTargets } from '../../request/targets.ts';
import { shardsOf } from '../../search/phases/fetch.ts';
import type { ApiRequest } from '../endpoint/api-request.ts';
import type { Route } from '../endpoint/route.ts';
import { TARGET_PARAMS, targetOptions } from '../endpoint/target-params.ts';
import { WAIT_PARAMS, warnOfType } from '../endpoint/write-params.ts';
import { aliasesOf, parseNewAliases } from './aliases.ts';

const PARAMS = [...TARGET_PARAMS, ...WAIT_PARAMS, 'include_type_name'];
const READ_PARAMS = [...PARAMS, 'local', 'flat_settings', 'include_defaults'];

export const indexRoutes: readonly Route[] = [
  { methods: ['PUT', 'POST'], paths: ['/:index'], access: 'write', params: PARAMS, handle: createIndex },
  { methods: ['DELETE'], paths: ['/:index'], access: 'write', params: PARAMS, handle: deleteIndexes },
  {
    methods: ['GET'],
    paths: ['/:index'],
    access: 'read',
    params: READ_PARAMS,
    async handle(request, context) {
      const snapshots = await snapshotsOf(request, context, request.method !== 'HEAD');
      const catalog = await context.commits.catalog();
      return byName(snapshots, (snapshot) => ({
        aliases: aliasesOf(snapshot.name, catalog),
        mappings: snapshot.manifest.definition.mappings,
        ...settingsOf(snapshot, request, context.budget),
      }));
    },
  },
  {
    methods: ['GET'],
    paths: [
      '/_mapping',
      '/_mappings',
      '/:index/_mapping',
      '/:index/_mappings',
      '/:index/_mapping/:type',
      '/:index/:type/_mapping',
    ],
    access: 'read',
    params: READ_PARAMS,
    handle: async (request, context) =>
      byName(await snapshotsOf(request, context), ({ manifest }) => ({ mappings: manifest.definition.mappings })),
  },
  {
    methods: ['PUT', 'POST'],
    paths: ['/:index/_mapping', '/:index/_mappings', '/:index/_mapping/:type', '/:index/:type/_mapping'],
    access: 'write',
    params: PARAMS,
    handle(request, context) {
      warnOfType(request, context);
      const mappings = request.requiredJson();
      return changeIndexes(request, context, (schema) => schema.merge(mappings, context.warn));
    },
  },
  {
    methods: ['GET'],
    paths: ['/_settings', '/_settings/:name', '/:index/_settings', '/:index/_settings/:name'],
    access: 'read',
    params: READ_PARAMS,
    handle: async (request, context) =>
      byName(await snapshotsOf(request, context), (snapshot) => settingsOf(snapshot, request, context.budget)),
  },
  {
    methods: ['PUT'],
    paths: ['/_settings', '/:index/_settings'],
    access: 'write',
    params: [...PARAMS, 'flat_settings'],
    handle(request, context) {
      const body = request.requiredJson();
      const settings = isJsonObject(body.settings) ? body.settings : body;
      return changeIndexes(request, context, (schema) => schema.withSettings(settings));
    },
  },
  {
    // Every acknowledged write is in the bucket already, so there is nothing to flush.
    methods: ['GET', 'POST'],
    paths: ['/_refresh', '/:index/_refresh', '/_flush', '/:index/_flush'],
    access: 'write',
    params: [...TARGET_PARAMS, 'force', 'wait_if_ongoing'],
    async handle(request, context) {
      const [snapshots] = await Promise.all([snapshotsOf(request, context), untilVisibleEverywhere(context)]);
      return { _shards: shardsOf(snapshots) };
    },
  },
];

async function snapshotsOf(
  { path, params }: ApiRequest,
  context: RequestContext,
  allowsNone = true,
): Promise<Snapshot[]> {
  const { allowNoIndices = allowsNone, ...options } = targetOptions(params);
  const targets = await resolveTargets(path.index, context, { ...options, allowNoIndices, fresh: true });
  // A definition is parsed when it is looked at.
  for (const { text } of new Set(targets.map(({ snapshot }) => snapshot.definition)))
    context.budget.spend(text.length * COST.jsonCharacter);
  return targets.map(({ snapshot }) => snapshot);
}

const byName = (snapshots: readonly Snapshot[], describe: (snapshot: Snapshot) => JsonObject): JsonObject =>
  Object.fromEntries(snapshots.map((snapshot) => [snapshot.name, describe(snapshot)]));

async function createIndex(request: ApiRequest, context: RequestContext): Promise<JsonObject> {
  const name = resolveDateMathName(request.path.index, context.startedAt);
  const body = request.json();
  const schema = new Schema(parseIndexDefinition(body, context.warn));
  const aliases = parseNewAliases(body?.aliases);
  const empty = queryContext({ name, schema }, SearchBasis.of([], context), context);
  for (const { filter } of aliases) if (filter) compileQuery(filter, empty);
  await context.repository.createIndex(name, schema.definition, aliases);
  return { acknowledged: true, shards_acknowledged: true, index: name };
}

/** As in Elasticsearch 8, each index must be named outright. */
async function deleteIndexes(request: ApiRequest, context: RequestContext): Promise<JsonObject> {
  const { repository } = context;
  const catalog = await repository.catalog({ fresh: true });
  for (const written of request.path.index.split(',')) {
    const name = resolveDateMathName(written, context.startedAt);
    if (name === '_all' || name.includes('*')) {
      throw illegalArgument('Wildcard expressions or all indices are not allowed. Name each index to delete.');
    }
    if (catalog.aliases.has(name)) {
      throw illegalArgument(
        `The provided expression [${name}] matches an alias, specify the concrete indices instead.`,
      );
    }
  }
  for (const { name } of await snapshotsOf(request, context)) await repository.deleteIndex(name);
  return { acknowledged: true };
}

/** Tries the change on every index before it commits any, so that a mistake changes none. */
async function changeIndexes(
  request: ApiRequest,
  context: RequestContext,
  change: (schema: Schema) => Schema,
): Promise<JsonObject> {
  const snapshots = await snapshotsOf(request, context, false);
  for (const { definition } of snapshots) change(definition.schema());
  for (const { name } of snapshots) await context.repository.updateDefinition(name, change);
  return { acknowledged: true };
}

function settingsOf({ name, manifest }: Snapshot, { path, params }: ApiRequest, meter: Meter): JsonObject {
  const index = {
    number_of_shards: '1',
    number_of_replicas: '0',
    ...manifest.definition.settings,
    provided_name: name,
    uuid: manifest.uuid,
    creation_date: String(manifest.created),
  };
  const globs = path.name === undefined || path.name === '_all' ? ['*'] : path.name.split(',');
  const isWanted = anyGlob(globs, meter);
  const show = (settings: JsonObject): JsonObject =>
    params.boolean('flat_settings')
      ? Object.fromEntries(flatten(settings, '').filter(([key]) => isWanted(key)))
      : pick(settings, '', isWanted);
  const settings = show({ index });
  return params.boolean('include_defaults')
    ? { settings, defaults: show({ index: defaultSettings(index) }) }
    : { settings };
}

const flatten = (settings: JsonObject, prefix: string): [string, Json][] =>
  Object.entries(settings).flatMap(([key, value]): [string, Json][] =>
    isJsonObject(value) ? flatten(value, `${prefix}${key}.`) : [[prefix + key, value]],
  );

function pick(settings: JsonObject, prefix: string, isWanted: (key: string) => boolean): JsonObject {
  const kept = Object.entries(settings).flatMap(([key, value]): [string, Json][] => {
    if (!isJsonObject(value)) return isWanted(prefix + key) ? [[key, value]] : [];
    const inner = pick(value, `${prefix}${key}.`, isWanted);
    return Object.keys(inner).length > 0 ? [[key, inner]] : [];
  });
  return Object.fromEntries(kept);
}
