import { inflateRawSync } from 'node:zlib';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { JsonNumber, jsonNumeric } from '../../base/json.ts';
import { createApp } from '../../src/app.ts';
import { createTenantKey } from '../../src/keys.ts';
import { ADMIN, bulkOf, idsOf, KEYS, READER, withKey } from '../http/support.ts';
import { runCli } from '../support/cli.ts';
import { inProcessClient } from '../support/client.ts';
import { startWorker } from '../support/worker.ts';
import { granted, inAnHour, keyedClient, ofCustomer, signed } from './support.ts';

/** Neither is the other, but as doubles they are equal. */
const [EVEN, ODD] = [2n ** 53n, 2n ** 53n + 1n].map(jsonNumeric);
const ORDERS = [
  { customer: 'a', account: EVEN, until: '2999-01-01' },
  { customer: 'b', account: ODD, until: '2999-01-01' },
  { customer: 'a', account: 1, until: '2001-01-01' },
];
const indexes = { orders: ofCustomer('a') };
const exp = inAnHour();

let client;
beforeAll(async () => {
  client = keyedClient();
  await client.admin('POST /orders/_bulk', bulkOf(ORDERS));
});

const found = async (headers, from = client) => idsOf(await from.ok('GET /orders/_search', undefined, headers));
const unsigned = (header) => signed({ exp, indexes }, { header }).replace(/[^.]*$/, '');
const withPayloadOf = (key, other) => key.replace(/\..*\./, /\..*\./.exec(other)[0]);

test.for([
  ['expired', signed({ exp: exp - 3601, indexes })],
  ['still to come', signed({ exp, nbf: exp - 60, indexes })],
  ['must be HS256', unsigned({ alg: 'none' })],
  ['not signed with', unsigned({ alg: 'HS256' })],
  ['not signed with', signed({ exp, indexes }, { secret: 'another' })],
  ['not signed with', signed({ exp, indexes }, { secret: KEYS.SKERRY_ADMIN_KEY })],
  ['not signed with', withPayloadOf(signed({ exp, indexes }), signed({ exp, indexes: { '*': {} } }))],
  ['must be HS256', signed({ exp, indexes }, { header: { alg: 'HS512' }, hash: 'sha512' })],
  ['must be HS256', signed({ exp, indexes }, { header: { alg: 'RS256' } })],
  ['not a JWT', signed({ exp, indexes }, { header: { alg: 'HS256', crit: ['x'], x: 1 } })],
  ['not a JWT', 'a.b.c'],
  ['not a JWT', signed('{"exp":')],
  ['not valid', signed({ exp, indexes }).replace('.', '')],
  ['payload must be an object', signed('[]')],
  ['[exp]', signed({ indexes })],
  ['[exp]', signed({ exp: `${exp}`, indexes })],
  ['milliseconds', signed({ exp: exp * 1000, indexes })],
  ['[indexes]', signed({ exp })],
  ['[indexes]', signed({ exp, indexes: ['orders'] })],
  ['[aud]', signed({ exp, indexes, aud: 'elsewhere' })],
  ['[filter]', signed({ exp, indexes: { orders: {} }, ...ofCustomer('a') })],
  ['[fields]', signed({ exp, indexes: { orders: { fields: ['customer'] } } })],
  ['[-orders]', signed({ exp, indexes: { '*': {}, '-orders': {} } })],
  ['[orders,help]', signed({ exp, indexes: { '*': {}, 'orders,help': ofCustomer('a') } })],
  ...[null, {}, 'customer:a', []].map((filter) => ['one query', signed({ exp, indexes: { orders: { filter } } })]),
  ...[
    ['unknown query', { mine: {} }],
    ['cannot be applied', { term: {} }],
    ['looks up a document', { terms: { customer: { index: 'orders', id: '0', path: 'customer' } } }],
    ['other documents', { fuzzy: { customer: 'a' } }],
    ['depends on scores', { function_score: { query: { match: { customer: 'a' } }, min_score: 0.1 } }],
  ].map(([reason, filter]) => [reason, signed({ exp, indexes: { orders: { filter } } })]),
])('a key gets a 401 that says "%s"', async ([reason, key]) => {
  const { status, body } = await client.send('GET /orders/_search', undefined, withKey(key));
  expect([status, body.error.reason]).toEqual([401, expect.stringContaining(reason)]);
});

