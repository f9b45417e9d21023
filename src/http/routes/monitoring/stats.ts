/** `_stats` and `_segments`. */
import type { JsonObject } from '../../../../base/json.ts';
import { formatOf, liveDocuments, storedBytes } from '../../../../segments/manifest.ts';
import type { SegmentEntry } from '../../../../segments/segment.ts';
import { shardsOf } from '../../../search/phases/shards.ts';
import type { Route } from '../../endpoint/route.ts';
import { TARGET_PARAMS } from '../../endpoint/target-params.ts';
import {
  byIndex,
  deletedDocuments,
  FIGURE_PARAMS,
  figuresOf,
  manifestsOf,
  segmentName,
  segmentsOf,
} from './index-figures.ts';
import { ROUTING } from './node.ts';

const stats: Route = {
  methods: ['GET'],
  paths: ['/_stats', '/_stats/:metrics', '/:index/_stats', '/:index/_stats/:metrics'],
  access: 'read',
  params: [...TARGET_PARAMS, ...FIGURE_PARAMS, 'forbid_closed_indices'],
  async handle(request, context) {
    const level = request.params.oneOf('level', ['cluster', 'indices', 'shards']);
    const manifests = await manifestsOf(request, context, { allowsClosed: false });
    const figures = figuresOf(request.path.metrics);
    const all = figures(segmentsOf(manifests));
    const response = { _shards: shardsOf(manifests), _all: { primaries: all, total: all } };
    if (level === 'cluster') return response;
    const indices = byIndex(manifests, ({ uuid, segments }) => {
      const own = figures(segments);
      const shards = level === 'shards' && { shards: { 0: [{ routing: ROUTING, ...own }] } };
      return { uuid, health: 'green', status: 'open', primaries: own, total: own, ...shards };
    });
    return { ...response, indices };
  },
};

/** A segment's `generation` is its place in the index, and its `version` is Skerry's format. */
const describeSegment = (entry: SegmentEntry, generation: number): JsonObject => ({
  generation,
  num_docs: liveDocuments([entry]),
  deleted_docs: deletedDocuments([entry]),
  size_in_bytes: storedBytes([entry]),
  committed: true,
  search: true,
  version: String(formatOf(entry)),
  compound: true,
  attributes: {},
});

const segments: Route = {
  methods: ['GET'],
  paths: ['/_segments', '/:index/_segments'],
  access: 'read',
  params: [...TARGET_PARAMS, 'verbose'],
  async handle(request, context) {
    const manifests = await manifestsOf(request, context, { allowsClosed: false });
    const indices = byIndex(manifests, ({ segments: entries }) => {
      const shard = {
        routing: ROUTING,
        num_committed_segments: entries.length,
        num_search_segments: entries.length,
        segments: Object.fromEntries(entries.map((entry, at) => [segmentName(entry), describeSegment(entry, at)])),
      };
      return { shards: { 0: [shard] } };
    });
    return { _shards: shardsOf(manifests), indices };
  },
};

export const statsRoutes: readonly Route[] = [stats, segments];
