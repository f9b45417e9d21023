/** The pipelines that sum up one number of every bucket of a sibling, such as `months>sales`. */

import { javaDouble } from '../../../base/java-double.ts';
import { isJsonObject, type JsonObject } from '../../../base/json.ts';
import type { AggregationSet } from '../tree/aggregation-set.ts';
import { hasManyBuckets, type Member, responseKey } from '../tree/member.ts';
import { namedBucketsOf } from '../tree/named-buckets.ts';
import {
  definePipeline,
  type PipelineDefinition,
  type PipelineType,
  pathParameters,
  showValue,
} from '../tree/pipeline.ts';
import { bucketReader } from './buckets-path.ts';

type Points = readonly { readonly key: string; readonly value: number }[];
type Show = (points: Points, format: string | undefined) => JsonObject;

const sum = (points: Points): number => points.reduce((total, { value }) => total + value, 0);
const avg = (points: Points): number => sum(points) / points.length;
const min = (points: Points): number => points.reduce((least, { value }) => Math.min(least, value), Infinity);
const max = (points: Points): number => points.reduce((most, { value }) => Math.max(most, value), -Infinity);

const withKeys =
  (pick: (points: Points) => number): Show =>
  (points, format) => {
    const extreme = pick(points);
    return {
      ...showValue(extreme, format),
      keys: points.filter(({ value }) => value === extreme).map(({ key }) => key),
    };
  };

export const sumBucket = bucketMetric('simple_value', (points, format) => showValue(sum(points), format));
export const avgBucket = bucketMetric('simple_value', (points, format) => showValue(avg(points), format));
export const minBucket = bucketMetric('bucket_metric_value', withKeys(min));
export const maxBucket = bucketMetric('bucket_metric_value', withKeys(max));
export const statsBucket = bucketMetric('stats_bucket', (points, format) =>
  Object.assign(
    { count: points.length },
    ...Object.entries({ min, max, avg, sum }).map(([name, of]) => showValue(of(points), format, name)),
  ),
);

function bucketMetric(typedKey: string, show: Show): PipelineType {
  return definePipeline(pathParameters, ({ buckets_path, gap_policy, format }, definition) => {
    const { route, siblings, rest } = findBuckets(buckets_path, definition);
    const pipeline = (wanted: string) => siblings.pipelines.find(({ name }) => name === wanted);
    const read = bucketReader(rest, gap_policy, { ...definition, siblings, pipeline });
    const source = route[route.length - 1];
    const hasDoubleKeys = source.type === 'histogram' || source.typedKey === 'dterms';
    const spell = ({ key_as_string, key }: JsonObject, name: string): string =>
      isJsonObject(key)
        ? spellParts(key)
        : String(key_as_string ?? (hasDoubleKeys ? javaDouble(Number(key)) : (key ?? name)));
    return {
      typedKey,
      compute(parent, output) {
        const rendered = route.reduce((outer, member) => outer[responseKey(member, output)] as JsonObject, parent);
        const points = namedBucketsOf(rendered)
          .map(([name, bucket]) => ({ key: spell(bucket, name), value: read(bucket, output) ?? Number.NaN }))
          .filter(({ value }) => !Number.isNaN(value));
        return show(points, format);
      },
    };
  });
}

/** The key of a `composite` bucket: `{month=11, price=8}`. */
function spellParts(key: JsonObject): string {
  const parts = Object.entries(key).map(([source, value]) => `${source}=${value}`);
  return `{${parts.join(', ')}}`;
}

/** Follows the path, through aggregations of one bucket, to one of many. `rest` starts among that one's children. */
function findBuckets(
  path: string,
  definition: PipelineDefinition,
): { route: Member[]; siblings: AggregationSet; rest: string } {
  const names = path.replace(/\._count$/, '>_count').split('>');
  const route: Member[] = [];
  let { siblings } = definition;
  for (;;) {
    const member = siblings.members.find(({ name }) => name === names[route.length]);
    if (!member?.children) throw definition.invalid(`the path [${path}] does not go through an aggregation of buckets`);
    route.push(member);
    siblings = member.children;
    if (hasManyBuckets(member.type)) return { route, siblings, rest: names.slice(route.length).join('>') };
  }
}