test('a key is sent as any other, and may have the standard claims that only describe it', async () => {
  const key = signed({ exp: new JsonNumber(`${exp}.0`), nbf: 1, iat: 1, iss: 'shop', sub: 'ann', jti: '1', indexes });
  for (const authorization of [`ApiKey ${key}`, `Bearer ${key}`, `Basic ${btoa(`any:${key}`)}`]) {
    expect(await found({ authorization })).toEqual(['0', '2']);
  }
});

test.for([
  [{ 'ord*': ofCustomer('a'), '*s': { filter: { term: { account: 1 } } }, '*': {} }, ['2']],
  [{ orders: { filter: { term: { account: ODD } } } }, ['1']],
  [{ orders: { filter: { range: { until: { gt: 'now' } } } } }, ['0', '1']],
  [{ orders: { filter: { match_phrase: { customer: 'b' } } } }, ['1']],
  [{ orders: { filter: { term: { unmapped: 'a' } } } }, []],
  [{ orders: {} }, ['0', '1', '2']],
])('grants %o show %j', async ([grants, ids]) => {
  expect([await found(granted(grants)), await found(granted(grants))]).toEqual([ids, ids]);
});

test('a filter follows writes, and the clock', async () => {
  const own = keyedClient();
  await own.admin('POST /orders/_bulk', bulkOf([...ORDERS, ...Array(20).fill({ customer: 'c' })]));
  const current = withKey(signed({ exp: 9e10, indexes: { orders: { filter: { range: { until: { gt: 'now' } } } } } }));
  expect([await found(granted(indexes), own), await found(current, own)]).toEqual([
    ['0', '2'],
    ['0', '1'],
  ]);
  await own.admin('POST /orders/_update/0', { doc: { customer: 'b' } });
  expect([await found(granted(indexes), own), await found(current, own)]).toEqual([['2'], ['1', '0']]);
  vi.useFakeTimers({ toFake: ['Date'], now: Date.UTC(3000, 0) });
  onTestFinished(() => void vi.useRealTimers());
  expect(await found(current, own)).toEqual([]);
});

describe('tokens', () => {
  const others = () => [granted({ orders: ofCustomer('b') }), granted({ orders: {} }), READER];
  const scrollBy = async (key) => (await client.ok('GET /orders/_search?scroll=1m&size=1', undefined, key))._scroll_id;

  test('serve any key of the same grants, and no other', async () => {
    const scroll_id = await scrollBy(granted(indexes));
    const { id } = await client.ok('POST /orders/_pit?keep_alive=1m', undefined, granted(indexes));
    const renewed = withKey(signed({ exp: exp + 99, indexes }));
    for (const [line, body] of [
      ['POST /_search/scroll', { scroll_id }],
      ['POST /_search', { pit: { id }, from: 1 }],
    ]) {
      expect(idsOf(await client.ok(line, body, renewed))).toEqual(['2']);
      for (const key of others()) expect((await client.send(line, body, key)).status).toBe(400);
    }
    expect((await client.send('POST /_search/scroll', { scroll_id: await scrollBy(READER) }, renewed)).status).toBe(
      400,
    );
  });

  test('cannot be read by a tenant', async () => {
    const stateIn = (token) => inflateRawSync(Buffer.from(token, 'base64url').subarray(32)).toString();
    expect(stateIn(await scrollBy(READER))).toContain('orders');
    const token = await scrollBy(granted(indexes));
    expect(() => JSON.parse(stateIn(token))).toThrow();
  });
});

test('in workerd, a cached answer goes only to keys of the same grants, and none shows its counted work', async () => {
  const worker = await startWorker({ env: { ...KEYS, SKERRY_RESPONSE_CACHE_SECONDS: '60' } });
  onTestFinished(worker.stop);
  await worker.ok('POST /orders/_bulk', bulkOf(ORDERS), ADMIN);
  const timingOf = async (key) =>
    (await worker.send('GET /orders/_search', undefined, key)).headers.get('server-timing');
  expect(await timingOf(granted(indexes))).toBeNull();
  await expect.poll(() => timingOf(withKey(signed({ exp: exp + 1, indexes })))).toBe('cache;desc=hit');
  expect(await found(granted({ orders: ofCustomer('b') }), worker)).toEqual(['1']);
  expect(await found(READER, worker)).toEqual(['0', '1', '2']);
  const { _scroll_id } = await worker.ok('GET /orders/_search?scroll=1m&size=1', undefined, granted(indexes));
  expect(idsOf(await worker.ok('POST /_search/scroll', { scroll_id: _scroll_id }, granted(indexes)))).toEqual(['2']);
});

