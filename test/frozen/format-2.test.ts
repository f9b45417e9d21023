/**
 * fixtures/format-2/store was written by version 0.2.0. As with format 1, NEVER MAKE IT AGAIN, and never edit it.
 * fixtures/format-2/make.js shows what it holds.
 */
import { beforeAll, describe, expect, test } from 'vitest';
import { UNMETERED } from '../../base/meter.ts';
import { Fetcher } from '../../segments/io/fetcher.ts';
import { PieceCache } from '../../segments/io/piece-cache.ts';
import { Segment } from '../../segments/segment.ts';
import { failureOf } from '../http/support.ts';
import { intercepted, keysOf } from '../lifecycle/support.ts';
import { inProcessClient } from '../support/client.ts';
import { answersAsFrozen, openCopy, segmentsOf, term } from './support.ts';

/** Each query with the ids that it finds in `charts`, in the order of the alphabet. */
const MATCHES = [
  [{ geo_distance: { place: '59.9201, 10.74', distance: '12m' } }, 'oslo'],
  [{ geo_distance: { place: '59.9201, 10.74', distance: '10m' } }, ''],
  [{ geo_bounding_box: { place: { top: -16, bottom: -17, left: 179, right: -179 } } }, 'fiji'],
  [term('labels.scale.coarse', 'no'), 'oslo'],
  [term('labels', 'no'), 'oslo'],
  [term('flat.datum', 'wgs84'), 'oslo'],
  [{ rank_feature: { field: 'topics.fjords' } }, 'oslo'],
  [term('fathoms', 82), 'oslo'],
  [term('_routing', 'south'), 'fiji'],
  [{ match: { 'title.words': 'mooring' } }, 'oslo'],
  [{ match: { 'title.words': 'lodz' } }, 'oslo'],
  [{ match: { 'title.names': 'Harbour.bookMooring in Łódź' } }, 'oslo'],
  [{ match: { links: { query: 'pilot PILOT@example.com', operator: 'and' } } }, 'oslo'],
  [{ match: { norsk: 'havn' } }, 'oslo'],
  [{ fuzzy: { soundings: { value: 'skjargård', fuzziness: 1 } } }, 'oslo'],
  [{ fuzzy: { soundings: { value: 'shaol1499', fuzziness: 1 } } }, 's1499'],
  [{ fuzzy: { soundings: 'antidisestablishmentarianisn' } }, 'oslo'],
  [{ wildcard: { soundings: '*gård' } }, 'oslo'],
  [{ wildcard: { soundings: '*establishmentarianism' } }, 'oslo'],
  [{ wildcard: { soundings: '*xstablishmentarianism' } }, ''],
  [{ regexp: { soundings: '.*(499reef|oal[67])' } }, 's1499 s499 s6'],
  [{ script: { script: { id: 'deeper', params: { n: 82 } } } }, 'oslo'],
];

function chartsAnswerAsFrozen(client) {
  const search = (body) => client().ok('POST /charts/_search', body);

  test.for(MATCHES)('%j finds [%s]', async ([query, ids]) => {
    const { hits } = await search({ query, _source: false });
    expect(hits.hits.map(({ _id }) => _id).sort()).toEqual(ids.match(/\S+/g) ?? []);
  });

  test('features score by their values, and completions keep their contexts', async () => {
    const inSea = (contexts) => ({ prefix: 'osl', completion: { field: 'name', contexts } });
    const { hits, suggest } = await search({
      query: { rank_feature: { field: 'rank', linear: {} } },
      suggest: { a: inSea({ sea: 'skagerrak' }), b: inSea({ near: 'u4xsu' }), c: inSea({ sea: 'baltic' }) },
    });
    expect(hits.hits.map(({ _score }) => _score)).toEqual([8, 2]);
    expect(Object.values(suggest).map(([{ options }]) => options.length)).toEqual([1, 1, 0]);
  });

  test('a document keeps its routing, its ignored fields and a version of 64 bits', async () => {
    const { body, text } = await client().send('GET /charts/_doc/fiji');
    expect(body).toMatchObject({ _routing: 'south', _ignored: ['metres'] });
    expect(text).toContain('"_version":9223372036854775806');
  });
}

describe('as it was frozen', () => {
  let copy, client;
  beforeAll(() => {
    copy = openCopy(2);
    client = copy.newClient();
  });

  test('it is whole, and has side dictionaries', async () => {
    for (const index of ['harbour', 'charts', 'laid-up', 'day-0']) await copy.skerry('check', index);
    const [entry] = await segmentsOf(copy.store, 'charts');
    const segment = await Segment.open(entry, new Fetcher(copy.store, new PieceCache(1 << 24), UNMETERED));
    const soundings = segment.terms('soundings');
    expect([entry.format, soundings.bySuffix().length > 1, soundings.byLength(9, 9).length]).toEqual([2, true, 1]);
  });

  test('a range of dates finds its days in the packs', async () => {
    const read = [];
    const store = intercepted(copy.store, (call, method, key) => {
      if (method.startsWith('read')) read.push(key);
      return call();
    });
    const query = { range: { at: { gte: '2026-01-03', lt: '2026-02-20' } } };
    expect((await inProcessClient({ store }).ok('POST /day-*/_count', { query })).count).toBe(48);
    expect(read.filter((key) => key.startsWith('indexes/'))).toEqual([]);
  });

  test('templates, a finished task, a closed index and a hidden alias are as they were', async () => {
    const shown = async (index) => (await client.ok(`POST /_index_template/_simulate_index/${index}`)).template;
    expect((await shown('day-99')).mappings).toEqual({ properties: { at: { type: 'date' } } });
    expect((await client.ok('GET /_template/old')).old.settings.index.max_result_window).toBe('7');
    const { hits } = await client.ok('POST /charts/_search/template', { id: 'find', params: { words: 'łódź' } });
    expect(hits.hits).toMatchObject([{ _id: 'oslo' }]);
    const [task] = await keysOf(copy.store, 'tasks/');
    expect(await client.ok(`GET /_tasks/${task.replace('tasks/', 'skerry:')}`)).toMatchObject({ completed: true });
    expect(failureOf(await client.send('GET /laid-up/_count'))).toEqual([400, 'index_closed_exception']);
    expect((await client.ok('GET /old-*/_count')).count).toBe(0);
    expect((await client.ok('GET /old-charts/_count')).count).toBe(1501);
  });

  answersAsFrozen(() => client);
  chartsAnswerAsFrozen(() => client);
});

describe('after writes and a merge', () => {
  let client;
  beforeAll(async () => {
    const { store, skerry, newClient } = openCopy(2);
    const writer = newClient();
    await writer.ok('PUT /charts/_doc/bergen', { title: 'Byfjorden' });
    await writer.ok('DELETE /charts/_doc/s8');
    await skerry('merge', 'charts');
    await skerry('check', 'charts');
    expect(await segmentsOf(store, 'charts')).toMatchObject([{ documents: 1501 }]);
    client = newClient();
  });

  chartsAnswerAsFrozen(() => client);
});
