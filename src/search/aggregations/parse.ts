import { illegalArgument, parsingError, SkerryError } from '../../../segments/errors.ts';
import { getKey, isJsonObject, type Json } from '../../../segments/json.ts';
import type { AggregationType, Position } from './aggregation.ts';
import { composite } from './buckets/composite.ts';
import { dateHistogram } from './buckets/date-histogram.ts';
import { filter, filters } from './buckets/filters.ts';
import { globalScope } from './buckets/global.ts';
import { histogram } from './buckets/histogram.ts';
import { missing } from './buckets/missing.ts';
import { nested, reverseNested } from './buckets/nested.ts';
import { dateRange, range } from './buckets/range.ts';
import { terms } from './buckets/terms.ts';
import { cardinality } from './metrics/cardinality.ts';
import { percentiles } from './metrics/percentiles.ts';
import { avg, max, min, sum, valueCount } from './metrics/simple.ts';
import { extendedStats, stats } from './metrics/stats.ts';
import { topHits } from './metrics/top-hits.ts';
import { type Member, Siblings } from './siblings.ts';

const AGGREGATION_TYPES: Readonly<Record<string, AggregationType>> = {
  avg,
  cardinality,
  composite,
  date_histogram: dateHistogram,
  date_range: dateRange,
  extended_stats: extendedStats,
  filter,
  filters,
  global: globalScope,
  histogram,
  max,
  min,
  missing,
  nested,
  percentiles,
  range,
  reverse_nested: reverseNested,
  stats,
  sum,
  terms,
  top_hits: topHits,
  value_count: valueCount,
};

const SINGLE_BUCKET_TYPES = ['filter', 'global', 'missing', 'nested', 'reverse_nested'];

/** Elasticsearch's other aggregations, so that they are not mistaken for typing errors. */
const UNSUPPORTED = `adjacency_matrix auto_date_histogram avg_bucket boxplot bucket_script bucket_selector bucket_sort
  children cumulative_sum derivative diversified_sampler extended_stats_bucket geo_bounds geo_centroid geo_distance
  geohash_grid geotile_grid ip_range matrix_stats max_bucket median_absolute_deviation min_bucket moving_avg moving_fn
  multi_terms parent percentile_ranks percentiles_bucket rare_terms sampler scripted_metric serial_diff
  significant_terms significant_text stats_bucket string_stats sum_bucket top_metrics variable_width_histogram
  weighted_avg`;

const MAX_DEPTH = 32;
const NANOS_PER_AGGREGATION = 10_000;

/** Parses an `aggs` object. */
export function parseSiblings(json: Json, position: Position): Siblings {
  if (!isJsonObject(json)) throw parsingError('[aggs] must be an object of named aggregations');
  if (position.ancestors.length > MAX_DEPTH) {
    throw illegalArgument(`Aggregations are nested more than ${MAX_DEPTH} levels deep`);
  }
  return new Siblings(Object.entries(json).map(([name, member]) => parseMember(name, member, position)));
}

function parseMember(name: string, json: Json, position: Position): Member {
  position.meter.spend(NANOS_PER_AGGREGATION);
  if (/^$|[[\]>]/.test(name)) {
    throw parsingError(`Invalid aggregation name [${name}]. Names can contain any character except '[', ']' and '>'`);
  }
  if (!isJsonObject(json)) throw parsingError(`Aggregation [${name}] must be an object`);
  const { meta, aggs, aggregations, ...rest } = json;
  if (meta !== undefined && !isJsonObject(meta)) throw parsingError(`[meta] of [${name}] must be an object`);
  if (aggs && aggregations) throw parsingError(`Found two sub aggregation definitions under [${name}]`);
  const [type, another] = Object.keys(rest);
  if (type === undefined) throw parsingError(`Missing definition for aggregation [${name}]`);
  if (another !== undefined) {
    throw parsingError(`Found two aggregation type definitions in [${name}]: [${type}] and [${another}]`);
  }
  const create = findType(type);
  const body = rest[type];
  if (!isJsonObject(body)) throw parsingError(`[${type}] of aggregation [${name}] must be an object`);

  const inner = aggs ?? aggregations ?? {};
  let takesChildren = false;
  const aggregation = create(body, {
    ...position,
    name,
    type,
    invalid: (problem) => illegalArgument(`Aggregation [${name}] of type [${type}]: ${problem}`),
    children(change) {
      takesChildren = true;
      const hasOneParent = position.hasOneParent && SINGLE_BUCKET_TYPES.includes(type);
      return parseSiblings(inner, { ...position, ...change, hasOneParent, ancestors: [...position.ancestors, type] });
    },
  });
  if (!takesChildren && !(isJsonObject(inner) && Object.keys(inner).length === 0)) {
    const reason = `Aggregator [${name}] of type [${type}] cannot accept sub-aggregations`;
    throw new SkerryError('aggregation_initialization_exception', reason);
  }
  return { name, type, aggregation, meta };
}

function findType(type: string): AggregationType {
  const found = getKey(AGGREGATION_TYPES, type);
  if (found) return found;
  const isKnown = UNSUPPORTED.split(/\s+/).includes(type);
  throw parsingError(
    isKnown ? `The [${type}] aggregation is not supported by Skerry` : `Unknown aggregation type [${type}]`,
  );
}
