/** What clients and dashboards ask before they trust a server. */
import { unsupported } from '../../../../base/errors.ts';
import type { JsonObject } from '../../../../base/json.ts';
import type { Settings } from '../../../request/settings.ts';
import { VERSION } from '../../../request/version.ts';
import { Reply, type Route } from '../../endpoint/route.ts';
import { WAIT_PARAMS } from '../../endpoint/write-params.ts';
import { playgroundPage } from '../playground.ts';
import { clusterStats } from './cluster-stats.ts';
import { byIndex, manifestsOf } from './index-figures.ts';
import { BUILD_FACTS, CLUSTER, ELASTICSEARCH_VERSION, NODE } from './node.ts';

const IDENTITY = {
  name: NODE,
  ...CLUSTER,
  version: {
    number: ELASTICSEARCH_VERSION,
    ...BUILD_FACTS,
    // Typed clients require these. A build has no date, and the Lucene is that of the version claimed.
    build_date: '1970-01-01T00:00:00.000Z',
    build_snapshot: false,
    lucene_version: '9.12.2',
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

const WAITS = ['status', 'nodes', 'events', 'no_relocating_shards', 'no_initializing_shards'];

const healthOf = (shards: number): JsonObject => ({
  status: 'green',
  active_shards: shards,
  relocating_shards: 0,
  initializing_shards: 0,
  unassigned_shards: 0,
  unassigned_primary_shards: 0,
});

const health: Route = {
  methods: ['GET'],
  paths: ['/_cluster/health', '/_cluster/health/:index'],
  access: 'read',
  params: [...WAIT_PARAMS, 'local', 'level', 'expand_wildcards', ...WAITS.map((what) => `wait_for_${what}`)],
  async handle(request, context) {
    const level = request.params.oneOf('level', ['cluster', 'indices', 'shards']) ?? 'cluster';
    const manifests = await manifestsOf(request, context);
    const ofIndex = {
      ...healthOf(1),
      number_of_shards: 1,
      number_of_replicas: 0,
      active_primary_shards: 1,
      ...(level === 'shards' && { shards: { 0: { ...healthOf(1), primary_active: true } } }),
    };
    return {
      cluster_name: NODE,
      ...healthOf(manifests.length),
      timed_out: false,
      number_of_nodes: 1,
      number_of_data_nodes: 1,
      active_primary_shards: manifests.length,
      delayed_unassigned_shards: 0,
      number_of_pending_tasks: 0,
      number_of_in_flight_fetch: 0,
      task_max_waiting_in_queue_millis: 0,
      active_shards_percent_as_number: 100,
      ...(level !== 'cluster' && { indices: byIndex(manifests, () => ofIndex) }),
    };
  },
};

const stats: Route = {
  methods: ['GET'],
  paths: ['/_cluster/stats'],
  access: 'read',
  params: ['timeout', 'flat_settings', 'include_remotes'],
  handle: async (request, context) => clusterStats(await manifestsOf(request, context), context.startedAt),
};

/** Elasticsearch's names for what the Worker's variables set, and for what is fixed. */
const defaultsOf = ({ maxClauseCount, allowExpensiveQueries, maxBodyBytes }: Settings): Record<string, string> => ({
  'action.auto_create_index': 'true',
  'action.destructive_requires_name': 'true',
  'cluster.name': NODE,
  'http.max_content_length': `${Math.floor(maxBodyBytes)}b`,
  'indices.query.bool.max_clause_count': String(maxClauseCount),
  'search.allow_expensive_queries': String(allowExpensiveQueries),
});

function nested(flat: Record<string, string>): JsonObject {
  const tree: JsonObject = {};
  for (const [path, value] of Object.entries(flat)) {
    const steps = path.split('.');
    let parent = tree;
    for (const step of steps.slice(0, -1)) {
      parent[step] ??= {};
      parent = parent[step] as JsonObject;
    }
    parent[steps[steps.length - 1]] = value;
  }
  return tree;
}

const readSettings: Route = {
  methods: ['GET'],
  paths: ['/_cluster/settings'],
  access: 'read',
  params: [...WAIT_PARAMS, 'flat_settings', 'include_defaults'],
  handle({ params }, { settings }) {
    const flat = defaultsOf(settings);
    const defaults = params.boolean('flat_settings') ? flat : nested(flat);
    return { persistent: {}, transient: {}, ...(params.boolean('include_defaults') && { defaults }) };
  },
};

const changeSettings: Route = {
  methods: ['PUT'],
  paths: ['/_cluster/settings'],
  access: 'write',
  params: [...WAIT_PARAMS, 'flat_settings'],
  handle() {
    throw unsupported("Changing [_cluster/settings], for which the Worker's variables stand,");
  },
};

export const clusterRoutes: readonly Route[] = [root, health, stats, readSettings, changeSettings];
