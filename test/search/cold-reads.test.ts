/** What a search costs a Worker that has nothing cached. A rise here is tens of milliseconds to every such request. */
import { beforeAll, expect, test } from 'vitest';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { inProcessClient } from '../support/client.ts';
import { Samples } from './engine/samples.ts';

const READS_IN_FLIGHT = 6;
const KB = 1024;

/** Answers in waves: up to six waiting reads at once, whenever the Worker has nothing left to do but wait. */
function distant(store) {
  const cost = { waves: 0, reads: 0, bytes: 0 };
  const waiting = [];
  function answer() {
    cost.waves++;
    const wave = waiting.splice(0, READS_IN_FLIGHT);
    if (waiting.length > 0) setImmediate(answer);
    for (const resume of wave) resume();
  }
  const delayed =
    (method, sizeOf) =>
    async (...args) => {
      await new Promise((resume) => waiting.push(resume) === 1 && setImmediate(answer));
      const result = await store[method](...args);
      cost.reads++;
      cost.bytes += sizeOf(result);
      return result;
    };
  const reads = {
    read: delayed('read', ({ bytes }) => bytes.length),
    readRange: delayed('readRange', ({ length }) => length),
  };
  const client = inProcessClient({ store: reads, env: { SKERRY_MAX_STALE_MS: 60_000 } });
  return async (body) => {
    Object.assign(cost, { waves: 0, reads: 0, bytes: 0 });
    const { hits } = await client.ok('POST /books/_search', { ...body, _source: ['name'] });
    expect(hits.total.value).toBeGreaterThan(0);
    return { ...cost };
  };
}

const store = new MemoryStore();

/** A word of four to eight letters for each of the samples' numbered words. */
function spelt(word) {
  const number = Math.imul(Number(word.slice(1)), 0x9e3779b1) >>> 0;
  return Array.from(
    { length: 4 + (number % 5) },
    (_, at) => 'etaoinshrdlcumwfgypb'[Math.floor(number / 13 ** at) % 20],
  ).join('');
}

const words = (...numbers) => numbers.map((number) => spelt(`w${number}`)).join(' ');

beforeAll(async () => {
  const samples = new Samples(1, 200_000);
  const client = inProcessClient({ store });
  const keyword = { type: 'keyword' };
  const properties = { name: keyword, group: keyword, size: { type: 'integer' }, body: { type: 'text' } };
  await client.ok('PUT /books', { mappings: { properties } });
  const lines = Array.from({ length: 12_000 }, (_, id) => {
    const body = samples.some(20, 60, () => spelt(samples.word())).join(' ');
    return [{ index: { _id: String(id) } }, { name: `book ${id}`, group: samples.word(20), size: body.length, body }];
  });
  await client.ok('POST /books/_bulk', lines.flat());
}, 120_000);

const match = (...numbers) => ({ match: { body: words(...numbers) } });
const filter = [{ term: { group: 'w2' } }, { range: { size: { gte: 200 } } }];
const aggs = { groups: { terms: { field: 'group' } } };

// The waves are: catalog and manifest, the segment's tail, terms, lists, documents.
test.each([
  ['a keyword', { query: { term: { name: 'book 7000' } } }, 4, 5, 12],
  ['a word', { query: match(300) }, 5, 9, 200],
  ['any of four words', { query: match(1, 20, 300, 4000) }, 5, 14, 200],
  ['all of three words', { query: { match: { body: { query: words(1, 5, 30), operator: 'and' } } } }, 5, 13, 200],
  ['a phrase', { query: { match_phrase: { body: words(2, 1) } } }, 5, 9, 330],
  ['filtered words', { query: { bool: { must: match(3, 70), filter } } }, 5, 14, 200],
  ['a prefix', { query: { prefix: { body: words(9).slice(0, 3) } } }, 5, 7, 30],
  ['a leading wildcard', { query: { wildcard: { body: `*${words(17).slice(-5)}` } } }, 6, 15, 270],
  ['a misspelt word', { query: { fuzzy: { body: `${words(17)}x` } } }, 5, 9, 1200],
  ['a sort', { query: match(4), sort: { size: 'desc' } }, 5, 10, 200],
  ['facets', { query: match(2, 50), size: 0, aggs }, 4, 10, 40],
])('a first search for %s', async (_name, body, waves, reads, kb) => {
  const search = distant(store);
  const first = await search(body);
  expect(first.waves).toBe(waves);
  expect(first.reads).toBeLessThanOrEqual(reads);
  expect(first.bytes).toBeLessThanOrEqual(kb * KB);
  expect(await search(body)).toEqual({ waves: 0, reads: 0, bytes: 0 });
});

test('a second search reads only its own terms, lists and documents', async () => {
  const search = distant(store);
  await search({ query: match(300) });
  expect((await search({ query: match(10, 200) })).waves).toBe(3);
});
