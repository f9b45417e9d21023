/** Deleting, updating and copying the documents that a query matches. */
import { unsupported } from '../../../../base/errors.ts';
import type { JsonObject } from '../../../../base/json.ts';
import { SOURCE_PARAMS } from '../../../../schema/source-filter.ts';
import { deleteByQuery } from '../../../documents/by-query/delete-by-query.ts';
import type { Job } from '../../../documents/by-query/job.ts';
import { reindex } from '../../../documents/by-query/reindex.ts';
import { runJob } from '../../../documents/by-query/run-job.ts';
import { updateByQuery } from '../../../documents/by-query/update-by-query.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import { withStoredScripts } from '../../../request/stored-scripts.ts';
import { resolveTargets, type Target } from '../../../request/targets.ts';
import type { ApiRequest } from '../../endpoint/api-request.ts';
import type { Reply, Route } from '../../endpoint/route.ts';
import { QUERY_PARAMS, withSearchParams } from '../../endpoint/search-params.ts';
import { TARGET_PARAMS, targetOptions } from '../../endpoint/target-params.ts';
import type { UrlParams } from '../../endpoint/url-params.ts';
import { refreshing, WAIT_PARAMS, warnOfType } from '../../endpoint/write-params.ts';
import { asTask } from './tasks.ts';

/** These pace work that Skerry does in one commit. */
const PACING_PARAMS = ['scroll', 'scroll_size', 'slices', 'requests_per_second'];
/** These tune or label the search, and change none of its matches. */
const HINT_PARAMS = ['routing', 'preference', 'request_cache', 'search_type', 'search_timeout', 'stats', 'version'];

const PARAMS = ['refresh', 'max_docs', 'conflicts', 'wait_for_completion', ...WAIT_PARAMS, ...PACING_PARAMS];
const SEARCH_PARAMS = ['size', 'from', 'sort', 'terminate_after'].concat(
  QUERY_PARAMS,
  SOURCE_PARAMS,
  TARGET_PARAMS,
  HINT_PARAMS,
);

export const byQueryRoutes: readonly Route[] = [
  {
    methods: ['POST'],
    paths: ['/:index/_delete_by_query', '/:index/:type/_delete_by_query'],
    access: 'write',
    params: [...PARAMS, ...SEARCH_PARAMS],
    handle: async (request, context) =>
      inPlace('delete', deleteByQuery(await bodyOf(request, context)), request, context),
  },
  {
    methods: ['POST'],
    paths: ['/:index/_update_by_query', '/:index/:type/_update_by_query'],
    access: 'write',
    params: [...PARAMS, ...SEARCH_PARAMS, 'pipeline', 'version_type'],
    async handle(request, context) {
      if ((request.params.get('pipeline') ?? '_none') !== '_none') throw unsupported('An ingest [pipeline]');
      return inPlace('update', updateByQuery(await bodyOf(request, context), context), request, context);
    },
  },
  {
    methods: ['POST'],
    paths: ['/_reindex'],
    access: 'write',
    params: [...PARAMS, 'require_alias'],
    async handle(request, context) {
      const body = await withStoredScripts(withJobParams(request.requiredJson(), request.params), context);
      const { job, targets } = await reindex(body, request.params.boolean('require_alias'), context);
      return run('reindex', job, targets, request, context);
    },
  },
];

/** `timeout` is here a wait for shards, and not the search's. */
function bodyOf(request: ApiRequest, context: RequestContext): Promise<JsonObject> {
  const { timeout: _timeout, version: _version, ...body } = withSearchParams(request.json() ?? {}, request.params);
  return withStoredScripts(withJobParams(body, request.params), context);
}

/** In a URL, `size` is the old name of `max_docs`. */
function withJobParams(body: JsonObject, params: UrlParams): JsonObject {
  const [maxDocs, conflicts] = [params.integer('max_docs') ?? params.integer('size'), params.get('conflicts')];
  return {
    ...body,
    ...(maxDocs !== undefined && { max_docs: maxDocs }),
    ...(conflicts !== undefined && { conflicts }),
  };
}

async function inPlace(verb: string, job: Job, request: ApiRequest, context: RequestContext): Promise<Reply> {
  warnOfType(request, context);
  const targets = await resolveTargets(request.path.index, context, { ...targetOptions(request.params), fresh: true });
  return run(`${verb}/byquery`, job, targets, request, context);
}

function run(
  kind: string,
  job: Job,
  targets: readonly Target[],
  request: ApiRequest,
  context: RequestContext,
): Promise<Reply> {
  const description = `${kind.replace('/byquery', '-by-query')} [${targets.map(({ snapshot }) => snapshot.name).join(', ')}]`;
  return asTask({ action: `indices:data/write/${kind}`, description }, request, context, () =>
    refreshing(request.params, context, () => runJob(job, targets, context)),
  );
}
