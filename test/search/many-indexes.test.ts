/** Daily indexes, more of them than a request may make reads. One index of the same documents gives the right answers. */
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { DirectoryStore } from '../../cli/stores/directory-store.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { readSettings } from '../../src/request/settings.ts';
import { createWorker } from '../../src/worker.ts';
import { failureOf, idsOf } from '../http/support.ts';
import { intercepted, outage, repositoryOver } from '../lifecycle/support.ts';
import { randomFrom } from '../segments/support.ts';
import { inProcessClient } from '../support/client.ts';
import { temporaryDirectory } from '../support/temporary.ts';

const DAYS = 200;
const DAY = 86_400_000;
// A query of `now-3d/d` must not meet midnight.
vi.useFakeTimers({ toFake: ['Date'], now: new Date('2025-03-01T12:00Z'), shouldAdvanceTime: true });
const FIRST = Math.floor(Date.now() / DAY - DAYS) * DAY;
const nameOf = (day) => `logs-${String(day).padStart(3, '0')}`;
const days = (from, to, field = 'at') => ({ range: { [field]: { gte: FIRST + from * DAY, lt: FIRST + to * DAY } } });

const properties = {
  at: { type: 'date' },
  time: { type: 'alias', path: 'at' },
  exact: { type: 'date_nanos' },
  seen: { type: 'date' },
  tag: { type: 'keyword' },
  text: { type: 'text' },
  steps: { type: 'nested', properties: { at: { type: 'date' } } },
};

function linesOf(day, _index) {
  return [0, 1, 2].flatMap((n) => {
    const at = FIRST + day * DAY + n * 1000;
    const source = {
      at,
      exact: new Date(at).toISOString().replace('Z', '000001Z'),
      seen: n === 0 && day % 2 ? [] : [at, at + 3 * DAY],
      tag: `t${day % 50}`,
      text: day === 0 ? 'ancient line' : 'line',
      steps: day === 5 || day === 15 ? [{ at: at - 2 * DAY }] : [],
    };
    return [{ index: { _index, _id: `${day}-${n}` } }, source];
  });
}

const store = new MemoryStore();
const writer = inProcessClient({ store });
const whole = inProcessClient();

/** A new isolate, with the keys of all its calls to the store. */
function cold(env = {}, options = {}) {
  const calls = [];
  const watched = intercepted(store, (proceed, method, key) => {
    calls.push(key);
    return [method, key].includes(options.failing ?? null) ? Promise.reject(outage()) : proceed();
  });
  const client = inProcessClient({ store: watched, env: { SKERRY_MAX_READS: 150, ...env }, ...options });
  const opened = () => new Set(calls.filter((key) => key.endsWith('.segment')).map((key) => key.split('/')[1])).size;
  return { ...client, calls, opened };
}

beforeAll(async () => {
  const all = Array.from({ length: DAYS }, (_, day) => day);
  for (const day of all) await writer.ok(`PUT /${nameOf(day)}`, { mappings: { properties } });
  await writer.ok(
    'POST /_bulk',
    all.flatMap((day) => linesOf(day, nameOf(day))),
  );
  await whole.ok('PUT /logs-all', { mappings: { properties } });
  await whole.ok(
    'POST /_bulk',
    all.flatMap((day) => linesOf(day, 'logs-all')),
  );
  for (const client of [writer, whole]) {
    await client.ok('POST /_bulk', [{ delete: { _index: client === whole ? 'logs-all' : 'logs-199', _id: '199-2' } }]);
    await client.ok('POST /_aliases', { actions: [{ add: { index: 'logs-*', alias: 'may', filter: days(50, 53) } }] });
  }
}, 60_000);

const answerOf = ({ timed_out, hits, aggregations, suggest }) => ({
  timed_out,
  total: hits.total,
  hits: hits.hits.map(({ _id, sort }) => [_id, sort]),
  aggregations,
  suggest,
});

async function expectSameAnswer(client, body, path = 'logs-*/_search') {
  const [found, wanted] = await Promise.all([client, whole].map((one) => one.ok(`POST /${path}`, body)));
  expect(answerOf(found), JSON.stringify(body)).toEqual(answerOf(wanted));
  return found;
}

