/** Scrolls and points in time. Their ids hold all of their state, so clearing one only checks that it is an id. */
import * as z from 'zod';
import { parseDuration } from '../../../../base/duration.ts';
import { invalidRequest } from '../../../../base/errors.ts';
import type { JsonObject } from '../../../../base/json.ts';
import { lazy } from '../../../../base/lazy.ts';
import { oneOrMany, parseShape, string } from '../../../../base/shapes.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import { resolveTargets } from '../../../request/targets.ts';
import { shardsOf } from '../../../search/phases/shards.ts';
import { openPointInTime, readPointInTime } from '../../../search/point-in-time.ts';
import { continueScroll, readScrollId } from '../../../search/scroll.ts';
import type { ApiRequest } from '../../endpoint/api-request.ts';
import type { Route } from '../../endpoint/route.ts';
import { responseStyle, STYLE_PARAMS } from '../../endpoint/search-params.ts';
import { TARGET_PARAMS, targetOptions } from '../../endpoint/target-params.ts';

const SCROLL_PATHS = ['/_search/scroll', '/_search/scroll/:id'];
const OPEN_PARAMS = [
  ...TARGET_PARAMS,
  'keep_alive',
  'preference',
  'routing',
  'allow_partial_search_results',
  'allow_partial_pit_creation',
];

const shapes = lazy(() => ({
  scroll: z.strictObject({ scroll_id: oneOrMany(string).optional(), scroll: string.optional() }),
  close: z.strictObject({ id: string }),
  closeMany: z.strictObject({ pit_id: oneOrMany(string) }),
}));

export const scrollRoutes: Route[] = [
  {
    methods: ['GET', 'POST'],
    paths: SCROLL_PATHS,
    access: 'read',
    servesTenants: true,
    params: ['scroll', 'scroll_id', ...STYLE_PARAMS],
    handle(request, context) {
      const [id, another] = scrollIds(request);
      if (another !== undefined) throw invalidRequest('only one [scroll_id] can be continued at a time');
      return continueScroll(id, responseStyle(request.params), context);
    },
  },
  {
    methods: ['DELETE'],
    paths: SCROLL_PATHS,
    access: 'read',
    servesTenants: true,
    params: ['scroll_id'],
    async handle(request, context) {
      const ids = scrollIds(request).filter((id) => id !== '_all');
      for (const id of ids) await readScrollId(id, context);
      return { succeeded: true, num_freed: ids.length };
    },
  },
  {
    methods: ['POST'],
    paths: ['/:index/_pit'],
    access: 'read',
    servesTenants: true,
    params: OPEN_PARAMS,
    handle: (request, context) => open('id', request, context),
  },
  {
    methods: ['DELETE'],
    paths: ['/_pit'],
    access: 'read',
    servesTenants: true,
    async handle(request, context) {
      await readPointInTime(parseShape(shapes().close, request.requiredJson(), '_pit').id, context);
      return { succeeded: true, num_freed: 1 };
    },
  },
  {
    methods: ['POST'],
    paths: ['/:index/_search/point_in_time'],
    access: 'read',
    servesTenants: true,
    params: OPEN_PARAMS,
    handle: async (request, context) => ({
      ...(await open('pit_id', request, context)),
      creation_time: context.startedAt,
    }),
  },
  {
    methods: ['DELETE'],
    paths: ['/_search/point_in_time'],
    access: 'read',
    servesTenants: true,
    async handle(request, context) {
      const ids = parseShape(shapes().closeMany, request.requiredJson(), 'point_in_time').pit_id;
      for (const id of ids) await readPointInTime(id, context);
      return { pits: ids.map((id) => ({ successful: true, pit_id: id })) };
    },
  },
  {
    methods: ['GET', 'DELETE'],
    paths: ['/_search/point_in_time/_all'],
    access: 'read',
    servesTenants: true,
    handle: () => ({ pits: [] }),
  },
];

function scrollIds(request: ApiRequest): string[] {
  const { params, path, text } = request;
  // Old clients send the bare id as the body.
  const isBare = /^\s*[\w-]/.test(text);
  const body = parseShape(shapes().scroll, isBare ? { scroll_id: text.trim() } : (request.json() ?? {}), 'scroll');
  const keepAlive = body.scroll ?? params.get('scroll');
  if (keepAlive !== undefined) parseDuration(keepAlive, 'scroll');
  const ids = body.scroll_id ?? (path.id ?? params.get('scroll_id'))?.split(',') ?? [];
  if (ids.length === 0) throw invalidRequest('scrollId is missing');
  return ids;
}

/** Elasticsearch calls it `id` and OpenSearch `pit_id`. */
async function open(key: 'id' | 'pit_id', request: ApiRequest, context: RequestContext): Promise<JsonObject> {
  const { params, path } = request;
  const keepAlive = params.get('keep_alive');
  if (keepAlive === undefined) throw invalidRequest('[keep_alive] is not specified');
  parseDuration(keepAlive, 'keep_alive');
  parseShape(z.strictObject({}), request.json() ?? {}, 'point in time');
  const targets = await resolveTargets(path.index, context, { ...targetOptions(params), fresh: true });
  return { [key]: await openPointInTime(targets, key === 'id', context), _shards: shardsOf(targets) };
}
