/** Who may do what: keys, and public indexes on every path that leads to an index. */
import { beforeAll, describe, expect, test } from 'vitest';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { ROUTES } from '../../src/http/all-routes.ts';
import { inProcessClient } from '../support/client.ts';
import { ADMIN, DEPLOYED, failureOf, fillWordy, KEYS, READER, withKey } from './support.ts';

const store = new MemoryStore();
const workerWith = (env) => inProcessClient({ store, env: { ...DEPLOYED, ...env } });
const { send, ok } = workerWith({ ...KEYS, SKERRY_PUBLIC_INDEXES: 'books, open-*' });

/** Nothing of the private index may show to a stranger: not its name, its fields or its values. */
const PRIVATE = /vault|combination|swordfish/;

beforeAll(async () => {
  await ok('PUT /books/_doc/1', { title: 'dune' }, ADMIN);
  await ok('PUT /open-films/_doc/1', { title: 'alien' }, ADMIN);
  await ok('PUT /vault/_doc/1', { title: 'dune', combination: 'swordfish' }, ADMIN);
  await fillWordy({ ok }, 'vault-long', 1000, ADMIN);
  const actions = [
    { add: { index: 'books', alias: 'shelf' } },
    { add: { index: 'vault', alias: 'open-door' } },
    { add: { indices: ['books', 'vault'], alias: 'mixed' } },
  ];
  await ok('POST /_aliases', { actions }, ADMIN);
});

/** Every method and path of the routes with this access. */
const linesOf = (access, index) =>
  ROUTES.filter((route) => route.access === access).flatMap(({ methods, paths }) =>
    methods.flatMap((method) =>
      paths.map(
        (path) =>
          `${method} ${path
            .replace(':index', index)
            .replace(/:(name|fields)/, '*')
            .replace(/:\w+/g, '1')}`,
      ),
    ),
  );

describe('keys', () => {
  test('a deployed Worker with none set refuses everything', async () => {
    const closed = workerWith({});
    for (const line of ['open', 'read', 'write'].flatMap((access) => linesOf(access, 'books'))) {
      expect([line, (await closed.send(line, undefined, ADMIN)).status]).toEqual([line, 401]);
    }
  });

  test('every route that writes needs the admin key', async () => {
    for (const line of linesOf('write', 'books')) {
      const answers = [await send(line, {}), await send(line, {}, READER)];
      expect([line, ...answers.map(({ status }) => status)]).toEqual([line, 401, 403]);
    }
  });

  test('with no public index, every route that reads needs a key', async () => {
    const keyed = workerWith(KEYS);
    for (const line of linesOf('read', 'books')) expect([line, (await keyed.send(line)).status]).toEqual([line, 401]);
    expect((await keyed.send('GET /')).status).toBe(200);
  });

  test.for(['ApiKey search-key', 'bearer search-key', `Basic ${btoa('anyone:search-key')}`])('%s', async (value) => {
    expect((await ok('GET /vault/_source/1', undefined, { authorization: value })).combination).toBe('swordfish');
  });

  test.for(['ApiKey', 'ApiKey search-ke', 'ApiKey search-keysearch-key', 'search-key', `Basic ${btoa('search-key:')}`])(
    '[%s] is refused, even for a public index',
    async (value) => {
      const answer = await send('GET /books/_search', undefined, { authorization: value });
      expect([...failureOf(answer), answer.headers.get('www-authenticate')]).toEqual([
        401,
        'security_exception',
        'ApiKey',
      ]);
    },
  );

  test('a key that is not set matches nothing', async () => {
    const readOnly = workerWith({ SKERRY_SEARCH_KEY: 'search-key', SKERRY_ADMIN_KEY: ' ' });
    for (const key of ['', 'undefined'])
      expect((await readOnly.send('DELETE /books', undefined, withKey(key))).status).toBe(401);
  });
});

