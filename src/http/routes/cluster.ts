/** What clients and dashboards ask before they trust a server. There is no cluster: each index counts as one shard. */
import { OPEN_AND_CLOSED, resolveTargets } from '../../request/targets.ts';
import { VERSION } from '../../request/version.ts';
import { Reply, type Route } from '../endpoint/route.ts';
import { targetOptions } from '../endpoint/target-params.ts';
import { playgroundPage } from './playground.ts';

/** Elastic's 7.x clients refuse a server that claims less than 7.14. */
const ELASTICSEARCH_VERSION = '8.19.0';

const IDENTITY = {
  name: 'skerry',
  cluster_name: 'skerry',
  cluster_uuid: '_na_',
  version: {
    number: ELASTICSEARCH_VERSION,
    build_flavor: 'default',
    build_type: 'skerry',
    skerry_version: VERSION,
    minimum_wire_compatibility_version: '7.17.0',
    minimum_index_compatibility_version: '7.0.0',
  },
  tagline: 'You Know, for Search',
};

const root: Route = {
  methods: ['GET'],
  paths: ['/'],
  access: 'open',
  handle: (request, { settings }) => playgroundPage(request, settings) ?? new Reply(200, IDENTITY, { vary: 'Accept' }),
};

const WAITS = ['status', 'nodes', 'events', 'active_shards', 'no_relocating_shards', 'no_initializing_shards'];

const health: Route = {
  methods: ['GET'],
  paths: ['/_cluster/health', '/_cluster/health/:index'],
  access: 'read',
  params: ['timeout', 'master_timeout', 'local', 'expand_wildcards', ...WAITS.map((what) => `wait_for_${what}`)],
  async handle({ path, params }, context) {
    const { expansion = OPEN_AND_CLOSED } = targetOptions(params);
    const shards = (await resolveTargets(path.index, context, { expansion, allowsClosed: true })).length;
    return {
      cluster_name: 'skerry',
      status: 'green',
      timed_out: false,
      number_of_nodes: 1,
      number_of_data_nodes: 1,
      active_primary_shards: shards,
      active_shards: shards,
      relocating_shards: 0,
      initializing_shards: 0,
      unassigned_shards: 0,
      delayed_unassigned_shards: 0,
      number_of_pending_tasks: 0,
      number_of_in_flight_fetch: 0,
      task_max_waiting_in_queue_millis: 0,
      active_shards_percent_as_number: 100,
    };
  },
};

export const clusterRoutes: readonly Route[] = [root, health];
