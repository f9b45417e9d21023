import { defineAggregation } from '../tree/aggregation.ts';
import { sourceParameters, ValueSource } from '../values/value-source.ts';
import { singleBucket } from './fixed-buckets.ts';

export const missing = defineAggregation(sourceParameters, (params, definition) => {
  const source = new ValueSource(params, definition, 'term');
  return singleBucket(definition.children(), async (site) => {
    const values = await source.open(site);
    return async (batch, out) => {
      const { starts } = await values.read(batch);
      for (let row = 0; row < batch.length; row++) {
        if (starts[row] === starts[row + 1]) out.push(batch.docs[row], batch.buckets[row], batch.scores[row]);
      }
    };
  });
});
