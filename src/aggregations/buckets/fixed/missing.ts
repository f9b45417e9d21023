import { defineAggregation } from '../../tree/aggregation.ts';
import type { SegmentValues } from '../../values/batch-values.ts';
import { sourceParameters, ValueSource } from '../../values/value-source.ts';
import { type Router, singleBucket } from './fixed-buckets.ts';

export const missing = defineAggregation(sourceParameters, (params, definition) => {
  const source = new ValueSource(params, definition, 'term');
  return singleBucket(definition.children(), (scope) => {
    const open = source.reader(scope);
    return async (leaf) => routerOf(await open(leaf));
  });
});

function routerOf(values: SegmentValues): Router {
  return async (batch, out) => {
    const { starts } = await values.read(batch);
    for (let hit = 0; hit < batch.length; hit++) {
      if (starts[hit] === starts[hit + 1]) out.push(batch.rows[hit], batch.buckets[hit], batch.scores[hit]);
    }
  };
}
