/** A histogram counts most rows of a nearly sorted column from its bounds. Counting each value is the oracle. */
import { beforeAll, expect, test } from 'vitest';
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
