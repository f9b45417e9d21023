/** `nested` goes from rows to their nested objects, and `reverse_nested` back. */
import { COST } from '../../../../base/costs.ts';
import { string } from '../../../../base/shapes.ts';
import { filteringIn } from '../../../match/batches/scope.ts';
import { enclosingRows } from '../../../match/nested/nested-rows.ts';
import { openChildFinder } from '../../../match/nested.ts';
import { ALL } from '../../../plan/plan.ts';
import { defineAggregation } from '../../tree/aggregation.ts';
import { distinctRows } from '../../tree/batch.ts';
import { type Router, singleBucket } from './fixed-buckets.ts';

const routeNothing: Router = () => {};

export const nested = defineAggregation(
  () => ({ path: string }),
  ({ path }, definition) => {
    const { nestedPath: parentPath, planners, invalid } = definition;
    if (planners.some(({ schema }) => schema.isObject(path) && !schema.isNested(path))) {
      throw invalid(`[${path}] is an object, but is not mapped as nested`);
    }
    if (parentPath !== undefined && !path.startsWith(`${parentPath}.`)) {
      throw invalid(`[${path}] does not lie inside [${parentPath}]. Leave that with [reverse_nested] first`);
    }
    return singleBucket(definition.children({ nestedPath: path }), ({ meter }) => async (leaf) => {
      if (!leaf.index.schema.isNested(path)) return routeNothing;
      const findChildren = await openChildFinder(filteringIn(leaf), { path, parentPath, query: ALL });
      return async (batch, out) => {
        const { matches, starts } = await findChildren(distinctRows(batch));
        // A parent in several buckets is a run of equal rows, and each of its children goes to all of them.
        for (let first = 0, end = 0, parent = 0; first < batch.length; first = end, parent++) {
          while (end < batch.length && batch.rows[end] === batch.rows[first]) end++;
          for (let child = starts[parent]; child < starts[parent + 1]; child++) {
            for (let hit = first; hit < end; hit++)
              out.push(matches.rows[child], batch.buckets[hit], batch.scores[hit]);
          }
        }
        meter.spend(out.length * COST.seek);
      };
    });
  },
);

export const reverseNested = defineAggregation(
  () => ({ path: string.optional() }),
  ({ path }, definition) => {
    const { nestedPath, planners, invalid } = definition;
    if (!definition.ancestors.includes('nested')) throw invalid('it can only be used inside a [nested] aggregation');
    const encloses = path === undefined || `${nestedPath}.`.startsWith(`${path}.`);
    if (!encloses || planners.some(({ schema }) => path && schema.isObject(path) && !schema.isNested(path))) {
      throw invalid(`[${path}] is not a nested object that holds the rows being aggregated`);
    }
    return singleBucket(definition.children({ nestedPath: path }), ({ meter, memory }) => async (leaf) => {
      /** For each bucket, one more than the last row passed on. */
      let passed = new Int32Array(0);
      return async (batch, out) => {
        const parents = await enclosingRows(leaf, distinctRows(batch), path);
        meter.spend(batch.length * COST.seek);
        for (let hit = 0, at = -1; hit < batch.length; hit++) {
          if (hit === 0 || batch.rows[hit] !== batch.rows[hit - 1]) at++;
          const bucket = batch.buckets[hit];
          passed = memory.grow(passed, bucket + 1);
          if (passed[bucket] > parents[at]) continue;
          passed[bucket] = parents[at] + 1;
          out.push(parents[at], bucket, batch.scores[hit]);
        }
      };
    });
  },
);
