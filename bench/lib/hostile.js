// Requests that are made to cost as much as they can, for the corpora that have a `body.grep` field.
// Each takes a number and differs with it, so that no cache of patterns or filters helps.

const COMMON = 'the if to of in is for and return struct int static void this be not a it with on'.split(' ');
const list = (length, make) => Array.from({ length }, (_, at) => make(at));
const common = (at) => COMMON[at % COMMON.length];
const letter = (at) => String.fromCharCode(97 + (at % 26));
const word = (at) => list(3, (place) => letter(Math.floor(at / 26 ** place))).join('');
const text = (words, from) => list(words, (at) => common(from + at * 7)).join(' ');

const search = (body) => ({ path: '_search', body });
const query = (clause, rest) => search({ query: clause, _source: ['name'], ...rest });
const anyOf = (count, make) => query({ bool: { should: list(count, make) } });
const aggregate = (aggs) => search({ size: 0, aggs });
const named = (count, make) => Object.fromEntries(list(count, (at) => [`n${at}`, make(at)]));
const matchCommon = (n) => ({ match: { body: common(n) } });
const grep = (regex, rest) => ({ source_regex: { field: 'body', ngram_field: 'body.grep', regex, ...rest } });
const explosive = (n, width) => `[a-z]*${letter(n)}[a-z]{${width}}${word(n)}`;
const counted = { track_total_hits: true };

/** By name: a function from a number to `{path, body}`. A path is under the index, unless it starts with a slash. */
export const hostile = {
  'regexp-states': (n) => query({ regexp: { body: { value: explosive(n, 24), max_determinized_states: 1e9 } } }),
  'regexp-repeats': (n) => query({ regexp: { body: `((${word(n)}|[a-z]){1,100}){1,100}` } }),
  'regexp-terms': (n) => query({ regexp: { body: `.*${letter(n)}.....${letter(n + 5)}.*` } }, counted),
  'grep-states': (n) => query(grep(explosive(n, 12))),
  'grep-scan': (n) => query(grep(`[a-z]+[0-9]{${9 + (n % 20)}}[a-z]`), counted),
  'grep-source': (n) => query({ source_regex: { field: 'body', regex: `${word(n)}[0-9]{9}` } }),
  'grep-grams': (n) => query(grep(list(100, (at) => `${common(at)} ${word(n + at)}`).join('|')), counted),
  'grep-clauses': (n) => anyOf(200, (at) => grep(`${common(at)}.*${word(n + at)}`)),
  'grep-lines': (n) => query(grep(`[a-${letter(5 + (n % 20))}]`), { size: 200, matching_lines: { context: 100 } }),
  wildcards: (n) => anyOf(300, (at) => ({ wildcard: { body: `*${letter(n + at)}*${word(at)}*` } })),
  prefixes: (n) => anyOf(150, (at) => ({ prefix: { body: word(n + at).slice(0, 1 + (at % 2)) } })),
  fuzzies: (n) =>
    query({ match: { body: { query: list(20, (at) => word(n + at) + word(at)).join(' '), fuzziness: 2 } } }),
  'scored-terms': (n) => query({ wildcard: { body: { value: `*${word(n)}?`, rewrite: 'top_terms_1000' } } }),
  clauses: (n) => query({ bool: { should: list(1000, (at) => matchCommon(n + at)) } }, counted),
  ranges: (n) => anyOf(500, (at) => ({ range: { size: { gte: at + n, lte: 5000 + at } } })),
  'long-phrase': (n) => query({ match_phrase: { body: text(500, n) } }),
  'sloppy-phrase': (n) => query({ match_phrase: { body: { query: text(6, n), slop: 1000 } } }, counted),
  'phrase-prefix': (n) => query({ match_phrase_prefix: { body: { query: `the ${letter(n)}`, max_expansions: 1000 } } }),
  'many-terms': (n) => query({ terms: { body: list(17_000, (at) => word(n + at)) } }),
  'long-text': (n) => query({ match: { body: text(50_000, n) } }),
  'query-string': (n) =>
    query({ query_string: { query: list(200, (at) => `(${word(n + at)}* OR "a b"~9)`).join(' ') } }),
  'like-this': (n) =>
    query({ more_like_this: { like: list(100, (at) => ({ _id: `${n + at * 53}` })), min_term_freq: 1 } }),
  script: (n) =>
    query({
      script_score: { query: { match_all: {} }, script: `${n}${" + Math.log(doc['size'].value + 1)".repeat(90)}` },
    }),
  functions: (n) =>
    query({ function_score: { functions: list(300, (at) => ({ gauss: { size: { origin: n + at, scale: 900 } } })) } }),
  'many-hits': (n) => search({ query: matchCommon(n), size: 10_000 }),
  'deep-page': (n) => query(matchCommon(n), { from: 9990, sort: ['name', '_id'] }),
  highlights: (n) => query({ match: { body: text(20, n) } }, { size: 300, highlight: { fields: { '*': {} } } }),
  explanations: (n) => query({ match: { body: text(200, n) } }, { size: 200, explain: true }),
  collapse: (n) => query(matchCommon(n), { size: 200, collapse: { field: 'name', inner_hits: { name: 'all' } } }),
  suggestions: (n) =>
    search({ suggest: { s: { text: list(200, (at) => word(n + at) + word(at)).join(' '), term: { field: 'body' } } } }),
  buckets: (n) => aggregate({ a: { terms: { field: 'name', size: 60_000 + n } } }),
  'inner-buckets': (n) =>
    aggregate({ a: { histogram: { field: 'size', interval: 1 + n }, aggs: { b: { terms: { field: 'name' } } } } }),
  'bucket-hits': (n) => aggregate({ a: { terms: { field: 'group', size: 99 + n }, aggs: { b: { top_hits: {} } } } }),
  metrics: (n) =>
    aggregate(named(200, (at) => ({ [['cardinality', 'percentiles', 'stats'][(n + at) % 3]]: { field: 'size' } }))),
  filters: (n) => aggregate({ a: { filters: { filters: named(300, (at) => matchCommon(n + at)) } } }),
  'large-json': (n) => search({ query: { match_all: {} }, stats: list(130_000, (at) => ({ [word(n + at)]: 1 })) }),
  count: (n) => ({ path: '_count', body: { query: grep(`[0-9]{${20 + n}}`) } }),
  'multi-search': (n) => ({
    path: '_msearch',
    body: list(1000, (at) => `{}\n${JSON.stringify({ query: matchCommon(n + at) })}\n`).join(''),
  }),
  'multi-get': (n) => ({ path: '_mget', body: { ids: list(5000, (at) => `${n + at * 97}`) } }),
  'analyze-grams': (n) => ({
    path: '/_analyze',
    body: { text: text(20_000, n), tokenizer: 'ngram', filter: ['shingle', 'shingle', 'unique'] },
  }),
  'analyze-regex': (n) => ({
    path: '/_analyze',
    body: { text: list(500, () => 'a'.repeat(14)), tokenizer: { type: 'pattern', pattern: `(a+)+b${n}` } },
  }),
  'regex-test': (n) => ({
    path: '/_regex_test',
    body: { regex: explosive(n, 13), value: text(9000, n), anchors: 'none' },
  }),
};
