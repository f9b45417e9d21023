/** However a search is divided, among groups of segments or among requests, its response is the same. */

import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { bulkOf, followed, idsOf } from '../http/support.ts';
import { inProcessClient } from '../support/client.ts';
import { fillIndexes, searches } from './engine/pausing-samples.ts';

const SEED = Number(process.env.SKERRY_FUZZ_SEED ?? 1);
const RUNS = Number(process.env.SKERRY_FUZZ_INPUTS ?? 60);

let alone;
let divided;
let undivided;
beforeAll(async () => {
  alone = inProcessClient();
  await fillIndexes(alone);
  divided = inProcessClient({ store: alone.store, searchers: 3 });
  undivided = inProcessClient({ store: alone.store, searchers: 1 });
}, 120_000);

const withoutTime = ({ took: _took, ...response }) => response;

test('one group, three groups merged through JSON, and any budget with its continuations agree', async () => {
  const timeouts = fc.constantFrom('1micros', '1micros', '300micros', '1ms', '3ms');
  const seen = { continued: 0, withHits: 0 };
  const agree = fc.asyncProperty(searches, timeouts, async ({ path, body }, timeout) => {
    const sendTo = (client) => (request) => client.ok(`POST /${path}`, request);
    const whole = withoutTime(await sendTo(alone)(body));
    expect(whole.timed_out).toBe(false);
    expect(withoutTime(await sendTo(divided)(body))).toEqual(whole);
    for (const client of [alone, divided, undivided]) {
      const responses = await followed(sendTo(client), { ...body, timeout });
      expect(withoutTime(responses.at(-1))).toEqual(whole);
      seen.continued += Number(responses.length > 2);
    }
    seen.withHits += Number(whole.hits.total.value > 10);
  });
  await fc.assert(agree, { seed: SEED, numRuns: RUNS, endOnFailure: true });
  expect(seen.continued).toBeGreaterThan(RUNS);
  expect(seen.withHits).toBeGreaterThan(RUNS / 2);
}, 3_600_000);

const EITHER = {
  query: { bool: { should: ['lock\\(', 'alloc\\('].map((regex) => ({ source_regex: { field: 'code', regex } })) } },
  track_total_hits: true,
  _source: false,
};

test('the searchers have each row once, and the Worker opens no segment', async () => {
  const client = inProcessClient({ store: alone.store, searchers: 3 });
  const { profile } = await client.ok('POST /first/_search', { ...EITHER, profile: true });
  const groups = client.tasks.filter(({ kind }) => kind === 'query').map(({ group }) => group);
  const starts = groups.flatMap(({ members }) => members.filter(({ share }) => !share?.nth));
  expect(groups.length).toBeGreaterThan(1);
  expect(starts.map(({ position }) => position).sort()).toEqual(
    [...new Set(starts.map(({ position }) => position))].sort(),
  );
  expect(starts).toHaveLength(profile.shards[0].segments);
  expect([profile.reads, profile.cost.reads > 0, profile.cost.candidates_verified > 0]).toEqual([[], true, true]);
});

test('one searcher takes one call, and what it looked up holds for the rest of a scroll', async () => {
  const client = inProcessClient({ searchers: 1 });
  await client.ok('POST /notes/_bulk', bulkOf([{ n: 1 }, { n: 2 }, { n: 3 }]));
  await client.ok('PUT /lists/_doc/a', { wanted: [1, 2] });
  const query = { terms: { n: { index: 'lists', id: 'a', path: 'wanted' } } };
  const { _scroll_id: scroll_id } = await client.ok('POST /notes/_search?scroll=1m', { query, size: 1, sort: 'n' });
  expect(client.tasks.map(({ kind }) => kind)).toEqual(['whole']);
  await client.ok('PUT /lists/_doc/a', { wanted: [1, 3] });
  expect(idsOf(await client.ok('POST /_search/scroll', { scroll_id }))).toEqual(['1']);
});

test('a hit shows the same matches where only some rows are inspected', async () => {
  const inspecting = { source_regex: { field: 'code', regex: 'lock\\(', max_inspect: 5, _name: 'lock' } };
  const body = {
    query: { bool: { must: { match_all: {} }, should: inspecting } },
    from: 20,
    size: 200,
    _source: false,
  };
  const [whole, ...others] = await Promise.all(
    [alone, divided, undivided].map((one) => one.ok('POST /first/_search', body)),
  );
  expect(whole.terminated_early).toBe(true);
  for (const other of others) expect(withoutTime(other)).toEqual(withoutTime(whole));
});

test('a request that is too long to send to them all is answered by the Worker', async () => {
  const client = inProcessClient({ store: alone.store, searchers: 3, env: { SKERRY_REQUEST_MEMORY_MB: 8 } });
  const body = { query: { bool: { must_not: { ids: { values: Array(1100).fill('x'.repeat(500)) } } } } };
  const [ours, whole] = await Promise.all([client, alone].map((one) => one.ok('POST /first/_search', body)));
  expect([withoutTime(ours), client.tasks]).toEqual([withoutTime(whole), []]);
});

test('a search goes on when its searchers come and go', async () => {
  const whole = withoutTime(await alone.ok('POST /first/_search', EITHER));
  for (const clients of [
    [divided, alone, alone],
    [alone, divided],
  ]) {
    let sent = 0;
    const send = (body) => clients[sent++ % clients.length].ok('POST /first/_search', body);
    expect(withoutTime((await followed(send, { ...EITHER, timeout: '1micros' })).at(-1))).toEqual(whole);
    expect(sent).toBeGreaterThan(3);
  }
});