test('tenants at one address are rate limited apart', async () => {
  const counted = new Set();
  const rateLimiter = { limit: async ({ key }) => ({ success: !counted.has(key) && counted.add(key).has(key) }) };
  const worker = createApp(
    () => ({ openStore: () => client.store, addressOf: () => '::ffff:192.0.2.1', rateLimiter }),
    {},
  );
  const statusOf = async (headers) =>
    (await worker.fetch(new Request('http://host/orders/_count', { headers }), { ...KEYS, SKERRY_LOG: false })).status;
  const statuses = [];
  for (const customer of 'aba') statuses.push(await statusOf(granted({ orders: ofCustomer(customer) })));
  expect(statuses).toEqual([200, 200, 429]);
  expect([...counted][0]).toMatch(/^192\.0\.2\.1 /);
});

test('a server without keys refuses a tenant key, where it would show everything', async () => {
  const open = inProcessClient({ store: client.store });
  expect((await open.send('GET /orders/_search', undefined, granted(indexes))).status).toBe(401);
  expect(await found(withKey(signed({ sub: 'of some gateway' })), open)).toHaveLength(3);
});

test('both values of a key work while one replaces the other', async () => {
  const NEW = { SKERRY_ADMIN_KEY_2: 'new-admin', SKERRY_SEARCH_KEY_2: 'new-search' };
  const statusesWith = async (env) => {
    const { send } = inProcessClient({ store: client.store, env });
    const reads = (key) => send('GET /orders/_count', undefined, withKey(key));
    const answers = [
      ...['search-key', 'new-search'].flatMap((secret) => [reads(secret), reads(signed({ exp, indexes }, { secret }))]),
      ...['admin-key', 'new-admin', 'new-search'].map((key) => send('GET /_index_template', undefined, withKey(key))),
    ];
    return (await Promise.all(answers)).map(({ status }) => status).join(' ');
  };
  expect(await statusesWith(KEYS)).toBe('200 200 401 401 200 401 401');
  expect(await statusesWith({ ...KEYS, ...NEW })).toBe('200 200 200 200 200 200 403');
  expect(await statusesWith(NEW)).toBe('401 401 200 200 401 200 403');
});

describe('making a key', () => {
  const searchKey = KEYS.SKERRY_SEARCH_KEY;

  test('the export gives the same bytes as a key signed by hand', async () => {
    const grantsOf = (account) => ({ orders: { filter: { term: { account } } } });
    const key = await createTenantKey({
      searchKey: `${searchKey}\n`,
      indexes: grantsOf(2n ** 53n + 1n),
      expiresInSeconds: 60,
    });
    const { exp } = JSON.parse(Buffer.from(key.split('.')[1], 'base64url'));
    expect(key).toBe(signed({ exp, indexes: grantsOf(ODD) }));
    expect(Math.round((exp - Date.now() / 1000) / 60)).toBe(1);
  });

  test.for([
    [{ indexes: { orders: { filter: undefined } } }, '[indexes.orders.filter] is undefined'],
    [{ indexes: { orders: ofCustomer(undefined) } }, '[indexes.orders.filter.term.customer] is undefined'],
    [{ indexes: { orders: { filters: {} } } }, '[filters]'],
    [{ indexes, searchKey: undefined }, '[searchKey]'],
    [{ indexes, expiresInSeconds: Number.NaN }, '[expiresInSeconds]'],
  ])('the export refuses %o', ([options, reason]) =>
    expect(createTenantKey({ searchKey, ...options })).rejects.toThrow(reason),
  );

  test('skerry key prints one, and warns of a short secret', async () => {
    const run = (...args) => runCli(['key', ...args], { env: KEYS });
    const made = await run('ord*={"term":{"account":9007199254740993}}', 'help', '--expires', '5m');
    expect(await found(withKey(made.stdout.trim()))).toEqual(['1']);
    expect(made.stderr).toContain('short enough to be guessed');
    const failures = await Promise.all([run('orders='), run('orders', 'orders={}'), runCli(['key', 'orders'])]);
    expect(failures).toMatchObject(
      ['not JSON', 'named twice', 'Set SKERRY_SEARCH_KEY'].map((reason) => ({
        code: 1,
        stdout: '',
        stderr: expect.stringContaining(reason),
      })),
    );
  });
});
