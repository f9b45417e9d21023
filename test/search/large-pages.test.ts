/** What many hits, large documents and large writes cost in reads and memory, on limits scaled down to match. */
import { beforeAll, describe, expect, test } from 'vitest';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { bulkOf, failureOf, idsOf } from '../http/support.ts';
import { randomFrom } from '../segments/support.ts';
import { inProcessClient } from '../support/client.ts';

const list = (length, make) => Array.from({ length }, (_, at) => make(at));
const random = randomFrom(15);
const noise = (length) => Buffer.from(list(Math.ceil(length * 0.75), () => random.below(256))).toString('base64');
const store = new MemoryStore();
const limited = (env) => inProcessClient({ store, env: { SKERRY_PAGE_KB: 0, ...env } });
const costOf = ({ headers }) => {
  const [reads, bytes] = /reads=(\d+) bytes=(\d+)/.exec(headers.get('server-timing')).slice(1).map(Number);
  return { reads, bytes };
};

async function fill(index, mappings, documents) {
  const { ok } = inProcessClient({ store });
  await ok(`PUT /${index}`, { mappings: { dynamic: false, ...mappings } });
  expect((await ok(`POST /${index}/_bulk`, bulkOf(documents))).errors).toBe(false);
}

describe('scattered documents', () => {
  // A hundred of them lie 90 kB apart, which is more in all than is read through by choice.
  const parts = list(1000, () => noise(100));
  const documents = list(3000, (n) => ({ n, turn: n % 30, parts: list(40, () => parts[random.below(1000)]) }));
  const scattered = list(100, (at) => documents[at * 30]);
  const ids = scattered.map(({ n }) => `${n}`);
  const page = { size: 100, sort: ['turn', 'n'] };
  beforeAll(() => fill('lines', { properties: { n: { type: 'integer' }, turn: { type: 'integer' } } }, documents));

  test.for([0, 32])('are read within the limit on reads, in pages of %i KB', async (SKERRY_PAGE_KB) => {
    const env = { SKERRY_MAX_READS: 30, SKERRY_PAGE_KB };
    const { hits } = await limited(env).ok('POST /lines/_search', page);
    expect(hits.hits.map((hit) => hit._source)).toEqual(scattered);
    const { docs } = await limited(env).ok('POST /lines/_mget', { ids });
    expect(docs.map((doc) => doc._source)).toEqual(scattered);
  });

  test('stay in a cache too small for their blocks, beside what was there', async () => {
    const { send } = limited({ SKERRY_CACHE_MB: 0.75 });
    const twenty = { size: 20, sort: page.sort };
    expect(costOf(await send('POST /lines/_search', twenty)).reads).toBeGreaterThan(2);
    expect(costOf(await send('POST /lines/_search', twenty)).reads).toBe(0);
    await send('POST /lines/_search', { ...page, size: 1500 });
    expect(
      costOf(await send('POST /lines/_search', { ...page, size: 0, aggs: { n: { sum: { field: 'n' } } } })).reads,
    ).toBe(0);
  });

  test('are charged for the part of their source that is shown', async () => {
    const { send } = limited({ SKERRY_REQUEST_MEMORY_MB: 12 });
    expect((await send('POST /lines/_search', { size: 3000, _source: ['n'] })).body.hits.hits).toHaveLength(3000);
    expect(failureOf(await send('POST /lines/_search', { size: 3000 }))).toEqual([400, 'circuit_breaking_exception']);
  });

  test('are deleted by a query within the limit on reads', async () => {
    const { ok } = limited({ SKERRY_MAX_READS: 30 });
    expect(await ok('POST /lines/_delete_by_query', { query: { term: { turn: 7 } } })).toMatchObject({ deleted: 100 });
    expect((await ok('POST /lines/_count', { query: { terms: { turn: [6, 7] } } })).count).toBe(100);
  });
});

