/** Creating, describing, changing and deleting indexes. */

import { COST } from '../../../../base/costs.ts';
import { illegalArgument } from '../../../../base/errors.ts';
import { anyGlob } from '../../../../base/glob.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../../base/json.ts';
import type { Meter } from '../../../../base/meter.ts';
import type { Snapshot } from '../../../../indexer/commit/head.ts';
import { applyTemplates, matchTemplates } from '../../../../indexer/templates/match-templates.ts';
import { fieldsIndexedAnew, withClosedSettings } from '../../../../schema/closed-settings.ts';
import { defaultSettings, flatSettings } from '../../../../schema/fields/settings.ts';
import type { Schema } from '../../../../schema/schema.ts';
import type { Manifest } from '../../../../segments/manifest.ts';
import { untilVisibleEverywhere } from '../../../documents/write.ts';
import { resolveDateMathName } from '../../../request/date-math-names.ts';
import { parseNewIndex } from '../../../request/new-index.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import { resolveTargets } from '../../../request/targets.ts';
import { checkRuntimeFields } from '../../../script/runtime-field.ts';
import { shardsOf } from '../../../search/phases/shards.ts';
import type { ApiRequest } from '../../endpoint/api-request.ts';
import type { Route } from '../../endpoint/route.ts';
import { TARGET_PARAMS, targetOptions } from '../../endpoint/target-params.ts';
import { WAIT_PARAMS, warnOfType } from '../../endpoint/write-params.ts';
import { aliasesOf } from './aliases.ts';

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
      const snapshots = await snapshotsOf(request, context, { allowsNone: request.method !== 'HEAD' });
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
    servesTenants: true,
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
    servesTenants: true,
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
      return changeIndexes(request, context, (schema, manifest) =>
        manifest.isClosed ? changeWhileClosed(schema, manifest, settings, context) : schema.withSettings(settings),
      );
    },
  },
  {
    // Every acknowledged write is in the bucket already, so there is nothing to flush.
    methods: ['GET', 'POST'],
    paths: ['/_refresh', '/:index/_refresh', '/_flush', '/:index/_flush'],
    access: 'write',
    params: [...TARGET_PARAMS, 'force', 'wait_if_ongoing'],
    async handle(request, context) {
      const [snapshots] = await Promise.all([
        snapshotsOf(request, context, { allowsClosed: false }),
        untilVisibleEverywhere(context),
      ]);
      return { _shards: shardsOf(snapshots) };
    },
  },
  {
    methods: ['POST'],
    paths: ['/_cache/clear', '/:index/_cache/clear'],
    access: 'write',
    params: [...TARGET_PARAMS, 'fielddata', 'fields', 'query', 'request'],
    async handle(request, context) {
      const snapshots = await snapshotsOf(request, context, { allowsClosed: false });
      context.repository.forget(snapshots.map(({ name }) => name));
      return { _shards: shardsOf(snapshots) };
    },
  },
];

async function snapshotsOf(
  { path, params }: ApiRequest,
  context: RequestContext,
  { allowsNone = true, allowsClosed = true } = {},
): Promise<Snapshot[]> {
  const { allowNoIndices = allowsNone, ...options } = targetOptions(params);
  const targets = await resolveTargets(path.index, context, { ...options, allowNoIndices, allowsClosed, fresh: true });
  const snapshots = targets.map(({ snapshot }) => snapshot);
  payForDefinitions(snapshots, context.budget);
  return snapshots;
}

/** A definition is parsed when it is looked at. */
export function payForDefinitions(snapshots: readonly Snapshot[], meter: Meter): void {
  for (const { text } of new Set(snapshots.map(({ definition }) => definition)))
    meter.spend(text.length * COST.jsonCharacter);
}

export const byName = (snapshots: readonly Snapshot[], describe: (snapshot: Snapshot) => JsonObject): JsonObject =>
  Object.fromEntries(snapshots.map((snapshot) => [snapshot.name, describe(snapshot)]));

async function createIndex(request: ApiRequest, context: RequestContext): Promise<JsonObject> {
  const name = resolveDateMathName(request.path.index, context.startedAt);
  const { repository } = context;
  const given = request.json();
  const body = applyTemplates(name, matchTemplates(name, await repository.templates.read(true)), given, context.warn);
  const { definition, aliases } = parseNewIndex(name, body, context);
  await repository.createIndex(name, definition, aliases, { writtenName: request.path.index });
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
  change: (schema: Schema, manifest: Manifest) => Schema,
): Promise<JsonObject> {
  const snapshots = await snapshotsOf(request, context, { allowsNone: false });
  for (const { definition, manifest } of snapshots)
    checkRuntimeFields(change(definition.schema(), manifest), context.budget);
  for (const { name } of snapshots) await context.repository.updateDefinition(name, change);
  return { acknowledged: true };
}

const FIELDS_SHOWN = 5;

/** As in Elasticsearch, documents keep the terms that they were given. */
function changeWhileClosed(schema: Schema, manifest: Manifest, changes: JsonObject, context: RequestContext): Schema {
  const changed = withClosedSettings(schema, changes);
  const fields = manifest.segments.length > 0 ? fieldsIndexedAnew(schema, changed) : [];
  const grams = fields.find((field) => field.family === 'text' && changed.analysis.gramShape(field.analyzerName));
  if (grams) {
    throw illegalArgument(
      `The n-grams of [${grams.name}] cannot change while the index has documents, since regular expressions would miss those. Index the documents again.`,
    );
  }
  const names = fields.slice(0, FIELDS_SHOWN).map(({ name }) => name);
  if (names.length > 0) {
    context.warn(
      `This changes how fields such as [${names.join(', ')}] are indexed, but only for documents written from now on.`,
    );
  }
  return changed;
}

export function settingsOf({ name, manifest }: Snapshot, { path, params }: ApiRequest, meter: Meter): JsonObject {
  const index = {
    number_of_shards: '1',
    number_of_replicas: '0',
    ...manifest.definition.settings,
    ...(manifest.isClosed && { verified_before_close: 'true' }),
    provided_name: manifest.providedName ?? name,
    uuid: manifest.uuid,
    creation_date: String(manifest.created),
  };
  const globs = path.name === undefined || path.name === '_all' ? ['*'] : path.name.split(',');
  const isWanted = anyGlob(globs, meter);
  const show = (settings: JsonObject): JsonObject =>
    params.boolean('flat_settings')
      ? Object.fromEntries(flatSettings(settings).filter(([key]) => isWanted(key)))
      : pick(settings, '', isWanted);
  const settings = show({ index });
  return params.boolean('include_defaults')
    ? { settings, defaults: show({ index: defaultSettings(index) }) }
    : { settings };
}

function pick(settings: JsonObject, prefix: string, isWanted: (key: string) => boolean): JsonObject {
  const kept = Object.entries(settings).flatMap(([key, value]): [string, Json][] => {
    if (!isJsonObject(value)) return isWanted(prefix + key) ? [[key, value]] : [];
    const inner = pick(value, `${prefix}${key}.`, isWanted);
    return Object.keys(inner).length > 0 ? [[key, inner]] : [];
  });
  return Object.fromEntries(kept);
}
