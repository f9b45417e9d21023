/** The body of `_cluster/stats`. */
import type { JsonObject } from '../../../../base/json.ts';
import type { Manifest } from '../../../../segments/manifest.ts';
import { figuresOf, segmentsOf, zeros } from './index-figures.ts';
import { CLUSTER, ELASTICSEARCH_VERSION, nodeCounts } from './node.ts';

export function clusterStats(manifests: readonly Manifest[], timestamp: number): JsonObject {
  const count = manifests.length;
  const { indices, nodes, ...others } = requiredByTypedClients();
  return {
    _nodes: nodeCounts(1),
    ...CLUSTER,
    timestamp,
    status: 'green',
    indices: {
      count,
      shards: { total: count, primaries: count, replication: 0 },
      ...figuresOf()(segmentsOf(manifests)),
      ...indices,
    },
    nodes: { count: { total: 1, data: 1, master: 1 }, versions: [ELASTICSEARCH_VERSION], plugins: [], ...nodes },
    ...others,
  };
}

/** Skerry has none of these figures, but Java's client throws if a key is absent. */
const requiredByTypedClients = (): Record<string, JsonObject> => ({
  indices: {
    completion: zeros('size_in_bytes'),
    fielddata: { memory_size_in_bytes: 0, global_ordinals: zeros('build_time_in_millis') },
    query_cache: zeros('cache_count cache_size evictions hit_count memory_size_in_bytes miss_count total_count'),
    search: { total: 0, queries: {}, rescorers: {}, sections: {}, retrievers: {} },
    dense_vector: zeros('value_count'),
    sparse_vector: zeros('value_count'),
  },
  nodes: {
    discovery_types: {},
    fs: {},
    indexing_pressure: { memory: {} },
    ingest: { number_of_pipelines: 0, processor_stats: {} },
    jvm: { ...zeros('max_uptime_in_millis threads'), mem: zeros('heap_max_in_bytes heap_used_in_bytes'), versions: [] },
    network_types: { http_types: {}, transport_types: {} },
    os: {
      ...zeros('allocated_processors available_processors'),
      mem: zeros('free_in_bytes free_percent total_in_bytes used_in_bytes used_percent'),
      names: [],
      pretty_names: [],
    },
    packaging_types: [],
    process: { cpu: zeros('percent'), open_file_descriptors: zeros('avg max min') },
  },
  repositories: {},
  snapshots: {
    current_counts: zeros('snapshots shard_snapshots snapshot_deletions concurrent_operations cleanups'),
    repositories: {},
  },
  ccs: {
    _search: {
      ...zeros('total success skipped remotes_per_search_max remotes_per_search_avg'),
      took: zeros('max avg p90'),
      failure_reasons: {},
      features: {},
      clients: {},
      clusters: {},
    },
  },
});
