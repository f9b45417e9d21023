/** `_cluster/state`, as far as it is about the indexes that the caller may read. */
import { COST } from '../../../../base/costs.ts';
import type { JsonObject } from '../../../../base/json.ts';
import type { Snapshot } from '../../../../indexer/commit/head.ts';
import { writeBlockOf } from '../../../../indexer/write/blocks.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import { OPEN_AND_CLOSED, resolveTargets } from '../../../request/targets.ts';
import type { ApiRequest } from '../../endpoint/api-request.ts';
import type { Route } from '../../endpoint/route.ts';
import { TARGET_PARAMS, targetOptions } from '../../endpoint/target-params.ts';
import { WAIT_PARAMS } from '../../endpoint/write-params.ts';
import { aliasesOf } from '../administration/aliases.ts';
import { byName, payForDefinitions, settingsOf } from '../administration/indexes.ts';
import { chosenMetrics } from './index-figures.ts';
import { CLUSTER, describeNode, NODE, ROUTING } from './node.ts';

const METRICS = 'master_node cluster_manager_node nodes blocks metadata routing_table routing_nodes version customs';

/** Elasticsearch's number for each. */
const BLOCK_IDS: Record<string, number> = {
  'blocks.read_only': 5,
  'blocks.write': 8,
  'blocks.read_only_allow_delete': 12,
};

export const clusterStateRoutes: readonly Route[] = [
  {
    methods: ['GET'],
    paths: ['/_cluster/state', '/_cluster/state/:metrics', '/_cluster/state/:metrics/:index'],
    access: 'read',
    params: [...TARGET_PARAMS, ...WAIT_PARAMS, 'local', 'flat_settings'],
    handle: clusterState,
  },
];

const shardOf = ({ name }: Snapshot): JsonObject => ({ ...ROUTING, relocating_node: null, shard: 0, index: name });

async function clusterState(request: ApiRequest, context: RequestContext): Promise<JsonObject> {
  const { ignoreUnavailable = true, expansion = OPEN_AND_CLOSED, ...given } = targetOptions(request.params);
  const options = { ...given, ignoreUnavailable, expansion, allowsClosed: true, fresh: true };
  const targets = await resolveTargets(request.path.index, context, options);
  const snapshots = targets.map(({ snapshot }) => snapshot);
  const catalog = await context.commits.catalog();
  const metrics = chosenMetrics(request.path.metrics, METRICS);
  if (metrics.has('metadata') || metrics.has('blocks')) payForDefinitions(snapshots, context.budget);
  const metadataOf = (snapshot: Snapshot): JsonObject => {
    context.budget.spend(catalog.aliases.size * COST.mapLookup);
    return {
      version: snapshot.manifest.generation,
      state: snapshot.manifest.isClosed ? 'close' : 'open',
      ...settingsOf(snapshot, request, context.budget),
      mappings: { _doc: snapshot.manifest.definition.mappings },
      aliases: Object.keys(aliasesOf(snapshot.name, catalog)),
      primary_terms: { 0: 1 },
    };
  };

  const state: JsonObject = { ...CLUSTER };
  for (const name of ['master_node', 'cluster_manager_node']) if (metrics.has(name)) state[name] = NODE;
  if (metrics.has('blocks')) state.blocks = blocksOf(snapshots);
  if (metrics.has('nodes')) state.nodes = { [NODE]: describeNode(request) };
  if (metrics.has('metadata'))
    state.metadata = { cluster_uuid: CLUSTER.cluster_uuid, indices: byName(snapshots, metadataOf) };
  if (metrics.has('routing_table'))
    state.routing_table = { indices: byName(snapshots, (one) => ({ shards: { 0: [shardOf(one)] } })) };
  if (metrics.has('routing_nodes')) state.routing_nodes = { unassigned: [], nodes: { [NODE]: snapshots.map(shardOf) } };
  return state;
}

function blocksOf(snapshots: readonly Snapshot[]): JsonObject {
  const blocked = snapshots.flatMap((snapshot) => {
    const setting = writeBlockOf(snapshot);
    if (setting === undefined) return [];
    const block = { description: `index.${setting}`, retryable: false, levels: ['write'] };
    return [[snapshot.name, { [BLOCK_IDS[setting]]: block }]];
  });
  return blocked.length > 0 ? { indices: Object.fromEntries(blocked) } : {};
}
