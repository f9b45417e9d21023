/** Two small indexes, and searches of them whose clauses can each run out of budget. */
import fc from 'fast-check';

const CALLS = ['lock(', 'alloc(', 'free(', 'unlock(', 'retry(', 'yield('];
const WORDS = ['tide', 'tidal', 'tides', 'reef', 'reefs', 'rock', 'dock', 'sand', 'band', 'gull'];

const hashOf = (n) => Math.imul(Math.imul(n + 1, 0x9e3779b1) ^ (n >>> 3), 0x85ebca6b) >>> 8;
const pick = (list, n) => list[hashOf(n) % list.length];
const list = (length, item) => Array.from({ length }, (_, at) => item(at));

/** Mostly filler, so that a scan takes a while between matches. */
const codeOf = (n, lines) =>
  list(lines, (at) =>
    hashOf(n * 977 + at) % 9 === 0 ? `${pick(CALLS, n + at * 31)}x);` : `v${hashOf(n * 31 + at)} += ${at};`,
  ).join('\n');

const documentOf = (n) => ({
  n: hashOf(n) % 500,
  big: `${2n ** 62n + BigInt(hashOf(n) % 7)}`,
  tag: `t${hashOf(n + 5) % 12}`,
  keys: list(8, (at) => hashOf(n * 8 + at).toString(36)),
  words: list(30, (at) => pick(WORDS, n * 30 + at)).join(' '),
  // Now and then a value spans many blocks, so that a scan pauses inside it.
  code: codeOf(n, n % 97 === 0 ? 4000 : 14),
  parts: list(n % 3, (at) => ({
    n: (n + at) % 9,
    keys: list(4, (i) => hashOf(n * 13 + at * 4 + i).toString(36)),
    code: codeOf(n + at + 1, 10),
  })),
});

const GREPPED = { type: 'text', fields: { grep: { type: 'wildcard' } } };
const mappingsWith = (code) => ({
  properties: {
    n: { type: 'integer' },
    big: { type: 'long' },
    tag: { type: 'keyword' },
    keys: { type: 'keyword' },
    words: { type: 'text' },
    code,
    parts: { type: 'nested', properties: { n: { type: 'integer' }, keys: { type: 'keyword' }, code: GREPPED } },
  },
});

/** `first` has several segments with deletions, and its oldest rows have no grams. `some` is an alias with a filter. */
export async function fillIndexes(client) {
  const add = (index, from, to) =>
    client.ok(
      `POST /${index}/_bulk`,
      list(to - from, (at) => [{ index: { _id: `${from + at}` } }, documentOf(from + at)]).flat(),
    );
  await client.ok('PUT /first', { mappings: mappingsWith({ type: 'text' }) });
  await add('first', 0, 60);
  await client.ok('PUT /first/_mapping', mappingsWith(GREPPED));
  // The first three segments merge, and the sizes of the rest keep them apart.
  for (const [from, to] of [
    [60, 120],
    [120, 180],
    [180, 880],
    [880, 1130],
    [1130, 1200],
  ])
    await add('first', from, to);
  await client.ok(
    'POST /first/_bulk',
    list(70, (at) => ({ delete: { _id: `${at * 17}` } })),
  );
  await client.ok('PUT /second', { mappings: mappingsWith(GREPPED) });
  await add('second', 2000, 2300);
  await client.ok('PUT /first/_alias/some', { filter: { wildcard: { keys: '*a*' } } });
}

const { constantFrom: oneOf, record } = fc;
const letter = oneOf(...'abcxyz019');

const regexOn = (field) =>
  fc
    .oneof(
      oneOf(...CALLS).map((call) => call.replace('(', '\\(')),
      oneOf('lock\\(.*free\\(', '[0-9]{3} \\+= 1[0-3];', '[a-z]+y\\('),
    )
    .map((regex) => ({ source_regex: { field, regex } }));

const termSetOn = (field) =>
  fc.oneof(
    letter.map((one) => ({ wildcard: { [field]: `*${one}` } })),
    letter.map((one) => ({ regexp: { [field]: `.*${one}.` } })),
    letter.map((one) => ({ range: { [field]: { gte: `5${one}`, lt: '7' } } })),
  );

const fuzzyOn = (field) =>
  fc.nat(999).map((n) => ({ fuzzy: { [field]: { value: hashOf(n).toString(36), fuzziness: 2 } } }));

