/** Random searches by a tenant, beside the same on an index of its own documents. */

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFINITION, makeDocument } from '../../scripts/differential/corpus.js';
import { places } from '../../scripts/differential/places/kind.js';
import { intervals } from '../../scripts/differential/positions/kinds.js';
import { queries } from '../../scripts/differential/queries/kind.js';
import { Random } from '../../scripts/differential/random.js';
import { aggregations, hits } from '../../scripts/differential/results/kinds.js';
import { statistics } from '../../scripts/differential/results/statistics.js';
import { scripts } from '../../scripts/differential/scripts/kind.js';
import { followed, READER } from '../http/support.ts';
import { fillIndexes, searches } from '../search/engine/pausing-samples.ts';
import { comparable, granted, keyedClient } from './support.ts';

const SEED = Number(process.env.SKERRY_FUZZ_SEED ?? 1);
const RUNS = Number(process.env.SKERRY_FUZZ_INPUTS ?? 100);

/** Scores may differ, and so may whatever follows from them, or from a row's place among all. */
const FOLLOWS_SCORES = /min_score|"_score"|"_doc"|sampler|random_score|"rescore"/;
const byId = (body) => ({ ...body, sort: '_id', size: 1000, _source: false });
const unscored = ({ query, ...rest }) => (query ? { ...rest, query: { constant_score: { filter: query } } } : rest);

test.for(Object.entries({ queries, intervals, hits, aggregations, statistics, places, scripts }))(
  '%s',
  { timeout: 3_600_000 },
  async ([name, kind]) => {
    const corpus = kind.corpus ?? { definition: DEFINITION, makeDocument };
    const random = new Random(SEED);
    const documents = Array.from({ length: 240 }, (_, serial) => [`${serial}`, corpus.makeDocument(random, serial)]);
    const ours = documents.filter(() => random.chance(0.3));
    const [shared, own] = [keyedClient(), keyedClient()];
    for (const [client, batches] of [
      [shared, [documents.slice(0, 200), documents.slice(200)]],
      [own, [ours]],
    ]) {
      await client.admin('PUT /things', corpus.definition);
      for (const batch of batches) {
        await client.admin(
          'POST /things/_bulk',
          batch.flatMap(([_id, source]) => [{ index: { _id } }, source]),
        );
      }
    }
    const key = granted({ things: { filter: { ids: { values: ours.map(([id]) => id) } } } });

    let answered = 0;
    for (let number = 1; number <= RUNS; number++) {
      const made = kind.generate(new Random(SEED, number), SEED);
      if (FOLLOWS_SCORES.test(JSON.stringify(made))) continue;
      const body = name === 'queries' || name === 'intervals' ? byId(made) : unscored(made);
      const answer = await shared.send('POST /things/_search', body, key);
      if (answer.status === 403 && /more_like_this|cutoff_frequency|"common"/.test(JSON.stringify(body))) continue;
      const expected = await own.send('POST /things/_search', body, READER);
      expect(comparable(answer), JSON.stringify(body)).toEqual(comparable(expected));
      answered += Number(answer.status === 200);
    }
    expect(answered).toBeGreaterThan(RUNS / 3);
  },
);

test('searchers and continuations give a tenant the same answers', { timeout: 3_600_000 }, async () => {
  const alone = keyedClient();
  await fillIndexes({ ok: alone.admin });
  const divided = keyedClient({ store: alone.store, searchers: 3 });
  // Enough rows for a bitmap in the largest segment.
  const key = granted({
    '*': { filter: { range: { n: { lt: 400 } } } },
    second: { filter: { prefix: { tag: 't1' } } },
  });
  let continued = 0;
  const agree = fc.asyncProperty(searches, async ({ path, body }) => {
    const sendTo = (client) => (request) => client.ok(`POST /${path}`, request, key);
    const { took: _, ...whole } = await sendTo(alone)(body);
    for (const client of [alone, divided]) {
      const responses = await followed(sendTo(client), { ...body, timeout: '300micros' });
      expect(responses.at(-1)).toEqual({ ...whole, took: expect.any(Number) });
      continued += Number(responses.length > 1);
    }
  });
  await fc.assert(agree, { seed: SEED, numRuns: RUNS / 5, endOnFailure: true });
  expect(continued).toBeGreaterThan(RUNS / 5);
});
