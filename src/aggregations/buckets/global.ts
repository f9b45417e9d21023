import { defineAggregation } from '../tree/aggregation.ts';
import { singleBucket } from './fixed-buckets.ts';

/** The search gives these a sweep of their own, over every document, so all that is left is to pass the rows on. */
export const globalScope = defineAggregation(
  () => ({}),
  (_params, definition) => {
    if (definition.ancestors.length > 0) throw definition.invalid('it can only be used at the top level');
    return singleBucket(definition.children(), async () => ({ docs, scores, length }, out) => {
      for (let row = 0; row < length; row++) out.push(docs[row], 0, scores[row]);
    });
  },
);
