import { COST } from '../../base/costs.ts';
import { illegalArgument, parsingError, SkerryError } from '../../base/errors.ts';
import { getKey, isJsonObject, type Json, type JsonObject } from '../../base/json.ts';
import { withoutNulls } from '../../base/null-options.ts';
import { composite } from './buckets/composite/composite.ts';
import { filter, filters } from './buckets/fixed/filters.ts';
import { geoDistance } from './buckets/fixed/geo-distance.ts';
import { globalScope } from './buckets/fixed/global.ts';
import { ipRange } from './buckets/fixed/ip-range.ts';
import { missing } from './buckets/fixed/missing.ts';
import { nested, reverseNested } from './buckets/fixed/nested.ts';
import { dateRange, range } from './buckets/fixed/range.ts';
import { autoDateHistogram } from './buckets/histograms/auto-date-histogram.ts';
import { dateHistogram } from './buckets/histograms/date-histogram.ts';
import { histogram } from './buckets/histograms/histogram.ts';
import { sampler } from './buckets/sampler.ts';
import { geohashGrid, geotileGrid } from './buckets/terms/geo-grid.ts';
import { multiTerms } from './buckets/terms/multi-terms.ts';
import { rareTerms } from './buckets/terms/rare-terms.ts';
import { significantTerms } from './buckets/terms/significant-terms.ts';
import { terms } from './buckets/terms/terms.ts';
import { cardinality } from './metrics/cardinality.ts';
import { geoBounds, geoCentroid } from './metrics/geo.ts';
import { medianAbsoluteDeviation } from './metrics/median-absolute-deviation.ts';
import { percentileRanks, percentiles } from './metrics/percentiles.ts';
import { avg, max, min, sum, valueCount } from './metrics/simple.ts';
import { extendedStats, stats } from './metrics/stats.ts';
import { topHits } from './metrics/top-hits.ts';
import { weightedAvg } from './metrics/weighted-avg.ts';
import { avgBucket, maxBucket, minBucket, statsBucket, sumBucket } from './pipelines/bucket-metrics.ts';
import { bucketScript, bucketSelector } from './pipelines/bucket-script.ts';
import { bucketSort } from './pipelines/bucket-sort.ts';
import { movingFn } from './pipelines/moving-fn.ts';
import { cumulativeSum, derivative, serialDiff } from './pipelines/series.ts';
import type { AggregationContext, AggregationType } from './tree/aggregation.ts';
import { AggregationSet } from './tree/aggregation-set.ts';
import { hasManyBuckets, type Label, type Member } from './tree/member.ts';
import type { PipelineMember, PipelineType } from './tree/pipeline.ts';

export const AGGREGATION_TYPES: Readonly<Record<string, AggregationType>> = {
  auto_date_histogram: autoDateHistogram,
  avg,
  cardinality,
  composite,
  date_histogram: dateHistogram,
  date_range: dateRange,
  extended_stats: extendedStats,
  filter,
  filters,
  geo_bounds: geoBounds,
  geo_centroid: geoCentroid,
  geo_distance: geoDistance,
  geohash_grid: geohashGrid,
  geotile_grid: geotileGrid,
  global: globalScope,
  histogram,
  ip_range: ipRange,
  max,
  median_absolute_deviation: medianAbsoluteDeviation,
  min,
  missing,
  multi_terms: multiTerms,
  nested,
  percentile_ranks: percentileRanks,
  percentiles,
  range,
  rare_terms: rareTerms,
  reverse_nested: reverseNested,
  sampler,
  significant_terms: significantTerms,
  stats,
  sum,
  terms,
  top_hits: topHits,
  value_count: valueCount,
  weighted_avg: weightedAvg,
};

export const PIPELINE_TYPES: Readonly<Record<string, PipelineType>> = {
  avg_bucket: avgBucket,
  bucket_script: bucketScript,
  bucket_selector: bucketSelector,
  bucket_sort: bucketSort,
  cumulative_sum: cumulativeSum,
  derivative,
  max_bucket: maxBucket,
  min_bucket: minBucket,
  moving_fn: movingFn,
  serial_diff: serialDiff,
  stats_bucket: statsBucket,
  sum_bucket: sumBucket,
};

/** Elasticsearch's other aggregations, so that they are not mistaken for typing errors. */
const UNSUPPORTED = `adjacency_matrix boxplot children cumulative_cardinality diversified_sampler extended_stats_bucket
  geo_line geohex_grid matrix_stats moving_avg parent percentiles_bucket random_sampler rate scripted_metric
  significant_text string_stats top_metrics variable_width_histogram`;

const MAX_DEPTH = 32;

/** One key of an `aggs` object, taken apart. */
interface Entry extends Omit<Label, 'typedKey'> {
  readonly body: JsonObject;
  readonly inner: Json;
}