describe('a cold search opens only what it needs', () => {
  const midnight = new Date(FIRST + 7 * DAY).toISOString();
  // The two indexes with nested rows are never known to match whole, since those rows lack the date.
  test.for([
    [{ query: days(199, 200) }, 1],
    [{ query: days(193, 200, 'time'), aggs: { a: { date_histogram: { field: 'at', fixed_interval: '1d' } } } }, 7],
    [{ query: { bool: { must: { term: { tag: 't48' } }, filter: { range: { at: { gte: 'now-3d/d' } } } } } }, 3],
    [{ query: { bool: { must_not: days(1, 199) } } }, 4],
    [{ query: { range: { exact: { gt: midnight, lt: midnight.replace('Z', '000002Z') } } } }, 1],
    [{ query: { term: { seen: FIRST + 8 * DAY } } }, 4],
    [{ query: days(300, 400) }, 0],
    [{}, 4],
    [{ query: days(0, 200), from: 3 }, 7],
    [{ size: 0, query: days(20, 190) }, 0],
    [{ sort: { at: 'desc' } }, 6],
    [{ sort: 'at', search_after: [FIRST + 100 * DAY], size: 3 }, 4],
  ])('%j', async ([body, indexes]) => {
    const client = cold({}, { failing: 'packs/segments' });
    await expectSameAnswer(client, body);
    expect(client.opened()).toBe(indexes);
  });

  test('through the filter of an alias', async () => {
    const client = cold();
    await expectSameAnswer(client, {}, 'may/_search');
    expect(client.opened()).toBe(3);
  });

  test('and says how many it skipped', async () => {
    const { _shards } = await cold().ok('POST /logs-*/_search', { query: days(0, 2) });
    expect(_shards).toEqual({ total: DAYS, successful: DAYS, skipped: DAYS - 2, failed: 0 });
  });

  test('and still shows mistakes', async () => {
    const query = days(300, 400);
    for (const body of [
      { query, sort: 'text' },
      { query, aggs: { a: { terms: { field: 'text' } } } },
      { query: { term: { at: 'x' } } },
    ]) {
      expect((await cold().send('POST /logs-*/_search', body)).status).toBe(400);
    }
  });
});

test('counts, health and the list of indexes open nothing', async () => {
  const [counting, probing, listing] = [cold(), cold(), cold()];
  expect((await counting.ok('GET /logs-*/_count')).count).toBe(DAYS * 3 - 1);
  expect((await probing.ok('GET /_cluster/health')).active_shards).toBe(DAYS);
  expect(await listing.ok('GET /_cat/indices?format=json')).toHaveLength(DAYS);
  expect([counting, probing, listing].map((client) => client.opened())).toEqual([0, 0, 0]);
  expect(counting.calls).not.toContain('packs/segments');
});

test('what looks past the hits sees every index', async () => {
  const client = cold({ SKERRY_MAX_READS: 1000 });
  const query = { bool: { must: { match: { text: 'line' } }, filter: days(199, 200) } };
  const tags = { terms: { field: 'tag', min_doc_count: 0, size: 100 } };
  await expectSameAnswer(client, { query, aggs: { all: { global: {} } } });
  await expectSameAnswer(client, { query, aggs: { some: { filter: { match_all: {} }, aggs: { tags } } } });
  await expectSameAnswer(client, { query, suggest: { s: { text: 'ancent', term: { field: 'text' } } } });
  const path = 'POST /logs-*/_search?search_type=dfs_query_then_fetch';
  const [pooled, single] = await Promise.all([client, whole].map((one) => one.ok(path, { query })));
  expect(pooled.hits.max_score).toBe(single.hits.max_score);
});

test('a query on the name of an index is judged for each', async () => {
  const query = { bool: { must_not: { term: { _index: nameOf(0) } }, filter: days(0, 2) } };
  expect(idsOf(await cold().ok('POST /logs-*/_search', { query }))).toEqual(['1-0', '1-1', '1-2']);
});

