import { beforeAll, expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';
import { ADMIN, DEPLOYED, KEYS } from './support.ts';

const env = { ...DEPLOYED, ...KEYS, SKERRY_PUBLIC_INDEXES: 'open' };
const { ok, send, store } = inProcessClient({ env });

const LISTINGS = `_stats?level=shards _segments _cluster/state _cluster/stats?filter_path=-timestamp
  _cluster/health?level=shards _cluster/settings?include_defaults _nodes _nodes/stats?level=shards&filter_path=-**.timestamp
  _resolve/index/*?expand_wildcards=all _cat/shards _cat/segments _cat/nodes _cat/health?ts=false _data_stream`.split(
  /\s+/,
);
const NAMINGS = `NAME/_stats NAME/_segments _cluster/state/_all/NAME _resolve/index/NAME _cat/shards/NAME
  _cat/segments/NAME _data_stream/NAME`.split(/\s+/);

/** Without a key. */
const answersTo = (paths) =>
  Promise.all(paths.map((path) => send(`GET /${path}`).then(({ status, text }) => [path, status, text])));

beforeAll(async () => {
  await ok('PUT /open', { aliases: { both: {} } }, ADMIN);
  await ok('POST /open/_bulk', [{ index: { _id: '1' } }, { n: 1 }, { index: { _id: '2' } }, { n: 2 }], ADMIN);
  await ok('DELETE /open/_doc/1', undefined, ADMIN);
});

test('a caller without a key sees no trace of another index', async () => {
  const paths = [
    ...LISTINGS,
    ...['secret', 'door', 's*'].flatMap((name) => NAMINGS.map((at) => at.replace('NAME', name))),
  ];
  const before = await answersTo(paths);
  expect(before.slice(0, LISTINGS.length).filter(([, status]) => status !== 200)).toEqual([]);
  await ok('PUT /secret', { aliases: { door: {} } }, ADMIN);
  await ok('PUT /secret/_doc/1', { n: 1 }, ADMIN);
  await ok('PUT /secret/_settings', { 'blocks.write': true }, ADMIN);
  expect(await answersTo(paths)).toEqual(before);
  await ok('PUT /secret/_alias/both', undefined, ADMIN);
  expect(JSON.stringify(await answersTo(LISTINGS))).not.toContain('secret');
  expect((await ok('GET /_cluster/stats', undefined, ADMIN)).indices).toMatchObject({ count: 2, docs: { count: 2 } });
});

test('sizes are those of the objects in the store', async () => {
  let bytes = 0;
  for await (const { size } of store.list('indexes/open/data/')) bytes += size;
  const figures = { docs: { count: 1, deleted: 1 }, store: { size_in_bytes: bytes }, segments: { count: 1 } };
  expect((await ok('GET /open/_stats')).indices.open.primaries).toMatchObject(figures);
  expect((await ok('GET /_nodes/stats')).nodes.skerry.indices).toMatchObject(figures);
  expect(await ok('GET /_cat/shards?h=docs,store&bytes=b')).toBe(`1 ${bytes}\n`);
  const [{ segments }] = (await ok('GET /open/_segments')).indices.open.shards[0];
  expect(Object.values(segments)).toMatchObject([{ num_docs: 1, deleted_docs: 1, size_in_bytes: bytes }]);
});

test('a client that sniffs is given the address that it used', async () => {
  expect((await ok('GET /_nodes/_all/http')).nodes.skerry.http.publish_address).toBe('localhost:80');
});

test('the version has the keys that typed clients require', async () => {
  const { version } = await ok('GET /');
  expect(version).toMatchObject({ build_hash: expect.any(String), lucene_version: expect.any(String) });
  expect(Date.parse(version.build_date)).not.toBeNaN();
});

test('_cat/count takes POST', async () => {
  expect(await ok('POST /_cat/count/open?h=count')).toBe('1\n');
});
