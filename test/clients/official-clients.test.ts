import { Client as ElasticClient } from '@elastic/elasticsearch';
import { Client as OpenSearchClient } from '@opensearch-project/opensearch';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startWorker } from '../support/worker.ts';
import { countByBrand, KETTLES, MAPPINGS, PRODUCTS } from './catalogue.ts';

const ADMIN_KEY = 'admin-key-of-the-client-tests';
const SEARCH_KEY = 'search-key-of-the-client-tests';

const KETTLE_SEARCH = {
  query: { match: { name: 'kettle' } },
  sort: [{ price: 'desc' }],
  size: 2,
  highlight: { fields: { name: {} } },
  aggs: { brands: { terms: { field: 'brand' } } },
};

function expectKettles({ hits, aggregations }) {
  expect(hits.total).toEqual({ value: KETTLES.length, relation: 'eq' });
  expect(hits.hits.map((hit) => hit._source)).toEqual(KETTLES.slice(-2).reverse());
  expect(hits.hits[0].highlight.name).toEqual(['Steel <em>kettle</em> no. 245']);
  const counts = aggregations.brands.buckets.map((bucket) => [bucket.key, bucket.doc_count]);
  expect(Object.fromEntries(counts)).toEqual(countByBrand(KETTLES));
}

const bulkInto = (index) => ({
  datasource: PRODUCTS,
  onDocument: (product) => ({ index: { _index: index, _id: `p${product.price}` } }),
  flushBytes: 8000,
  refreshOnCompletion: true,
});

let worker;
beforeAll(async () => {
  worker = await startWorker({ env: { SKERRY_ADMIN_KEY: ADMIN_KEY, SKERRY_SEARCH_KEY: SEARCH_KEY } });
});
afterAll(() => worker?.stop());

describe.for([false, true])('@elastic/elasticsearch, compression: %s', (compression) => {
  const index = `elastic-${compression}`;
  let client;
  beforeAll(async () => {
    client = new ElasticClient({ node: worker.url, auth: { apiKey: ADMIN_KEY }, compression });
    await client.indices.create({ index, mappings: MAPPINGS });
    expect(await client.helpers.bulk(bulkInto(index))).toMatchObject({ successful: PRODUCTS.length, failed: 0 });
  });
  afterAll(() => client.close());

  test('accepts the server, and lists its indexes', async () => {
    expect(await client.ping()).toBe(true);
    expect((await client.info()).version.number).toMatch(/^8\./);
    expect((await client.cluster.health({ wait_for_status: 'yellow' })).status).toBe('green');
    expect(await client.cat.indices({ index, format: 'json' })).toMatchObject([{ index, 'docs.count': '250' }]);
    expect(await client.indices.exists({ index })).toBe(true);
    expect(await client.indices.exists({ index: 'absent' })).toBe(false);
    expect(await client.indices.getMapping({ index })).toEqual({ [index]: { mappings: MAPPINGS } });
  });

  test('searches, counts and explains', async () => {
    const { query } = KETTLE_SEARCH;
    expectKettles(await client.search({ index, ...KETTLE_SEARCH }));
    expectKettles((await client.msearch({ searches: [{ index }, KETTLE_SEARCH] })).responses[0]);
    expect(await client.helpers.search({ index, query, sort: 'price', size: 1 })).toMatchObject([KETTLES[0]]);
    expect((await client.count({ index, query })).count).toBe(KETTLES.length);
    expect((await client.explain({ index, id: 'p0', query })).matched).toBe(true);
    expect((await client.indices.validateQuery({ index, query })).valid).toBe(true);
    expect((await client.fieldCaps({ index, fields: ['brand'] })).fields.brand.keyword.aggregatable).toBe(true);
  });

  test('scrolls with its helper', async () => {
    const found = [];
    for await (const product of client.helpers.scrollDocuments({ index, size: 60, sort: 'price' })) found.push(product);
    expect(found).toEqual(PRODUCTS);
  });

  test('pages through a point in time', async () => {
    const { id } = await client.openPointInTime({ index, keep_alive: '1m' });
    const ids = new Set();
    for (let after, page; page?.length !== 0; after = page.at(-1)?.sort) {
      page = (await client.search({ pit: { id }, sort: 'brand', size: 100, search_after: after })).hits.hits;
      for (const hit of page) ids.add(hit._id);
    }
    expect(ids.size).toBe(PRODUCTS.length);
    expect((await client.closePointInTime({ id })).succeeded).toBe(true);
  });

  test('writes, reads and deletes one document', async () => {
    const address = { index: `${index}-notes`, id: 'a/b c' };
    await client.index({ ...address, document: { text: 'first' }, refresh: 'wait_for' });
    await client.update({ ...address, doc: { seen: true } });
    expect((await client.get(address))._source).toEqual({ text: 'first', seen: true });
    await client.delete(address);
    expect(await client.exists(address)).toBe(false);
  });

  test('gets errors that it can read', async () => {
    await expect(client.search({ index: 'absent' })).rejects.toThrow(/index_not_found_exception/);
    const reader = new ElasticClient({ node: worker.url, auth: { apiKey: SEARCH_KEY }, compression });
    expect((await reader.count({ index })).count).toBe(PRODUCTS.length);
    await expect(reader.indices.delete({ index })).rejects.toMatchObject({ statusCode: 403 });
    await reader.close();
  });
});

describe.for([undefined, 'gzip'])('@opensearch-project/opensearch, compression: %s', (compression) => {
  const index = `opensearch-${compression}`;
  let client;
  beforeAll(async () => {
    const auth = { username: 'skerry', password: ADMIN_KEY };
    client = new OpenSearchClient({ node: worker.url, auth, compression, suggestCompression: Boolean(compression) });
    await client.indices.create({ index, body: { mappings: MAPPINGS } });
    expect(await client.helpers.bulk(bulkInto(index))).toMatchObject({ successful: PRODUCTS.length, failed: 0 });
  });
  afterAll(() => client.close());

  test('searches', async () => {
    expect((await client.ping()).body).toBe(true);
    expectKettles((await client.search({ index, body: KETTLE_SEARCH })).body);
    expectKettles((await client.msearch({ body: [{ index }, KETTLE_SEARCH] })).body.responses[0]);
    expect((await client.count({ index, q: 'name:kettle' })).body.count).toBe(KETTLES.length);
  });

  test('scrolls with its helper', async () => {
    const found = [];
    for await (const product of client.helpers.scrollDocuments({ index, size: 60, body: { sort: ['price'] } })) {
      found.push(product);
    }
    expect(found).toEqual(PRODUCTS);
  });

  test('searches a point in time', async () => {
    const id = (await client.createPit({ index, keep_alive: '1m' })).body.pit_id;
    expectKettles((await client.search({ body: { ...KETTLE_SEARCH, pit: { id } } })).body);
    expect((await client.deletePit({ body: { pit_id: [id] } })).body.pits).toEqual([{ successful: true, pit_id: id }]);
  });
});