test('random ranges, sorts and pages give the answers of one index', async () => {
  const random = randomFrom(15);
  const below = (end) => random.pick(Array.from({ length: end }, (_, n) => n));
  const range = (field) => {
    const from = below(24) - 2 + random.pick([0, 0, 1000 / DAY]);
    return days(from, from + below(20), field);
  };
  const queryOf = (depth) => {
    const some = () => Array.from({ length: below(3) }, () => queryOf(depth - 1));
    const leaves = [
      () => range(random.pick(['at', 'at', 'exact', 'seen'])),
      () => ({ nested: { path: 'steps', query: range('steps.at') } }),
      () => random.pick([{ match_all: {} }, { term: { tag: 't3' } }]),
    ];
    if (depth === 0) return random.pick([leaves[0], ...leaves])();
    return { bool: { filter: some(), should: some(), must_not: some().slice(1), minimum_should_match: below(2) } };
  };
  const client = cold({ SKERRY_MAX_READS: 1000 });
  for (let run = 0; run < 60; run++) {
    const query = { bool: { filter: [queryOf(below(3)), days(0, 20)] } };
    const sort = random.pick([undefined, { at: 'desc' }, 'at', { seen: 'desc' }, 'seen', { exact: 'desc' }]);
    await expectSameAnswer(client, { query, sort, from: below(5), size: below(8) });
  }
});

test.for([undefined, '_doc', { at: 'desc' }])('a scroll by %j is whole, each page on a new isolate', async (sort) => {
  const ids = [];
  let page = await cold().ok('POST /logs-*/_search?scroll=1m', { size: 200, sort });
  // A URL holds 16 KB, which must do for a thousand indexes.
  expect(page._scroll_id.length).toBeLessThan(DAYS * 14);
  while (page.hits.hits.length > 0) {
    ids.push(...idsOf(page));
    page = await cold().ok('POST /_search/scroll', { scroll_id: page._scroll_id });
  }
  expect(ids).toEqual(idsOf(await whole.ok('POST /logs-*/_search', { size: 1000, sort })));
});

test('searchers choose the same indexes', async () => {
  await expectSameAnswer(cold({}, { searchers: 2 }), { query: days(20, 120), sort: { at: 'desc' } });
});

describe('a search of every document', () => {
  const body = { size: 0, aggs: { months: { date_histogram: { field: 'at', calendar_interval: 'month' } } } };

  const unpacked = (env = {}) => cold(env, { failing: 'packs/segments' });

  test('takes small segments from their pack, and from the store if a copy is damaged', async () => {
    await repositoryOver(store).repack();
    await expectSameAnswer(cold({ SKERRY_MAX_READS: 10 }), body);
    const { bytes, etag } = await store.read('packs/segments');
    bytes[bytes.length - 200] ^= 1;
    await store.replace('packs/segments', bytes, etag);
    const client = cold();
    await expectSameAnswer(client, body);
    expect(client.opened()).toBe(1);
  });

  test('without that pack may spend nearly all of its reads on opening, one for each segment', async () => {
    const unlimited = unpacked({ SKERRY_MAX_READS: 1000 });
    await unlimited.ok('POST /logs-*/_search', body);
    expect(unlimited.calls.filter((key) => key.endsWith('.segment'))).toHaveLength(DAYS);
    await expectSameAnswer(unpacked({ SKERRY_MAX_READS: unlimited.calls.length }), body);
  });

  test('is refused by the name of the limit, and gets further when it is sent again', async () => {
    const client = unpacked();
    const refused = await client.send('POST /logs-*/_search', body);
    expect(failureOf(refused)).toEqual([400, 'read_budget_exception']);
    expect(refused.body.error.reason).toMatch(/150 reads.*opening indexes.*SKERRY_MAX_READS/);
    expect(client.calls.length).toBeLessThanOrEqual(150);
    await expectSameAnswer(client, body);
  });
});

