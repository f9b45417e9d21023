import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createApp } from '../../src/app.ts';
import { runCli } from '../support/cli.ts';
import { temporaryDirectory } from '../support/temporary.ts';
import { startWorker } from '../support/worker.ts';
import { granted, keyedClient } from '../tenants/support.ts';
import { ADMIN, bulkOf, KEYS, READER } from './support.ts';

const NOTES = bulkOf([{ text: 'red kettle' }, { text: 'blue kettle' }]);
const matching = (text) => ({ query: { match: { text } } });

let [client, lines] = [];
beforeEach(async () => {
  client = keyedClient({ env: { SKERRY_SEARCH_LOG: true } });
  await client.admin('POST /notes/_bulk', NOTES);
  lines = [];
  const spy = vi.spyOn(console, 'log').mockImplementation((line) => lines.push(line));
  return () => spy.mockRestore();
});
const logged = () => lines.map((line) => JSON.parse(line)).map(({ search, index, hits }) => [search, index, hits]);

test.for([
  [matching('kettle'), [['kettle', 'notes', 2]]],
  [{ ...matching('teapot'), track_total_hits: false }, [['teapot', 'notes', 0]]],
  [{ ...matching('teapot'), track_total_hits: false, size: 0 }, [['teapot', 'notes', undefined]]],
  [{ query: { source_regex: { field: 'text', regex: 'r.d' } } }, [['r.d', 'notes', 1]]],
  [
    {
      query: {
        bool: {
          should: [{ match: { text: { query: 'red' } } }, { multi_match: { query: 'red pot' } }],
          filter: { match: { text: 'kettle, as the application wants' } },
        },
      },
    },
    [['red pot', 'notes', 2]],
  ],
  [{ ...matching('kettle'), from: 1 }, []],
  [{ query: { term: { query: 'a field of that name' } } }, []],
  [{}, []],
])('%j is logged as %j', async ([body, expected]) => {
  await client.admin('POST /notes/_search', body);
  expect(logged()).toEqual(expected);
});

test('it has each search of a request, and no key', async () => {
  const tenantKey = granted({ notes: {} }).authorization;
  const pasted = ['a admin-key', 'search-key', tenantKey, `${'x'.repeat(195)}search-key`];
  await client.admin(
    'POST /no*/_msearch',
    pasted.flatMap((text) => [{}, matching(text)]),
  );
  await client.ok('GET /_search?q=red', undefined, { authorization: tenantKey });
  expect(
    logged()
      .map(([text, index]) => `${text.slice(-12)} in ${index}`)
      .sort(),
  ).toEqual(['ApiKey [key] in no*', '[key] in no*', 'a [key] in no*', 'red in _all', 'xxxxxxx[key] in no*']);
});

test('it is off by default', async () => {
  await keyedClient({ store: client.store, env: { SKERRY_LOG: true } }).admin('GET /notes/_search?q=kettle');
  expect(lines.map((line) => line.includes('kettle'))).toEqual([false]);
});

test('a cached answer is recorded too', async () => {
  const [kept, recorded, pending] = [new Map(), [], []];
  const edgeCache = { match: async (key) => kept.get(key), put: async (key, response) => void kept.set(key, response) };
  const recordSearch = (search) => recorded.push(search);
  const worker = createApp(() => ({ openStore: () => client.store, addressOf() {}, edgeCache, recordSearch }), {});
  const env = { ...KEYS, SKERRY_LOG: false, SKERRY_PAGE_CACHE_SECONDS: 0 };
  const search = () =>
    worker.fetch(new Request('http://host/notes/_search?q=red 茶', { headers: READER }), env, {
      waitUntil: (work) => pending.push(work),
    });
  await search();
  await Promise.all(pending);
  expect((await search()).headers.get('server-timing')).toContain('cache;desc=hit');
  expect(recorded).toEqual(Array(2).fill({ text: 'red 茶', index: 'notes', hits: 1, ms: expect.any(Number) }));
  expect(lines).toEqual([]);
});

test("Analytics Engine's binding gets a point for each, and its failure fails no search", async () => {
  const writeDataPoint = vi.fn().mockImplementationOnce(() => {
    throw new Error('Too many points');
  });
  const complaints = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => complaints.mockRestore());
  const bound = keyedClient({ store: client.store, env: { SKERRY_SEARCH_ANALYTICS: { writeDataPoint } } });
  for (const text of ['red', 'kettle']) await bound.admin('POST /notes/_search', matching(text));
  expect(writeDataPoint).toHaveBeenLastCalledWith({ blobs: ['kettle', 'notes'], doubles: [2, expect.any(Number)] });
  expect(complaints).toHaveBeenCalledOnce();

  const worker = await startWorker({
    env: KEYS,
    bindings: { analyticsEngineDatasets: { SKERRY_SEARCH_ANALYTICS: { dataset: 'searches' } } },
  });
  onTestFinished(worker.stop);
  await worker.ok('POST /notes/_bulk', NOTES, ADMIN);
  expect((await worker.ok('POST /notes/_search', matching('red'), READER)).hits.total.value).toBe(1);
});

