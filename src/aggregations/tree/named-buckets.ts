/**
 * Buckets that are shown by name, as under `keyed`. An object puts names such as "10" before all others, and has room
 * for each name only once. So pipelines read the list that the object was made from.
 */
import type { JsonObject } from '../../../base/json.ts';

export type NamedBucket = readonly [name: string, bucket: JsonObject];

const lists = new WeakMap<JsonObject, readonly NamedBucket[]>();

export function bucketsByName(named: readonly NamedBucket[]): JsonObject {
  const buckets = Object.fromEntries(named);
  lists.set(buckets, named);
  return buckets;
}

/** Those of a rendered aggregation, in its own order. One that is shown in a list is named by its place. */
export const namedBucketsOf = ({ buckets }: JsonObject): readonly NamedBucket[] =>
  lists.get(buckets as JsonObject) ?? Object.entries(buckets as Record<string, JsonObject>);

/** The same without their names. */
export const bucketsOf = (rendered: JsonObject): JsonObject[] =>
  Array.isArray(rendered.buckets)
    ? (rendered.buckets as JsonObject[])
    : namedBucketsOf(rendered).map(([, bucket]) => bucket);
