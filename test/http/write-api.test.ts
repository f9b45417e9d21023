// What the conformance cases leave out: versions, sequence numbers, and where Skerry chooses for itself.
import { beforeEach, expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';

let client;
beforeEach(async () => {
  client = inProcessClient();
  await client.ok('PUT /birds/_doc/1', { name: 'tern', nest: { eggs: 2, site: 'shingle' } });
});

const failure = async (line, body?) => {
  const answer = await client.send(line, body);
  return [answer.status, answer.body.error?.reason];
};

test('a write that names the sequence number it read wins once', async () => {
  const { _seq_no, _version } = await client.ok('GET /birds/_doc/1');
  const line = `PUT /birds/_doc/1?if_seq_no=${_seq_no}&if_primary_term=1`;
  const answers = await Promise.all([client.send(line, { name: 'skua' }), client.send(line, { name: 'gull' })]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect((await client.ok('GET /birds/_doc/1'))._version).toBe(_version + 1);
});

test('a get sees what another isolate has just written', async () => {
  await client.ok('GET /birds/_search');
  await inProcessClient({ store: client.store }).ok('PUT /birds/_doc/2', { name: 'skua' });
  expect((await client.ok('GET /birds/_doc/2'))._source).toEqual({ name: 'skua' });
});

test("after a deployed Worker's refresh, another isolate's search sees the write", async () => {
  const env = { SKERRY_DEV: false, SKERRY_LOG: false, SKERRY_ADMIN_KEY: 'k', SKERRY_MAX_STALE_MS: 200 };
  const [writer, reader] = [0, 1].map(() => inProcessClient({ store: client.store, env }));
  const key = { authorization: 'ApiKey k' };
  expect((await reader.ok('GET /birds/_count', undefined, key)).count).toBe(1);
  await writer.ok('PUT /birds/_doc/2?refresh=wait_for', { name: 'skua' }, key);
  expect((await reader.ok('GET /birds/_count', undefined, key)).count).toBe(2);
});

test('an update merges objects, and keeps the digits of numbers and a key named __proto__', async () => {
  await client.ok('POST /birds/_update/1', '{"doc": {"nest": {"eggs": 9007199254740993}, "__proto__": {"a": 1.0}}}');
  expect((await client.send('GET /birds/_source/1')).text).toBe(
    '{"name":"tern","nest":{"eggs":9007199254740993,"site":"shingle"},"__proto__":{"a":1.0}}',
  );
});

test('in a bulk request, a bad index or alias fails only its own items', async () => {
  const { items } = await client.ok('POST /_bulk', [
    { index: { _index: 'Capital' } },
    {},
    { index: { _index: 'birds', require_alias: true } },
    {},
    { index: { _index: 'birds', _id: '1', version: 7, version_type: 'external' } },
    {},
  ]);
  expect(items.map(({ index }) => index)).toMatchObject([
    { status: 400 },
    { status: 404 },
    { status: 200, _version: 7 },
  ]);
});

test.for([
  ['POST /birds/_update/1', { script: { source: 'eggs + 1', lang: 'expression' } }, /script.*not supported/],
  ['PUT /birds/_doc/1?pipeline=enrich', {}, /pipeline.*not supported/],
  ['PUT /birds/_doc/1?if_seq_no=0', {}, /if_primary_term/],
  ['POST /birds/bird/_shrink', {}, /no handler/],
  ['POST /birds/_bulk', [{ delete: { _id: '1' } }, { index: {} }], /needs a document/],
  ['DELETE /bird*', undefined, /Name each index/],
  ['PUT /birds/_alias/bad', { filter: { mtach: {} } }, /mtach/],
  ['PUT /other', { aliases: { bad: { filter: { mtach: {} } } } }, /mtach/],
])('%s is refused, and changes nothing', async ([line, body, reason]) => {
  const state = async () => [
    await client.ok('GET /_all'),
    await client.ok('GET /birds/_doc/1'),
    await client.ok('GET /_count'),
  ];
  const before = await state();
  expect(await failure(line, body)).toEqual([400, expect.stringMatching(reason)]);
  expect(await state()).toEqual(before);
});

test('a mapping that one of several indexes refuses changes none of them', async () => {
  await client.ok('PUT /a');
  expect((await client.send('PUT /a,birds/_mapping', { properties: { name: { type: 'long' } } })).status).toBe(400);
  expect(await client.ok('GET /a/_mapping')).toEqual({ a: { mappings: {} } });
});

test.each([
  ['POST /birds/_update/1?version=5&version_type=external', { doc: {} }, 'takes no external version'],
  ['PUT /birds/_create/2?version=5&version_type=external', {}, 'takes no external version'],
])('%s is refused', async (line, body, reason) => {
  expect(await failure(line, body)).toEqual([400, expect.stringContaining(reason)]);
});

test('a write follows an alias that another isolate has just moved', async () => {
  const [ours, store] = ((client) => [client, client.store])(inProcessClient({ env: { SKERRY_MAX_STALE_MS: 60_000 } }));
  await ours.ok('PUT /old', { aliases: { current: {} } });
  await ours.ok('PUT /current/_doc/1', {});
  const theirs = inProcessClient({ store });
  await theirs.ok('PUT /new', { aliases: { later: {} } });
  await theirs.ok('POST /_aliases', {
    actions: [{ remove: { index: 'old', alias: 'current' } }, { add: { index: 'new', alias: 'current' } }],
  });
  expect((await ours.ok('PUT /current/_doc/2', {}))._index).toBe('new');
  await theirs.ok('PUT /new/_alias/latest');
  expect((await ours.ok('PUT /latest/_doc/3?require_alias=true', {}))._index).toBe('new');
  expect((await theirs.ok('GET /old/_count')).count).toBe(1);
});

test('a bulk updates more large documents than its memory would hold, in order', async () => {
  const client = inProcessClient({ env: { SKERRY_REQUEST_MEMORY_MB: 6 } });
  const ids = Array.from({ length: 60 }, (_, id) => `${id}`);
  const text = Array.from({ length: 20_000 }, (_, at) => (at % 977).toString(36)).join(' ');
  for (const id of ids) await client.ok(`PUT /large/_doc/${id}`, { title: 'old', text });
  const update = (id, doc) => [{ update: { _id: id } }, { doc }];
  const lines = [...ids.flatMap((id) => update(id, { title: 'new' })), ...update('0', { note: 'again' })];
  expect((await client.ok('POST /large/_bulk', lines)).errors).toBe(false);
  expect((await client.ok('GET /large/_count?q=title:new')).count).toBe(60);
  expect((await client.ok('GET /large/_doc/0'))._source).toEqual({ title: 'new', text, note: 'again' });
});
