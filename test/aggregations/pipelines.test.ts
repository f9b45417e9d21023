import { expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';

test('a pipeline may read the buckets under a global aggregation', async () => {
  const { ok } = inProcessClient();
  await ok('POST /shop/_bulk', [{ index: {} }, { size: [1, 2] }, { index: {} }, { size: 2 }]);
  const all = { global: {}, aggs: { sizes: { terms: { field: 'size' } } } };
  const aggs = { all, most: { max_bucket: { buckets_path: 'all>sizes>_count' } } };
  const { aggregations } = await ok('POST /shop/_search', { query: { match_none: {} }, aggs });
  expect(aggregations.most).toEqual({ value: 2, keys: ['2'] });
});
