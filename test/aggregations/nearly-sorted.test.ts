/** A histogram counts most rows of a nearly sorted column from its bounds. Counting each value is the oracle. */
import { beforeAll, describe, expect, test } from 'vitest';
import { bulkOf } from '../http/support.ts';
import { randomFrom } from '../segments/support.ts';
import { inProcessClient } from '../support/client.ts';

const random = randomFrom(5);
/** Three pages. A few rows are far out of place, and many a little. */
const ROWS = Array.from({ length: 20_000 }, (_, row) => {
  const n = row - 9000 + (row % 2503 === 77 ? 3000 : random.below(40));
  return { row, n, half: n / 2 + 0.25 };
});
const client = inProcessClient();

beforeAll(async () => {
  const properties = { row: { type: 'integer' }, n: { type: 'long' }, half: { type: 'double' } };
  await client.ok('PUT /log', { mappings: { properties } });
  await client.ok('POST /log/_bulk', bulkOf(ROWS));
});

test.for(
  [4500, 6000, 8192, 11_111, 30_000].flatMap((interval) => [
    ['n', interval],
    ['half', interval / 2],
  ]),
)('%s in steps of %d', async ([field, interval]) => {
  for (const [from, offset] of [
    [0, 0],
    [1234, 700],
    [5000, -1],
  ]) {
    const sums = new Map();
    for (const document of ROWS.slice(from)) {
      const key = Math.floor((document[field] - offset) / interval) * interval + offset;
      const [count, sum] = sums.get(key) ?? [0, 0];
      sums.set(key, [count + 1, sum + document.row]);
    }
    const { aggregations } = await client.ok('POST /log/_search', {
      size: 0,
      query: { range: { row: { gte: from } } },
      aggs: { steps: { histogram: { field, interval, offset }, aggs: { rows: { sum: { field: 'row' } } } } },
    });
    const found = aggregations.steps.buckets.map(({ key, doc_count, rows }) => [key, [doc_count, rows.value]]);
    expect(new Map(found)).toEqual(sums);
  }
});

describe('counts alone need no list of the rows of a page that is all hits', () => {
  const GONE = [3, 9000, 9001];
  const steps = { histogram: { field: 'row', interval: 8192 } };
  const countsOf = ({ buckets }) => buckets.map(({ doc_count }) => doc_count);
  const search = (index, body) =>
    client.ok(`POST /${index}/_search`, { size: 0, track_total_hits: true, aggs: { steps }, ...body });

  beforeAll(async () => {
    const lines = ROWS.flatMap(({ row }) => [{ index: { _id: String(row) } }, { row, shelf: `s${row >> 13}` }]);
    await client.ok('POST /pruned/_bulk', lines);
    await client.ok(
      'POST /pruned/_bulk',
      GONE.map((row) => ({ delete: { _id: String(row) } })),
    );
  });

  test.for([
    ['log', {}, [8192, 8192, 3616], 20_000],
    ['log', { size: 3 }, [8192, 8192, 3616], 20_000],
    ['log', { query: { range: { row: { gte: 100, lt: 19_000 } } } }, [8092, 8192, 2616], 18_900],
    ['log', { query: { range: { row: { gt: 8191.5 } } } }, [8192, 3616], 11_808],
    ['log', { post_filter: { range: { row: { lt: 10 } } } }, [8192, 8192, 3616], 10],
    ['log', { terminate_after: 13_000 }, [8192, 4808], 13_000],
    ['log', { min_score: 2 }, [], 0],
    ['log', { aggs: { steps, other: steps } }, [8192, 8192, 3616], 20_000],
    ['pruned', {}, [8191, 8190, 3616], 19_997],
    ['pruned', { aggs: { steps: { terms: { field: 'shelf.keyword' } } } }, [8191, 8190, 3616], 19_997],
  ])('%s %j', async ([index, body, counts, total]) => {
    const { aggregations, hits } = await search(index, body);
    expect([countsOf(aggregations.steps), hits.total.value]).toEqual([counts, total]);
  });

  test('and a bucket that is out of bounds stays out', async () => {
    const bounded = { histogram: { ...steps.histogram, hard_bounds: { min: 0, max: 8191 } } };
    expect(countsOf((await search('log', { aggs: { steps: bounded } })).aggregations.steps)).toEqual([8192]);
  });
});
