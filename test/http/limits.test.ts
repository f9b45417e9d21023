/** What one request may take of the CPU, the store and the isolate's memory. */

import { beforeAll, describe, expect, test, vi } from 'vitest';
import { LIMITS } from '../../src/budget/limits.ts';
import { repositoryOver } from '../lifecycle/support.ts';
import { inProcessClient } from '../support/client.ts';
import { bulkOf, failureOf, fillWordy, followed, KEYS, READER, WatchedStore, wordyDocuments } from './support.ts';

const store = new WatchedStore();
const newIsolate = (env = {}) => inProcessClient({ store, env });
const list = (length, make) => Array.from({ length }, (_, at) => make(at));
const countedMs = ({ headers }) => Number(/cpu;dur=([\d.]+)/.exec(headers.get('server-timing'))[1]);
const SCAN = { source_regex: { field: 'text', regex: 'w[0-9a-f]+ w[0-9]{3}[a-z] ' } };

const WRAPPERS = [
  (filter) => ({ constant_score: { filter } }),
  (query) => ({ bool: { must: [query] } }),
  (filter) => ({ function_score: { functions: [{ filter, weight: 2 }], min_score: 2 } }),
];
const nest = (levels, wrap) => list(levels - 1, () => 0).reduce(wrap, { term: { n: 7 } });

beforeAll(() => fillWordy(newIsolate(), 'words', 6000));

test.for([
  ['POST /words/_search', `{"query": ${'['.repeat(100_000)}`, `${LIMITS.jsonDepth} levels`],
  ['POST /words/_search', `{"stats": [${'0,'.repeat(LIMITS.jsonValues)}0]}`, `limit of ${LIMITS.jsonValues}`],
  ['POST /words/_search', { query: { bool: { should: list(1025, (n) => ({ term: { n } })) } } }, '1024'],
  ['POST /words/_search', { query: { terms: { n: list(65_537, (n) => n) } } }, 'index.max_terms_count'],
  ['POST /words/_search', { from: 10_000, size: 1 }, 'index.max_result_window'],
  ['POST /words/_search', { aggs: { a: { histogram: { field: 'n', interval: 0.01 } } } }, '65535 buckets'],
  [`GET /${list(257, (n) => `i${n}`)}/_search`, undefined, `${LIMITS.indexExpressions} indexes`],
  [`GET /_search?filter_path=${list(65, (n) => n)}`, undefined, `${LIMITS.filterPaths} paths`],
  ['POST /words/_mget', { ids: list(10_001, String) }, `${LIMITS.multiGetDocuments} documents`],
  ['POST /words/_msearch', '{}\n{}\n'.repeat(1001), `${LIMITS.multiSearches} searches`],
  ['POST /words/_search', { fields: list(10_001, String) }, 'at most 10000'],
  ['POST /words/_search', { _source: list(10_001, String) }, 'at most 10000'],
  ['POST /words/_search', { suggest: { ...list(10_001, () => ({})) } }, 'more keys than the limit of 10000'],
  ['POST /words/_search', { query: nest(101, WRAPPERS[0]) }, '100 levels'],
])('limit %# is refused by name', async ([line, body, limit]) => {
  const answer = await newIsolate().send(line, body);
  expect([answer.status, answer.body.error.reason]).toEqual([400, expect.stringContaining(limit)]);
});

test.for(WRAPPERS)('a query may be 100 levels deep, in wrapper %#', async (wrap) => {
  const { hits } = await newIsolate().ok('POST /words/_search', { query: nest(100, wrap), size: 1 });
  expect(hits.hits[0]._id).toBe('7');
});

test('values to look up may outnumber the items of other lists', async () => {
  const { count } = await newIsolate().ok('POST /words/_count', { query: { ids: { values: list(70_000, String) } } });
  expect(count).toBe(6000);
});