describe('skerry queries', () => {
  const TYPED = ['Kettle', 'kettle ', 'tea "pot"\u001b[2J', 'red', 'kettle'];
  const EXPECTED = {
    searches: 5,
    most_common: [{ text: 'kettle', count: 3, hits: 2 }, { text: 'red' }, { hits: 0 }],
    nothing_found: [{ text: 'tea "pot"\u001b[2j', index: 'notes', count: 1 }],
  };
  const eventOf = (line) => ({ outcome: 'ok', logs: [{ message: [line], level: 'log' }] });
  const FORMS = {
    plain: () => `http://127.0.0.1:9200\n{"method":"GET"}\n${lines.join('\n')}`,
    'with prefixes and CRLF': () => lines.map((line) => `Jan 1 host skerry[1]: ${line}\r\n`).join(''),
    'that a shipper has rewritten': () =>
      lines.map((line) => JSON.stringify({ ms: 0, host: 'a', ...JSON.parse(line) })).join('\n'),
    'of wrangler tail': () => lines.map((line) => JSON.stringify(eventOf(line), null, 4)).join('\n'),
    'of Logpush': () => gzipSync(JSON.stringify({ Logs: lines.map((line) => ({ Message: [line] })) })),
    'of PowerShell': () => Buffer.from(`\ufeff${lines.join('\r\n')}`, 'utf16le'),
  };
  beforeEach(async () => {
    for (const text of TYPED) await client.admin('POST /notes/_search', matching(text));
  });

  test.for(Object.keys(FORMS))('reads a log %s', async (form) => {
    const file = join(temporaryDirectory(), 'log');
    writeFileSync(file, FORMS[form]());
    const { stdout, stderr } = await runCli(['queries', file, '--json']);
    expect([JSON.parse(stdout), stderr]).toMatchObject([EXPECTED, '']);
  });

  test('prints tables without control characters, and tells of what it cannot read', async () => {
    const { stdout, stderr } = await runCli(['queries'], { input: `${FORMS.plain()}\n${lines[0].slice(0, 20)}` });
    expect(stdout).toMatch(/^Most common of 5 requests:\nCOUNT +HITS +MS +INDEX +TEXT\n3 +2 +\d+ +notes +kettle\n/);
    expect(stdout).toMatch(/Found nothing:\n.*\n1 +0 .*tea "pot"\ufffd\[2j\n$/);
    expect(stderr).toContain('left out 1 line');
    expect(await runCli(['queries', 'missing.log'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('missing.log'),
    });
  });

  test('asks the SQL API for a dataset', async () => {
    const asked = [];
    const api = createServer(async (request, response) => {
      asked.push([request.url, request.headers.authorization, String(Buffer.concat(await request.toArray()))]);
      const data = [
        { typed: 'Kettle', searched: 'notes', searches: '30', hits: 2, total_ms: 60 },
        { typed: 'kettle', searched: 'notes', searches: '10', hits: 0, total_ms: 100 },
      ];
      if (asked.length === 1) response.end(JSON.stringify({ meta: [], data, rows: 2 }));
      else response.writeHead(403).end('Authorization error');
    });
    await once(api.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void api.close());
    const env = {
      CLOUDFLARE_API_BASE_URL: `http://127.0.0.1:${api.address().port}`,
      CLOUDFLARE_ACCOUNT_ID: 'account',
      CLOUDFLARE_API_TOKEN: 'token',
    };
    const run = () => runCli(['queries', '--dataset', 'searches', '--days', '3', '--json'], { env });
    const most_common = [{ text: 'kettle', index: 'notes', count: 40, hits: 2, mean_ms: 4 }];
    expect(JSON.parse((await run()).stdout)).toEqual({ searches: 40, most_common, nothing_found: [] });
    expect(asked).toEqual([
      ['/accounts/account/analytics_engine/sql', 'Bearer token', expect.stringMatching(/"searches".*INTERVAL '3' DAY/)],
    ]);
    expect(await run()).toMatchObject({ code: 1, stderr: expect.stringContaining('403: Authorization error') });
  });
});
