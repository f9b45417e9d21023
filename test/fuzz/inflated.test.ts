/** The quick form of `bench/fuzz.js`: the same inputs, judged by status, counted work and the size of the response. */
import { beforeAll, expect, test } from 'vitest';
import { fillIndex } from '../../bench/lib/fuzz/index.js';
import { placesIn } from '../../bench/lib/fuzz/inflate.js';
import { inputOf, plainSamples, spell } from '../../bench/lib/fuzz/inputs.js';
import { AGGREGATION_TYPES, PIPELINE_TYPES } from '../../src/aggregations/parse.ts';
import { QUERY_TYPES } from '../../src/dsl/compile.ts';
import { ROUTES } from '../../src/http/all-routes.ts';
import { createRouter } from '../../src/http/router.ts';
import { SUGGESTERS } from '../../src/suggest/suggest.ts';
import { ADMIN, DEPLOYED, KEYS } from '../http/support.ts';
import { inProcessClient } from '../support/client.ts';

const BUDGET_MS = 200;
const INPUTS = 150;
const client = inProcessClient({ env: { ...DEPLOYED, ...KEYS, SKERRY_PUBLIC_INDEXES: 'fuzz*' } });
let tokens;

beforeAll(async () => {
  tokens = await fillIndex((line, body) => client.ok(line, body, ADMIN), 150);
});

test('every route that reads has a valid sample', async () => {
  const router = createRouter(ROUTES);
  const unsampled = new Set(ROUTES.filter(({ access }) => access !== 'write'));
  for (const { line, body } of plainSamples(tokens).map(spell)) {
    const [method, target] = line.split(' ');
    const serve = async (find) => new Response(String(unsampled.delete(find().route)));
    await router.fetch(new Request(`http://localhost${target}`, { method }), { serve });
    // Only the built Worker has the browser's files.
    if (!target.startsWith('/_skerry/')) await client.ok(line, body);
  }
  expect([...unsampled].map(({ paths }) => paths[0])).toEqual([]);
});

test('so has every type of query, aggregation and suggester', () => {
  const keys = new Set(placesIn(plainSamples(tokens)).map(([, key]) => key));
  const types = [QUERY_TYPES, AGGREGATION_TYPES, PIPELINE_TYPES, SUGGESTERS].flatMap(Object.keys);
  expect(types.filter((type) => !keys.has(type))).toEqual([]);
});

test('an inflated request is answered or refused within its bounds', async () => {
  let answered = 0;
  for (let number = 0; number < INPUTS; number++) {
    const { line, body } = inputOf(1, number, tokens);
    const { status, headers, text } = await client.send(line, body);
    const countedMs = Number(/cpu;dur=([\d.]+)/.exec(headers.get('server-timing'))[1]);
    expect(status, `input ${number}`).toBeLessThan(500);
    expect(countedMs, `input ${number}`).toBeLessThan(3 * BUDGET_MS);
    expect(text.length, `input ${number}`).toBeLessThan(status === 200 ? 40 * 2 ** 20 : 100_000);
    if (status === 200) answered++;
  }
  expect(Math.min(answered, INPUTS - answered)).toBeGreaterThan(INPUTS / 10);
});

test('no value of a valid request is turned into text before it is known to be a scalar', async () => {
  const failed = [];
  for (const sample of JSON.parse(JSON.stringify(plainSamples(tokens)))) {
    for (const [parent, key] of placesIn(sample.body)) {
      const valid = parent[key];
      // `String` throws on this.
      parent[key] = { toString: 1 };
      const { line, body } = spell(sample);
      if ((await client.send(line, body)).status >= 500) failed.push(`${line} ${body}`);
      parent[key] = valid;
    }
  }
  expect(failed).toEqual([]);
});

test('shingles of shingles are refused before they fill memory', async () => {
  const filter = Array(40).fill({ type: 'shingle', max_shingle_size: 3, token_separator: '-'.repeat(500) });
  const answer = await client.send('POST /_analyze', { text: 'a b c d', tokenizer: 'standard', filter }, ADMIN);
  expect(answer.body.error.reason).toContain('characters of one value');
});
