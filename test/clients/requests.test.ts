// What recorded cases cannot hold: bytes, the clock, and where Skerry is more lenient than the reference.
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { json, listOf, object, oneOrMany, parameterParser, parseShape, positive, string } from '../../base/shapes.ts';
import { resolveDateMathName } from '../../src/request/date-math-names.ts';
import { inProcessClient } from '../support/client.ts';

describe('null', () => {
  const item = z.strictObject({ name: string, size: positive.default(10), more: json.optional() });
  const shape = z.strictObject({
    items: oneOrMany(item).optional(),
    either: z.union([string, item]).optional(),
    document: object.optional(),
    values: listOf(string).optional(),
    bound: string.nullish(),
  });

  test('is an absent option at any depth, and the input is left as it was', () => {
    const nulls = { name: 'a', size: null, more: null, unknown: null };
    const input = { items: nulls, either: nulls, values: null };
    const before = structuredClone(input);
    const plain = { name: 'a', size: 10 };
    expect(parseShape(shape, input, 'x')).toEqual({ items: [plain], either: plain });
    expect(parseShape(shape, { items: [plain, nulls] }, 'x')).toEqual({ items: [plain, plain] });
    expect(parameterParser(item.shape)(nulls, 'x')).toEqual(plain);
    expect(input).toEqual(before);
  });

  test('stays in a document, and where a shape takes it', () => {
    const kept = { document: { a: null }, bound: null };
    expect(parseShape(shape, { ...kept, items: null }, 'x')).toEqual(kept);
  });

  test.for([
    [{ items: { name: null } }, '[items.0.name] must be a string, but found [null]'],
    [{ values: ['a', null] }, '[values.1] must be a string'],
    [{ values: null, unknown: 1 }, 'does not support [unknown]'],
  ])('hides no mistake in %j', ([input, message]) => {
    expect(() => parseShape(shape, input, 'x')).toThrow(message);
  });
});

describe('a bulk', () => {
  const bytesOf = (...lines) => Buffer.from(`${lines.join('\n')}\n`, 'latin1');
  const GOOD = ['{"index":{"_id":"good"}}', '{"t":"caf\xc3\xa9"}'];

  test.for([
    [['{"index":{}}', '{"t":"caf\xe9"}'], /line 2 .* not valid UTF-8/],
    [['{"update":{"_id":"1"}}', '{"doc":{"t":"\xff"}}'], /line 2 .* not valid UTF-8/],
    [['{"index":{"_id":"caf\xe9"}}', '{}'], /Line 1 .* not valid UTF-8/],
    [['{"index":{}}', '{"t":"\\\xed\xa0\xbd"}'], /not valid UTF-8/],
    [['{"index":{"_id":"\\ud800"}}', '{}'], /surrogate/],
    [[`{"delete":{"_id":"${'x'.repeat(513)}"}}`], /512 bytes/],
    [['{"delete":{}}'], /id is missing/],
    [['{"update":{"_id":"1"}}', '{"dco":{}}'], /dco/],
    [['{"index":{"rooting":"a"}}', '{}'], /rooting/],
    [['{"index":{"routing":["a"]}}', '{}'], /routing/],
    [['{"index":{"dynamic_templates":{"t":"geo"}}}', '{}'], /dynamic_templates/],
    [['{"create":{"_id":"1","version":3,"version_type":"external"}}', '{}'], /external version/],
    [['{"index":{"_index":"<a-{now>"}}', '{}'], /date math/],
  ])('fails only the item %j', async ([lines, reason]) => {
    const client = inProcessClient();
    const { items } = await client.ok('POST /notes/_bulk', bytesOf(...lines, ...GOOD));
    expect(items.flatMap(Object.values)).toMatchObject([
      { status: 400, error: { reason: expect.stringMatching(reason) } },
      { status: 201 },
    ]);
    expect((await client.ok('GET /notes/_search')).hits.hits.map((hit) => hit._source)).toEqual([{ t: 'café' }]);
  });

  test('takes half of a surrogate pair, as Python encodes it', async () => {
    const client = inProcessClient();
    await client.ok('POST /notes/_bulk', bytesOf('{"index":{"_id":"1"}}', '{"t":"\\\\\xed\xa0\xbd"}'));
    expect(await client.ok('GET /notes/_source/1')).toEqual({ t: '\\\ud83d' });
  });

  test('is refused whole for two actions on a line, as a single write is for a bad byte', async () => {
    const { send } = inProcessClient();
    const twice = await send('POST /notes/_bulk', bytesOf(...GOOD, '{"delete":{"_id":"1"},"index":{}}'));
    const single = await send('PUT /notes/_doc/1', bytesOf('{"t":"\xff"}'));
    expect([twice.status, single.status, (await send('GET /notes')).status]).toEqual([400, 400, 404]);
    expect(single.text).toContain('not valid UTF-8');
  });

  test('carries old spellings of routing and a long version to a writer', async () => {
    const client = inProcessClient({ searchers: 2 });
    const action = '{"index":{"_id":"1","_routing":"north","_version":9223372036854775807,"_version_type":"external"}}';
    const { text } = await client.send(
      'POST /notes/_bulk',
      bytesOf(action, '{}', '{"update":{"_id":"1"}}', '{"doc":{"n":1}}'),
    );
    expect(text.match(/"_version":9223372036854775807,/g)).toHaveLength(2);
    expect((await client.ok('GET /notes/_search')).hits.hits).toMatchObject([{ _routing: 'north', _source: { n: 1 } }]);
  });
});

describe('date math in a name', () => {
  const now = Date.UTC(2024, 2, 31, 13);

  test.for([
    ['logs-{now}', 'logs-{now}'],
    ['<logs-{now/d}>', 'logs-2024.03.31'],
    ['<logs-{now-1M/M{yyyy.MM}}-000001>', 'logs-2024.02-000001'],
    ['<logs-{now/d{yyyy.MM.dd|+12:00}}>', 'logs-2024.04.01'],
    ['<logs-{now{HH|Europe/Oslo}}-{now/y{yy}}>', 'logs-15-24'],
    ['<a\\{b\\}-{now/M}>', 'a{b}-2024.03.01'],
  ])('%s is %s', ([name, resolved]) => {
    expect(resolveDateMathName(name, now)).toBe(resolved);
  });

  test('names an alias, but deletes neither through one nor everything', async () => {
    const { send, ok } = inProcessClient();
    await ok('PUT /logs');
    await ok('POST /_aliases', { actions: [{ add: { index: '<logs>', alias: '<a-{2024||+1y{uuuu}}>' } }] });
    for (const name of ['<a-2025>', '<_all>', '<>', '<*>', `<${'{now}'.repeat(200)}>`]) {
      expect((await send(`DELETE /${encodeURIComponent(name)}`)).status, name).toBe(400);
    }
    expect(await ok('GET /_alias')).toEqual({ logs: { aliases: { 'a-2025': {} } } });
  });
});

test('a profile has the keys that typed clients require', async () => {
  const { ok } = inProcessClient();
  await ok('PUT /logs/_doc/1', { n: 1 });
  const query = { bool: { must: { term: { n: 1 } }, must_not: { term: { n: 2 } } } };
  const [shard] = (await ok('POST /logs/_search', { query, profile: true })).profile.shards;
  expect(shard).toMatchObject({ cluster: '(local)', node_id: expect.any(String), shard_id: 0 });
  const [root] = shard.searches[0].query;
  for (const node of [root, ...root.children]) {
    expect([node.time_in_nanos, Object.keys(node.breakdown).length]).toEqual([0, 20]);
  }
});
