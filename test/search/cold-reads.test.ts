/** What a search costs a Worker that has nothing cached. A rise here is tens of milliseconds to every such request. */
import { beforeAll, expect, test } from 'vitest';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { inProcessClient } from '../support/client.ts';
import { distant } from '../support/distant-store.ts';
import { Samples } from './engine/samples.ts';

const KB = 1024;

/** A new isolate. Resolves each search to its cost. */
function isolate(env = {}) {
  const bucket = distant(store);
  const client = inProcessClient({ store: bucket, env: { SKERRY_MAX_STALE_MS: 60_000, SKERRY_PAGE_KB: 0, ...env } });
  return (body) =>
    bucket.measure(async () => {
      const { hits } = await client.ok('POST /books/_search', { ...body, _source: ['name'] });
      expect(hits.total.value).toBeGreaterThan(0);
    });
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
const SEARCHES = [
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
];

test.each(SEARCHES)('without pages, a first search for %s', async (_name, body, waves, reads, kb) => {
  const search = isolate();
  const first = await search(body);
  expect(first.waves).toBe(waves);
  expect(first.reads).toBeLessThanOrEqual(reads);
  expect(first.bytes).toBeLessThanOrEqual(kb * KB);
  expect(await search(body)).toEqual({ waves: 0, reads: 0, bytes: 0 });
});

test('a second search reads only its own terms, lists and documents', async () => {
  const search = isolate();
  await search({ query: match(300) });
  expect((await search({ query: match(10, 200) })).waves).toBe(3);
});

test.each(SEARCHES)('an index of a few pages is read whole by a first search for %s', async (_name, body) => {
  const search = isolate({ SKERRY_PAGE_KB: 2048 });
  const first = await search(body);
  expect([first.waves, first.reads <= 4]).toEqual([2, true]);
  for (const [, other] of SEARCHES) expect((await search(other)).reads).toBe(0);
});

test('in a larger one, records that fit a page come with the tail', async () => {
  expect((await isolate({ SKERRY_PAGE_KB: 512 })({ query: match(300) })).waves).toBeLessThanOrEqual(4);
});

test('pages spare later searches most of their reads', async () => {
  const readsWith = async (kb) => {
    const search = isolate({ SKERRY_PAGE_KB: kb });
    let reads = 0;
    for (let word = 100; word < 160; word++) reads += (await search({ query: match(word, word + 100) })).reads;
    return reads;
  };
  expect(await readsWith(256)).toBeLessThan((await readsWith(0)) / 10);
});

test('a budget too small for pages is not spent on them', async () => {
  const { bytes } = await isolate({ SKERRY_PAGE_KB: 2048, SKERRY_CPU_MS: 5 })({ query: match(300) });
  expect(bytes).toBeLessThan(2048 * KB);
});

test('the commit that is known is searched while it is checked', async () => {
  const search = isolate({ SKERRY_MAX_STALE_MS: 0 });
  await search({ query: match(300) });
  expect((await search({ query: match(10, 200) })).waves).toBe(3);
});