/** Parses an `aggs` object. */
export function parseAggregationSet(json: Json, context: AggregationContext): AggregationSet {
  if (!isJsonObject(json)) throw parsingError('[aggs] must be an object of named aggregations');
  if (context.ancestors.length > MAX_DEPTH) {
    throw illegalArgument(`Aggregations are nested more than ${MAX_DEPTH} levels deep`);
  }
  context.meter.spend(Object.keys(json).length * 2 * COST.clause);
  const entries = Object.entries(json).map(([name, member]) => parseEntry(name, member));
  const siblings = new AggregationSet(
    entries.flatMap((entry) => (isPipeline(entry) ? [] : parseMember(entry, context))),
  );
  if (entries.some(isPipeline)) siblings.pipelines = parsePipelines(entries.filter(isPipeline), siblings, context);
  return siblings;
}

const isPipeline = ({ type }: Entry): boolean => Object.hasOwn(PIPELINE_TYPES, type);

const invalidEntry = ({ name, type }: Entry, problem: string): SkerryError =>
  illegalArgument(`Aggregation [${name}] of type [${type}]: ${problem}`);

function parseEntry(name: string, json: Json): Entry {
  if (/^$|[[\]>]/.test(name)) {
    throw parsingError(`Invalid aggregation name [${name}]. Names can contain any character except '[', ']' and '>'`);
  }
  if (!isJsonObject(json)) throw parsingError(`Aggregation [${name}] must be an object`);
  const { meta, aggs, aggregations, ...rest } = withoutNulls(json);
  if (meta !== undefined && !isJsonObject(meta)) throw parsingError(`[meta] of [${name}] must be an object`);
  if (aggs && aggregations) throw parsingError(`Found two sub aggregation definitions under [${name}]`);
  const [type, another] = Object.keys(rest);
  if (type === undefined) throw parsingError(`Missing definition for aggregation [${name}]`);
  if (another !== undefined) {
    throw parsingError(`Found two aggregation type definitions in [${name}]: [${type}] and [${another}]`);
  }
  const body = rest[type];
  if (!isJsonObject(body)) throw parsingError(`[${type}] of aggregation [${name}] must be an object`);
  return { name, type, meta, body, inner: aggs ?? aggregations ?? {} };
}

function parseMember(entry: Entry, context: AggregationContext): Member {
  const { name, type, meta, body, inner } = entry;
  let children: AggregationSet | undefined;
  const aggregation = findType(type)(body, {
    ...context,
    name,
    type,
    invalid: (problem) => invalidEntry(entry, problem),
    children(change) {
      const hasOneParent = context.hasOneParent && !hasManyBuckets(type);
      children = parseAggregationSet(inner, {
        ...context,
        hasOneParent,
        ...change,
        ancestors: [...context.ancestors, type],
      });
      return children;
    },
  });
  if (!children) refuseChildren(entry);
  return { name, type, typedKey: aggregation.typedKey ?? type, meta, aggregation, children };
}

/** In the order written, except that each comes after those that it reads. */
function parsePipelines(
  entries: readonly Entry[],
  siblings: AggregationSet,
  context: AggregationContext,
): PipelineMember[] {
  const parentType = context.ancestors.at(-1);
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  const parsed = new Map<string, PipelineMember>();

  function parse(name: string, depth: number): PipelineMember | undefined {
    const entry = byName.get(name);
    if (entry === undefined || parsed.has(name)) return parsed.get(name);
    const { type, meta, body } = entry;
    const invalid = (problem: string): SkerryError => invalidEntry(entry, problem);
    if (depth > MAX_DEPTH) throw invalid(`its path leads in a circle, or through more than ${MAX_DEPTH} pipelines`);
    refuseChildren(entry);
    const scope = { siblings, parentType, type, meter: context.meter, now: context.now, invalid };
    const pipeline = PIPELINE_TYPES[type](body, { ...scope, pipeline: (other) => parse(other, depth + 1) });
    if ('apply' in pipeline && !(parentType && hasManyBuckets(parentType))) {
      throw invalid('it must be inside an aggregation of several buckets');
    }
    parsed.set(name, { name, type, typedKey: pipeline.typedKey ?? type, meta, pipeline });
    return parsed.get(name);
  }

  for (const { name } of entries) parse(name, 0);
  return [...parsed.values()];
}

function refuseChildren({ name, type, inner }: Entry): void {
  if (isJsonObject(inner) && Object.keys(inner).length === 0) return;
  const reason = `Aggregator [${name}] of type [${type}] cannot accept sub-aggregations`;
  throw new SkerryError('aggregation_initialization_exception', reason);
}

function findType(type: string): AggregationType {
  const found = getKey(AGGREGATION_TYPES, type);
  if (found) return found;
  const isKnown = UNSUPPORTED.split(/\s+/).includes(type);
  throw parsingError(
    isKnown ? `The [${type}] aggregation is not supported by Skerry` : `Unknown aggregation type [${type}]`,
  );
}
