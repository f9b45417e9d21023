import { beforeAll, describe, expect, test } from 'vitest';
import { geohashBox, geohashOf } from '../../schema/places/geohash.ts';
import { atlas, point } from '../../scripts/differential/places/atlas.js';
import { places } from '../../scripts/differential/places/kind.js';
import { Random } from '../../scripts/differential/random.js';
import { bulkOf, followed } from '../http/support.ts';
import { inProcessClient } from '../support/client.ts';

const POINTS = { mappings: { properties: { at: { type: 'geo_point' } } } };

test("a point's geohash names a cell that holds it", () => {
  const random = new Random(1);
  for (let run = 0; run < 500; run++) {
    const { lat, lon } = point(random);
    const { top, bottom, left, right } = geohashBox(geohashOf({ lat, lon }, 1 + (run % 12)));
    expect([bottom <= lat, lat <= top, left <= lon, lon <= right]).not.toContain(false);
  }
});

test('searches by place agree when they are divided among searchers and requests', async () => {
  const alone = inProcessClient();
  const random = new Random(1);
  await alone.ok('PUT /atlas', atlas.definition);
  const lines = bulkOf(Array.from({ length: 120 }, (_, n) => atlas.makeDocument(random, n)));
  for (let from = 0; from < lines.length; from += 80) await alone.ok('POST /atlas/_bulk', lines.slice(from, from + 80));
  const divided = inProcessClient({ store: alone.store, searchers: 3 });
  let compared = 0;
  for (let run = 0; run < 80; run++) {
    const body = places.generate(random);
    const { status, body: whole } = await alone.send('POST /atlas/_search', body);
    if (status === 400) continue;
    const send = (request) => divided.ok('POST /atlas/_search', request);
    const responses = await followed(send, { ...body, timeout: run % 2 ? '1micros' : '10s' });
    expect({ ...responses.at(-1), took: 0 }).toEqual({ ...whole, took: 0 });
    compared++;
  }
  expect(compared).toBeGreaterThan(60);
});

describe('in a segment of several pages', () => {
  const client = inProcessClient();
  const ROWS = 3 * 8192;
  const search = (body) => client.ok('POST /line/_search?request_cache=false', { _source: false, ...body });

  beforeAll(async () => {
    await client.ok('PUT /line', POINTS);
    // From the south-west to the north-east.
    const documents = Array.from({ length: ROWS }, (_, n) => ({ at: [n / 200, n / 400] }));
    await client.ok('POST /line/_bulk?filter_path=errors', bulkOf(documents));
  }, 60_000);

  test.for([
    ['latitudes', { top: -10, bottom: -20, left: 0, right: 170 }],
    ['longitudes', { top: 35, bottom: 0, left: -60, right: -50 }],
  ])('pages are passed over by their %s', async ([, beside]) => {
    const workFor = async (at) => {
      const body = { query: { geo_bounding_box: { at } }, profile: true, track_total_hits: true };
      await search(body);
      return (await search(body)).profile.cost.work_ms;
    };
    // As empty, but within the bounds of the first page.
    const within = { top: 20, bottom: 19, left: 1, right: 2 };
    expect(await workFor(beside)).toBeLessThan(await workFor(within));
  });

  test.for([5, 8192, 20_000])('the nearest to row %i come first, although pages are skipped', async (n) => {
    const sort = { _geo_distance: { at: [n / 200, n / 400], unit: 'km' } };
    const { hits } = await search({ sort, size: 3, track_total_hits: false });
    expect(hits.hits.map(({ _id }) => Number(_id)).sort((a, b) => a - b)).toEqual([n - 1, n, n + 1]);
  });
});

describe('one document of many points', () => {
  const writer = inProcessClient();
  const circle = (length, radius) =>
    Array.from({ length }, (_, at) => [radius * Math.cos(at / 100), radius * Math.sin(at / 100)]);

  beforeAll(async () => {
    await writer.ok('PUT /many', POINTS);
    await writer.ok('PUT /many/_doc/1', { at: circle(20_000, 1) });
  });

  test.for([
    ['a polygon', { query: { geo_polygon: { at: { points: circle(5000, 2) } } } }],
    ['a sort', { sort: { _geo_distance: { at: circle(1000, 2), mode: 'median' } } }],
  ])('is paid for point by point in %s', async ([, body]) => {
    const client = inProcessClient({ store: writer.store, env: { SKERRY_CPU_MS: 50 } });
    const { body: answer } = await client.send('POST /many/_search', body);
    expect(answer.error.type).toBe('cpu_budget_exception');
  });
});

test('rings in any order are counted, and shown in that order', async () => {
  const client = inProcessClient();
  await client.ok('PUT /points', POINTS);
  await client.ok('PUT /points/_doc/1', { at: '0,0' });
  const rings = { geo_distance: { field: 'at', origin: '0,0', ranges: [{ from: 2000 }, { to: 100 }] } };
  const { aggregations } = await client.ok('POST /points/_search', { aggs: { rings } });
  expect(aggregations.rings.buckets).toEqual([
    { key: '2000.0-*', from: 2000, doc_count: 0 },
    { key: '*-100.0', from: 0, to: 100, doc_count: 1 },
  ]);
});

test('shapes are refused by name', async () => {
  const client = inProcessClient();
  await client.ok('PUT /points', POINTS);
  const mapped = await client.send('PUT /shapes', { mappings: { properties: { at: { type: 'geo_shape' } } } });
  const searched = await client.send('POST /points/_search', { query: { geo_shape: { at: {} } } });
  for (const { body } of [mapped, searched]) expect(body.error.reason).toMatch(/\[geo_shape\].* not supported/);
});
