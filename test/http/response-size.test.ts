/** However a response grows, it meets one bound. */
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { JsonNumber, stringifyJson } from '../../base/json.ts';
import { bytesOfChunk, writeJson } from '../../src/http/response-body.ts';
import { inProcessClient } from '../support/client.ts';
import { bulkOf, failureOf } from './support.ts';

const list = (length, make) => Array.from({ length }, (_, at) => make(at));
const client = inProcessClient({ env: { SKERRY_REQUEST_MEMORY_MB: 48, SKERRY_CPU_MS: 5000 } });
const LONG = 'n'.repeat(200_000);
const named = (_name) => ({ size: 1000, _source: false, query: { match_all: { _name } } });

beforeAll(() => client.ok('POST /rows/_bulk', bulkOf(list(1000, (n) => ({ n })))));

test('a large value is written as a small one is', () => {
  const unlimited = { check() {}, hold() {}, spend() {} };
  const padding = { text: 'é\n😀'.repeat(300_000), gone: undefined, holes: [undefined], long: new JsonNumber('1.0') };
  const property = fc.property(fc.jsonValue(), fc.boolean(), (small, pretty) => {
    const value = { before: small, large: [small, { small, padding }, []], after: small };
    const expected = pretty ? `${stringifyJson(value, 2)}\n` : stringifyJson(value);
    return Buffer.concat(writeJson(value, pretty, unlimited).map(bytesOfChunk)).toString() === expected;
  });
  fc.assert(property, { seed: 1, numRuns: 12 });
});

test('long strings and long lists are not held as text too', () => {
  const value = { text: 'a "line"\n'.repeat(200_000), items: list(70_000, (n) => ({ n: new JsonNumber(`${n}.0`) })) };
  const chunks = writeJson(value, false, { check() {}, hold() {}, spend() {} });
  expect(Buffer.concat(chunks.filter((chunk) => chunk instanceof Uint8Array)).length).toBeLessThan(1000);
  expect(Buffer.concat(chunks.map(bytesOfChunk)).toString() === stringifyJson(value)).toBe(true);
});

const deep = list(180, () => 0).reduce((inner) => ({ a: inner }), { zeros: list(200_000, () => 0) });

test.for([
  ['a name', '', named(LONG)],
  ['escapes', '', named('\u0001'.repeat(9000))],
  ['what filter_path keeps', '?filter_path=**.matched_queries', named(LONG)],
  ['a script field', '', { size: 1000, script_fields: { [LONG]: { script: '1' } } }],
  ['indentation', '?pretty', { aggs: { a: { max: { field: 'n' }, meta: deep } } }],
])('a response that is huge for %s is refused', async ([, params, body]) => {
  const answer = await client.send(`POST /rows/_search${params}`, body);
  expect([answer.status, answer.body.error.reason]).toEqual([400, expect.stringContaining('48 MB')]);
});

test('a huge response that filter_path trims is sent, and so is a large one', async () => {
  const trimmed = await client.ok('POST /rows/_search?filter_path=hits.hits._id', named(LONG));
  const large = await client.ok('POST /rows/_search', named(LONG.slice(0, 5000)));
  expect([trimmed.hits.hits.length, large.hits.hits[999].matched_queries[0].length]).toEqual([1000, 5000]);
});

test('the work of writing is bounded too', async () => {
  const hasty = inProcessClient({ store: client.store, env: { SKERRY_CPU_MS: 20 } });
  const answer = await hasty.send('POST /rows/_search', named(LONG.slice(0, 20_000)));
  expect([...failureOf(answer), answer.text.includes('too large to write')]).toEqual([
    400,
    'cpu_budget_exception',
    true,
  ]);
});

test('an error quotes only the ends of a long text', async () => {
  const { text, body } = await client.send('POST /rows/_search', { [LONG]: 1 });
  expect([text.length < 10_000, body.error.reason]).toEqual([true, expect.stringMatching(/^Unknown key.*request$/)]);
});

test('a write whose response is too large says that it was carried out', async () => {
  const small = inProcessClient({ env: { SKERRY_REQUEST_MEMORY_MB: 2 } });
  const { body } = await small.send(`POST /${'i'.repeat(250)}/_bulk?pretty`, bulkOf(list(4000, () => ({}))));
  expect([body.error.reason, (await small.ok('GET /_count')).count]).toEqual([
    expect.stringContaining('carried out'),
    4000,
  ]);
});
