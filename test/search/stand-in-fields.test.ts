/** Runtime fields and keys of flattened fields have nothing under their own names, which no reader may take for no values. */
import { beforeAll, describe, expect, test } from 'vitest';
import { inProcessClient } from '../support/client.ts';

const copyOf = (field, type) => ({ type, script: `for (def value : doc['${field}']) emit(value)` });
const MAPPINGS = {
  runtime: { word_copy: copyOf('word', 'keyword'), n_copy: copyOf('n', 'long') },
  properties: { word: { type: 'keyword' }, n: { type: 'long' }, labels: { type: 'flattened' } },
};

const aggregating = (aggregation) => ({ size: 0, query: { range: { n: { lt: 20 } } }, aggs: { one: aggregation } });
const searching = (query) => ({ query, sort: ['n'], _source: false });

const ON_WORDS = {
  terms: (field) => aggregating({ terms: { field, min_doc_count: 0 } }),
  rare_terms: (field) => aggregating({ rare_terms: { field, max_doc_count: 3 } }),
  significant_terms: (field) => aggregating({ significant_terms: { field, min_doc_count: 1 } }),
  sampler: (field) => aggregating({ sampler: { shard_size: 5 }, aggs: { inner: { terms: { field } } } }),
  composite: (field) => aggregating({ composite: { sources: [{ key: { terms: { field } } }] } }),
  multi_terms: (field) => aggregating({ multi_terms: { terms: [{ field }, { field: 'n' }] } }),
  cardinality: (field) => aggregating({ cardinality: { field } }),
  script: (field) => ({ sort: ['n'], script_fields: { copy: { script: `doc['${field}']` } } }),
  sort: (field) => ({ sort: [field, 'n'], _source: false }),
  match: (field) => searching({ match: { [field]: 'w1' } }),
  fuzzy: (field) => searching({ fuzzy: { [field]: { value: 'x1', fuzziness: 1 } } }),
  span_term: (field) => searching({ span_term: { [field]: 'w1' } }),
  intervals: (field) => searching({ intervals: { [field]: { match: { query: 'w1' } } } }),
  combined_fields: (field) => searching({ combined_fields: { query: 'w1', fields: [field] } }),
  more_like_this: (field) =>
    searching({ more_like_this: { fields: [field], like: 'w1', min_term_freq: 1, min_doc_freq: 1 } }),
  terms_set: (field) => searching({ terms_set: { [field]: { terms: ['w1'], minimum_should_match_script: '1' } } }),
  term_suggester: (field) => ({ size: 0, suggest: { one: { text: 'w1x', term: { field, min_word_length: 2 } } } }),
  phrase_suggester: (field) => ({
    size: 0,
    suggest: { one: { text: 'w1x', phrase: { field, direct_generator: [{ field, min_word_length: 2 }] } } },
  }),
};

const ON_NUMBERS = {
  significant_terms: (field) => aggregating({ significant_terms: { field, min_doc_count: 1 } }),
  rare_terms: (field) => aggregating({ rare_terms: { field } }),
  histogram: (field) => aggregating({ histogram: { field, interval: 7 } }),
  auto_date_histogram: (field) => aggregating({ auto_date_histogram: { field } }),
  percentile_ranks: (field) => aggregating({ percentile_ranks: { field, values: [5] } }),
  median_absolute_deviation: (field) => aggregating({ median_absolute_deviation: { field } }),
  weighted_avg: (field) => aggregating({ weighted_avg: { value: { field }, weight: { field } } }),
  range: (field) => searching({ range: { [field]: { gte: 25 } } }),
};

describe.for([0, 2])('with %i searchers', (searchers) => {
  const client = inProcessClient({ searchers });
  beforeAll(async () => {
    await client.ok('PUT /things', { mappings: MAPPINGS });
    for (const first of [0, 15]) {
      const lines = Array.from({ length: 15 }, (_, at) => first + at).flatMap((n) => {
        const word = `w${n < 20 ? n % 6 : 6 + (n % 2)}`;
        return [{ index: { _id: n } }, { n, word, labels: { a: 'other', word } }];
      });
      await client.ok('POST /things/_bulk', lines);
    }
  });

  const cases = [
    ...Object.entries(ON_WORDS).flatMap(([name, make]) => [
      [name, 'word_copy', 'word', make],
      [name, 'labels.word', 'word', make],
    ]),
    ...Object.entries(ON_NUMBERS).map(([name, make]) => [name, 'n_copy', 'n', make]),
  ];
  test.for(cases)('%s on %s answers as on %s, or is refused', async ([type, standIn, field, make]) => {
    const answerFor = async (name) => {
      const { status, body } = await client.send('POST /things/_search?filter_path=-took', make(name));
      return status === 400 ? 'refused' : body;
    };
    const right = await answerFor(field);
    // These need text, which a keyword is not.
    expect(right === 'refused').toBe(['span_term', 'intervals', 'combined_fields'].includes(type));
    expect([right, 'refused']).toContainEqual(await answerFor(standIn));
  });
});
