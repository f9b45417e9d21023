/** Aggregations that decide from all the hits give one answer, however those are divided. */
import { describe, expect, test } from 'vitest';
import { Random } from '../../scripts/differential/random.js';
import { statistics } from '../../scripts/differential/results/statistics.js';
import { bulkOf, followed } from '../http/support.ts';
import { inProcessClient } from '../support/client.ts';

const { definition, makeDocument } = statistics.corpus;
const random = new Random(17);
const DOCUMENTS = Array.from({ length: 600 }, (_, n) => makeDocument(random, n));

const alone = inProcessClient();
const divided = inProcessClient({ store: alone.store, searchers: 3 });
const PARTS = { whole: [0, 600], split: [0, 3, 400, 600], 'part-1': [0, 250], 'part-2': [250, 600] };
for (const [index, edges] of Object.entries(PARTS)) {
  await alone.ok(`PUT /${index}`, definition);
  for (const [at, end] of edges.slice(1).entries()) {
    const lines = DOCUMENTS.slice(edges[at], end).flatMap((document) => [
      { index: { _id: `${document.n}` } },
      document,
    ]);
    await alone.ok(`POST /${index}/_bulk?refresh`, lines);
  }
}

const aggregate = async (client, index, body) => (await client.ok(`POST /${index}/_search`, body)).aggregations;

async function expectAlike(body) {
  const expected = await aggregate(alone, 'whole', body);
  expect(await aggregate(alone, 'part-*', body)).toEqual(expected);
  expect(await aggregate(divided, 'split', body)).toEqual(expected);
  const send = (request) => alone.ok('POST /split/_search', request);
  const last = (await followed(send, { ...body, timeout: '1micros' })).at(-1);
  if (!last.continuation_unavailable) expect(last.aggregations).toEqual(expected);
  return last;
}

const total = { total: { sum: { field: 'rank' } } };
const significant = (options = {}) => ({ significant_terms: { field: 'tags', size: 3, ...options }, aggs: total });
const sampled = (aggs) => ({ sampler: { shard_size: 30 }, aggs });
const dates = (field, aggs) => ({ auto_date_histogram: { field, buckets: 6 }, aggs });
const SCORED = {
  function_score: {
    query: { constant_score: { filter: { term: { paid: true } } } },
    field_value_factor: { field: 'rate', missing: 1 },
  },
};

describe('over segments, indexes, searchers and continuations', () => {
  test.for(
    Object.entries({
      'the best of the significant': significant(),
      'a background that takes planning': significant({ background_filter: { fuzzy: { text: 'reaf' } } }),
      'the significant of a sample': sampled({ a: significant({ field: 'code', min_doc_count: 1 }) }),
      'the significant of the significant': { ...significant(), aggs: { a: significant({ field: 'rank' }) } },
      'terms by a sample': {
        terms: { field: 'kind', size: 3, order: { 'a>total': 'desc' } },
        aggs: { a: sampled(total) },
      },
      'several dates in a document': dates('visits', total),
      'terms of joined units': dates('week', { a: { terms: { field: 'code', size: 2 } }, b: significant() }),
      'dates of a sample': sampled({ a: dates('visits', total) }),
      'dates under terms': { terms: { field: 'code', size: 40 }, aggs: { a: dates('moment', {}) } },
    }),
  )('%s', async ([, it]) => {
    const last = await expectAlike({ size: 0, query: SCORED, aggs: { it } });
    expect(last.timed_out).toBe(false);
  });

  test('generated requests', async () => {
    for (let number = 1; number <= 40; number++) await expectAlike(statistics.generate(new Random(17, number)));
  });
});

test('the background has the indexes that cannot match', async () => {
  for (const [index, at] of [
    ['old', '2020-01-01'],
    ['new', '2024-01-01'],
  ]) {
    await alone.ok(`PUT /log-${index}`, {
      mappings: { properties: { at: { type: 'date' }, tag: { type: 'keyword' } } },
    });
    await alone.ok(`POST /log-${index}/_bulk?refresh`, bulkOf([1, 2, 3].map(() => ({ at, tag: ['both', index] }))));
  }
  const body = { query: { range: { at: { gte: '2023' } } }, aggs: { it: { significant_terms: { field: 'tag' } } } };
  expect((await aggregate(alone, 'log-*', body)).it).toEqual({
    doc_count: 3,
    bg_count: 6,
    buckets: [{ key: 'new', doc_count: 3, bg_count: 3, score: 1 }],
  });
});

test('long ranges and many keys are counted exactly in little memory', async () => {
  const tight = inProcessClient({ env: { SKERRY_REQUEST_MEMORY_MB: 6 }, store: alone.store });
  const properties = { span: { type: 'integer_range' }, ids: { type: 'long' } };
  await alone.ok('PUT /wide', { mappings: { properties } });
  const idsOf = (n) => [-n, ...Array.from({ length: 80 }, (_, at) => 1 + 80 * (n >> 1) + at)];
  const documents = Array.from({ length: 3000 }, (_, n) => ({ span: { gte: n % 2, lt: 400 }, ids: idsOf(n) }));
  const lines = bulkOf(documents);
  for (let at = 0; at < lines.length; at += 1500)
    await alone.ok('POST /wide/_bulk?refresh', lines.slice(at, at + 1500));
  const search = async (it) => (await aggregate(tight, 'wide', { size: 0, aggs: { it } })).it.buckets;
  const counts = (await search({ histogram: { field: 'span', interval: 1 } })).map(({ doc_count }) => doc_count);
  expect(counts).toEqual([1500, ...Array(399).fill(3000)]);
  const keys = (await search({ rare_terms: { field: 'ids' } })).map(({ key }) => key);
  expect(keys).toEqual(documents.map((_, n) => n - 2999));
});
