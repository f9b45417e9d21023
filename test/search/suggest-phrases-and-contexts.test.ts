import { expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';

const optionsOf = async (client, indexes, suggestion) =>
  (await client.ok(`POST /${indexes}/_search`, { suggest: { s: suggestion } })).suggest.s[0].options;

test('contexts choose among live documents of several segments, and in nested objects', async () => {
  const client = inProcessClient();
  const name = { type: 'completion', contexts: [{ name: 'shop', type: 'category', path: 'parts.shop' }] };
  const parts = { type: 'nested', properties: { name, shop: { type: 'keyword' } } };
  await client.ok('PUT /kits', { mappings: { properties: { parts } } });
  const part = (input, weight, shop) => ({ name: { input, weight }, shop });
  await client.ok('PUT /kits/_doc/bike', { parts: [part('bell', 9, 'north'), part('belt', 2, ['south', 'sea'])] });
  await client.ok('PUT /kits/_doc/bed', { parts: [part('bed', 50, 'south')] });
  await client.ok('PUT /kits/_doc/bed?refresh', { parts: [part('bed', 3, ['south', 'north'])] });
  const contexts = { shop: { context: 's', prefix: true, boost: 2 } };
  const options = await optionsOf(client, 'kits', { prefix: 'be', completion: { field: 'parts.name', contexts } });
  expect(options.map(({ text, _score, contexts }) => [text, _score, contexts])).toEqual([
    ['bed', 6, { shop: ['south'] }],
    ['belt', 4, { shop: ['sea', 'south'] }],
  ]);
});

test('a collated phrase stays text, and is not found in a deleted document', async () => {
  const client = inProcessClient();
  await client.ok('PUT /one', { mappings: { properties: { name: { type: 'keyword' } } } });
  const lines = ['a "quoted" name', 'a "quoted" game', 'x', 'y', 'z'].flatMap((name) => [
    { index: { _id: name } },
    { name },
  ]);
  await client.ok('POST /one/_bulk', lines);
  await client.ok('POST /one/_bulk?refresh', [{ delete: { _id: 'a "quoted" game' } }]);
  const collate = { query: { source: { term: { name: '{{suggestion}}' } } } };
  const options = await optionsOf(client, 'one', { text: 'a "quoted" mame', phrase: { field: 'name', collate } });
  expect(options.map(({ text }) => text)).toEqual(['a "quoted" name']);
});

test('a phrase with too many ways to be read is refused', async () => {
  const client = inProcessClient();
  const words = [...'abcdefghij'].flatMap((one) => [...'abcde'].map((other) => `lante${one}${other}`));
  await client.ok('PUT /one/_doc/1?refresh', { text: words.join(' ') });
  const direct_generator = [{ field: 'text', size: 50 }];
  const phrase = { field: 'text', size: 50, gram_size: 3, max_errors: 3, direct_generator };
  const { status, text } = await client.send('POST /one/_search', {
    suggest: { s: { text: 'lantern '.repeat(3), phrase } },
  });
  expect([status, text]).toEqual([400, expect.stringContaining('runs of words')]);
});
