/** `_close` and `_open`. A closed index refuses searches and writes, and its analysis may be changed. */
import { illegalArgument } from '../../../../base/errors.ts';
import { untilVisibleEverywhere } from '../../../documents/write.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import { OPEN_AND_CLOSED, resolveTargets } from '../../../request/targets.ts';
import type { ApiRequest } from '../../endpoint/api-request.ts';
import type { Route } from '../../endpoint/route.ts';
import { TARGET_PARAMS, targetOptions } from '../../endpoint/target-params.ts';
import { WAIT_PARAMS } from '../../endpoint/write-params.ts';

const PARAMS = [...TARGET_PARAMS, ...WAIT_PARAMS];
/** Two reads of the manifest, its copy and its successor, and a share of the store's packs. */
const CALLS_PER_INDEX = 6;

export const openCloseRoutes: readonly Route[] = [
  {
    methods: ['POST'],
    paths: ['/:index/_close'],
    access: 'write',
    params: PARAMS,
    async handle(request, context) {
      const names = await setClosed(true, request, context);
      const indices = Object.fromEntries(names.map((name) => [name, { closed: true }]));
      return { acknowledged: true, shards_acknowledged: names.length > 0, indices };
    },
  },
  {
    methods: ['POST'],
    paths: ['/:index/_open'],
    access: 'write',
    params: PARAMS,
    async handle(request, context) {
      await setClosed(false, request, context);
      return { acknowledged: true, shards_acknowledged: true };
    },
  },
];

/** Resolves to the indexes that it changed, once every isolate sees that. */
async function setClosed(isClosed: boolean, { path, params }: ApiRequest, context: RequestContext): Promise<string[]> {
  const { expansion = OPEN_AND_CLOSED, ...options } = targetOptions(params);
  const targets = await resolveTargets(path.index, context, { ...options, expansion, allowsClosed: true, fresh: true });
  const names = targets.flatMap(({ snapshot }) =>
    Boolean(snapshot.manifest.isClosed) === isClosed ? [] : snapshot.name,
  );
  const most = Math.max(1, Math.floor(context.settings.maxWriteCalls / CALLS_PER_INDEX));
  if (names.length > most) {
    throw illegalArgument(
      `One request may open or close ${most} indexes, and this one has ${names.length}. None was changed. Name fewer, or raise SKERRY_MAX_READS.`,
    );
  }
  for (const name of names) await context.repository.setClosed(name, isClosed);
  if (names.length > 0) await untilVisibleEverywhere(context);
  return names;
}
