/** Writing one document, and deleting many by a query. */
import * as z from 'zod';
import { illegalArgument } from '../../../base/errors.ts';
import { json, lazily, oneOf, parseShape, positive } from '../../../base/shapes.ts';
import { SOURCE_PARAMS, sourceOptionOfParams } from '../../../schema/source-filter.ts';
import { deleteByQuery } from '../../documents/delete-by-query.ts';
import type { Operation } from '../../documents/index-writes.ts';
import { parseUpdate } from '../../documents/update.ts';
import { applyWrites, checkId, reportOf, statusOf } from '../../documents/write.ts';
import { WRITE_OPTIONS } from '../../documents/write-options.ts';
import { resolveDateMathName } from '../../request/date-math-names.ts';
import type { RequestContext } from '../../request/request-context.ts';
import { withStoredScripts, withStoredUpdateScript } from '../../request/stored-scripts.ts';
import { resolveTargets } from '../../request/targets.ts';
import { invalidRequest } from '../../search/options/search-request.ts';
import type { ApiRequest } from '../endpoint/api-request.ts';
import { Reply, type Route } from '../endpoint/route.ts';
import { QUERY_PARAMS, withQueryParams } from '../endpoint/search-params.ts';
import { TARGET_PARAMS, targetOptions } from '../endpoint/target-params.ts';
import { refreshing, WAIT_PARAMS, warnOfType, writeOptionsOf } from '../endpoint/write-params.ts';

const PARAMS = ['refresh', ...WRITE_OPTIONS, ...WAIT_PARAMS];
/** These pace work that Skerry does in one commit. */
const PACING_PARAMS = ['scroll', 'scroll_size', 'slices', 'requests_per_second', 'routing', 'preference'];

const deletionShape = lazily(() =>
  z.strictObject({
    query: json.optional(),
    max_docs: positive.optional(),
    conflicts: oneOf('abort', 'proceed').optional(),
  }),
);

export const writeRoutes: readonly Route[] = [
  {
    methods: ['PUT', 'POST'],
    paths: ['/:index/_doc/:id', '/:index/:type/:id'],
    access: 'write',
    params: [...PARAMS, 'op_type'],
    handle: putDocument,
  },
  {
    methods: ['POST'],
    paths: ['/:index/_doc', '/:index/:type'],
    access: 'write',
    params: [...PARAMS, 'op_type'],
    handle: putDocument,
  },
  {
    methods: ['PUT', 'POST'],
    paths: ['/:index/_create/:id', '/:index/:type/:id/_create'],
    access: 'write',
    params: PARAMS,
    handle: (request, context) =>
      writeOne(request, { type: 'create', id: checkId(request.path.id), source: request.requiredJson() }, context),
  },
  {
    methods: ['POST'],
    paths: ['/:index/_update/:id', '/:index/:type/:id/_update'],
    access: 'write',
    params: [...PARAMS, ...SOURCE_PARAMS],
    async handle(request, context) {
      const id = checkId(request.path.id);
      const { update, source } = parseUpdate(await withStoredUpdateScript(request.requiredJson(), context));
      const shown = source ?? sourceOptionOfParams(request.params);
      return writeOne(request, { type: 'update', id, update, shown }, context);
    },
  },
  {
    methods: ['DELETE'],
    paths: ['/:index/_doc/:id', '/:index/:type/:id'],
    access: 'write',
    params: PARAMS,
    handle: (request, context) => writeOne(request, { type: 'delete', id: request.path.id }, context),
  },
  {
    methods: ['POST'],
    paths: ['/:index/_delete_by_query', '/:index/:type/_delete_by_query'],
    access: 'write',
    params: ['refresh', 'max_docs', 'conflicts', 'wait_for_completion'].concat(
      QUERY_PARAMS,
      TARGET_PARAMS,
      WAIT_PARAMS,
      PACING_PARAMS,
    ),
    handle: deleteMatches,
  },
];

function putDocument(request: ApiRequest, context: RequestContext): Promise<Reply> {
  const { params, path } = request;
  const type = params.oneOf('op_type', ['index', 'create']) ?? 'index';
  const id = path.id === undefined ? undefined : checkId(path.id);
  return writeOne(request, { type, id, source: request.requiredJson() }, context);
}

function writeOne(request: ApiRequest, operation: Operation, context: RequestContext): Promise<Reply> {
  warnOfType(request, context);
  const { conditions, requireAlias } = writeOptionsOf(request.params);
  const name = resolveDateMathName(request.path.index, context.startedAt);
  const write = { name, operation: { ...operation, ...conditions }, requireAlias };
  return refreshing(request.params, context, async () => {
    const [{ index, written }] = await applyWrites([write], context);
    if ('error' in written) throw written.error;
    return new Reply(statusOf(written), reportOf(index, written));
  });
}

async function deleteMatches(request: ApiRequest, context: RequestContext): Promise<Reply> {
  const { params, path } = request;
  warnOfType(request, context);
  if (params.boolean('wait_for_completion') === false) {
    throw illegalArgument('[wait_for_completion] cannot be false: Skerry has no tasks');
  }
  const body = await withStoredScripts(withQueryParams(request.json() ?? {}, params), context);
  for (const name of ['max_docs', 'conflicts']) if (params.has(name)) body[name] = String(params.get(name));
  const { query, max_docs: maxDocs, conflicts } = parseShape(deletionShape(), body, '_delete_by_query');
  if (query === undefined) throw invalidRequest('query is missing');
  const targets = await resolveTargets(path.index, context, { ...targetOptions(params), fresh: true });
  return refreshing(params, context, async () => {
    const report = await deleteByQuery({ query, maxDocs, proceeds: conflicts === 'proceed' }, targets, context);
    return new Reply(report.failures.length > 0 ? 409 : 200, report);
  });
}
