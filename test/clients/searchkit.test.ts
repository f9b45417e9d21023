import Searchkit from 'searchkit';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startWorker } from '../support/worker.ts';
import { countByBrand, createCatalogue, KETTLES } from './catalogue.ts';

let worker;
let searchkit;
beforeAll(async () => {
  worker = await startWorker();
  await createCatalogue(worker, 'shop');
  searchkit = new Searchkit({
    connection: { host: worker.url },
    search_settings: {
      search_attributes: [{ field: 'name', weight: 2 }],
      result_attributes: ['name', 'brand', 'price'],
      highlight_attributes: ['name'],
      facet_attributes: [
        { attribute: 'brand', field: 'brand', type: 'string' },
        { attribute: 'price', field: 'price', type: 'numeric' },
      ],
      sorting: { default: { field: '_score', order: 'desc' }, _dearest: { field: 'price', order: 'desc' } },
    },
  });
});
afterAll(() => worker?.stop());

const search = async (indexName, params, extra = {}) =>
  (await searchkit.handleInstantSearchRequests([{ indexName, params, ...extra }])).results[0];

test('Searchkit shows hits, highlights and facets for a query with a typing error', async () => {
  const result = await search('shop', { query: 'ketle', facets: ['brand', 'price'], hitsPerPage: 5 });
  expect(result.nbHits).toBe(KETTLES.length);
  expect(result.hits).toHaveLength(5);
  expect(result.hits[0]._highlightResult.name.value).toMatch(/<ais-highlight-0000000000>kettle</);
  expect(result.facets.brand).toEqual(countByBrand(KETTLES));
  expect(result.facets_stats.price).toMatchObject({ min: 0, max: 245 });
});

test('Searchkit filters by facets, sorts and pages', async () => {
  const filters = { facetFilters: [['brand:Acme', 'brand:Cove']], numericFilters: ['price>=50'] };
  const result = await search('shop_dearest', { query: 'kettle', ...filters, hitsPerPage: 3, page: 1 });
  const expected = KETTLES.filter(({ brand, price }) => brand !== 'Birch' && price >= 50).reverse();
  expect(result.nbHits).toBe(expected.length);
  expect(result.hits.map((hit) => hit.price)).toEqual(expected.slice(3, 6).map(({ price }) => price));
});

test('Searchkit searches the values of a facet', async () => {
  const result = await search('shop', { facetName: 'brand', facetQuery: 'bi', query: '' }, { type: 'facet' });
  expect(result.facetHits).toMatchObject([{ value: 'Birch', count: 83 }]);
});
