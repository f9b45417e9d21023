/** The documents that sorts, paging and aggregations are tried on: many types, with gaps, repeats and nested objects. */
import { maybe } from '../random.js';

const LINE = {
  item: { type: 'keyword' },
  cost: { type: 'integer' },
  parts: { type: 'nested', properties: { weight: { type: 'integer' } } },
};

const MAPPINGS = {
  properties: {
    n: { type: 'integer' },
    text: { type: 'text' },
    kind: { type: 'keyword' },
    tags: { type: 'keyword' },
    address: { type: 'ip' },
    rank: { type: 'integer' },
    sizes: { type: 'long' },
    serial: { type: 'long' },
    price: { type: 'double' },
    weights: { type: 'float' },
    // The reference multiplies by the factor's inverse, which is exact only for a power of two: it reads 1.89 as 1.8900000000000001.
    rate: { type: 'scaled_float', scaling_factor: 8 },
    paid: { type: 'boolean' },
    at: { type: 'date' },
    visits: { type: 'date' },
    lines: { type: 'nested', properties: LINE },
  },
};

export const WORDS = ['reef', 'tide', 'gale', 'buoy', 'keel', 'mast'];
/** U+FF5E and U+1F30A sort one way in UTF-8 and the other in UTF-16. */
const LABELS = ['', 'A', 'Zed', 'a', 'ab', 'b', 'brig', '10', '9', 'é', '～', '🌊', '__proto__', 'yawl'];

const HOUR = 3_600_000;
/** When clocks changed in Europe, the United States, Lord Howe Island, Cuba and Iran. */
const CLOCK_CHANGES = [
  '2021-03-28T01',
  '2021-10-31T01',
  '2021-03-14T07',
  '2021-11-07T06',
  '2021-04-03T15',
  '2021-10-02T15',
  '2021-11-07T05',
  '2021-03-21T20',
];

export function instant(random) {
  if (random.chance(0.5)) return Date.UTC(2021, 0, 1) + random.integer(0, 400 * 24 * HOUR);
  return Date.parse(`${random.pick(CLOCK_CHANGES)}:00Z`) + (random.integer(-12, 12) * HOUR) / 4;
}

export const isoDate = (random) => new Date(instant(random)).toISOString();

/** By field: a value that it may hold. */
export const VALUES = {
  kind: (random) => random.pick(LABELS),
  tags: (random) => random.pick([...LABELS, ...WORDS]),
  address: (random) => random.pick(['10.0.0.2', '10.0.0.10', '192.0.2.1', '::1', '2001:db8::7']),
  rank: (random) => random.integer(-5, 20),
  sizes: (random) => random.integer(-30, 60),
  serial: (random) => String(random.pick([-1n, 1n]) * 2n ** 53n + BigInt(random.integer(-3, 3))),
  price: (random) => random.integer(-2000, 9000) / 100,
  weights: (random) => random.integer(0, 300) / 10,
  rate: (random) => random.integer(0, 100) / 8,
  paid: (random) => random.chance(0.6),
  at: instant,
  visits: instant,
};

export const MULTI_VALUED = ['tags', 'sizes', 'weights', 'visits'];

function makeDocument(random, n) {
  const entry = { n, text: random.list(1, 6, () => random.pick(WORDS)).join(' ') };
  for (const [field, value] of Object.entries(VALUES)) {
    const draw = () => value(random);
    entry[field] = MULTI_VALUED.includes(field) ? random.list(0, 4, draw) : maybe(random, 0.85, draw);
  }
  entry.lines = random.list(0, 3, () => ({
    item: maybe(random, 0.9, () => random.pick(WORDS)),
    cost: maybe(random, 0.9, () => random.integer(0, 30)),
    parts: random.list(0, 2, () => ({ weight: random.integer(0, 9) })),
  }));
  return entry;
}

export const ledger = {
  definition: { settings: { number_of_shards: 1, number_of_replicas: 0, refresh_interval: -1 }, mappings: MAPPINGS },
  makeDocument,
  // Ties fall in index order, which a merge in the reference may change.
  keepsSegments: true,
};

export function filter(random) {
  const from = random.integer(0, 200);
  return random.pick([
    { match_all: {} },
    { term: { tags: VALUES.tags(random) } },
    { term: { paid: VALUES.paid(random) } },
    { range: { n: { gte: from, lt: from + random.pick([0, 2, 10, 200]) } } },
    { bool: { must_not: { exists: { field: random.pick(Object.keys(VALUES)) } } } },
    { nested: { path: 'lines', score_mode: 'none', query: { term: { 'lines.item': random.pick(WORDS) } } } },
  ]);
}

/** Scores are small whole numbers, so that both servers see the same ties. */
export function query(random) {
  if (random.chance(0.3)) return undefined;
  const scored = () => ({
    constant_score: { filter: { match: { text: random.pick(WORDS) } }, boost: random.integer(1, 4) },
  });
  return { bool: { filter: filter(random), should: random.list(0, 3, scored) } };
}