const combining = (clause) => {
  const clauses = fc.array(clause, { minLength: 2, maxLength: 3 });
  return fc.oneof(
    clauses.map((should) => ({ bool: { should } })),
    clauses.map((should) => ({ bool: { should, minimum_should_match: 2 } })),
    clauses.map(([must, ...must_not]) => ({ bool: { must, must_not } })),
    clauses.map(([must, ...should]) => ({ bool: { must, should } })),
    clauses.map(([filter, ...must]) => ({ bool: { filter, must } })),
    record({ queries: clauses, tie_breaker: oneOf(0, 0.3) }).map((dis_max) => ({ dis_max })),
    clauses.map(([query, filter]) => ({ function_score: { query, functions: [{ filter, weight: 3 }] } })),
  );
};

const childClause = fc.oneof(regexOn('parts.code'), termSetOn('parts.keys'), fuzzyOn('parts.keys'));

const clause = fc.oneof(
  { arbitrary: regexOn('code'), weight: 4 },
  termSetOn('keys'),
  fuzzyOn('keys'),
  oneOf(...CALLS).map((call) => ({ wildcard: { 'code.grep': `*${call}*` } })),
  oneOf('tide reef', 'rock dock sand').map((query) => ({ match_phrase: { words: { query, slop: 2 } } })),
  oneOf(
    { match_phrase_prefix: { words: 'gull ti' } },
    { multi_match: { query: 'gull v1', fields: ['words', 'code'], type: 'cross_fields' } },
  ),
  record({ query: fc.oneof(childClause, combining(childClause)), score_mode: oneOf('avg', 'max', 'none') }).map(
    (nested) => ({ nested: { path: 'parts', ...nested } }),
  ),
);

const AGGREGATIONS = [
  {
    pages: {
      composite: {
        size: 5,
        sources: [{ tag: { terms: { field: 'tag' } } }, { n: { histogram: { field: 'n', interval: 250 } } }],
      },
    },
  },
  {
    pairs: {
      multi_terms: { size: 4, terms: [{ field: 'tag' }, { field: 'big' }] },
      aggs: { n: { percentiles: { field: 'n', hdr: {} } } },
    },
  },
  {
    parts: {
      nested: { path: 'parts' },
      aggs: {
        n: {
          terms: { field: 'parts.n', order: { 'up>n': 'desc' } },
          aggs: { up: { reverse_nested: {}, aggs: { n: { sum: { field: 'n' } } } } },
        },
      },
    },
  },
  { tags: { terms: { field: 'tag', size: 3 }, aggs: { best: { top_hits: { size: 2, _source: false } } } } },
  { keys: { cardinality: { field: 'keys' } }, n: { stats: { field: 'n' } }, big: { terms: { field: 'big' } } },
  {
    all: { global: {}, aggs: { n: { percentiles: { field: 'n' } } } },
    tags: { terms: { field: 'tag', min_doc_count: 0 } },
  },
  { near: { filter: { fuzzy: { words: 'tyde' } }, aggs: { n: { histogram: { field: 'n', interval: 100 } } } } },
];

const SHAPES = [
  {},
  { size: 0 },
  { sort: ['_doc'], from: 5 },
  { sort: [{ big: 'desc' }, 'tag'], track_scores: true },
  { sort: [{ 'parts.n': { nested: { path: 'parts', filter: { fuzzy: { 'parts.code': 'lokc' } } } } }] },
  { collapse: { field: 'tag' }, size: 4 },
  { min_score: 1.5 },
  { terminate_after: 150 },
  { rescore: { window_size: 20, query: { rescore_query: { match: { words: 'gull' } } } } },
  { highlight: { fields: { keys: {} } }, size: 3 },
];

export const searches = record({
  path: oneOf(
    'first/_search',
    'some/_search',
    'first,second/_search',
    'first,second/_search?search_type=dfs_query_then_fetch',
  ),
  body: record(
    {
      query: fc.oneof({ arbitrary: combining(clause), weight: 2 }, combining(fc.oneof(clause, combining(clause)))),
      track_total_hits: oneOf(true, true, 50),
      aggs: fc.oneof(fc.constant(undefined), oneOf(...AGGREGATIONS)),
      post_filter: fc.option(termSetOn('keys'), { nil: undefined, freq: 2 }),
      shape: oneOf(...SHAPES),
    },
    { noNullPrototype: true },
  ).map(({ shape, ...body }) => ({ ...body, ...shape, _source: false })),
});
