import { beforeAll, expect, test, vi } from 'vitest';
import { inProcessClient } from '../support/client.ts';

const writer = inProcessClient();
const query = { bool: { must: { match: { text: 'tide' } }, filter: { range: { n: { gte: 10 } } } } };

beforeAll(async () => {
  await writer.ok('PUT /log', { mappings: { properties: { text: { type: 'text' }, raw: { type: 'wildcard' } } } });
  const lines = Array.from({ length: 200 }, (_, n) => [{ index: {} }, { n, text: `tide ${n}`, raw: `line ${n} ends` }]);
  await writer.ok('POST /log/_bulk', lines.flat());
});

test('a profile shows the plan, and the reads that a new isolate makes only once', async () => {
  const client = inProcessClient({ store: writer.store });
  const cold = await client.send('POST /log/_search', { query, profile: true });
  const { shards, cost, reads } = cold.body.profile;
  expect(shards).toMatchObject([{ index: 'log', segments: 1, searches: [{ query: [{ type: 'bool' }] }] }]);
  expect(shards[0].searches[0].query[0].description).toContain('text:tide');
  expect(cost.waves).toBeGreaterThan(0);
  expect(cost.work_ms).toBeGreaterThan(0);
  expect(reads).toHaveLength(cost.reads);
  expect(reads.reduce((sum, { length }) => sum + length, 0)).toBe(cost.bytes);
  expect(cold.headers.has('server-timing')).toBe(true);

  const warm = await client.ok('POST /log/_search', { query, profile: true });
  expect(warm.profile.cost).toMatchObject({ waves: 0, reads: 0, bytes: 0 });
  expect(warm.profile.cost.cache_hits).toBeGreaterThan(0);
  expect(warm.hits).toEqual((await client.ok('POST /log/_search', { query })).hits);
});

test('the reads of a continuation are timed from its own request', async ({ onTestFinished }) => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const body = { query: { fuzzy: { text: 'tyde' } }, timeout: '1micros' };
  const { continuation } = await inProcessClient({ store: writer.store }).ok('POST /log/_search', body);
  vi.advanceTimersByTime(60_000);
  const next = { ...body, continuation, profile: true };
  const { profile } = await inProcessClient({ store: writer.store }).ok('POST /log/_search', next);
  expect(continuation).toBeDefined();
  expect(profile.reads[0]).toMatchObject({ start_ms: 0, end_ms: 0 });
});

test('a profile counts the candidates that a pattern verifies', async () => {
  const body = { query: { source_regex: { field: 'raw', regex: 'line 1[0-9] ends' } }, profile: true };
  const { hits, profile } = await writer.ok('POST /log/_search', body);
  expect(hits.total.value).toBe(10);
  expect(profile.cost.candidates_verified).toBeGreaterThanOrEqual(10);
});

test('an explanation adds up to the score of its hit', async () => {
  const body = { query: { match: { text: 'tide 7' } } };
  const [hit] = (await writer.ok('POST /log/_search', { ...body, explain: true })).hits.hits;
  const { matched, explanation } = await writer.ok(`POST /log/_explain/${hit._id}`, body);
  expect([matched, explanation.value]).toEqual([true, hit._score]);
  expect(explanation.details.reduce((sum, { value }) => sum + value, 0)).toBeCloseTo(hit._score, 5);
  expect(hit._explanation).toEqual(explanation);
});

test.for([
  [1.3, 1.2, 1.1],
  [1.5, 1.2, 1.1],
  [1.8, 1.2, 1.1],
])('an explanation rounds the boosts %d, %d and %d as the score does', async ([a, b, c]) => {
  const query = { query_string: { query: `((text:tide^${a})^${b})^${c}` } };
  const [hit] = (await writer.ok('POST /log/_search', { query, explain: true, size: 1 })).hits.hits;
  expect(hit._explanation.value).toBe(hit._score);
});
