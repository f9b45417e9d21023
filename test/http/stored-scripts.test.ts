/** Stored scripts and search templates, beyond what recorded cases can show. */
import { beforeEach, expect, test } from 'vitest';
import { SCRIPTS_KEY } from '../../segments/keys.ts';
import { createApp } from '../../src/app.ts';
import { withStoredScripts } from '../../src/request/stored-scripts.ts';
import { inProcessClient } from '../support/client.ts';
import { DEPLOYED, failureOf, fillWordy, followed, KEYS, WatchedStore } from './support.ts';

const DOCUMENTS = 300;
const query = { script: { script: { id: 'test' } } };

let store;
let client;
const putScript = (source) => client.ok('PUT /_scripts/test', { script: { lang: 'painless', source } });

beforeEach(async () => {
  store = new WatchedStore();
  client = inProcessClient({ store });
  await fillWordy(client, 'log', DOCUMENTS);
  await putScript("doc['n'].value < 10");
});

test('only a request that names a script reads them, and only once', async () => {
  const readsOf = async (line, body) => {
    store.reads = [];
    await inProcessClient({ store, env: { SKERRY_MAX_STALE_MS: 0 } }).ok(line, body);
    return store.reads.filter((key) => key === SCRIPTS_KEY).length;
  };
  expect(await readsOf('POST /log/_search', { query: { script: { script: 'true' } } })).toBe(0);
  expect(await readsOf('POST /log/_msearch', Array(9).fill([{}, { query }]).flat())).toBe(1);
});

test('data that looks like a reference is left alone', async () => {
  const data = { script: { id: 'test' } };
  const body = {
    doc: data,
    upsert: data,
    script: { source: '1', params: data },
    query: { more_like_this: { like: [{ doc: data }] } },
    aggs: { a: { meta: data } },
  };
  expect(await withStoredScripts(body, undefined)).toBe(body);
  await client.ok('POST /log/_update/1', { doc: data });
  expect((await client.ok('GET /log/_source/1')).script).toEqual(data.script);
});

test('_cat/count may name one', async () => {
  expect(await client.ok('POST /_cat/count/log?format=json&h=count', { query })).toEqual([{ count: '10' }]);
});

test('searchers are sent the source', async () => {
  expect((await inProcessClient({ store, searchers: 3 }).ok('POST /log/_count', { query })).count).toBe(10);
});

test('an answer that used one is not cached', async () => {
  const kept = new Map();
  const edgeCache = { match: async (key) => kept.get(key), put: async (key, response) => void kept.set(key, response) };
  const worker = createApp(() => ({ openStore: () => store, addressOf: () => undefined, edgeCache }), {});
  const env = { SKERRY_DEV: true, SKERRY_PAGE_CACHE_SECONDS: 0, SKERRY_RESPONSE_CACHE_SECONDS: 60 };
  const entriesAfter = async (body) => {
    const pending = [];
    const request = new Request('http://localhost/log/_search', { method: 'POST', body: JSON.stringify(body) });
    expect((await worker.fetch(request, env, { waitUntil: (work) => pending.push(work) })).status).toBe(200);
    await Promise.all(pending);
    return kept.size;
  };
  expect([await entriesAfter({ query }), await entriesAfter({})]).toEqual([0, 1]);
});

test('a continuation goes on until its script changes, and a scroll keeps the one it began with', async () => {
  for (let batch = 0; batch < 3; batch++) await client.ok('POST /log/_doc', { n: 1 });
  const search = { query, timeout: '1nanos', track_total_hits: true };
  const pages = await followed(
    ({ continuation }) => client.ok('POST /log/_search/template', { source: search, continuation }),
    {},
  );
  expect([pages.length > 1, pages.at(-1).hits.total.value]).toEqual([true, 13]);
  const { _scroll_id } = await client.ok('POST /log/_search?scroll=1m', { query, size: 7 });

  await putScript('false');
  const { status, text } = await client.send('POST /log/_search', { ...search, continuation: pages[0].continuation });
  expect([status, text]).toEqual([400, expect.stringContaining('stored script')]);
  expect((await client.ok('POST /_search/scroll', { scroll_id: _scroll_id })).hits.hits).toHaveLength(6);
});

test('a script has a greatest size', async () => {
  await expect(putScript('1'.repeat(65_536))).rejects.toThrow('may have 65535 bytes');
});

const nested = (depth, name, inside) => `{{#${name}}}`.repeat(depth) + inside + `{{/${name}}}`.repeat(depth);

test.for([
  ['writes too much', nested(4, 'list', 'x'.repeat(1000)), 'may write at most 1048576 characters'],
  [
    'joins too much',
    `{{#join delimiter='${'x'.repeat(50_000)}'}}list{{/join delimiter='${'x'.repeat(50_000)}'}}`,
    'at most',
  ],
  ['encodes too much', nested(60, 'url', '%'.repeat(5000)), 'may write at most'],
  ['loops and writes nothing', nested(9, 'list', ''), 'CPU'],
  ['is too deep', nested(65, 'list', ''), 'more than 64 deep'],
  ['has a partial', '{{>other}}', 'Skerry does not support'],
])('a template that %s is refused', async ([, source, reason]) => {
  const visitor = inProcessClient({ store, env: { ...DEPLOYED, ...KEYS, SKERRY_PUBLIC_INDEXES: 'log' } });
  const answer = await visitor.send('POST /_render/template', { source, params: { list: Array(100).fill(1) } });
  expect([failureOf(answer)[0] < 500, answer.body.error.reason]).toEqual([true, expect.stringContaining(reason)]);
});

test('a template keeps the digits of a long, and escapes as its content type says', async () => {
  const script = { lang: 'mustache', source: '{"n":{{n}},"s":"{{s}}"}' };
  const options = { content_type: 'application/x-www-form-urlencoded' };
  await client.ok('PUT /_scripts/t', { script: { ...script, options } });
  const { text } = await client.send('POST /_render/template/t', '{"params":{"n":9007199254740993,"s":"a \\"b"}}');
  expect(text).toBe('{"template_output":{"n":9007199254740993,"s":"a+%22b"}}');
});