describe('the pack of manifests', () => {
  const countOf = async (client) => (await client.ok('GET /logs-*/_count')).count;

  test('leaves three calls, and then a listing for each check', async () => {
    await repositoryOver(store).repack();
    const client = cold({ SKERRY_MAX_STALE_MS: 0 });
    await countOf(client);
    expect(client.calls.splice(0).sort()).toEqual(['catalog', 'indexes/logs-', 'packs/manifests']);
    await countOf(client);
    expect(client.calls.sort()).toEqual(['catalog', 'indexes/logs-']);
  });

  test('hides no later commit', async () => {
    const warm = cold({ SKERRY_MAX_STALE_MS: 0 });
    const before = await countOf(warm);
    const pack = await store.read('packs/manifests');
    await writer.ok('PUT /logs-007/_doc/late', { at: FIRST + 300 * DAY });
    await store.replace('packs/manifests', pack.bytes, (await store.read('packs/manifests')).etag);
    expect([await countOf(warm), await countOf(cold())]).toEqual([before + 1, before + 1]);
    expect(idsOf(await cold().ok('POST /logs-*/_search', { query: days(300, 301) }))).toEqual(['late']);
  });

  test('is mended by the cron trigger, which also drops the copies of a deleted index', async () => {
    const packs = ['packs/manifests', 'packs/segments'];
    const haveIt = () =>
      Promise.all(packs.map(async (key) => Buffer.from((await store.read(key)).bytes).includes('logs-100')));
    const runCron = () => createWorker({ store }).scheduled({}, { SKERRY_LOG: false });
    await store.delete(packs);
    await runCron();
    expect(await haveIt()).toEqual([true, true]);
    await writer.ok('DELETE /logs-100');
    await runCron();
    expect(await haveIt()).toEqual([false, false]);
  });

  test('may be damaged, and the listing may fail', async () => {
    const wanted = await countOf(cold());
    expect(await countOf(cold({ SKERRY_MAX_READS: 250 }, { failing: 'list' }))).toBe(wanted);
    await store.replace('packs/manifests', new Uint8Array(9), (await store.read('packs/manifests')).etag);
    expect(await countOf(cold({ SKERRY_MAX_READS: 250 }))).toBe(wanted);
    await repositoryOver(store).repack();
    expect(await countOf(cold({ SKERRY_MAX_READS: 10 }))).toBe(wanted);
  });
});

test("a bulk to more indexes than the free plan's calls allow is finished by sending the rest again", async () => {
  let calls = 0;
  const counted = intercepted(new MemoryStore(), (proceed) => {
    calls++;
    return proceed();
  });
  const client = inProcessClient({ store: counted, env: { SKERRY_CPU_MS: 5, SKERRY_MAX_READS: 100 } });
  let left = Array.from({ length: 30 }, (_, day) => [{ create: { _index: nameOf(day), _id: '1' } }, { day }]);
  const statuses = new Set();
  while (left.length > 0) {
    calls = 0;
    const { items } = await client.ok('POST /_bulk', left.flat());
    expect(calls).toBeLessThanOrEqual(100);
    for (const { create } of items) statuses.add(create.status);
    left = left.filter((_, at) => items[at].create.status === 429);
  }
  expect([[...statuses], (await client.ok('GET /_count')).count]).toEqual([[201, 429], 30]);
});

test.for([
  [{}, [9000, 900, 9000]],
  [{ SKERRY_CPU_MS: 5 }, [900, 900, 900]],
  [{ SKERRY_MAX_READS: 2000 }, [2000, 2000, 9000]],
])('the calls that %j allows with a key, without one, and to a write', ([variables, expected]) => {
  const { maxReads, publicMaxReads, maxWriteCalls } = readSettings(variables, {});
  expect([maxReads, publicMaxReads, maxWriteCalls]).toEqual(expected);
});

test('the bounds of dates outlast merges and deletions', async () => {
  const client = inProcessClient();
  await client.ok('PUT /a', { mappings: { properties } });
  for (let n = 0; n < 12; n++) await client.ok(`PUT /a/_doc/${n}`, n === 1 ? { at: n, seen: [50, 40] } : { at: n });
  await client.ok('DELETE /a/_doc/2');
  const { segments } = (await repositoryOver(client.store).snapshot('a')).manifest;
  expect(segments[0].rows).toBeGreaterThan(3);
  expect(segments[0].dates).toEqual([
    { field: 'at', min: 0, max: segments[0].rows - 1, isDense: true },
    { field: 'seen', min: 40, max: 50, isDense: false },
  ]);
});

test("a directory's listing vouches for manifests", async () => {
  const directory = new DirectoryStore(temporaryDirectory());
  const etag = await directory.replace('indexes/a/manifest', new Uint8Array(3), undefined);
  const entries = [];
  for await (const entry of directory.list('indexes/a')) entries.push(entry);
  expect(entries).toMatchObject([{ key: 'indexes/a/manifest', etag }]);
});
