/** `intervals` and span queries, nested in each other's kind and in compound queries. */
import { word, words } from './corpus.js';

const FILTERS = 'after before contained_by containing not_contained_by not_containing not_overlapping overlapping';
const OTHER_FIELDS = ['body.en', 'body.both', 'body'];

const prefix = (random) => word(random).slice(0, random.integer(1, 3));
const wildcard = (random) => random.pick(['s*', '*a*', 'ti?e*', '*s', 'r?b', 'x*']);
const regexp = (random) => random.pick(['tid.*', 's[a-e]+l?', '(boat|ship)', '.{3}']);

const together = (random) => ({
  ...random.options(0.6, { max_gaps: [0, 0, 1, 2, 5, -1] }),
  ...random.pick([{}, { ordered: true }, { ordered: true }, { ordered: false }, { mode: 'ordered' }]),
});

/**
 * A text always has a word that is no stop word. Where one has none, Lucene's sum of least widths overflows.
 * `mode: unordered_no_overlap` doubles its parts, so only a `match` gets it.
 */
function leafRule(random) {
  const inField = random.options(0.1, { use_field: OTHER_FIELDS });
  if (random.chance(0.75)) {
    const query = `${words(random, 0, 1)} ${random.pick(['tide', 'boat', 'sea', 'tides', 'rib'])} ${words(random, 0, random.integer(0, 1))}`;
    const arranged = random.chance(0.1)
      ? { mode: 'unordered_no_overlap', max_gaps: random.integer(-1, 3) }
      : together(random);
    return {
      match: { query, ...arranged, ...inField, ...random.options(0.15, { analyzer: ['stacked', 'graph', 'stop'] }) },
    };
  }
  return random.pick([
    () => ({ prefix: { prefix: prefix(random), ...inField } }),
    () => ({ wildcard: { pattern: wildcard(random), ...inField } }),
    () => ({ regexp: { pattern: regexp(random), ...inField } }),
    () => ({
      fuzzy: { term: word(random), ...random.options(0.4, { fuzziness: [1, 2], prefix_length: [1] }), ...inField },
    }),
  ])();
}

function rule(random, depth) {
  const inner = () => rule(random, random.integer(0, depth - 1));
  const [type, params] =
    depth === 0
      ? Object.entries(leafRule(random))[0]
      : random.pick([
          () => ['all_of', { intervals: random.list(2, 3, inner), ...together(random) }],
          () => ['all_of', { intervals: Array(2).fill(inner()), ...together(random) }],
          () => ['any_of', { intervals: random.list(1, 3, inner) }],
          () => ['any_of', { intervals: random.list(2, 3, inner) }],
        ])();
  const takesFilter = ['match', 'all_of', 'any_of'].includes(type) && random.chance(depth === 0 ? 0.2 : 0.4);
  return {
    [type]: takesFilter
      ? { ...params, filter: { [random.pick(FILTERS.split(' '))]: depth === 0 ? leafRule(random) : inner() } }
      : params,
  };
}

function multiTerm(random, field) {
  const rewrite = random.options(0.2, { rewrite: ['top_terms_2', 'constant_score', 'scoring_boolean'] });
  return random.pick([
    () => ({ prefix: { [field]: { value: prefix(random), ...rewrite } } }),
    () => ({ wildcard: { [field]: { value: wildcard(random), ...rewrite } } }),
    () => ({ regexp: { [field]: { value: regexp(random), ...rewrite } } }),
    () => ({
      fuzzy: { [field]: { value: word(random), ...random.options(0.4, { fuzziness: [1, 2], max_expansions: [2] }) } },
    }),
    () => ({ range: { [field]: { gte: 'se', lt: word(random) } } }),
  ])();
}

function span(random, field, depth) {
  if (depth === 0) {
    return random.chance(0.8)
      ? { span_term: { [field]: word(random) } }
      : { span_multi: { match: multiTerm(random, field) } };
  }
  const inner = () => span(random, field, random.integer(0, depth - 1));
  const near = () => ({
    span_near: { clauses: random.list(1, 3, inner), slop: random.integer(0, 6), in_order: random.chance(0.5) },
  });
  const withGap = () => {
    const clauses = random.list(1, 2, inner);
    clauses.splice(random.integer(0, clauses.length), 0, { span_gap: { [field]: random.integer(1, 2) } });
    return { span_near: { clauses, slop: random.integer(0, 2) } };
  };
  const distances = () =>
    random.chance(0.3) ? { dist: random.integer(0, 2) } : random.options(0.5, { pre: [1, 3], post: [1, 2] });
  const masked = () => ({ field_masking_span: { query: span(random, 'body.both', depth - 1), field } });
  return random.pick([
    near,
    near,
    near,
    withGap,
    () => ({ span_or: { clauses: random.list(1, 3, inner) } }),
    () => ({ span_not: { include: inner(), exclude: inner(), ...distances() } }),
    () => ({ span_first: { match: inner(), end: random.integer(0, 8) } }),
    () => ({ span_containing: { big: random.chance(0.7) ? near() : inner(), little: inner() } }),
    () => ({ span_within: { big: random.chance(0.7) ? near() : inner(), little: inner() } }),
    field === 'body' ? masked : near,
  ])();
}

function positional(random, field) {
  const boost = random.options(0.1, { boost: [0.5, 3] });
  if (random.chance(0.55)) return { intervals: { [field]: { ...rule(random, random.integer(0, 3)), ...boost } } };
  const [[type, params]] = Object.entries(span(random, field, random.integer(0, 3)));
  return { [type]: type === 'span_term' ? params : { ...params, ...boost } };
}

export function positionalQuery(random) {
  const one = () => positional(random, random.pick(['body', 'body', 'body', 'body.both', 'prose']));
  if (random.chance(0.8)) return one();
  return random.pick([
    () => ({ bool: { should: [one(), one(), { match: { prose: word(random) } }] } }),
    () => ({ bool: { must: one(), filter: { range: { serial: { gte: random.integer(0, 150) } } } } }),
    () => ({ bool: { must: { match: { body: word(random) } }, filter: one(), must_not: one() } }),
    () => ({ nested: { path: 'crew', query: span(random, 'crew.note', 2) } }),
  ])();
}
