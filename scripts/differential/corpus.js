/** The index that both servers get: few enough words that any query has hits, and every family of fields. */

export const WORDS = `the tide harbour night of ferry old boat and tides light ship at harbor crane sea a seal pilot rib
  nights vessel lights rigid inflatable sos distress call seas sail sails sailing salt wall walk tidal ferries anchor
  anchors rope ropes naïve café 42 7 gull gulls buoy fog foghorn keeper lamp island islands`.split(/\s+/);

export const TAGS = [
  'red',
  'Red',
  'green',
  'blue',
  'blues',
  'sea green',
  'grey',
  'gray',
  'é',
  '😀',
  'ｚ',
  '',
  'tide',
  '42',
];

const FIRST_DAY = Date.UTC(2020, 0, 1);
const HOUR = 3_600_000;

export const DEFINITION = {
  settings: {
    number_of_shards: 1,
    number_of_replicas: 0,
    analysis: {
      normalizer: { folded: { type: 'custom', filter: ['lowercase', 'asciifolding'] } },
      filter: {
        synonyms: {
          type: 'synonym_graph',
          synonyms: ['boat, ship, vessel', 'rib, rigid inflatable', 'sos, distress call', 'harbor => harbour'],
        },
      },
      analyzer: { synonyms: { tokenizer: 'standard', filter: ['lowercase', 'synonyms'] } },
    },
  },
  mappings: {
    properties: {
      title: { type: 'text', fields: { en: { type: 'text', analyzer: 'english' } } },
      body: {
        type: 'text',
        fields: {
          en: { type: 'text', analyzer: 'english' },
          syn: { type: 'text', analyzer: 'standard', search_analyzer: 'synonyms' },
        },
      },
      name: { type: 'search_as_you_type' },
      tag: { type: 'keyword', fields: { folded: { type: 'keyword', normalizer: 'folded' } } },
      colour: { type: 'keyword' },
      serial: { type: 'integer' },
      count: { type: 'integer' },
      sizes: { type: 'long' },
      price: { type: 'double' },
      rating: { type: 'float' },
      day: { type: 'date' },
      open: { type: 'boolean' },
      address: { type: 'ip' },
      span: { type: 'integer_range' },
      crew: {
        type: 'nested',
        properties: { role: { type: 'keyword' }, note: { type: 'text' }, age: { type: 'integer' } },
      },
    },
  },
};

export const word = (random) => random.skewed(WORDS);
export const words = (random, min, max) => random.list(min, max, () => word(random)).join(' ');

/** By field: makes a value that documents may have. */
export const VALUES = {
  tag: (random) => random.skewed(TAGS),
  colour: (random) => random.pick(TAGS),
  count: (random) => random.integer(0, 4),
  sizes: (random) => random.integer(-20, 20),
  price: (random) => random.integer(1, 400) / 4,
  rating: (random) => random.integer(1, 50) / 10,
  day: (random) => new Date(FIRST_DAY + random.integer(0, 90 * 4) * 6 * HOUR).toISOString(),
  open: (random) => random.chance(0.7),
  address: (random) => `10.0.${random.integer(0, 2)}.${random.integer(0, 12)}`,
};

/** `serial` is unique, and the only field that every document has. */
export function makeDocument(random, serial) {
  const one = (field) => () => VALUES[field](random);
  const several = (field) => () => random.list(1, 3, one(field));
  const optional = random.options(0.85, {
    title: () => words(random, 1, 6),
    body: () => random.list(1, 2, () => words(random, 2, random.chance(0.1) ? 70 : 20)),
    name: () => words(random, 1, 5),
    tag: several('tag'),
    sizes: several('sizes'),
    ...Object.fromEntries(
      ['colour', 'count', 'price', 'rating', 'day', 'open', 'address'].map((field) => [field, one(field)]),
    ),
    span: () => ({ gte: random.integer(0, 10), lte: random.integer(10, 20) }),
    crew: () =>
      random.list(0, 3, () => ({ role: VALUES.tag(random), note: words(random, 1, 8), age: random.integer(18, 30) })),
  });
  return { serial, ...optional };
}
