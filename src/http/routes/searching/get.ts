/** Reading documents by id. */
import * as z from 'zod';
import { illegalArgument, invalidRequest, SkerryError } from '../../../../base/errors.ts';
import type { JsonObject } from '../../../../base/json.ts';
import { lazy } from '../../../../base/lazy.ts';
import { json, LONG_LIST, listOf, oneOrMany, parseShape, string } from '../../../../base/shapes.ts';
import { parseSourceOption, SOURCE_PARAMS, sourceOptionOfParams } from '../../../../schema/source-filter.ts';
import { LIMITS } from '../../../budget/limits.ts';
import { type Get, getDocuments } from '../../../documents/get.ts';
import { parseVersion } from '../../../documents/write-options.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import { singleTarget } from '../../../request/targets.ts';
import type { ApiRequest } from '../../endpoint/api-request.ts';
import { errorBody } from '../../endpoint/errors.ts';
import { Reply, type Route } from '../../endpoint/route.ts';
import type { UrlParams } from '../../endpoint/url-params.ts';
import { warnOfType } from '../../endpoint/write-params.ts';

/** A get always reads the latest commit of an index's one shard, so the last four change nothing. */
const PARAMS = [...SOURCE_PARAMS, 'stored_fields', 'realtime', 'refresh', 'routing', 'preference'];

/** These are no fault of one index or document, so they fail the whole of an `_mget`. */
const LIMITS_OF_REQUEST = ['cpu_budget_exception', 'read_budget_exception', 'circuit_breaking_exception'];

const multiGetShape = lazy(() =>
  z.strictObject({
    ids: listOf(string, { max: LONG_LIST }).default([]),
    docs: listOf(
      z.strictObject({
        _id: string,
        _index: string.optional(),
        _source: json.optional(),
        stored_fields: oneOrMany(string).optional(),
        _type: json.optional(),
        routing: json.optional(),
      }),
      { max: LONG_LIST },
    ).default([]),
  }),
);

export const getRoutes: readonly Route[] = [
  {
    methods: ['GET'],
    paths: ['/:index/_doc/:id', '/:index/:type/:id'],
    access: 'read',
    servesTenants: true,
    params: [...PARAMS, 'version', 'version_type'],
    async handle(request, context) {
      const answer = await getOne(request, context);
      return new Reply(answer.found ? 200 : 404, answer);
    },
  },
  {
    methods: ['GET'],
    paths: ['/:index/_source/:id', '/:index/:type/:id/_source'],
    access: 'read',
    servesTenants: true,
    params: [...PARAMS, 'version', 'version_type'],
    async handle(request, context) {
      const { _index, _id, _source } = await getOne(request, context);
      if (_source !== undefined) return new Reply(200, _source);
      throw new SkerryError('resource_not_found_exception', `Document or source not found [${_index}]/[${_id}]`, 404);
    },
  },
  {
    methods: ['GET', 'POST'],
    paths: ['/_mget', '/:index/_mget', '/:index/:type/_mget'],
    access: 'read',
    servesTenants: true,
    params: PARAMS,
    handle: getMany,
  },
];

const shownBy = (params: UrlParams): Omit<Get, 'id'> => ({
  source: sourceOptionOfParams(params),
  storedFields: params.list('stored_fields'),
});

async function getFrom(index: string, gets: readonly Get[], context: RequestContext): Promise<JsonObject[]> {
  return getDocuments((await singleTarget(index, context, { fresh: true })).snapshot, gets, context);
}

async function getOne(request: ApiRequest, context: RequestContext): Promise<JsonObject> {
  const { path, params } = request;
  warnOfType(request, context);
  const [answer] = await getFrom(path.index, [{ id: path.id, ...shownBy(params) }], context);
  const version = params.has('version') ? parseVersion(params.get('version')) : undefined;
  if (!answer.found || version === undefined || String(version) === String(answer._version)) return answer;
  const reason = `[${path.id}]: version conflict, current version [${answer._version}] is not [${version}]`;
  throw new SkerryError('version_conflict_engine_exception', reason, 409);
}

async function getMany(request: ApiRequest, context: RequestContext): Promise<JsonObject> {
  warnOfType(request, context);
  const wanted = parseMultiGet(request);
  const indexes = new Set(wanted.map(({ index }) => index));
  if (wanted.length > LIMITS.multiGetDocuments || indexes.size > LIMITS.indexExpressions) {
    throw illegalArgument(
      `[_mget] takes at most ${LIMITS.multiGetDocuments} documents, from at most ${LIMITS.indexExpressions} indexes`,
    );
  }
  const answers = new Map<Get, JsonObject>();
  for (const name of indexes) {
    const gets = wanted.filter(({ index }) => index === name);
    const found = await getFrom(name, gets, context).catch((error: unknown) => {
      if (!(error instanceof SkerryError) || error.status > 404 || LIMITS_OF_REQUEST.includes(error.type)) throw error;
      return gets.map(({ id }) => ({ _index: name, _id: id, error: errorBody(error).error }));
    });
    for (const [at, get] of gets.entries()) answers.set(get, found[at]);
  }
  return { docs: wanted.map((get) => answers.get(get) ?? null) };
}

function parseMultiGet(request: ApiRequest): (Get & { readonly index: string })[] {
  const { ids, docs } = parseShape(multiGetShape(), request.requiredJson(), '_mget');
  const entries: typeof docs = [...docs, ...ids.map((_id) => ({ _id }))];
  if (entries.length === 0) throw invalidRequest('no documents to get');
  const defaults = shownBy(request.params);
  return entries.map(({ _id, _index = request.path.index, _source, stored_fields }, at) => {
    if (_index === undefined) throw invalidRequest(`index is missing for doc ${at}`);
    const source = _source === undefined ? defaults.source : parseSourceOption(_source);
    return { index: _index, id: _id, source, storedFields: stored_fields ?? defaults.storedFields };
  });
}
