/** The figures of `_stats` and its like. All come from manifests: Skerry keeps no counts of searches or writes. */
import { COST } from '../../../../base/costs.ts';
import { illegalArgument } from '../../../../base/errors.ts';
import type { JsonObject } from '../../../../base/json.ts';
import { liveDocuments, type Manifest, storedBytes } from '../../../../segments/manifest.ts';
import type { SegmentEntry } from '../../../../segments/segment.ts';
import type { RequestContext } from '../../../request/request-context.ts';
import { OPEN_AND_CLOSED, resolveTargets } from '../../../request/targets.ts';
import type { ApiRequest } from '../../endpoint/api-request.ts';
import { targetOptions } from '../../endpoint/target-params.ts';

/** Of the indexes in the path, or of all that the caller may read. */
export async function manifestsOf(
  { path, params }: ApiRequest,
  context: RequestContext,
  { allowsClosed = true } = {},
): Promise<Manifest[]> {
  const { expansion = allowsClosed ? OPEN_AND_CLOSED : undefined, ...options } = targetOptions(params);
  const targets = await resolveTargets(path.index, context, { ...options, expansion, allowsClosed });
  const manifests = targets.map(({ snapshot }) => snapshot.manifest);
  for (const { segments } of manifests) context.budget.spend((1 + segments.length) * COST.jsonObject);
  return manifests;
}

export const segmentsOf = (manifests: readonly Manifest[]): SegmentEntry[] =>
  manifests.flatMap(({ segments }) => segments);

export const byIndex = (manifests: readonly Manifest[], describe: (manifest: Manifest) => JsonObject): JsonObject =>
  Object.fromEntries(manifests.map((manifest) => [manifest.name, describe(manifest)]));

export const deletedDocuments = (segments: readonly SegmentEntry[]): number =>
  segments.reduce((sum, { deletions }) => sum + (deletions?.documents ?? 0), 0);

/** The last step of its key. */
export const segmentName = ({ key }: SegmentEntry): string => key.slice(key.lastIndexOf('/') + 1, key.lastIndexOf('.'));

/** For keys that typed clients require, of things that Skerry has none of. */
export const zeros = (keys: string): JsonObject => Object.fromEntries(keys.split(/\s+/).map((key) => [key, 0]));

const SEGMENT_MEMORY = `memory_in_bytes terms_memory_in_bytes stored_fields_memory_in_bytes term_vectors_memory_in_bytes
  norms_memory_in_bytes points_memory_in_bytes doc_values_memory_in_bytes index_writer_memory_in_bytes
  version_map_memory_in_bytes fixed_bit_set_memory_in_bytes`;

const FIGURES: Record<string, (segments: readonly SegmentEntry[]) => JsonObject> = {
  docs: (segments) => ({
    count: liveDocuments(segments),
    deleted: deletedDocuments(segments),
    total_size_in_bytes: storedBytes(segments),
  }),
  store: (segments) => ({ size_in_bytes: storedBytes(segments), reserved_in_bytes: 0 }),
  segments: ({ length }) => ({
    count: length,
    ...zeros(SEGMENT_MEMORY),
    max_unsafe_auto_id_timestamp: -1,
    file_sizes: {},
  }),
};

const INDEX_METRICS = `docs store segments bulk completion dense_vector fielddata flush get indexing mappings merge
  query_cache recovery refresh request_cache search shard_stats sparse_vector suggest translog warmer`;

/** Those of the `known` metrics that a step of the path lists. Without one, all. */
export function chosenMetrics(list: string | undefined, known: string): ReadonlySet<string> {
  const all = known.split(/\s+/);
  const chosen = new Set(list?.split(',') ?? all);
  if (chosen.has('_all')) return new Set(all);
  for (const metric of chosen) {
    if (!all.includes(metric))
      throw illegalArgument(`Unrecognized metric [${metric}]. Use any of [${all.join(', ')}].`);
  }
  return chosen;
}

/** A metric that Elasticsearch knows and Skerry lacks is left out. */
export function figuresOf(metrics?: string): (segments: readonly SegmentEntry[]) => JsonObject {
  const chosen = chosenMetrics(metrics, INDEX_METRICS);
  const shown = Object.entries(FIGURES).filter(([metric]) => chosen.has(metric));
  return (segments) => Object.fromEntries(shown.map(([metric, figures]) => [metric, figures(segments)]));
}

/** The parameters of statistics. All but `level` refine figures that Skerry lacks. */
export const FIGURE_PARAMS = [
  'level',
  'fields',
  'completion_fields',
  'fielddata_fields',
  'groups',
  'types',
  'include_segment_file_sizes',
  'include_unloaded_segments',
];
