/** The search for a query's closest terms, when it is spread over several requests. */
import { beforeAll, expect, test } from 'vitest';
import { followed } from '../http/support.ts';
import { inProcessClient } from '../support/client.ts';

const client = inProcessClient();
const termOf = (n) => ((n * 2_654_435_761) % 6 ** 8).toString(6).replace(/\d/g, (digit) => 'aeinst'[digit]);

// Three segments whose terms overlap, and of which most blocks hold some that are near any word.
beforeAll(async () => {
  for (const first of [0, 10_000, 20_000]) {
    const words = (row) => Array.from({ length: 200 }, (_, at) => termOf(first + row * 150 + at)).join(' ');
    await client.ok(
      'POST /words/_bulk',
      Array.from({ length: 150 }, (_, row) => [{ index: {} }, { text: words(row) }]).flat(),
    );
  }
});

test.for([
  { fuzzy: { text: { value: 'sentinas', max_expansions: 7 } } },
  { match: { text: { query: 'sentinas tenisant sentinas', fuzziness: 2 } } },
  { wildcard: { text: { value: '*ant?sa', rewrite: 'scoring_boolean' } } },
  { wildcard: { text: { value: '*tat', rewrite: 'top_terms_900' } } },
])('%j ends at the unlimited answer', async (query) => {
  const body = { query, _source: false };
  const onNewIsolate = (next) => inProcessClient({ store: client.store }).ok('POST /words/_search', next);
  const responses = await followed(onNewIsolate, { ...body, timeout: '1ms' });
  const { hits } = await client.ok('POST /words/_search', body);
  expect(hits.hits).not.toEqual([]);
  expect(responses.at(-1).hits).toEqual(hits);
  // No hit can be shown until all the terms are known.
  expect(responses[1]).toMatchObject({ timed_out: true, hits: { hits: [] } });
});
