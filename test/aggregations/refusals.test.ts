import { beforeAll, expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';

const client = inProcessClient();

beforeAll(async () => {
  const properties = {
    tag: { type: 'keyword' },
    n: { type: 'long' },
    at: { type: 'date' },
    share: { type: 'double' },
    ages: { type: 'integer_range' },
    stay: { type: 'date_range' },
    note: { type: 'text' },
    box: { properties: { size: { type: 'long' } } },
    lines: { type: 'nested' },
  };
  await client.ok('PUT /things', { mappings: { properties } });
  const tag = Array.from({ length: 300 }, (_, at) => `t${at}`);
  await client.ok('POST /things/_bulk', [{ index: {} }, { tag, n: [0, 1e9], at: ['1970-01-02', '2024-01-01'] }]);
  await client.ok('POST /things/_doc', { ages: { gte: 18 }, stay: { lt: '2024-01-01' } });
  await client.ok('PUT /others', { mappings: { properties: { tag: { type: 'long' } } } });
});

const tags = (aggs = {}) => ({ terms: { field: 'tag', size: 300 }, aggs });
const days = (options) => ({ date_histogram: { field: 'at', ...options } });
const sources = [{ tag: { terms: { field: 'tag' } } }];

test.for([
  [{ terms: {} }, '[field] is required'],
  [{ terms: { field: 'note' } }, 'Use a keyword field'],
  [{ terms: { field: 'tag', sise: 3 } }, 'does not support [sise]'],
  [{ terms: { field: 'n', include: '1.*' } }, 'only for a field of strings'],
  [{ terms: { field: 'n', missing: 'none' } }, '[none] is not a number'],
  [{ terms: { field: 'tag', order: { absent: 'asc' } } }, 'order path [absent]'],
  [{ terms: { field: 'tag', order: { s: 'asc' } }, aggs: { s: { stats: { field: 'n' } } } }, 'order path [s]'],
  [{ terms: { field: 'tag', order: { _key: 'up' } } }, '[asc] or [desc]'],
  [{ sum: { field: 'tag' } }, 'not supported for aggregation [sum]'],
  [{ sum: { field: 'n' }, aggs: { a: tags() } }, 'cannot accept sub-aggregations'],
  [{ percentiles: { field: 'n', percents: [101] } }, 'from 0 to 100'],
  [{ histogram: { field: 'n', interval: 0 } }, 'above 0'],
  [{ histogram: { field: 'n', interval: 1e-305 } }, 'too small'],
  [{ histogram: { field: 'n', interval: 1, extended_bounds: { min: 2, max: 1 } } }, 'cannot be above'],
  [{ histogram: { field: 'n', interval: 1 } }, 'more than 65535 buckets'],
  [days({ fixed_interval: '1s' }), 'more than 65535 buckets'],
  [days({ fixed_interval: '1M' }), '[fixed_interval] must be'],
  [days({ calendar_interval: 'day', time_zone: 'Mars/Olympus' }), 'Mars/Olympus'],
  [days({ calendar_interval: 'year', extended_bounds: { max: 1e18 } }), 'out of range'],
  [tags({ a: tags() }), 'more than 65535 buckets'],
  [tags({ a: tags({ b: tags() }) }), 'more than 32 MB'],
  [tags({ a: { global: {} } }), 'top level'],
  [tags({ a: { composite: { sources } } }), 'several buckets'],
  [{ composite: { sources, after: { other: 'a' } } }, 'no value for the source [tag]'],
  [{ nested: { path: 'box' } }, 'not mapped as nested'],
  [{ nested: { path: 'lines' }, aggs: { a: { cardinality: { field: '_id' } } } }, 'have no [_id]'],
  [{ reverse_nested: {} }, 'inside a [nested]'],
  [{ top_hits: { size: 101 } }, 'index.max_inner_result_window'],
  [{ top_hits: { sort: ['absent'] } }, 'No mapping found for [absent]'],
  [{ sum: { field: 'n', script: "'a' + _value" } }, 'needs a number'],
  [{ sum: { script: '1.0 / 0' } }, 'gave Infinity'],
  [{ sum: { script: 'if (true) { 1 } 2' } }, 'value is not used'],
  [tags({ a: { bucket_script: { buckets_path: 'a', script: '1' } } }), 'leads in a circle'],
  [tags({ a: { bucket_script: { buckets_path: '_key', script: '1' } } }), '[_key] is not a number'],
  [tags({ a: { bucket_script: { buckets_path: '_count', script: 'doc.n.value' } } }), 'not documents'],
  [tags({ a: { bucket_selector: { buckets_path: '_count', script: 'params._value' } } }), 'needs true or false'],
  [
    { ...days({ interval: 'year' }), aggs: { a: { derivative: { buckets_path: '_count', unit: 'x' } } } },
    '[unit] must',
  ],
  [{ significant_text: { field: 'note' } }, 'not supported by Skerry'],
  [{ significant_terms: { field: 'tag', script_heuristic: { script: '1' } } }, '[script_heuristic]'],
  [{ significant_terms: { field: 'tag', jlh: {}, gnd: {} } }, 'only one of'],
  [{ significant_terms: { field: 'share' } }, 'has fractions'],
  [{ sampler: {} }, 'needs sub-aggregations'],
  [{ sampler: { shard_size: 0 }, aggs: { a: tags() } }, '[shard_size] must be'],
  [
    { nested: { path: 'lines' }, aggs: { a: { sampler: {}, aggs: { b: { reverse_nested: {} } } } } },
    'inside a [sampler]',
  ],
  [{ weighted_avg: { value: { field: 'n' }, weight: { field: 'n' } } }, 'may have one weight'],
  [{ percentile_ranks: { field: 'n', values: [-1], hdr: {} } }, 'negative value'],
  [{ histogram: { field: 'ages', interval: 10 } }, 'more than 65535 buckets'],
  [{ date_histogram: { field: 'stay', calendar_interval: 'year' } }, 'more than 65535 buckets'],
])('%j is refused', async ([aggregation, reason]) => {
  const { status, body } = await client.send('POST /things/_search', { aggs: { it: aggregation } });
  expect(status).toBe(400);
  expect(body.error.reason).toContain(reason);
});

test('a field cannot be a number in one index and a keyword in another', async () => {
  const { status, body } = await client.send('POST /things,others/_search', { aggs: { it: tags() } });
  expect(status).toBe(400);
  expect(body.error.reason).toContain('in one index');
});
