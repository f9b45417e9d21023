/** `buckets_path`: from a bucket of the response to one of its numbers. */
import { COST } from '../../../base/costs.ts';
import { getKey, isJsonObject, type JsonObject } from '../../../base/json.ts';
import { parsePath } from '../buckets/keyed/order.ts';
import type { Output } from '../tree/aggregation.ts';
import { hasManyBuckets, responseKey } from '../tree/member.ts';
import { bucketsOf } from '../tree/named-buckets.ts';
import type { GapPolicy, PipelineDefinition } from '../tree/pipeline.ts';

/** NaN for a gap. Undefined where another pipeline has given the bucket no value. */
export type BucketReader = (bucket: JsonObject, output: Output) => number | undefined;

type Scope = Pick<PipelineDefinition, 'siblings' | 'pipeline' | 'invalid' | 'meter'>;

export function bucketReader(path: string, gaps: GapPolicy, scope: Scope): BucketReader {
  const read = findNumber(path, scope);
  if (!read) throw scope.invalid(`the path [${path}] does not lead to one number of a bucket`);
  const countsEmptyBuckets = path === '_count' || gaps === 'keep_values';
  return (bucket, output) => {
    scope.meter.spend(2 * COST.formattedValue);
    const value = read(bucket, output);
    if (value === undefined || (Number.isFinite(value) && (countsEmptyBuckets || bucket.doc_count !== 0))) return value;
    return gaps === 'insert_zeros' ? 0 : Number.NaN;
  };
}

function findNumber(path: string, { siblings, pipeline, invalid }: Scope): BucketReader | undefined {
  if (path === '_count') return (bucket) => Number(bucket.doc_count);
  if (path === '_key') {
    return ({ key }) => {
      if (typeof key === 'string' || Number.isNaN(Number(key))) throw invalid('[_key] is not a number here');
      return Number(key);
    };
  }
  const { names, key } = parsePath(
    path.replace(/[>.]_count$/, '.doc_count').replace(/>_bucket_count$/, '._bucket_count'),
  );
  const [first] = names;
  const member = siblings.members.find(({ name }) => name === first);
  if (names.length === 1 && key === '_bucket_count' && member?.children && hasManyBuckets(member.type)) {
    return (bucket, output) => bucketsOf(bucket[responseKey(member, output)] as JsonObject).length;
  }
  const value = siblings.orderValue({ names, key });
  if (value) {
    const summariesOf = siblings.rememberSummaries();
    return (bucket) => value.read(summariesOf(bucket));
  }

  const source = names.length === 1 ? pipeline(first) : undefined;
  if (source?.pipeline.typedKey === undefined) return undefined;
  return (bucket, output) => {
    const result = getKey(bucket, responseKey(source, output));
    if (!isJsonObject(result)) return undefined;
    const number = getKey(result, key ?? 'value');
    if (number === null || typeof number === 'number') return number ?? Number.NaN;
    throw invalid(`[${first}] has no number called [${key ?? 'value'}]`);
  };
}