describe('the CPU budget', () => {
  const honest = [
    { query: SCAN, track_total_hits: true },
    { query: { match: { text: 'all w0 w63z' } }, size: 50, highlight: { fields: { text: {} } } },
    { query: { wildcard: { text: '*1*' } }, sort: [{ tag: 'desc' }, 'n'], track_total_hits: true },
    { query: { match: { text: { query: 'w63y', fuzziness: 1 } } }, aggs: { tags: { terms: { field: 'tag' } } } },
  ];
  const answerOf = ({ hits, aggregations, timed_out }) => ({ hits, aggregations, timed_out });

  test.for([
    [{ SKERRY_CPU_MS: 5 }, {}],
    [{}, { timeout: '1ms' }],
    [{ SKERRY_MAX_READS: 20 }, { size: 2 }],
  ])('of %j and %j lets searches finish, each request on a new isolate', async ([env, extra]) => {
    for (const body of honest) {
      const { timeout, ...unlimited } = { ...body, ...extra };
      const responses = await followed((next) => newIsolate(env).ok('POST /words/_search', next), {
        ...body,
        ...extra,
      });
      expect(answerOf(responses.at(-1))).toEqual(answerOf(await newIsolate().ok('POST /words/_search', unlimited)));
    }
  });

  test.for([
    [
      '_search',
      {
        query: { regexp: { text: { value: '[a-z0-9]*[1-9w][a-z0-9]{24}~(.*a.{15})', max_determinized_states: 1e9 } } },
      },
    ],
    ['_search', { query: { match: { text: 'word '.repeat(45_000) } }, stats: list(100_000, () => 'padding') }],
    ['_search', { size: 6000 }],
    ['_search', { _source: [`${'*a'.repeat(500_000)}`] }],
    [
      '_count',
      { query: { bool: { should: list(50, (n) => ({ source_regex: { field: 'text', regex: `[0-9]{${9 + n}}` } })) } } },
    ],
    ['_mget', { ids: list(6000, String) }],
    ['_analyze', { text: list(500, () => 'a'.repeat(14)), tokenizer: { type: 'pattern', pattern: '(a+)+b' } }],
  ])('refuses hostile request %# to %s', async ([path, body]) => {
    const answer = await newIsolate({ SKERRY_CPU_MS: 10 }).send(`POST /words/${path}`, body);
    expect(answer.text).toContain('cpu_budget_exception');
  });

  test('stops an automaton at one and a half budgets', async () => {
    const answer = await newIsolate({ SKERRY_CPU_MS: 10 }).send('POST /_regex_test', {
      regex: '[ab]*a[ab]{11}[a-z]{0,40}c',
      value: '',
    });
    expect([...failureOf(answer), Math.round(countedMs(answer))]).toEqual([400, 'cpu_budget_exception', 15]);
  });

  test('is shared by the searches of an _msearch, which fail alone', async () => {
    const lines = list(200, () => [{}, { query: { match: { text: 'w0' } } }]).flat();
    const { responses } = await newIsolate({ SKERRY_CPU_MS: 10 }).ok('POST /words/_msearch', lines);
    expect([responses[0].status, responses.at(-1).error.type]).toEqual([200, 'cpu_budget_exception']);
  });

  test("is not lowered for one search of an _msearch by another's timeout", async () => {
    const lines = [{}, { query: SCAN, timeout: '1ms' }, {}, { query: SCAN }];
    const { responses } = await newIsolate().ok('POST /words/_msearch', lines);
    expect(responses.map((response) => response.timed_out)).toEqual([true, false]);
  });

  test('does not bind writes', async () => {
    const documents = list(3, () => ({ text: 'word '.repeat(200_000) }));
    const { errors } = await inProcessClient({ env: { SKERRY_CPU_MS: 5 } }).ok('POST /big/_bulk', bulkOf(documents));
    expect(errors).toBe(false);
  });
});

