/** `_nodes`: the Worker, as the one node. */
import { unsupported } from '../../../../base/errors.ts';
import { anyGlob } from '../../../../base/glob.ts';
import type { JsonObject } from '../../../../base/json.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import type { ApiRequest } from '../../endpoint/api-request.ts';
import type { Route } from '../../endpoint/route.ts';
import { byIndex, chosenMetrics, FIGURE_PARAMS, figuresOf, manifestsOf, segmentsOf } from './index-figures.ts';
import { addressOf, BUILD_FACTS, describeNode, ELASTICSEARCH_VERSION, NODE, nodeCounts, ROLES } from './node.ts';

const INFO_METRICS = `http plugins ingest settings aggregations indices jvm os process remote_cluster_server
  search_pipelines thread_pool transport _none`;
const STATS_METRICS = `indices adaptive_selection allocations breaker discovery fs http indexing_pressure ingest jvm os
  process repositories script script_cache thread_pool transport`;
const OTHER_ENDPOINTS = ['hot_threads', 'hotthreads', 'usage'];

/** Goes through a list of names, addresses and roles such as `data:true`, as Elasticsearch does. */
function isSelected(list: string | undefined, request: ApiRequest, { budget }: RequestContext): boolean {
  const names = [NODE, '_all', '_local', '_master', '_cluster_manager', addressOf(request).host];
  let selected = list === undefined;
  for (const item of list?.split(',') ?? []) {
    const [role, wanted] = item.replace('cluster_manager:', 'master:').split(':');
    if (wanted === undefined) selected ||= names.some(anyGlob([item], budget));
    else if (ROLES.includes(role)) selected = wanted === 'true';
  }
  return selected;
}

const answer = (node: JsonObject | undefined): JsonObject => ({
  _nodes: nodeCounts(node ? 1 : 0),
  cluster_name: NODE,
  nodes: node ? { [NODE]: node } : {},
});

const info: Route = {
  methods: ['GET'],
  paths: ['/_nodes', '/_nodes/:nodes', '/_nodes/:nodes/:metrics', '/_nodes/:nodes/info/:metrics'],
  access: 'read',
  params: ['flat_settings', 'timeout'],
  handle(request, context) {
    const { path } = request;
    const other = OTHER_ENDPOINTS.find((name) => name === path.nodes || name === path.metrics);
    if (other) throw unsupported(`[_nodes/${other}]`);
    // A single step lists either metrics or nodes.
    const known = chosenMetrics(undefined, INFO_METRICS);
    const listsMetrics = path.metrics === undefined && path.nodes?.split(',').every((step) => known.has(step));
    const metrics = chosenMetrics(listsMetrics ? path.nodes : path.metrics, INFO_METRICS);
    if (!listsMetrics && !isSelected(path.nodes, request, context)) return answer(undefined);
    const { address } = addressOf(request);
    const maxBytes = context.settings.maxBodyBytes;
    const http = { bound_address: [address], publish_address: address, max_content_length_in_bytes: maxBytes };
    return answer({
      ...describeNode(request),
      version: ELASTICSEARCH_VERSION,
      ...BUILD_FACTS,
      transport_version: 0,
      index_version: 0,
      component_versions: {},
      ...(metrics.has('http') && { http }),
      ...(metrics.has('plugins') && { plugins: [], modules: [] }),
      ...(metrics.has('ingest') && { ingest: { processors: [] } }),
    });
  },
};

const stats: Route = {
  methods: ['GET'],
  paths: ['/_nodes/stats', '/_nodes/:nodes/stats'].flatMap((path) => [
    path,
    `${path}/:metrics`,
    `${path}/:metrics/:figures`,
  ]),
  access: 'read',
  params: [...FIGURE_PARAMS, 'timeout'],
  async handle(request, context) {
    const { path, params } = request;
    const level = params.oneOf('level', ['node', 'indices', 'shards']);
    const [metrics, figures] = [chosenMetrics(path.metrics, STATS_METRICS), figuresOf(path.figures)];
    if (!isSelected(path.nodes, request, context)) return answer(undefined);
    const node = { timestamp: context.startedAt, ...describeNode(request) };
    if (!metrics.has('indices')) return answer(node);
    const manifests = await manifestsOf(request, context);
    const indices = figures(segmentsOf(manifests));
    if (level === 'indices') indices.indices = byIndex(manifests, ({ segments }) => figures(segments));
    if (level === 'shards') {
      indices.shards = Object.fromEntries(manifests.map(({ name, segments }) => [name, [{ 0: figures(segments) }]]));
    }
    return answer({ ...node, indices });
  },
};

export const nodeRoutes: readonly Route[] = [info, stats];