describe('large documents', () => {
  const filler = `${list(2500, () => noise(200)).join(' . ')}\n`;
  const documents = list(30, (n) => ({ note: noise(300), body: `The needle ${n}. ${filler}`, last: `é${noise(300)}` }));
  const { send, ok } = limited({ SKERRY_REQUEST_MEMORY_MB: 12, SKERRY_CACHE_MB: 0 });
  beforeAll(() => fill('books', { properties: { body: { type: 'text', index_options: 'docs' } } }, documents));

  test('are held once, so that a page of them fits', async () => {
    const { hits } = await ok('POST /books/_search', { sort: '_doc' });
    expect(hits.hits.map((hit) => hit._source)).toEqual(documents.slice(0, 10));
  });

  test.for([
    ['_search', { size: 30 }],
    ['_mget', { ids: list(400, () => '1') }],
  ])('too many for %s are refused before their text is read', async ([route, body]) => {
    const answer = await send(`POST /books/${route}`, body);
    expect(failureOf(answer)).toEqual([400, 'circuit_breaking_exception']);
    expect(costOf(answer).bytes).toBeLessThan(filler.length / 4);
  });

  test('give just the long strings that are asked for', async () => {
    const answer = await send('POST /books/_search', { size: 30, sort: '_doc', _source: ['note', 'last'] });
    expect(answer.body.hits.hits.map((hit) => hit._source)).toEqual(documents.map(({ body, ...rest }) => rest));
    const { _source } = await ok('GET /books/_doc/3?_source=body');
    expect(_source).toEqual({ body: documents[3].body });
  });

  test('are highlighted a few at a time', async () => {
    const highlight = { fields: { body: { max_analyzed_offset: 100, fragment_size: 20 } } };
    const search = { size: 30, sort: '_doc', _source: ['note'], query: { match: { body: 'needle' } }, highlight };
    const { hits } = await ok('POST /books/_search', search);
    expect(hits.hits.map((hit) => [hit._source, hit.highlight.body[0].split('.')[0]])).toEqual(
      documents.map(({ note }, n) => [{ note }, `The <em>needle</em> ${n}`]),
    );
  });
});

test('inner hits share their parent, and are charged for themselves', async () => {
  const parents = list(3, () => ({ parts: list(1000, (n) => ({ n, text: noise(n % 100 === 0 ? 200 : 100) })) }));
  await fill('kits', { properties: { parts: { type: 'nested', properties: { n: { type: 'integer' } } } } }, parents);
  const inner_hits = { size: 100, sort: [{ 'parts.n': 'desc' }] };
  const query = { nested: { path: 'parts', query: { match_all: {} }, inner_hits } };
  const { ok } = limited({ SKERRY_REQUEST_MEMORY_MB: 4, SKERRY_CPU_MS: 30 });
  const { hits } = await ok('POST /kits/_search', { query, _source: false, sort: '_doc' });
  expect(hits.hits.map((hit) => hit.inner_hits.parts.hits.hits.map((inner) => inner._source))).toEqual(
    parents.map(({ parts }) => parts.slice(900).reverse()),
  );
});

describe('what hits show', () => {
  const names = list(101, (n) => `f${n}`);
  const scripts = (count) => Object.fromEntries(list(count, (n) => [`s${n}`, { script: '1' }]));
  const fields = (value) => Object.fromEntries(names.map((name) => [name, value]));
  const { send, ok } = limited({ SKERRY_REQUEST_MEMORY_MB: 3 });
  beforeAll(() => fill('wide', { properties: fields({ type: 'integer' }) }, list(300, fields)));

  test.for([
    { docvalue_fields: names.slice(1) },
    { script_fields: scripts(32), docvalue_fields: names.slice(50) },
    { fields: ['*'] },
    { explain: true, query: { bool: { should: names.slice(80).map((field) => ({ exists: { field } })) } } },
    { query: { bool: { should: list(300, (n) => ({ match_all: { _name: `${n}` } })) } } },
  ])('is claimed, in request %#', async (request) => {
    const search = (size) => send('POST /wide/_search', { ...request, size, _source: false });
    expect(idsOf((await search(2)).body)).toHaveLength(2);
    expect(failureOf(await search(300))).toEqual([400, 'circuit_breaking_exception']);
  });

  test.for([
    ['max_docvalue_fields_search', { docvalue_fields: names }],
    ['max_docvalue_fields_search', { docvalue_fields: ['f*'] }],
  ])('is limited by index.%s', async ([setting, request]) => {
    const { status, text } = await send('POST /wide/_search', request);
    expect([status, text]).toEqual([400, expect.stringContaining(`[index.${setting}]`)]);
    await ok('PUT /wide/_settings', { [setting]: 101 });
    expect(idsOf(await ok('POST /wide/_search', request))).toHaveLength(10);
    await ok('PUT /wide/_settings', { [setting]: null });
  });
});
