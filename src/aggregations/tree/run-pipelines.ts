import type { JsonObject } from '../../../base/json.ts';
import type { Output } from './aggregation.ts';
import { addResult } from './member.ts';
import { bucketsByName, bucketsOf, type NamedBucket, namedBucketsOf } from './named-buckets.ts';
import type { PipelineMember } from './pipeline.ts';

/** Changes the buckets of a rendered aggregation as the pipelines inside it say. */
export function runParentPipelines(members: readonly PipelineMember[], rendered: JsonObject, output: Output): void {
  for (const member of members) {
    const { pipeline } = member;
    if (!('apply' in pipeline)) continue;
    const before = bucketsOf(rendered);
    const after = pipeline.apply(before, output, (bucket, result) => addResult(bucket, member, result, output));
    rendered.buckets = Array.isArray(rendered.buckets) ? after : withNames(after, namedBucketsOf(rendered));
  }
}

export function runSiblingPipelines(members: readonly PipelineMember[], siblings: JsonObject, output: Output): void {
  for (const member of members) {
    if ('compute' in member.pipeline) addResult(siblings, member, member.pipeline.compute(siblings, output), output);
  }
}

function withNames(buckets: readonly JsonObject[], named: readonly NamedBucket[]): JsonObject {
  const names = new Map(named.map(([name, bucket]) => [bucket, name]));
  return bucketsByName(buckets.map((bucket) => [String(names.get(bucket)), bucket]));
}
