/** Queries that stand for very many terms: they must fit any budget, and be remembered only when they may be. */
import { beforeAll, describe, expect, test } from 'vitest';
import { fromUtf8, toUtf8 } from '../../base/bytes/utf8.ts';
import { UNMETERED } from '../../base/meter.ts';
import { PieceCache } from '../../segments/io/piece-cache.ts';
import { wildcardPattern } from '../../src/automata/term-automata.ts';
import { bool } from '../../src/plan/plan.ts';
import { MatcherMemory } from '../../src/state/matcher-memory.ts';
import { termsOfSegments } from '../../src/statistics/merge-terms.ts';
import { inProcessClient } from '../support/client.ts';
import { TestIndex, unlimitedMemory } from './engine/test-index.ts';

const DOCUMENTS = 20_000;
const NANOS_PER_MS = 1e6;

const codesOf = (order) =>
  Array.from({ length: 10 }, (_, at) => (Math.imul(order * 10 + at, 0x9e3779b1) >>> 0).toString(36));
const sources = Array.from({ length: DOCUMENTS }, (_, order) => ({ code: [...codesOf(order), `z${order % 3}`] }));
const termSet = (selector) => ({ kind: 'term_set', field: 'code', selector });
const wildcard = (pattern) => termSet(wildcardPattern(pattern, {}, UNMETERED).selector);

function answerFor(accepts) {
  const orders = sources.flatMap(({ code }, order) => (accepts(code) ? [order] : []));
  return { total: orders.length, hits: orders.slice(0, 10).map((order) => [order, 1]) };
}

let index;

beforeAll(async () => {
  const mappings = { properties: { code: { type: 'keyword', doc_values: false } } };
  index = await TestIndex.of(mappings, sources, { cuts: [15_000] });
}, 120_000);

describe('an expansion that outlasts its budget', () => {
  const ends = (ending) => (codes) => codes.some((code) => code.endsWith(ending));

  test.each([
    ['every term', termSet({ type: 'range' }), () => true],
    ['a leading wildcard', wildcard('*1'), ends('1')],
    [
      'two at once',
      bool({ must: [wildcard('*a')], mustNot: [wildcard('*b')] }),
      (codes) => ends('a')(codes) && !ends('b')(codes),
    ],
  ])('goes on where it stopped: %s', async (_name, plan, accepts) => {
    const newIsolate = () => ({ ms: 2, cache: new PieceCache(2 ** 24) });
    const { answer, spent } = await index.search(plan, {}, newIsolate);
    expect(answer).toEqual(answerFor(accepts));
    expect(spent.length).toBeGreaterThan(3);
    expect(Math.max(...spent)).toBeLessThan(4 * NANOS_PER_MS);
  });
});

test('the terms of all segments come in order, counted together, and a bounded number at a time', async () => {
  const seen = [];
  const { segments } = await index.open();
  for await (const batch of termsOfSegments(
    segments,
    'code',
    { type: 'range', lower: { term: toUtf8('a') } },
    UNMETERED,
  )) {
    expect(batch.length).toBeLessThan(10_000);
    for (const { term, docFreq } of batch) seen.push([fromUtf8(term), docFreq]);
  }
  const counts = new Map();
  for (const code of sources.flatMap((source) => source.code).sort()) {
    if (code >= 'a') counts.set(code, (counts.get(code) ?? 0) + 1);
  }
  expect(seen).toEqual([...counts]);
});

test('a query whose bitmaps would outgrow their allowance is refused with the reason', () => {
  const memory = new MatcherMemory(unlimitedMemory());
  memory.claim(20 * 2 ** 20);
  expect(() => memory.claim(5 * 2 ** 20)).toThrow(/too many clauses that each match many terms/);
  memory.release();
  expect(memory.hasToSpare(2 ** 20)).toBe(true);
});

test('a filter is recalled once it has recurred, unless request_cache is false', async () => {
  const client = inProcessClient();
  await client.ok(
    'POST /codes/_bulk',
    sources.slice(0, 3000).flatMap((source) => [{ index: {} }, source]),
  );
  async function cpuMs(params = '') {
    const query = { bool: { filter: { wildcard: { 'code.keyword': '*7*' } } } };
    const { headers, body } = await client.send(`POST /codes/_search${params}`, { query, size: 0 });
    expect(body.hits.total.value).toBe(sources.slice(0, 3000).filter(({ code }) => code.join().includes('7')).length);
    return Number(/cpu;dur=([\d.]+)/.exec(headers.get('server-timing'))[1]);
  }
  await cpuMs('?request_cache=false');
  const worked = await cpuMs('?request_cache=false');
  expect(await cpuMs()).toBeGreaterThanOrEqual(worked);
  expect(await cpuMs()).toBeGreaterThanOrEqual(worked);
  expect(await cpuMs()).toBeLessThan(worked / 10);
  expect(await cpuMs('?request_cache=false')).toBe(worked);
});

test('a phrase that one document makes too costly is refused before its positions are read', async () => {
  const client = inProcessClient({ env: { SKERRY_CPU_MS: 100 } });
  await client.ok('PUT /echo/_doc/1', { text: 'a '.repeat(10_000) });
  const search = (words, slop) =>
    client.send('POST /echo/_search', { query: { match_phrase: { text: { query: 'a '.repeat(words), slop } } } });
  expect((await search(3, 2)).body.hits.total.value).toBe(1);
  expect((await search(300, 2)).body.error.type).toBe('cpu_budget_exception');
  expect((await search(500, 0)).body.error.reason).toMatch(/occur more than 4000000 times in one document/);
});
