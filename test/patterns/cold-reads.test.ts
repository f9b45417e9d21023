/** Pins what a regex search reads when nothing is cached. The figures leave out the catalog and the manifest. */
import { beforeAll, expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';
import { regex, textIndex } from './support.ts';

const SYLLABLES = 'ba de fi go hu ka le mi no pu ra se ti vo wu'.split(' ');
let seed = 1;

function below(limit) {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return (seed % 65_521) % limit;
}

const word = () => Array.from({ length: 2 + below(3) }, () => SYLLABLES[below(SYLLABLES.length)]).join('');

let store;

// 3 MB in which every block has all the trigrams of every word, so that only word grams tell the blocks apart.
beforeAll(async () => {
  const files = Array.from({ length: 150 }, (_, id) => {
    const vocabulary = Array.from({ length: 150 }, word);
    const line = () => Array.from({ length: 7 }, () => vocabulary[below(vocabulary.length)]).join(' ');
    const planted = id % 30 === 7 ? '\nkalemigovose(wutiradenofi)' : '';
    return Array.from({ length: 400 }, line).join('\n') + planted;
  });
  const index = await textIndex();
  await index.add(files);
  store = index.store;
});

test.each(['kalemigovose', '(kalemigovose|wutiradenofi)[ (,]', 'kalemigo[a-z]*\\(', 'kalemigovose.*wutiradenofi'])(
  'a first search for %s reads the tail, grams, text and records, in a wave each',
  async (pattern) => {
    const body = { query: regex(pattern), _source: false, profile: true };
    const { hits, profile } = await inProcessClient({ store, env: { SKERRY_PAGE_KB: 0 } }).ok('POST /i/_search', body);
    expect(hits.total.value).toBe(5);
    const most = { waves: 4, reads: 9, bytes: 130_000, text_blocks: 7 };
    for (const [what, limit] of Object.entries(most)) expect(profile.cost[what], what).toBeLessThanOrEqual(limit);
  },
);

test('in pages, it reads a small index whole', async () => {
  const body = { query: regex('kalemigovose.*wutiradenofi'), profile: true };
  const { hits, profile } = await inProcessClient({ store }).ok('POST /i/_search', body);
  expect([hits.total.value, profile.cost.waves, profile.cost.reads]).toEqual([5, 1, 1]);
});
