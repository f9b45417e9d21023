/** The small shop that every client's test works on. */
export const MAPPINGS = {
  properties: {
    name: { type: 'text' },
    brand: { type: 'keyword' },
    price: { type: 'integer' },
    added: { type: 'date' },
  },
};

const THINGS = ['kettle', 'teapot', 'lantern', 'rope', 'compass'];
const BRANDS = ['Acme', 'Birch', 'Cove'];

export const PRODUCTS = Array.from({ length: 250 }, (_, at) => ({
  name: `${at % 2 === 0 ? 'Copper' : 'Steel'} ${THINGS[at % 5]} no. ${at}`,
  brand: BRANDS[at % 3],
  price: at,
  added: new Date(Date.UTC(2024, 0, 1 + at)).toISOString(),
}));

export const KETTLES = PRODUCTS.filter(({ name }) => name.includes('kettle'));

export const countByBrand = (products) =>
  Object.fromEntries(BRANDS.map((brand) => [brand, products.filter((product) => product.brand === brand).length]));

export async function createCatalogue(worker, index) {
  await worker.ok(`PUT /${index}`, { mappings: MAPPINGS });
  const lines = PRODUCTS.flatMap((product) => [{ index: { _id: `p${product.price}` } }, product]);
  await worker.ok(`POST /${index}/_bulk`, lines);
}
