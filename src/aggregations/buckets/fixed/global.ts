import { defineAggregation } from '../../tree/aggregation.ts';
import { singleBucket } from './fixed-buckets.ts';

/** The search gives these a sweep of their own, over every document, so all that is left is to pass the rows on. */
export const globalScope = defineAggregation(
  () => ({}),
  (_params, definition) => {
    if (definition.ancestors.length > 0) throw definition.invalid('it can only be used at the top level');
    return singleBucket(definition.children(), () => async () => ({ rows, scores, length }, out) => {
      for (let hit = 0; hit < length; hit++) out.push(rows[hit], 0, scores[hit]);
    });
  },
);
