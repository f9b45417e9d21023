/** However the documents are divided among segments, indexes and requests, the answer is the same. */
import { beforeAll, describe, expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';

const MAPPINGS = {
  properties: {
    n: { type: 'integer' },
    kind: { type: 'keyword' },
    tags: { type: 'keyword' },
    price: { type: 'double' },
    at: { type: 'date' },
    serial: { type: 'long' },
    codes: { type: 'keyword' },
    lines: { type: 'nested', properties: { item: { type: 'keyword' }, cost: { type: 'integer' } } },
  },
};

/** Later documents have kinds that earlier ones lack, so ordinals differ from one segment to the next. */
const DOCUMENTS = Array.from({ length: 6000 }, (_, n) => ({
  n,
  kind: n % 11 === 0 ? undefined : `k${(n * n) % (3 + Math.floor(n / 500))}`,
  tags: [`t${n % 7}`, `t${n % 13}`],
  price: n % 17 === 0 ? undefined : ((n * 7919) % 1000) / 10,
  at: Date.UTC(2023, 0, 1) + ((n * 104729) % 9000) * 3_600_000,
  codes: [`c${(n * 7) % 5003}`, `c${(n * n) % 9973}`],
  serial: String(2n ** 53n + BigInt(n % 5)),
  lines:
    n % 40 === 0 ? [0, 1, 2].map((line) => ({ item: `i${(n / 40 + line * line) % 4}`, cost: line + (n % 9) })) : [],
}));
const isDeleted = ({ n }) => n % 50 === 7;
const LIVE = DOCUMENTS.filter((document) => !isDeleted(document));

const price = { stats: { field: 'price' } };
const REQUESTS = {
  terms: {
    terms: { field: 'kind', size: 3, missing: 'k10x' },
    aggs: { price, tags: { terms: { field: 'tags', size: 2 } } },
  },
  'terms by key': { terms: { field: 'kind', size: 4, order: { _key: 'desc' } } },
  'terms by a metric': { terms: { field: 'tags', size: 3, order: { 'price.avg': 'asc' } }, aggs: { price } },
  'terms of longs': { terms: { field: 'serial', exclude: [String(2n ** 53n + 1n)] } },
  'empty terms': {
    filter: { range: { n: { lt: 3 } } },
    aggs: { a: { terms: { field: 'kind', min_doc_count: 0, size: 99 } } },
  },
  cardinality: { terms: { field: 'tags' }, aggs: { a: { cardinality: { field: 'kind' } } } },
  percentiles: { percentiles: { field: 'price' } },
  'extended stats': { extended_stats: { field: 'price' } },
  histogram: { histogram: { field: 'price', interval: 12.5 }, aggs: { a: { min: { field: 'at' } } } },
  'date histogram': { date_histogram: { field: 'at', calendar_interval: 'week', time_zone: 'Europe/Oslo' } },
  range: { range: { field: 'price', ranges: [{ to: 50 }, { from: 20 }] }, aggs: { a: { missing: { field: 'kind' } } } },
  filters: { filters: { filters: { a: { term: { tags: 't1' } } }, other_bucket: true }, aggs: { price } },
  global: { global: {}, aggs: { price } },
  nested: {
    nested: { path: 'lines' },
    aggs: { a: { terms: { field: 'lines.item' }, aggs: { b: { reverse_nested: {}, aggs: { price } } } } },
  },
  'top hits': { terms: { field: 'tags', size: 2 }, aggs: { a: { top_hits: { sort: [{ kind: 'desc' }, 'n'] } } } },
  composite: {
    composite: {
      size: 7,
      after: { kind: 'k3', tag: 't10x' },
      sources: [{ kind: { terms: { field: 'kind', order: 'desc' } } }, { tag: { terms: { field: 'tags' } } }],
    },
    aggs: { price },
  },
};

const client = inProcessClient();
const QUERY = { bool: { must_not: { term: { tags: 't3' } } } };
const HITS = LIVE.filter(({ tags }) => !tags.includes('t3'));
const bodyOf = (aggregation) => ({ size: 0, query: QUERY, aggs: { it: aggregation } });
const aggregate = async (index, aggregation) =>
  (await client.ok(`POST /${index}/_search`, bodyOf(aggregation))).aggregations.it;
/** As text, so that longs keep their digits. */
const comparable = ({ text }) => text.slice(text.indexOf('"aggregations"')).replace(/"_index":"[^"]*"/g, '');

async function fill(index, ...batches) {
  await client.ok(`PUT /${index}`, { mappings: MAPPINGS });
  for (const documents of batches) {
    await client.ok(
      `POST /${index}/_bulk`,
      documents.flatMap((document) => [{ index: { _id: `${document.n}` } }, document]),
    );
  }
}

beforeAll(async () => {
  await fill('whole', LIVE);
  await fill('split', DOCUMENTS.slice(0, 100), DOCUMENTS.slice(100, 5400), DOCUMENTS.slice(5400));
  await client.ok(
    'POST /split/_bulk',
    DOCUMENTS.filter(isDeleted).map(({ n }) => ({ delete: { _id: `${n}` } })),
  );
  await fill('part-1', LIVE.slice(0, 1000));
  await fill('part-2', LIVE.slice(1000));
});

describe.for(Object.entries(REQUESTS))('%s', ([, aggregation]) => {
  const body = bodyOf(aggregation);
  const answerOf = async (index) => {
    const answer = await client.send(`POST /${index}/_search`, body);
    expect(answer.status, answer.text).toBe(200);
    return comparable(answer);
  };

  test('over segments with deletions, and over indexes', async () => {
    const expected = await answerOf('whole');
    expect(await answerOf('split')).toBe(expected);
    expect(await answerOf('part-*')).toBe(expected);
  });

  test('over continuations', async () => {
    let answer = await client.send('POST /split/_search', { ...body, timeout: '1micros' });
    expect(answer.body.timed_out).toBe(true);
    while (answer.body.timed_out) {
      const { continuation } = answer.body;
      expect(continuation).toBeTypeOf('string');
      answer = await client.send('POST /split/_search', { ...body, timeout: '1micros', continuation });
    }
    expect(comparable(answer)).toBe(await answerOf('whole'));
  });
});

test('counts are those of the documents', async () => {
  const { buckets } = await aggregate('split', { terms: { field: 'tags', size: 99 } });
  const tags = [...new Set(HITS.flatMap(({ tags }) => tags))];
  expect(Object.fromEntries(buckets.map(({ key, doc_count }) => [key, doc_count]))).toEqual(
    Object.fromEntries(tags.map((tag) => [tag, HITS.filter((hit) => hit.tags.includes(tag)).length])),
  );
  expect(await aggregate('split', { cardinality: { field: 'n' } })).toEqual({ value: HITS.length });
  expect(await aggregate('split', { cardinality: { field: '_id' } })).toEqual({ value: HITS.length });
  expect((await aggregate('split', { global: {} })).doc_count).toBe(LIVE.length);
});

test('more keys than are merged at a time are counted exactly', async () => {
  const counts = new Map();
  for (const code of HITS.flatMap(({ codes }) => [...new Set(codes)])) counts.set(code, (counts.get(code) ?? 0) + 1);
  const repeated = [...counts].filter(([, count]) => count > 1).sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1));
  expect(await aggregate('split', { terms: { field: 'codes', min_doc_count: 2, size: 20 } })).toMatchObject({
    buckets: repeated.slice(0, 20).map(([key, doc_count]) => ({ key, doc_count })),
    sum_other_doc_count: repeated.slice(20).reduce((sum, [, count]) => sum + count, 0),
  });
  expect(await aggregate('split', { cardinality: { field: 'codes' } })).toEqual({ value: counts.size });
});

