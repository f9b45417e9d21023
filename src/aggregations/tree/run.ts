import { type JsonObject, setKey } from '../../../base/json.ts';
import type { Output } from './aggregation.ts';
import { addResult } from './member.ts';
import type { PipelineMember } from './pipeline.ts';

/** Whether they are shown as a list or by name. */
export const bucketsOf = ({ buckets }: JsonObject): JsonObject[] =>
  Object.values(buckets as JsonObject) as JsonObject[];

/** Changes the buckets of a rendered aggregation as the pipelines inside it say. */
export function runParentPipelines(members: readonly PipelineMember[], rendered: JsonObject, output: Output): void {
  for (const member of members) {
    const { pipeline } = member;
    if (!('apply' in pipeline)) continue;
    const before = bucketsOf(rendered);
    const after = pipeline.apply(before, output, (bucket, result) => addResult(bucket, member, result, output));
    rendered.buckets = Array.isArray(rendered.buckets) ? after : byName(after, rendered.buckets as JsonObject);
  }
}

export function runSiblingPipelines(members: readonly PipelineMember[], siblings: JsonObject, output: Output): void {
  for (const member of members) {
    if ('compute' in member.pipeline) addResult(siblings, member, member.pipeline.compute(siblings, output), output);
  }
}

function byName(buckets: readonly JsonObject[], named: JsonObject): JsonObject {
  const names = new Map(Object.entries(named).map(([name, bucket]) => [bucket, name]));
  const kept: JsonObject = {};
  for (const bucket of buckets) setKey(kept, String(names.get(bucket)), bucket);
  return kept;
}