describe('a caller without a key', () => {
  const bodyFor = (line) => {
    const search = line.endsWith('/template') ? { source: '{}' } : {};
    if (line.includes('_msearch')) return [{}, search];
    if (line.includes('_search/template')) return search;
    if (line.includes('_mget')) return { ids: ['1'] };
    if (line.includes('_explain')) return { query: { match_all: {} } };
    if (line.includes('_field_caps')) return { fields: '*' };
    return line.includes('_analyze') ? { text: 'dune' } : undefined;
  };
  const call = (line, headers = {}) =>
    send(/_pit|point_in_time$/.test(line) ? `${line}?keep_alive=1m` : line, bodyFor(line), headers);

  test.for(['vault', 'open-door', 'mixed', 'books,vault'])('is refused [%s] on every route', async (name) => {
    for (const line of linesOf('read', name).filter((line) => line.includes(name))) {
      expect([line, (await call(line)).text]).toEqual([line, expect.stringContaining('is not a public index')]);
      expect([line, (await call(line, READER)).text]).toEqual([
        line,
        expect.not.stringContaining('security_exception'),
      ]);
    }
  });

  test.for(['*', '_all', 'v*', 'open-*', 'mix*', '*,-books', 'shelf'])(
    'sees nothing private through [%s]',
    async (name) => {
      for (const line of linesOf('read', name)) {
        const { status, text } = await call(line);
        expect([line, status < 500, text]).toEqual([line, true, expect.not.stringMatching(PRIVATE)]);
      }
    },
  );

  test('searches the public indexes, by name, glob or alias', async () => {
    const indexesIn = async (path) => (await ok(`GET ${path}/_search`)).hits.hits.map((hit) => hit._index);
    expect(await indexesIn('')).toEqual(['books', 'open-films']);
    expect(await indexesIn('/open-*')).toEqual(['open-films']);
    expect(await indexesIn('/shelf')).toEqual(['books']);
  });

  test('cannot tell a private index from none', async () => {
    const [hidden, absent] = await Promise.all(
      ['vault', 'other'].map((name) => send(`GET /${name}/_search?ignore_unavailable`)),
    );
    expect(hidden.text.replaceAll('vault', 'other')).toBe(absent.text);
  });

  const lookup = (index) => ({ terms: { title: { index, id: '1', path: 'title' } } });
  const indirect = (index) => [
    { query: lookup(index) },
    { post_filter: lookup(index) },
    { query: { wrapper: { query: btoa(JSON.stringify(lookup(index))) } } },
    { query: { more_like_this: { like: [{ _index: index, _id: '1' }] } } },
    { aggs: { a: { filter: lookup(index) } } },
    { indices_boost: [{ [index]: 2 }] },
  ];

  test.for(['vault', 'open-door'].flatMap(indirect))('cannot reach a private index with %j', async (body) => {
    expect(failureOf(await send('POST /books/_search', body))).toEqual([401, 'security_exception']);
    expect((await send('POST /books/_search', body, READER)).status).toBe(200);
  });

  test('is refused only the private items of _msearch and _mget', async () => {
    const { responses } = await ok('POST /_msearch', [{ index: 'vault' }, {}, { index: 'books' }, {}]);
    expect(responses.map(({ status }) => status)).toEqual([401, 200]);
    const { docs } = await ok('POST /books/_mget', { docs: [{ _index: 'vault', _id: '1' }, { _id: '1' }] });
    expect(docs.map(({ error, found }) => error?.type ?? found)).toEqual(['security_exception', true]);
  });

  test("gains nothing from someone else's token", async () => {
    const { _scroll_id: scrollId } = await ok('POST /_search?scroll=1m', { size: 1 }, READER);
    const { id } = await ok('POST /vault/_pit?keep_alive=1m', undefined, READER);
    const slow = { query: { match: { text: 'all' } }, timeout: '1nanos' };
    const { continuation } = await ok('POST /_search', slow, READER);
    for (const [line, body] of [
      ['POST /_search/scroll', { scroll_id: scrollId }],
      ['POST /_search', { pit: { id } }],
      ['POST /_search', { ...slow, continuation }],
    ]) {
      expect(failureOf(await send(line, body))).toEqual([401, 'security_exception']);
      expect((await send(line, body, READER)).status).toBe(200);
    }
  });

  test('has a smaller CPU budget', async () => {
    const mean = workerWith({ ...KEYS, SKERRY_PUBLIC_INDEXES: 'vault-long', SKERRY_PUBLIC_CPU_MS: 1 });
    const body = { query: { source_regex: { field: 'text', regex: '[0-9]{30}' } } };
    expect((await mean.ok('POST /vault-long/_search', body)).timed_out).toBe(true);
    expect((await mean.ok('POST /vault-long/_search', body, READER)).timed_out).toBe(false);
  });
});
