import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';

const optionsOf = async (client, indexes, suggestion) =>
  (await client.ok(`POST /${indexes}/_search`, { suggest: { s: suggestion } })).suggest.s[0].options;

test('completions are the best input of each live document, over several segments', async () => {
  const client = inProcessClient();
  await client.ok('PUT /shop', { mappings: { properties: { name: { type: 'completion' } } } });
  const words = fc.string({ unit: fc.constantFrom(...'ab'), minLength: 1, maxLength: 4 });
  const writes = fc.sample(fc.tuple(fc.nat(39), fc.array(words, { minLength: 1, maxLength: 9 })), {
    seed: 61,
    numRuns: 120,
  });
  const live = new Map();
  for (let from = 0; from < writes.length; from += 40) {
    const lines = writes.slice(from, from + 40).flatMap(([id, inputs], at) => {
      // Earlier versions weigh more, so that the best terms are those of replaced documents.
      const name = inputs.map((input, i) => ({ input, weight: 10_000 - 10 * (from + at) - i }));
      live.set(String(id), name);
      return [{ index: { _id: String(id) } }, { name }];
    });
    await client.ok('POST /shop/_bulk?refresh', lines);
  }
  for (const prefix of ['a', 'b', 'ab', 'bba', 'abab']) {
    const expected = [...live]
      .map(([_id, entries]) => ({ _id, best: entries.find(({ input }) => input.startsWith(prefix)) }))
      .filter(({ best }) => best)
      .map(({ _id, best }) => ({ _id, text: best.input, _score: best.weight }))
      .sort((a, b) => b._score - a._score);
    for (const size of [1, 3, 100]) {
      const options = await optionsOf(client, 'shop', { prefix, completion: { field: 'name', size } });
      expect(options).toMatchObject(expected.slice(0, size));
    }
  }
});

test('a completion in a nested object gives its document', async () => {
  const client = inProcessClient();
  const parts = { type: 'nested', properties: { name: { type: 'completion' } } };
  await client.ok('PUT /kits', { mappings: { properties: { parts } } });
  await client.ok('PUT /kits/_doc/bike?refresh', { parts: [{ name: 'bell' }, { name: 'saddle' }] });
  expect(await optionsOf(client, 'kits', { prefix: 'be', completion: { field: 'parts.name' } })).toMatchObject([
    { text: 'bell', _id: 'bike' },
  ]);
});

test('corrections add up their frequencies over indexes', async () => {
  const client = inProcessClient();
  for (const index of ['one', 'two']) await client.ok(`PUT /${index}/_doc/1?refresh`, { text: 'lantern' });
  expect(await optionsOf(client, 'one,two', { text: 'lanturn', term: { field: 'text' } })).toEqual([
    { text: 'lantern', score: 0.85714287, freq: 2 },
  ]);
});

test.for([
  [{ text: 'x', sentence: { field: 'text' } }, '[sentence]'],
  [
    { text: 'x', phrase: { field: 'text', direct_generator: { field: 'text', string_distance: 'ngram' } } },
    'string_distance',
  ],
  [{ text: 'x', phrase: { field: 'text', smoothing: { laplace: {}, stupid_backoff: {} } } }, 'only one model'],
  [{ text: 'x '.repeat(300), phrase: { field: 'text', token_limit: 999 } }, 'at most 256 words'],
  [{ text: 'lanturn', phrase: { field: 'text', collate: { query: '{{suggestion}}' } } }, '[collate]'],
  [{ text: 'x', term: { field: 'text', string_distance: 'ngram' } }, 'string_distance'],
  [{ term: { field: 'text' } }, '[text]'],
  [{ text: 'x '.repeat(300), term: { field: 'text' } }, 'at most 256 words'],
])('a suggestion is refused by name: %#', async ([suggestion, named]) => {
  const client = inProcessClient();
  await client.ok('PUT /one/_doc/1?refresh', { text: 'lantern' });
  const { status, text } = await client.send('POST /one/_search', { suggest: { s: suggestion } });
  expect([status, text]).toEqual([400, expect.stringContaining(named)]);
});

test('the heaviest completions are found among many under one letter', async () => {
  const client = inProcessClient();
  await client.ok('PUT /many', { mappings: { properties: { name: { type: 'completion', analyzer: 'keyword' } } } });
  // 7919 is prime, so the weights are those below 10,000, shuffled.
  const inputs = Array.from({ length: 10_000 }, (_, i) => ({ input: `a ${i}`, weight: (i * 7919) % 10_000 }));
  const lines = [...Array(100).keys()].flatMap((doc) => [
    { index: {} },
    { name: inputs.filter(({ weight }) => weight % 100 === doc) },
  ]);
  await client.ok('POST /many/_bulk?refresh', lines);
  const options = await optionsOf(client, 'many', { prefix: 'a', completion: { field: 'name', size: 3 } });
  expect(options.map(({ _score }) => _score)).toEqual([9999, 9998, 9997]);
});