test('the pages of a composite hold every combination once', async () => {
  const sources = [{ kind: { terms: { field: 'kind', missing_bucket: true } } }, { tag: { terms: { field: 'tags' } } }];
  const seen = [];
  let page = await aggregate('split', { composite: { sources, size: 25 } });
  while (page.after_key) {
    seen.push(...page.buckets.map(({ key }) => `${key.kind} ${key.tag}`));
    page = await aggregate('split', { composite: { sources, size: 25, after: page.after_key } });
  }
  const expected = new Set(HITS.flatMap(({ kind = null, tags }) => tags.map((tag) => `${kind} ${tag}`)));
  expect(seen.sort()).toEqual([...expected].sort());
});

test('global does not see past the filter of an alias', async () => {
  const filter = { range: { n: { lt: 100 } } };
  await client.ok('POST /_aliases', { actions: [{ add: { index: 'split', alias: 'early', filter } }] });
  expect((await aggregate('early', { global: {} })).doc_count).toBe(98);
});

test('a search whose buckets do not fit in a token says so', async () => {
  const body = bodyOf({ terms: { field: 'n' }, aggs: { price, more: price } });
  let answer = await client.ok('POST /split/_search', { ...body, timeout: '1micros' });
  while (answer.continuation) {
    answer = await client.ok('POST /split/_search', { ...body, timeout: '1micros', continuation: answer.continuation });
  }
  expect(answer).toMatchObject({ timed_out: true, continuation_unavailable: expect.stringContaining('too much') });
});
