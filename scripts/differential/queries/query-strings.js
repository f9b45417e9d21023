import { VALUES, word, words } from '../corpus.js';
import { CROSSABLE_FIELDS, crossable, MINIMUM_SHOULD_MATCH, TEXT_FIELDS, weightedFields } from './full-text.js';
import { APART, BOOST, misspelled, patterned, startOf } from './term-level.js';

const FIELDS = [...TEXT_FIELDS, 'tag', 'tag.folded', 't*'];

const SHARED_OPTIONS = {
  default_operator: ['and'],
  minimum_should_match: MINIMUM_SHOULD_MATCH,
  analyzer: ['english', 'whitespace', 'synonyms'],
  analyze_wildcard: [true],
  quote_field_suffix: ['.en'],
  auto_generate_synonyms_phrase_query: [false],
  fuzzy_prefix_length: [1],
  ...BOOST,
};

const fuzzyWord = (random) => `${misspelled(random, word(random))}~${random.pick(['', '1', '2'])}`;

/** An analyzer may make a phrase of a keyword. Such errors are left to the misfits. */
const withLeniency = (options) => (options.analyzer ? { ...options, lenient: true } : options);

/** What both syntaxes have. */
const sharedParts = (random) => [
  () => word(random),
  () => words(random, 1, 3),
  () => word(random).toUpperCase(),
  () => `${word(random)}-${word(random)}`,
  () => `"${words(random, 1, 3)}"${random.pick(['', '', '~1', '~3'])}`,
  () => `${startOf(random, word(random))}*`,
];

function classicClause(random, depth) {
  const numeric = random.pick(['count', 'sizes', 'price', 'rating']);
  const value = () => VALUES[numeric](random);
  const unfielded = [
    ...sharedParts(random),
    () => `(${fuzzyWord(random)}^${APART.boost})`,
    () => patterned(random, word(random), ['*', '?']),
    () => `/${patterned(random, word(random), ['.', '.*', '[a-m]'])}/`,
    () => (depth > 0 ? `(${classic(random, depth - 1)})` : word(random)),
    () => (depth > 0 ? `(${classic(random, depth - 1)})` : '*'),
  ];
  const fielded = [
    () => `${random.pick([...TEXT_FIELDS, 'tag', 'unmapped', 'title.\\*'])}:${random.pick(unfielded)()}`,
    () => `${numeric}:${random.pick(['>', '>=', '<', '<='])}${value()}`,
    () => `${numeric}:${random.pick(['[', '{'])}${value()} TO ${random.pick([value(), '*'])}${random.pick([']', '}'])}`,
    () => `${random.pick(['title', 'tag'])}:[${word(random)} TO ${word(random)}]`,
    () => `day:${VALUES.day(random).slice(0, 10)}`,
    () => `_exists_:${random.pick(['title', 'price'])}`,
  ];
  const modifier = random.pick(['', '', '', '', '+', '-', 'NOT ', '!']);
  return (
    modifier + random.pick(random.chance(0.7) ? unfielded : fielded)() + random.pick(['', '', '', '', '^2', '^0.5'])
  );
}

const joinedBy = (random, clauses, operators) => clauses.reduce((left, right) => left + random.pick(operators) + right);

const classic = (random, depth) =>
  joinedBy(
    random,
    random.list(1, 4, () => classicClause(random, depth)),
    [' ', ' ', ' ', ' AND ', ' OR ', ' && ', ' || '],
  );

function simple(random, depth) {
  const parts = [
    ...sharedParts(random),
    () => fuzzyWord(random),
    () => (depth > 0 ? `(${simple(random, depth - 1)})` : word(random)),
    () => random.pick(['(', ')', '"', '()', '""', '\\', '~', '*', '+', '|', '- ', 'tide~x', 'tide\\*']),
  ];
  const clauses = random.list(1, 4, () => random.pick(['', '', '', '-', '--']) + random.pick(parts)());
  return joinedBy(random, clauses, [' ', ' ', ' ', ' + ', ' | ', '+', '|']);
}

export const QUERY_STRINGS = {
  queryString(random) {
    const where = random.pick([
      {},
      { default_field: random.pick(FIELDS) },
      { fields: weightedFields(random, FIELDS) },
      { fields: weightedFields(random, CROSSABLE_FIELDS), type: 'cross_fields' },
    ]);
    const options = random.options(0.15, {
      ...SHARED_OPTIONS,
      type: ['most_fields', 'phrase'],
      tie_breaker: [0.3],
      phrase_slop: [1],
      fuzziness: [1],
      fuzzy_max_expansions: [2],
      rewrite: ['scoring_boolean', 'top_terms_2'],
      time_zone: ['+05:30'],
    });
    return { query_string: crossable({ query: classic(random, 2), ...where, ...withLeniency(options) }) };
  },
  simpleQueryString(random) {
    const where = random.options(0.8, { fields: () => weightedFields(random, FIELDS) });
    const flags = () =>
      random
        .some(['AND', 'OR', 'NOT', 'PREFIX', 'PHRASE', 'PRECEDENCE', 'ESCAPE', 'WHITESPACE', 'FUZZY', 'SLOP'], 8)
        .join('|');
    const options = withLeniency(random.options(0.15, { ...SHARED_OPTIONS, flags }));
    // This syntax has no boost to keep blended terms apart, so a fuzzy word gets one expansion and nothing to blend.
    return { simple_query_string: { query: simple(random, 2), fuzzy_max_expansions: 1, ...where, ...options } };
  },
};
