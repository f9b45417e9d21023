/** What depends on the runtime: its cache, its rate limiter, its sockets, and requests that share an isolate. */
import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { temporaryDirectory } from '../support/temporary.ts';
import { startWorker } from '../support/worker.ts';
import { ADMIN, failureOf, fillWordy, idsOf, KEYS, READER, withKey, wordyDocuments } from './support.ts';

const parent = temporaryDirectory();
let worker;
beforeAll(async () => {
  const env = {
    ...KEYS,
    SKERRY_PUBLIC_INDEXES: 'open-*',
    SKERRY_RESPONSE_CACHE_SECONDS: 60,
    SKERRY_CACHE_MB: 0,
    SKERRY_REQUEST_MEMORY_MB: 8,
    SKERRY_MAX_BODY_MB: 1,
  };
  worker = await startWorker({ store: `${parent}/store`, env });
  await fillWordy(worker, 'open-words', 500, ADMIN);
});
afterAll(() => worker?.stop());

describe('the edge cache', () => {
  /** Asks a few times, since an answer is stored after it is sent. */
  async function repeated(line, body, headers = {}) {
    let answer;
    for (let tries = 0; tries < 12; tries++) {
      answer = await worker.send(line, body, headers);
      if (answer.headers.get('server-timing').includes('cache;desc=hit')) return { ...answer, isCached: true };
    }
    return { ...answer, isCached: false };
  }
  /** Storing may take longer than a few requests on a busy machine. */
  async function cached(...request) {
    const deadline = Date.now() + 60_000;
    let answer = await repeated(...request);
    while (!answer.isCached && Date.now() < deadline) answer = await repeated(...request);
    return answer;
  }
  const put = (index, id) => worker.ok(`PUT /${index}/_doc/${id}`, { at: '2020-01-01' }, ADMIN);

  test('answers a repeated search, until the next commit', async () => {
    await put('open-news', 'a');
    const before = await cached('POST /open-news/_search', {});
    expect([before.isCached, idsOf(before.body)]).toEqual([true, ['a']]);
    await put('open-news', 'b');
    expect(idsOf(await worker.ok('POST /open-news/_search', {}))).toEqual(['a', 'b']);
  });

  test('follows an alias that is swapped, and an index that is made anew', async () => {
    await Promise.all([put('open-blue', 'blue'), put('open-green', 'green')]);
    await worker.ok('PUT /open-blue/_alias/live', undefined, ADMIN);
    expect((await cached('GET /live/_search')).isCached).toBe(true);
    const actions = [
      { remove: { index: 'open-blue', alias: 'live' } },
      { add: { index: 'open-green', alias: 'live' } },
    ];
    await worker.ok('POST /_aliases', { actions }, ADMIN);
    expect(idsOf(await worker.ok('GET /live/_search'))).toEqual(['green']);

    expect((await cached('GET /open-blue/_search')).isCached).toBe(true);
    await worker.ok('DELETE /open-blue', undefined, ADMIN);
    await put('open-blue', 'new');
    expect(idsOf(await worker.ok('GET /open-blue/_search'))).toEqual(['new']);
  });

  test("does not give a key holder's answer to a stranger", async () => {
    await put('vault', 'secret');
    for (const line of ['GET /vault/_search', 'GET /v*/_search']) {
      const kept = await cached(line, undefined, READER);
      expect([kept.isCached, idsOf(kept.body)]).toEqual([true, ['secret']]);
      expect((await worker.send(line)).text).not.toContain('secret');
    }
  });

  test.for([
    ['?request_cache=false', {}],
    ['', { query: { range: { at: { lt: 'now' } } } }],
    ['', '{"query": {"range": {"at": {"lt": "\\u006eow"}}}}'],
    ['', { query: { query_string: { query: 'at:2020\nnow' } } }],
    ['', { query: { function_score: { random_score: {} } } }],
    ['', { query: { terms: { at: { index: 'open-clock', id: 'a', path: 'at' } } } }],
    ['', { indices_boost: [{ 'open-*': 2 }] }],
  ])('is not used for %s %j', async ([params, body]) => {
    await put('open-clock', 'a');
    expect(await repeated(`POST /open-clock/_search${params}`, body)).toMatchObject({ status: 200, isCached: false });
  });

  test('does not keep a partial answer', async () => {
    const body = { query: { source_regex: { field: 'text', regex: '[0-9]{30}' } }, timeout: '1nanos' };
    expect(await repeated('POST /open-words/_search', body)).toMatchObject({
      body: { timed_out: true },
      isCached: false,
    });
  });
});

describe('a body', () => {
  const padded = (bytes) => `{"size": 0${' '.repeat(bytes - 11)}}`;
  const gzipped = { 'content-encoding': 'gzip' };
  const MB = 2 ** 20;

  test.for([
    ['POST /open-words/_search', 1 * MB, {}],
    ['POST /open-words/_search', 4 * MB, READER],
    ['PUT /sizes/_doc/1', 1 * MB, ADMIN],
  ])('of %s may have %i bytes, however it is sent', async ([line, limit, key]) => {
    const ways = (text) => [
      [text, key],
      [text, { ...key, 'transfer-encoding': 'chunked' }],
      [gzipSync(text), { ...key, ...gzipped }],
    ];
    for (const [body, headers] of ways(padded(limit))) await worker.ok(line, body, headers);
    for (const [body, headers] of ways(padded(limit + 1))) {
      const answer = await worker.send(line, body, headers);
      expect([answer.status, answer.body.error.reason]).toEqual([413, expect.stringContaining(`${limit} bytes`)]);
    }
  });

  test('that inflates a thousandfold is refused', async () => {
    const bomb = Buffer.concat(Array(400).fill(gzipSync(Buffer.alloc(MB))));
    expect((await worker.send('POST /open-words/_search', bomb, gzipped)).status).toBe(413);
  });

  test('that is not what it says is a 400', async () => {
    for (const [body, headers] of [
      ['{}', gzipped],
      [gzipSync('{}').subarray(0, 15), gzipped],
      ['{}', { 'content-encoding': 'br' }],
      [Uint8Array.of(0x7b, 0xff, 0x7d), {}],
    ]) {
      expect((await worker.send('POST /open-words/_search', body, headers)).status).toBe(400);
    }
  });
});

