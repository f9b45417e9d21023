/** Side dictionaries change what a search reads, and never what it finds. Format 1, which has none, is the oracle. */
import { beforeAll, expect, test } from 'vitest';
import { mergeSegments } from '../../indexer/build/merge.ts';
import { Workspace } from '../../indexer/build/workspace.ts';
import { checkIndex } from '../../indexer/upkeep/check.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { bulkOf, followed } from '../http/support.ts';
import { copyOf, repositoryOver } from '../lifecycle/support.ts';
import { randomFrom } from '../segments/support.ts';
import { inProcessClient } from '../support/client.ts';
import { distant } from '../support/distant-store.ts';

const random = randomFrom(13);
const LETTERS = [...'abcdeinrsté日😀'];
const letters = (count) => random.list(count, () => random.pick(LETTERS)).join('');
const ENDINGS = random.list(40, () => letters(1 + random.below(14)));
const WORDS = random.list(40_000, () => letters(1 + random.below(10)) + (random.below(2) ? random.pick(ENDINGS) : ''));
const word = () => WORDS[random.below(4) ? random.below(WORDS.length) : random.skewed(WORDS.length)];

/** Merges the index into one segment, with side dictionaries whatever its size if the format has them. */
async function mergedIn(original, format) {
  const store = await copyOf(original);
  const repository = repositoryOver(store);
  const { manifest } = await repository.snapshot('words');
  const workspace = new Workspace(repository, 'words', { horizon: 0, format });
  const inputs = await workspace.openAll(manifest.segments);
  const entry = await workspace.write((sink) => mergeSegments(inputs, sink, format, 0));
  await repository.commit('words', async () => ({ kind: 'merge', note: '', segments: [entry] }));
  expect(await checkIndex(repository, (await repository.snapshot('words')).manifest)).toEqual([]);
  return { store, client: inProcessClient({ store }), dictionary: (await workspace.open(entry)).terms('body') };
}

let [plain, sided] = [];

beforeAll(async () => {
  const store = new MemoryStore();
  const client = inProcessClient({ store });
  await client.ok('PUT /words', { mappings: { properties: { body: { type: 'text', analyzer: 'whitespace' } } } });
  const lines = bulkOf(random.list(5000, () => ({ body: random.list(16, word).join(' ') })));
  await client.ok('POST /words/_bulk', lines.slice(0, 4000));
  await client.ok('POST /words/_bulk', [
    ...lines.slice(4000),
    ...random.list(300, (id) => ({ delete: { _id: `${id * 7}` } })),
  ]);
  [plain, sided] = [await mergedIn(store, 1), await mergedIn(store, 2)];
}, 60_000);

const last = (count) => [...word()].slice(-count).join('');

function misspelt() {
  const characters = [...word()];
  characters.splice(random.below(characters.length), random.below(2), letters(random.below(2)));
  return characters.join('') || 'a';
}

const QUERIES = {
  'a suffix': () => ({ wildcard: { body: `*${last(1 + random.below(14))}` } }),
  'a suffix in any case': () => ({
    wildcard: { body: { value: `*${last(4).toUpperCase()}`, case_insensitive: true } },
  }),
  'a suffix with gaps': () => ({ wildcard: { body: `*${letters(1)}?${last(2)}${'?'.repeat(random.below(11))}` } }),
  'either suffix': () => ({ regexp: { body: `.*(${last(3)}|[a-c]{1,3}${last(5)})s?` } }),
  'an infix': () => ({ wildcard: { body: `*${last(4)}*` } }),
  'a scored suffix': () => ({ wildcard: { body: { value: `*${last(5)}`, rewrite: 'top_terms_5' } } }),
  'a misspelling': () => ({
    fuzzy: { body: { value: misspelt(), fuzziness: 1 + random.below(2), transpositions: random.below(2) === 0 } },
  }),
  'an unscored misspelling': () => ({
    fuzzy: { body: { value: misspelt(), fuzziness: 2, rewrite: 'constant_score' } },
  }),
};
const searchFor = (query) => ({ query, size: 30, track_total_hits: true, _source: false });

test('only format 2 has them, and its writer began several by suffix', () => {
  expect([plain.dictionary.bySuffix(), plain.dictionary.byLength(0, 20)]).toEqual([[], []]);
  expect(sided.dictionary.bySuffix().length).toBeGreaterThan(1);
});

test.for(Object.keys(QUERIES))('%s finds the same, on any budget', async (kind) => {
  let found = 0;
  for (let round = 0; round < 25; round++) {
    const body = searchFor(QUERIES[kind]());
    const send = (request) => sided.client.ok('POST /words/_search', request);
    const { hits } = await plain.client.ok('POST /words/_search', body);
    expect((await send(body)).hits, JSON.stringify(body)).toEqual(hits);
    if (round % 5 === 0) expect((await followed(send, { ...body, timeout: '1ms' })).at(-1).hits).toEqual(hits);
    found += Number(hits.total.value > 0);
  }
  expect(found).toBeGreaterThan(5);
});

test.for([
  [{ wildcard: { body: '*tes' } }, 1 / 5],
  [{ fuzzy: { body: { value: 'restate', fuzziness: 2 } } }, 2 / 3],
])('%j reads less', async ([query, share]) => {
  const bytesIn = async ({ store }) => {
    const bucket = distant(store);
    const client = inProcessClient({ store: bucket, env: { SKERRY_PAGE_KB: 0 } });
    return (await bucket.measure(() => client.ok('POST /words/_count', { query }))).bytes;
  };
  expect(await bytesIn(sided)).toBeLessThan((await bytesIn(plain)) * share);
});
