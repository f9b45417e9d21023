// The index that the fuzzer searches: every family of fields, nested objects, three segments and an alias.
import { Random } from '../../../scripts/differential/random.js';

export const list = (length, make) => Array.from({ length }, (_, at) => make(at));

const SYLLABLES = 'har bor sea win ter la no ri ka mo'.split(' ');
/** The first are the most common. */
export const WORDS = ['the', 'harbor', 'night', 'ferry'].concat(
  list(3000, (n) => [...String(n + 10)].map((digit) => SYLLABLES[digit]).join('')),
);

const SPARSE_FIELDS = 100;
const SEGMENTS = 3;

const MAPPINGS = {
  properties: {
    title: { type: 'text', store: true, fields: { raw: { type: 'keyword' } } },
    body: { type: 'text', term_vector: 'with_positions_offsets', fields: { grep: { type: 'wildcard' } } },
    tag: { type: 'keyword' },
    n: { type: 'integer' },
    price: { type: 'double' },
    at: { type: 'date' },
    open: { type: 'boolean' },
    address: { type: 'ip' },
    span: { type: 'integer_range' },
    place: { type: 'geo_point' },
    labels: { type: 'flattened' },
    topics: { type: 'rank_features' },
    hint: { type: 'completion' },
    parts: { type: 'nested', properties: { name: { type: 'text' }, weight: { type: 'long' } } },
    extra: { properties: Object.fromEntries(list(SPARSE_FIELDS, (at) => [`f${at}`, { type: 'keyword' }])) },
    loose: { type: 'object', dynamic: false },
  },
};

function makeDocument(random, n) {
  const words = (count) => list(count, () => random.skewed(WORDS)).join(' ');
  return {
    title: `the ${words(3)}`,
    body: `the night ferry ${words(10)}.\nharbor ${words(15)}`,
    tag: [`t${n % 7}`, random.skewed(WORDS)],
    n,
    price: random.integer(0, 99_999) / 100,
    at: new Date(Date.UTC(2024, 0, 1) + n * 5e6).toISOString(),
    open: n % 2 === 0,
    address: `10.0.${n % 200}.${n % 251}`,
    span: { gte: n, lte: n + 9 },
    place: [n % 180, n % 90],
    labels: { [`k${n % 3}`]: `v${n % 11}` },
    topics: { sea: n + 1 },
    hint: words(2),
    parts: list(2, (weight) => ({ name: `the ${words(2)}`, weight })),
    extra: { [`f${n % SPARSE_FIELDS}`]: words(1) },
    loose: { [`k${n % 50}`]: n },
  };
}

/** `write(line, body)` sends a request with the admin key, and throws if it fails. */
export async function fillIndex(write, documents) {
  const random = new Random(1);
  await write('PUT /fuzz', JSON.stringify({ mappings: MAPPINGS, aliases: { 'fuzz-alias': {} } }));
  const perSegment = Math.ceil(documents / SEGMENTS);
  for (let first = 0; first < documents; first += perSegment) {
    const lines = list(perSegment, (at) => [{ index: { _id: `${first + at}` } }, makeDocument(random, first + at)]);
    const { errors } = await write(
      'POST /fuzz/_bulk',
      lines
        .flat()
        .map((line) => `${JSON.stringify(line)}\n`)
        .join(''),
    );
    if (errors) throw new Error('Some documents were refused');
  }
  const scroll = await write('POST /fuzz/_search?scroll=1m', '{"size": 100}');
  const pit = await write('POST /fuzz/_pit?keep_alive=1m');
  return { scrollId: scroll._scroll_id, pitId: pit.id };
}
