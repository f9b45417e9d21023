/** Each generator takes the random source and gives a query. */
import { VALUES, word } from '../corpus.js';

const STRING_FIELDS = ['title', 'body', 'body.en', 'name', 'tag', 'tag.folded', 'colour'];
const VALUE_FIELDS = [...STRING_FIELDS, ...Object.keys(VALUES), 'span', 'unmapped'];

const REWRITES = ['constant_score', 'constant_score_boolean', 'scoring_boolean', 'top_terms_3', 'top_terms_boost_2'];

/**
 * The reference adds up equal terms of one disjunction before it scores them, even if their document frequencies were
 * blended differently, and keeps the frequency of whichever comes first in a hash table. A bool then no longer scores
 * the sum of its clauses. So blended terms get a boost that no other cancels, which keeps their disjunction apart.
 */
export const APART = { boost: 1.1 };

export const BOOST = { boost: [0, 0.5, 2, 3.25] };
export const FUZZINESS = [0, 1, 2, 'AUTO', 'AUTO:2,5'];
export const FUZZY_REWRITES = REWRITES.filter((name) => name.startsWith('top_terms') || name === 'constant_score');

function valueFor(random, field) {
  if (field === 'span') return random.integer(-1, 21);
  if (field === 'day' && random.chance(0.5)) return VALUES.day(random).slice(0, 10);
  return VALUES[field.split('.')[0]]?.(random) ?? word(random);
}

/** Drops, changes or swaps a character. */
export function misspelled(random, text) {
  const chars = [...text];
  const at = random.integer(0, Math.max(0, chars.length - 1));
  const edits = [[], [random.pick([...'aeirst'])], [chars[at], 's']];
  if (random.chance(0.25)) return chars.toSpliced(at, 2, chars[at + 1], chars[at]).join('');
  return chars.toSpliced(at, 1, ...random.pick(edits)).join('');
}

export const startOf = (random, text) => [...text].slice(0, random.integer(1, 4)).join('');

/** Each character may give way to one of `patterns`. */
export const patterned = (random, text, patterns) =>
  [...text].map((char) => (random.chance(0.3) ? random.pick(patterns) : char)).join('');

const onStrings = (type, change, choices) => (random) => {
  const field = random.pick(STRING_FIELDS);
  const value = change(random, valueFor(random, field));
  const options = random.options(0.25, { ...BOOST, ...choices });
  // The reference's automaton for the empty string in any case accepts nothing, not even the empty string.
  if (value === '') delete options.case_insensitive;
  const isBlended = options.rewrite?.includes('blended') ?? type === 'fuzzy';
  return { [type]: { [field]: { value, ...options, ...(isBlended && APART) } } };
};

const PATTERN_OPTIONS = { rewrite: [...REWRITES, 'top_terms_blended_freqs_4'], case_insensitive: [true] };

function rangeBound(random, field) {
  const value = valueFor(random, field);
  if (field === 'day' && random.chance(0.4)) return `${value}||${random.pick(['+1d', '-1w/d', '/M', '/w', '+36h/d'])}`;
  return ['count', 'sizes'].includes(field) && random.chance(0.2) ? value + 0.5 : value;
}

export const TERM_LEVEL = {
  term(random) {
    const field = random.pick(VALUE_FIELDS);
    return { term: { [field]: { value: valueFor(random, field), ...random.options(0.2, BOOST) } } };
  },
  stringTerm: onStrings('term', (_random, text) => text, { case_insensitive: [true] }),
  terms(random) {
    const field = random.pick(VALUE_FIELDS);
    return { terms: { [field]: random.list(0, 4, () => valueFor(random, field)), ...random.options(0.2, BOOST) } };
  },
  termsSet(random) {
    const field = random.pick(['body', 'tag', 'sizes']);
    const sources = [
      '2',
      'params.num_terms / 2',
      "doc['count'].size() == 0 ? 1 : Math.min(params.num_terms, doc['count'].value)",
    ];
    const required = random.chance(0.5)
      ? { minimum_should_match_field: 'count' }
      : { minimum_should_match_script: { source: random.pick(sources) } };
    const terms = random.list(1, 5, () => valueFor(random, field));
    return { terms_set: { [field]: { terms, ...required, ...random.options(0.2, BOOST) } } };
  },
  ids: (random) => ({
    ids: { values: random.list(0, 30, () => `${random.integer(0, 220)}`), ...random.options(0.2, BOOST) },
  }),
  exists: (random) => ({
    exists: { field: random.pick([...VALUE_FIELDS, 'ta*', 'crew', '_id']), ...random.options(0.2, BOOST) },
  }),
  range(random) {
    const field = random.pick(VALUE_FIELDS);
    const bound = () => rangeBound(random, field);
    // A range field refuses bounds in the wrong order, and errors are left to the misfits.
    const [lower, upper] = field === 'span' ? [bound(), bound()].sort((a, b) => a - b) : [bound(), bound()];
    const ends = { [random.pick(['gt', 'gte'])]: [lower], [random.pick(['lt', 'lte'])]: [upper] };
    const special = { day: { time_zone: ['+05:30', 'America/New_York'] }, span: { relation: ['within', 'contains'] } };
    return {
      range: { [field]: { ...random.options(0.7, { ...ends, ...special[field] }), ...random.options(0.2, BOOST) } },
    };
  },
  prefix: onStrings('prefix', startOf, PATTERN_OPTIONS),
  wildcard: onStrings('wildcard', (random, text) => patterned(random, text, ['*', '?']), PATTERN_OPTIONS),
  regexp: onStrings(
    'regexp',
    (random, text) => patterned(random, text, ['.', '.*', '[a-m]+', '[^e]?', '(a|e|id)', '.{1,2}']),
    PATTERN_OPTIONS,
  ),
  fuzzy: onStrings('fuzzy', misspelled, {
    fuzziness: FUZZINESS,
    prefix_length: [1, 2],
    max_expansions: [1, 3],
    transpositions: [false],
    rewrite: [...FUZZY_REWRITES, 'top_terms_blended_freqs_4'],
  }),
  matchAll: (random) => ({ [random.chance(0.8) ? 'match_all' : 'match_none']: random.options(0.3, BOOST) }),
};