describe('reads', () => {
  async function readsOf(env, line, body) {
    store.reads = [];
    const answer = await newIsolate(env).send(line, body);
    return {
      answer,
      manifests: store.reads.filter((key) => !key.endsWith('.segment')).length,
      all: store.reads.length,
    };
  }

  test('are named as the limit that stopped a search, a count or a scroll', async () => {
    const writer = inProcessClient();
    for (const index of 'abcdef') await fillWordy(writer, index, 900);
    const send = (path, limit) => {
      const client = inProcessClient({ store: writer.store, env: { SKERRY_MAX_READS: limit, SKERRY_PAGE_KB: 0 } });
      return client.send(`POST /${path}`, {
        query: { match_phrase: { text: 'all w0' } },
        ...(path === '_count' ? {} : { size: 1 }),
      });
    };
    let limit = 14;
    while ((await send('_search', limit)).status !== 200) limit++;
    expect((await send('_search', limit)).headers.get('warning')).toContain(`within ${limit} reads`);
    for (const path of ['_count', '_search?scroll=1m', '_search?allow_partial_search_results=false']) {
      expect(failureOf(await send(path, limit))).toEqual([400, 'read_budget_exception']);
    }
  });

  test('of a manifest are not repeated for each lookup', async () => {
    const should = list(100, (id) => ({ terms: { tag: { index: 'word*', id: `${id}`, path: 'tag' } } }));
    const { answer, manifests } = await readsOf({ SKERRY_MAX_STALE_MS: 0 }, 'POST /words/_search', {
      query: { bool: { should } },
    });
    expect([answer.status, manifests]).toEqual([200, 2]);
  });

  test('of a commit that has been replaced are counted, and not repeated', async () => {
    const client = newIsolate({});
    await client.ok('PUT /pinned/_doc/1', { n: 1 });
    const ids = [];
    for (let n = 0; n < 40; n++) {
      ids.push((await client.ok('POST /pinned/_pit?keep_alive=1m')).id);
      await client.ok('PUT /pinned/_doc/1', { n });
    }
    const searchesOf = (some) => some.flatMap((id) => [{}, { pit: { id }, size: 0 }]);
    const same = await readsOf({ SKERRY_MAX_READS: 20 }, 'POST /_msearch', searchesOf(list(100, () => ids[0])));
    expect([same.answer.body.responses.at(-1).hits.total.value, same.manifests]).toEqual([1, 3]);
    const different = await readsOf({ SKERRY_MAX_READS: 20 }, 'POST /_msearch', searchesOf(ids));
    expect(different.answer.body.responses.at(-1).error.type).toBe('read_budget_exception');
    expect(different.all).toBeLessThanOrEqual(20);
  });

  test('for indexes that do not exist count towards the limit', async () => {
    const lines = list(500, (n) => [{ index: list(9, (more) => `missing-${n}-${more}`) }, {}]).flat();
    const { answer, all } = await readsOf({ SKERRY_MAX_READS: 50 }, 'POST /_msearch', lines);
    expect(answer.body.responses.at(-1).error.type).toBe('read_budget_exception');
    expect(all).toBeLessThan(60);
  });
});

test('the work of a request with hundreds of clauses counts for more', async () => {
  const countedMs = async (unused) => {
    const aggs = { a: { percentiles: { field: 'n' }, meta: { unused } } };
    const isolate = newIsolate({});
    await isolate.ok('POST /words/_search', { size: 0, aggs });
    const { headers } = await isolate.send('POST /words/_search', { size: 0, aggs });
    return Number(/cpu;dur=([\d.]+)/.exec(headers.get('server-timing'))[1]);
  };
  const [narrow, wide] = [await countedMs(list(700, () => [])), await countedMs(list(700, () => ({})))];
  expect(wide / narrow).toBeGreaterThan(1.8);
});

test('the patterns of a filter count for more than the same strings as words', async () => {
  const countedMs = async (filter) => {
    const { headers } = await newIsolate({}).send('POST /_analyze', { text: '', tokenizer: 'standard', filter });
    return Number(/cpu;dur=([\d.]+)/.exec(headers.get('server-timing'))[1]);
  };
  const strings = list(1000, (n) => `([a-z])${n}`);
  const asWords = await countedMs([{ type: 'stop', stopwords: strings }]);
  expect(await countedMs([{ type: 'pattern_capture', patterns: strings }])).toBeGreaterThan(2 * asWords);
});

