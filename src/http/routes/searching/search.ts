import * as z from 'zod';
import { parseDuration } from '../../../../base/duration.ts';
import { invalidRequest, SkerryError } from '../../../../base/errors.ts';
import type { JsonObject } from '../../../../base/json.ts';
import { lazy } from '../../../../base/lazy.ts';
import { boolean, json, object, oneOf, oneOrMany, parseShape, string } from '../../../../base/shapes.ts';
import { SOURCE_PARAMS, sourceOptionOfParams } from '../../../../schema/source-filter.ts';
import { LIMITS } from '../../../budget/limits.ts';
import { parseRequestJson } from '../../../budget/request-json.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import { withStoredScripts } from '../../../request/stored-scripts.ts';
import { resolveTargets, singleTarget } from '../../../request/targets.ts';
import { count, queryOfBody } from '../../../search/count.ts';
import { explainDocument, validateQuery } from '../../../search/inspect.ts';
import { multiSearch, type SearchCall } from '../../../search/multi-search.ts';
import { type SearchOptions, search } from '../../../search/search.ts';
import type { ApiRequest, BodyLine } from '../../endpoint/api-request.ts';
import { errorBody } from '../../endpoint/errors.ts';
import { Reply, type Route } from '../../endpoint/route.ts';
import {
  BODY_PARAMS,
  QUERY_PARAMS,
  responseStyle,
  STYLE_PARAMS,
  withQueryParams,
  withSearchParams,
} from '../../endpoint/search-params.ts';
import { checkPreference, parseExpansion, TARGET_PARAMS, targetOptions } from '../../endpoint/target-params.ts';

/** These choose among shards and replicas, of which Skerry has none, or tune work that it does not do. */
const HARMLESS_PARAMS = `routing request_cache batched_reduce_size pre_filter_shard_size stats
  max_concurrent_shard_requests max_concurrent_searches ccs_minimize_roundtrips`.split(/\s+/);

const SEARCH_TYPES = ['query_then_fetch', 'dfs_query_then_fetch'] as const;
const COMMON_PARAMS = [...TARGET_PARAMS, ...HARMLESS_PARAMS, 'preference', 'search_type'];
export const OPTION_PARAMS = [...COMMON_PARAMS, ...STYLE_PARAMS, 'allow_partial_search_results'];
const COUNT_PARAMS = ['min_score', 'terminate_after', 'timeout'];

const pathsOf = (endpoint: string): string[] => [
  `/${endpoint}`,
  `/:index/${endpoint}`,
  `/:index/:type/${endpoint}`,
  `/:index/_doc/${endpoint}`,
];

export const searchRoutes: Route[] = [
  {
    methods: ['GET', 'POST'],
    paths: pathsOf('_search'),
    access: 'read',
    servesTenants: true,
    params: [...OPTION_PARAMS, ...BODY_PARAMS, 'scroll'],
    isCacheable: (request) => !request.params.has('scroll') && !namesOwnCommits(request.json() ?? {}),
    handle: (request, context) =>
      search(withSearchParams(request.json() ?? {}, request.params), searchOptions(request, context), context),
  },
  {
    methods: ['GET', 'POST'],
    paths: pathsOf('_count'),
    access: 'read',
    servesTenants: true,
    params: [...COMMON_PARAMS, ...QUERY_PARAMS, ...COUNT_PARAMS],
    isCacheable: () => true,
    handle: handleCount,
  },
  {
    methods: ['GET', 'POST'],
    paths: pathsOf('_msearch'),
    access: 'read',
    servesTenants: true,
    params: OPTION_PARAMS,
    handle: handleMultiSearch,
  },
  {
    methods: ['GET', 'POST'],
    paths: ['/:index/_explain/:id', '/:index/:type/:id/_explain', '/:index/_doc/:id/_explain'],
    access: 'read',
    servesTenants: true,
    params: [...QUERY_PARAMS, ...SOURCE_PARAMS, 'routing', 'preference'],
    handle: handleExplain,
  },
  {
    methods: ['GET', 'POST'],
    paths: pathsOf('_validate/query'),
    access: 'read',
    servesTenants: true,
    params: [...TARGET_PARAMS, ...QUERY_PARAMS, 'explain', 'rewrite', 'all_shards'],
    async handle(request, context) {
      const { params } = request;
      const targets = await resolveTargets(indexesOf(request, context), context, targetOptions(params));
      const explains = params.boolean('explain') === true || params.boolean('rewrite') === true;
      return validateQuery(
        lazy(() => queryBodyOf(request, context)),
        targets,
        explains,
        context,
      );
    },
  },
];

const namesOwnCommits = ({ pit, continuation }: JsonObject): boolean => pit != null || continuation != null;

const queryBodyOf = (request: ApiRequest, context: RequestContext): Promise<JsonObject> =>
  withStoredScripts(withQueryParams(request.json() ?? {}, request.params), context);

