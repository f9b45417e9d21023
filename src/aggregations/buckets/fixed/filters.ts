/** `filter` and `filters`: a bucket for each query. */
import { isJsonObject, type Json } from '../../../../base/json.ts';
import { boolean, json, string } from '../../../../base/shapes.ts';
import { filteringIn } from '../../../match/batches/scope.ts';
import { matchRows } from '../../../match/batches/sweep.ts';
import { openMatcher } from '../../../match/open.ts';
import { planIn } from '../../../rank/leaf.ts';
import { type AggregationType, type Definition, defineAggregation } from '../../tree/aggregation.ts';
import { distinctRows } from '../../tree/batch.ts';
import { bucketsByName } from '../../tree/named-buckets.ts';
import { fixedBuckets, type Routing, singleBucket } from './fixed-buckets.ts';

export const filter: AggregationType = (query, definition) =>
  singleBucket(definition.children(), routerOf([query], false, definition));

export const filters = defineAggregation(
  () => ({
    filters: json,
    other_bucket: boolean.optional(),
    other_bucket_key: string.optional(),
    keyed: boolean.default(true),
  }),
  (params, definition) => {
    const named = isJsonObject(params.filters)
      ? Object.entries(params.filters).sort(([a], [b]) => (a < b ? -1 : 1))
      : undefined;
    const queries = named?.map(([, query]) => query) ?? params.filters;
    if (!Array.isArray(queries) || queries.length === 0) {
      throw definition.invalid('[filters] must be an object or an array of at least one query');
    }
    const hasOther = params.other_bucket ?? params.other_bucket_key !== undefined;
    const names = queries.map((_, at) => named?.[at][0] ?? '');
    if (hasOther) names.push(params.other_bucket_key ?? '_other_');
    return fixedBuckets(names.length, definition.children(), routerOf(queries, hasOther, definition), (bucket) => ({
      buckets:
        named && params.keyed
          ? bucketsByName(names.map((name, at) => [name, bucket(at)]))
          : names.map((key, at) => bucket(at, named && { key })),
    }));
  },
);

/** With `hasOther`, one more bucket takes the rows that match no query. */
function routerOf(queries: readonly Json[], hasOther: boolean, definition: Definition): Routing {
  const { planners, nestedPath } = definition;
  const count = queries.length + Number(hasOther);
  for (const planner of planners) for (const query of queries) planner.add(query, nestedPath);
  return () => async (leaf) => {
    const plans = await Promise.all(queries.map((query) => planIn(leaf, query, nestedPath)));
    const matchers = await Promise.all(plans.map((plan) => openMatcher(plan, filteringIn(leaf))));
    return async (batch, out) => {
      const rows = distinctRows(batch);
      const matches = await Promise.all(matchers.map((matcher) => matchRows(matcher, rows)));
      const cursors = new Int32Array(matches.length);
      for (let hit = 0; hit < batch.length; hit++) {
        const [row, first, before] = [batch.rows[hit], batch.buckets[hit] * count, out.length];
        for (let at = 0; at < matches.length; at++) {
          const { rows, length } = matches[at];
          if (cursors[at] < length && rows[cursors[at]] < row) cursors[at]++;
          if (cursors[at] < length && rows[cursors[at]] === row) out.push(row, first + at, batch.scores[hit]);
        }
        if (hasOther && out.length === before) out.push(row, first + count - 1, batch.scores[hit]);
      }
    };
  };
}