describe('memory', () => {
  test.for([
    ['_search', { size: 6000 }],
    [
      '_search',
      { size: 0, aggs: { a: { terms: { field: 'n', size: 6000 }, aggs: { b: { terms: { field: 'text.grep' } } } } } },
    ],
    ['_mget', { ids: list(6000, String) }],
  ])('bounds request %# to %s', async ([path, body]) => {
    const answer = await newIsolate({ SKERRY_REQUEST_MEMORY_MB: 3 }).send(`POST /words/${path}`, body);
    expect(answer.text).toMatch(/needs more than 3 MB of memory|need more than 2 MB for their buckets/);
  });

  test('is given back by each search of an _msearch', async () => {
    const lines = list(60, () => [{}, { size: 0, aggs: { a: { percentiles: { field: 'n' } } } }]).flat();
    const { responses } = await newIsolate({ SKERRY_REQUEST_MEMORY_MB: 8 }).ok('POST /words/_msearch', lines);
    expect(responses.map(({ status }) => status)).toEqual(list(60, () => 200));
  });

  test('makes requests wait, and then turns them away with a 429', async ({ onTestFinished }) => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => vi.useRealTimers());
    let open;
    const gate = new Promise((resolve) => (open = resolve));
    store.onRange = (bytes) => gate.then(() => bytes);
    const isolate = newIsolate({ SKERRY_REQUEST_MEMORY_MB: 2 });
    const search = () => isolate.send('POST /words/_search', { query: { term: { n: 7 } }, _source: false });
    const admitted = list(1 + LIMITS.waitingRequests, search);
    const refused = await search();
    expect([...failureOf(refused), refused.headers.get('retry-after')]).toEqual([
      429,
      'circuit_breaking_exception',
      '1',
    ]);
    open();
    expect(new Set((await Promise.all(admitted)).map(({ status }) => status))).toEqual(new Set([200]));
  });

  test('is not waited for by a caller with a key, however many without one hold it', async () => {
    const isolate = newIsolate({ SKERRY_REQUEST_MEMORY_MB: 2, ...KEYS, SKERRY_PUBLIC_INDEXES: 'words' });
    let release;
    const released = new Promise((resolve) => (release = resolve));
    let isOpen = false;
    store.onRange = (bytes) => (isOpen ? bytes : released.then(() => bytes));
    store.reads = [];
    const keyless = list(20, () => isolate.send('GET /words/_count'));
    await vi.waitUntil(() => store.reads.some((key) => key.endsWith('.segment')));
    isOpen = true;
    expect((await isolate.ok('GET /words/_count', undefined, READER)).count).toBe(6000);
    release();
    expect(new Set((await Promise.all(keyless)).map(({ status }) => status))).toEqual(new Set([200]));
  });

  test('is not waited for without end, nor lost with a request that never ends', async ({ onTestFinished }) => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'Date'] });
    onTestFinished(() => vi.useRealTimers());
    const isolate = newIsolate({ SKERRY_REQUEST_MEMORY_MB: 2 });
    store.onRange = () => new Promise(() => {});
    store.reads = [];
    void isolate.send('GET /words/_search');
    await vi.waitUntil(() => store.reads.some((key) => key.endsWith('.segment')));
    store.onRange = (bytes) => bytes;
    const waiting = isolate.send('GET /words/_count');
    await vi.advanceTimersByTimeAsync(LIMITS.waitMs + 1);
    expect((await waiting).status).toBe(429);
    await vi.advanceTimersByTimeAsync(120_000);
    expect((await isolate.ok('GET /words/_count')).count).toBe(6000);
  });
});

describe('a write', () => {
  const writer = async () => {
    const client = inProcessClient({ env: { SKERRY_REQUEST_MEMORY_MB: 4 } });
    const settings = {
      max_ngram_diff: 20,
      analysis: {
        tokenizer: { grams: { type: 'ngram', min_gram: 1, max_gram: 20 } },
        analyzer: { default: { tokenizer: 'grams' } },
      },
    };
    await client.ok('PUT /grams', { settings });
    return client;
  };

  test('of a document with too many tokens fails alone', async () => {
    const { items } = await (await writer()).ok('POST /grams/_bulk', bulkOf([{ a: 'x'.repeat(50_000) }, { a: 'x' }]));
    expect(items.map(({ index }) => index.error?.reason ?? index.status)).toEqual([
      expect.stringContaining('tokens of this document'),
      201,
    ]);
  });

  test('of more than fits in memory at once is written in several segments', async () => {
    const client = await writer();
    const { errors } = await client.ok('POST /grams/_bulk', bulkOf(wordyDocuments(30)));
    const { segments } = (await repositoryOver(client.store).snapshot('grams')).manifest;
    expect([errors, segments.length > 1, (await client.ok('GET /grams/_count')).count]).toEqual([false, true, 30]);
  });

  test('that must hold more than it has memory for can be finished by sending the rest again', async () => {
    const client = inProcessClient({ env: { SKERRY_REQUEST_MEMORY_MB: 4 } });
    const ids = list(20, (id) => `${id}`);
    for (const id of ids) await client.ok(`PUT /large/_doc/${id}`, { text: 'word '.repeat(20_000) });
    let commits = 0;
    for (let left = ids; left.length > 0; commits++) {
      const lines = left.flatMap((id) => [{ update: { _id: id, _source: true } }, { doc: { n: 1 } }]);
      const { items } = await client.ok('POST /large/_bulk', lines);
      left = left.filter((_, at) => items[at].update.status === 429);
    }
    expect([commits > 1, (await client.ok('GET /large/_count?q=n:1')).count]).toEqual([true, 20]);
  });
});
