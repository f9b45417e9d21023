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

const monthly = async () => {
  const { ok } = inProcessClient();
  const sales = ['2024-08-01', '2024-09-01', '2024-10-01', '2024-11-01'].map((at, n) => ({ at, price: 2 ** n }));
  await ok(
    'POST /shop/_bulk',
    sales.flatMap((sale) => [{ index: {} }, sale]),
  );
  return async (aggs, query) => (await ok('POST /shop/_search', { size: 0, query, aggs })).aggregations;
};
const takings = { sum: { field: 'price' } };

test('pipelines take keyed buckets in their order, though some names are numbers or alike', async () => {
  const aggregate = await monthly();
  const months = (format) => ({
    date_histogram: { field: 'at', calendar_interval: 'month', format, keyed: true },
    aggs: { takings, running: { cumulative_sum: { buckets_path: 'takings' } } },
  });
  const ranges = [
    { key: '9', to: 2 },
    { key: '1', from: 2 },
  ];
  const found = await aggregate({
    named: months('MM'),
    alike: months('yyyy'),
    total: { sum_bucket: { buckets_path: 'alike>takings' } },
    prices: { range: { field: 'price', ranges, keyed: true }, aggs: { first: { bucket_sort: { size: 1 } } } },
  });
  expect(['08', '09', '10', '11'].map((name) => found.named.buckets[name].running.value)).toEqual([1, 3, 7, 15]);
  expect(found.total.value).toBe(15);
  expect(Object.keys(found.prices.buckets)).toEqual(['9']);
});

test('max_bucket spells out the key of a composite bucket', async () => {
  const aggregate = await monthly();
  const sources = [
    { month: { date_histogram: { field: 'at', calendar_interval: 'month', format: 'MM' } } },
    { price: { terms: { field: 'price' } } },
  ];
  const { best } = await aggregate({
    pairs: { composite: { sources }, aggs: { takings } },
    best: { max_bucket: { buckets_path: 'pairs>takings' } },
  });
  expect(best).toEqual({ value: 8, keys: ['{month=11, price=8}'] });
});

test('a path in the meta of an aggregation does not make it global', async () => {
  const aggregate = await monthly();
  const found = await aggregate(
    { all: { global: {} }, own: { ...takings, meta: { buckets_path: 'all' } } },
    { term: { price: 2 } },
  );
  expect(found.own.value).toBe(2);
});
