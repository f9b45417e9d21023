/** Writing one document. */
import { SOURCE_PARAMS, sourceOptionOfParams } from '../../../../schema/source-filter.ts';
import type { Operation } from '../../../documents/index-writes.ts';
import { parseUpdate } from '../../../documents/update.ts';
import { applyWrites, checkId, reportOf, statusOf } from '../../../documents/write.ts';
import { WRITE_OPTIONS } from '../../../documents/write-options.ts';
import { resolveDateMathName } from '../../../request/date-math-names.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import { withStoredUpdateScript } from '../../../request/stored-scripts.ts';
import type { ApiRequest } from '../../endpoint/api-request.ts';
import { Reply, type Route } from '../../endpoint/route.ts';
import { refreshing, WAIT_PARAMS, warnOfType, writeOptionsOf } from '../../endpoint/write-params.ts';

const PARAMS = ['refresh', ...WRITE_OPTIONS, ...WAIT_PARAMS];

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
