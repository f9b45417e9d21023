/** Texts of so few words that any arrangement of them occurs. */

export const WORDS = 'tide boat the sea tides ship of tidal seal rigid inflatable rib sail sails'.split(' ');

export const word = (random) => random.skewed(WORDS);
export const words = (random, min, max) => random.list(min, max, () => word(random)).join(' ');

const VECTORS = { type: 'text', term_vector: 'with_positions_offsets' };

const sentences = (random) =>
  random
    .list(1, 5, () => words(random, 1, 9).replace(/^./, (first) => first.toUpperCase()) + random.pick(['.', '!', ',']))
    .join(' ');

export const texts = {
  definition: {
    settings: {
      number_of_shards: 1,
      number_of_replicas: 0,
      analysis: {
        filter: {
          stacked: { type: 'synonym', synonyms: ['boat, ship', 'sea, seal'] },
          graph: { type: 'synonym_graph', synonyms: ['rib, rigid inflatable'] },
        },
        analyzer: {
          stacked: { tokenizer: 'standard', filter: ['lowercase', 'stacked'] },
          graph: { tokenizer: 'standard', filter: ['lowercase', 'graph'] },
        },
      },
    },
    mappings: {
      properties: {
        body: {
          type: 'text',
          position_increment_gap: 3,
          fields: { en: { type: 'text', analyzer: 'english' }, both: { type: 'text', analyzer: 'stacked' } },
        },
        prose: { ...VECTORS, fields: { en: { ...VECTORS, analyzer: 'english' } } },
        notes: VECTORS,
        serial: { type: 'integer' },
        crew: { type: 'nested', properties: { note: { type: 'text' } } },
      },
    },
  },
  makeDocument: (random, serial) => ({
    serial,
    ...random.options(0.9, {
      body: () => random.list(1, 2, () => words(random, 1, random.chance(0.2) ? 50 : 12)),
      prose: () => sentences(random),
      notes: () => random.list(1, 3, () => sentences(random)),
      crew: () => random.list(0, 2, () => ({ note: words(random, 1, 10) })),
    }),
  }),
};