describe('requests that share an isolate', () => {
  const searchFor = (n) => worker.ok('POST /open-words/_search?request_cache=false', { query: { term: { n } } });
  const numbers = Array.from({ length: 48 }, (_, n) => n);

  test('all finish, though few fit in memory at once', async () => {
    const writes = numbers.slice(0, 8).map((n) => worker.ok(`PUT /crowd/_doc/${n}`, { n }, ADMIN));
    expect((await Promise.all(numbers.map(searchFor))).flatMap(idsOf)).toEqual(numbers.map(String));
    await Promise.all(writes);
    expect((await worker.ok('GET /crowd/_count', undefined, ADMIN)).count).toBe(8);
  });

  test('are not held up by callers that stall or hang up', async () => {
    const open = (headers) =>
      request(`${worker.url}/open-words/_search`, { method: 'POST', headers, agent: false }).on('error', () => {});
    const stalled = numbers.slice(0, 12).map(() => open({ 'content-length': 1_000_000 }));
    await Promise.all(stalled.map((call) => new Promise((resolve) => call.write('{', resolve))));
    const hangUp = (call) => new Promise((resolve) => call.end('{"size": 400}', () => resolve(call.destroy())));
    await Promise.all(numbers.map(() => hangUp(open({}))));
    expect((await Promise.all(numbers.map(searchFor))).flatMap(idsOf)).toEqual(numbers.map(String));
    for (const call of stalled) call.destroy();
  });
});

test("no name or id leaves the store's folder", async () => {
  const names = [
    '..',
    '../..',
    '../outside',
    '/etc',
    '..\\..',
    '%2e%2e',
    'a/../../..',
    '.\u0000.',
    '‥',
    'x'.repeat(999),
  ];
  for (const name of names) {
    const step = encodeURIComponent(name).replaceAll('.', '%2E');
    for (const [line, body] of [
      [`PUT /${step}`, {}],
      [`GET /${step}/_search`],
      [`DELETE /${step}`],
      [`PUT /paths/_doc/${step}`, {}],
      [`PUT /paths/_alias/${step}`],
      ['POST /_bulk', [{ index: { _index: name, _id: name.slice(0, 99) } }, {}]],
      ['POST /_mget', { docs: [{ _index: name, _id: name }] }],
    ]) {
      expect([line, (await worker.send(line, body, ADMIN)).status < 500]).toEqual([line, true]);
    }
  }
  expect(readdirSync(parent)).toEqual(['store']);
  expect(readdirSync(`${parent}/store`).sort()).toEqual(['.work', 'catalog', 'indexes', 'probes']);
  expect(readdirSync(`${parent}/store/indexes`).filter((name) => !/^[\w~-]+$/.test(name))).toEqual([]);
});

test('the rate limiter counts by address, and spares those with a key', async ({ onTestFinished }) => {
  const ratelimits = { SKERRY_RATE_LIMITER: { simple: { limit: 2, period: 60 } } };
  const limited = await startWorker({ env: { ...KEYS, SKERRY_PUBLIC_INDEXES: '*' }, bindings: { ratelimits } });
  onTestFinished(limited.stop);
  const from = (address, key) => limited.send('GET /_search', undefined, { ...key, 'cf-connecting-ip': address });
  /** Five requests, so that three fall in one period even if another begins. */
  async function statusesFrom(addressOf, key) {
    const answers = [];
    for (let n = 1; n <= 5; n++) answers.push(await from(addressOf(n), key));
    const refused = answers.find(({ status }) => status === 429);
    if (refused)
      expect([...failureOf(refused), refused.headers.has('retry-after')]).toEqual([429, 'rate_limit_exception', true]);
    return [...new Set(answers.map(({ status }) => status))];
  }
  expect(await statusesFrom(() => '192.0.2.1')).toEqual([200, 429]);
  expect(await statusesFrom(() => '192.0.2.1', READER)).toEqual([200]);
  expect(await statusesFrom(() => '192.0.2.2', withKey('guess'))).toEqual([401, 429]);
  expect(await statusesFrom((n) => `2001:db8::${n}:0:0:1`)).toEqual([200, 429]);
  expect(await statusesFrom((n) => `2001:db8:0:${n}::1`)).toEqual([200]);
  expect(await statusesFrom(() => '192.0.2.1', ADMIN)).toEqual([200]);
});

test('scans that free their buffers as they go agree, however many share the isolate', async () => {
  const search = (regex) =>
    worker.ok(
      'POST /open-words/_count',
      { query: { source_regex: { field: 'text', ngram_field: 'text.grep', regex } } },
      ADMIN,
    );
  const patterns = ['w[0-9]+x', '[a-f]{3}', 'all w0', 'z. w'];
  const counts = await Promise.all([...patterns, ...patterns].map(async (regex) => (await search(regex)).count));
  const expected = patterns.map(
    (regex) => wordyDocuments(500).filter(({ text }) => new RegExp(regex).test(text)).length,
  );
  expect(counts).toEqual([...expected, ...expected]);
});
