import { VALUES, words } from '../corpus.js';
import { FULL_TEXT, MINIMUM_SHOULD_MATCH } from './full-text.js';
import { QUERY_STRINGS } from './query-strings.js';
import { BOOST, TERM_LEVEL } from './term-level.js';

const LEAVES = [TERM_LEVEL, FULL_TEXT, QUERY_STRINGS].flatMap(Object.values);

const SCRIPTS = [
  '_score * 2 + 1',
  "doc['serial'].value / 7 + _score",
  "doc['price'].size() == 0 ? 1 : Math.log(2 + doc['price'].value) * params.factor",
  "doc['rating'].empty ? _score : saturation(doc['rating'].value, 2) + doc['serial'].value % 3",
  'Math.max(Math.sqrt(_score), params.factor)',
];

const script = (random) => ({ source: random.pick(SCRIPTS), params: { factor: random.pick([2, 0.5]) } });

function decay(random) {
  const [field, lengths] = random.pick([
    ['price', { scale: 20, offset: 5 }],
    ['sizes', { scale: 8 }],
    ['day', { scale: '20d', offset: '12h' }],
  ]);
  const curve = { origin: VALUES[field](random), ...lengths, ...random.options(0.3, { decay: [0.3] }) };
  const mode = random.options(0.5, { multi_value_mode: ['min', 'max', 'avg', 'sum'] });
  return { [random.pick(['gauss', 'exp', 'linear'])]: { [field]: curve, ...mode } };
}

function scoreFunction(random, inner) {
  const modifier = random.pick(['none', 'log1p', 'log2p', 'ln1p', 'ln2p', 'square', 'sqrt', 'reciprocal']);
  const formula = random.pick([
    () => ({ weight: 3 }),
    () => ({ field_value_factor: { field: random.pick(['price', 'rating']), modifier, missing: 2, factor: 1.2 } }),
    () => ({ script_score: { script: script(random) } }),
    () => decay(random),
  ]);
  return { ...formula(), ...random.options(0.5, { filter: inner, weight: [0.5, 2] }) };
}

function crewQuery(random, depth) {
  const leaves = [
    () => ({ match: { 'crew.note': words(random, 1, 3) } }),
    () => ({ term: { 'crew.role': VALUES.tag(random) } }),
    () => ({ range: { 'crew.age': { gte: random.integer(18, 30) } } }),
    () => ({ match_all: {} }),
  ];
  return depth > 0 && random.chance(0.5)
    ? { bool: COMPOUND.bool(random, () => crewQuery(random, depth - 1)) }
    : random.pick(leaves)();
}

/** Each gives the body of its query. `inner` makes a query to go inside. */
const COMPOUND = {
  bool: (random, inner) => ({
    ...random.options(0.7, { should: () => random.list(1, 4, inner) }),
    ...random.options(0.3, { must: () => random.list(1, 2, inner), filter: inner, must_not: inner }),
    ...random.options(0.2, { minimum_should_match: MINIMUM_SHOULD_MATCH }),
  }),
  dis_max: (random, inner) => ({
    queries: random.list(1, 3, inner),
    ...random.options(0.5, { tie_breaker: [0.3, 1] }),
  }),
  constant_score: (_random, inner) => ({ filter: inner() }),
  boosting: (random, inner) => ({ positive: inner(), negative: inner(), negative_boost: random.pick([0, 0.2, 2]) }),
  function_score: (random, inner) => ({
    query: inner(),
    functions: random.list(0, 3, () => scoreFunction(random, inner)),
    ...random.options(0.5, {
      score_mode: ['multiply', 'sum', 'avg', 'first', 'max', 'min'],
      boost_mode: ['multiply', 'replace', 'sum', 'avg', 'max', 'min'],
    }),
    ...random.options(0.15, { max_boost: [1.5] }),
  }),
  script_score: (random, inner) => ({
    query: inner(),
    script: script(random),
  }),
  nested: (random) => ({
    path: 'crew',
    query: crewQuery(random, 2),
    ...random.options(0.7, { score_mode: ['avg', 'sum', 'min', 'max', 'none'] }),
  }),
};

const COMPOUND_TYPES = [...Object.keys(COMPOUND), 'bool', 'bool', 'bool'];

function anyQuery(random, depth) {
  if (depth <= 0) return random.pick(LEAVES)(random);
  const type = random.pick(COMPOUND_TYPES);
  const body = COMPOUND[type](random, () => anyQuery(random, depth - random.integer(1, 2)));
  return { [type]: { ...body, ...random.options(0.2, BOOST) } };
}

/**
 * Only the outermost query gets a `min_score`. In the reference, the boost of an enclosing query reaches one that is
 * inside a filter, and so changes what the filter matches.
 */
export function outermostQuery(random, depth) {
  const query = anyQuery(random, depth);
  const scoring = query.function_score ?? query.script_score;
  if (scoring && random.chance(0.4)) scoring.min_score = 1.234;
  return query;
}