function indexesOf({ path }: ApiRequest, context: RequestContext): string {
  if (path.type !== undefined)
    context.warn('Mapping types in URLs are deprecated, and ignored: every document is searched.');
  return path.index;
}

export function searchOptions(request: ApiRequest, context: RequestContext): SearchOptions {
  const { params } = request;
  const scroll = params.get('scroll');
  if (scroll !== undefined) parseDuration(scroll, 'scroll');
  // Spreading these would take some 2% of a quick search.
  const { ignoreUnavailable, allowNoIndices, expansion } = targetOptions(params);
  const { totalAsInteger, typedKeys } = responseStyle(params);
  return {
    ignoreUnavailable,
    allowNoIndices,
    expansion,
    totalAsInteger,
    typedKeys,
    poolsStatistics: params.oneOf('search_type', SEARCH_TYPES) === 'dfs_query_then_fetch',
    indexes: indexesOf(request, context),
    scroll: scroll !== undefined,
    allowPartial: params.boolean('allow_partial_search_results'),
  };
}

async function handleCount(request: ApiRequest, context: RequestContext): Promise<JsonObject> {
  const { params } = request;
  const query = queryOfBody(await queryBodyOf(request, context));
  const body: JsonObject = query === undefined ? {} : { query };
  for (const name of COUNT_PARAMS) {
    const value = params.get(name);
    if (value !== undefined) body[name] = value;
  }
  return count(body, await resolveTargets(indexesOf(request, context), context, targetOptions(params)), context);
}

async function handleExplain(request: ApiRequest, context: RequestContext): Promise<object> {
  const { params, path } = request;
  const query = queryOfBody(await queryBodyOf(request, context));
  if (query === undefined) throw invalidRequest('query is missing');
  const target = await singleTarget(indexesOf(request, context), context);
  const answer = await explainDocument(target, { id: path.id, query, source: sourceOptionOfParams(params) }, context);
  return new Reply(answer ? 200 : 404, { _index: target.snapshot.name, _id: path.id, matched: false, ...answer });
}

export async function handleMultiSearch(
  request: ApiRequest,
  context: RequestContext,
  run = multiSearch,
): Promise<JsonObject> {
  const startedAt = Date.now();
  const defaults = searchOptions(request, context);
  const lines = request.lines();
  // A blank line is an empty header, except where it only pads the body.
  while (lines.at(-1)?.text.trim() === '') lines.pop();
  if (lines.length % 2 === 1 && lines[0].text.trim() === '') lines.shift();
  if (lines.length % 2 === 1) throw invalidRequest('each search needs a header line and a body line');
  if (lines.length / 2 > LIMITS.multiSearches)
    throw invalidRequest(`[_msearch] takes at most ${LIMITS.multiSearches} searches`);
  const calls: SearchCall[] = [];
  for (let at = 0; at < lines.length; at += 2) {
    calls.push({ options: withHeader(defaults, objectOf(lines[at], context)), body: objectOf(lines[at + 1], context) });
  }
  const responses = (await run(calls, context)).map((answer) =>
    answer instanceof SkerryError ? errorBody(answer) : { ...answer, status: 200 },
  );
  return { took: Date.now() - startedAt, responses };
}

function objectOf({ number, text }: BodyLine, { budget }: RequestContext): JsonObject {
  const what = `line ${number} of the request body`;
  return text.trim() === '' ? {} : parseShape(object, parseRequestJson(text, what, budget), what);
}

const headerShape = lazy(() =>
  z.strictObject({
    ...Object.fromEntries([...COMMON_PARAMS, 'type'].map((name) => [name, json.optional()])),
    expand_wildcards: oneOrMany(string).optional(),
    preference: string.optional(),
    search_type: oneOf(...SEARCH_TYPES).optional(),
    index: oneOrMany(string).optional(),
    indices: oneOrMany(string).optional(),
    ignore_unavailable: boolean.optional(),
    allow_no_indices: boolean.optional(),
    allow_partial_search_results: boolean.optional(),
  }),
);

function withHeader(defaults: SearchOptions, line: JsonObject): SearchOptions {
  const header = parseShape(headerShape(), line, '_msearch header');
  checkPreference(header.preference);
  return {
    ...defaults,
    expansion: header.expand_wildcards ? parseExpansion(header.expand_wildcards.join()) : defaults.expansion,
    poolsStatistics: header.search_type ? header.search_type === 'dfs_query_then_fetch' : defaults.poolsStatistics,
    indexes: (header.index ?? header.indices)?.join(',') || defaults.indexes,
    ignoreUnavailable: header.ignore_unavailable ?? defaults.ignoreUnavailable,
    allowNoIndices: header.allow_no_indices ?? defaults.allowNoIndices,
    allowPartial: header.allow_partial_search_results ?? defaults.allowPartial,
  };
}
