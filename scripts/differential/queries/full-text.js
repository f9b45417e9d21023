import { VALUES, word, words } from '../corpus.js';
import { APART, BOOST, FUZZINESS, FUZZY_REWRITES, misspelled, startOf } from './term-level.js';

export const TEXT_FIELDS = ['title', 'title.en', 'body', 'body.en', 'body.syn', 'name', 'name._2gram', 'name._3gram'];
export const MINIMUM_SHOULD_MATCH = [1, 2, -1, '50%', '-25%', '100%', '2<75%'];

const ANALYZER = { analyzer: ['standard', 'english', 'whitespace', 'synonyms'] };
const WORD_OPTIONS = { operator: ['and', 'or'], minimum_should_match: MINIMUM_SHOULD_MATCH, ...ANALYZER, ...BOOST };
const FUZZY_OPTIONS = {
  fuzziness: FUZZINESS,
  prefix_length: [1],
  max_expansions: [2],
  fuzzy_transpositions: [false],
};
const MATCH_OPTIONS = { zero_terms_query: ['all'], auto_generate_synonyms_phrase_query: [false] };
const PHRASE_OPTIONS = { slop: [1, 2, 5], zero_terms_query: ['all'], ...ANALYZER, ...BOOST };

function text(random) {
  const changes = [(word) => word, (word) => word, (word) => word.toUpperCase(), (word) => `${word},`];
  const one = () => (random.chance(0.1) ? misspelled(random, word(random)) : random.pick(changes)(word(random)));
  return random.list(1, 5, one).join(' ');
}

const phrase = (random) => words(random, 1, 3);
const unfinished = (random) => `${words(random, 0, 3)} ${startOf(random, word(random))}`.trim();

export const weightedFields = (random, fields) =>
  random.some(fields, 3).map((field) => (random.chance(0.3) ? `${field}^${random.pick([0.5, 2, 3])}` : field));

/** Keeps blended terms from meeting their equals: see `APART`. */
function drawOptions(random, choices) {
  const options = random.options(0.2, choices);
  return options.fuzziness === undefined ? options : { fuzzy_rewrite: random.pick(FUZZY_REWRITES), ...options };
}

/** No term is within two edits of two of these. */
const DISTANT_WORDS = ['harbour', 'ferries', 'islands', 'keeper', 'anchors', 'nights', 'foghorn', 'sails'];

const onText = (type, makeText, choices) => (random) => ({
  [type]: { [random.pick(TEXT_FIELDS)]: { query: makeText(random), ...drawOptions(random, choices) } },
});

const ANY_FIELDS = [...TEXT_FIELDS, 'tag', 'tag.folded', 't*', '*'];

/**
 * The reference groups fields by the name of their analyzer, which a shingle subfield shares with plain fields. It
 * then reads the text for all of them with whichever comes first in a hash table, and may find no words at all.
 */
export const CROSSABLE_FIELDS = ANY_FIELDS.filter((field) => field !== '*' && !field.endsWith('gram'));

/** The first field in that table also decides whether synonyms are phrases, which then fail on keywords, lenient or not. */
export const crossable = (params) =>
  params.type === 'cross_fields' && params.analyzer === 'synonyms'
    ? { ...params, fields: ['title', 'body^2'] }
    : params;

/** By type: its text, its options and its fields. */
const MULTI_MATCH_TYPES = {
  best_fields: [text, { ...WORD_OPTIONS, ...MATCH_OPTIONS, ...FUZZY_OPTIONS, cutoff_frequency: [0.2] }, ANY_FIELDS],
  most_fields: [text, { ...WORD_OPTIONS, ...MATCH_OPTIONS, ...FUZZY_OPTIONS }, ANY_FIELDS],
  cross_fields: [text, { ...WORD_OPTIONS, ...MATCH_OPTIONS }, CROSSABLE_FIELDS],
  phrase: [phrase, PHRASE_OPTIONS, [...TEXT_FIELDS, '*']],
  phrase_prefix: [unfinished, { ...PHRASE_OPTIONS, max_expansions: [1, 3] }, TEXT_FIELDS],
  bool_prefix: [unfinished, { ...WORD_OPTIONS, fuzziness: FUZZINESS }, [...TEXT_FIELDS, 'tag']],
};

export const FULL_TEXT = {
  match: onText('match', text, {
    ...WORD_OPTIONS,
    ...MATCH_OPTIONS,
    ...FUZZY_OPTIONS,
    cutoff_frequency: [0.1, 0.3, 40],
  }),
  matchBlended(random) {
    const query = random
      .some(DISTANT_WORDS, 3)
      .map((word) => misspelled(random, word))
      .join(' ');
    const options = random.options(0.3, { operator: ['and'], prefix_length: [1], max_expansions: [2] });
    return {
      match: { [random.pick(['title', 'body', 'body.en'])]: { query, fuzziness: 'AUTO', ...options, ...APART } },
    };
  },
  matchValue(random) {
    const field = random.pick(Object.keys(VALUES));
    return { match: { [field]: random.chance(0.8) ? VALUES[field](random) : { query: word(random), lenient: true } } };
  },
  matchPhrase: onText('match_phrase', phrase, PHRASE_OPTIONS),
  matchPhrasePrefix: onText('match_phrase_prefix', unfinished, { ...PHRASE_OPTIONS, max_expansions: [1, 3] }),
  matchBoolPrefix: onText('match_bool_prefix', unfinished, { ...WORD_OPTIONS, ...FUZZY_OPTIONS }),
  common: onText('common', text, {
    cutoff_frequency: [0.1, 0.3, 40],
    low_freq_operator: ['and'],
    high_freq_operator: ['and'],
    minimum_should_match: [2, { low_freq: 2, high_freq: '50%' }],
  }),
  multiMatch(random) {
    const [type, [makeText, choices, candidates]] = random.pick(Object.entries(MULTI_MATCH_TYPES));
    const fields = weightedFields(random, candidates);
    const options = drawOptions(random, { ...choices, tie_breaker: [0.3, 0.9] });
    return { multi_match: crossable({ query: makeText(random), type, fields, ...options }) };
  },
  moreLikeThis(random) {
    const example = () =>
      random.pick([
        words(random, 3, 20),
        { _id: `${random.integer(0, 99)}` },
        { doc: { title: words(random, 2, 9), tag: VALUES.tag(random) } },
      ]);
    const like = random.list(1, 2, example);
    const options = random.options(0.25, {
      // The reference never fetches the documents in `unlike` unless `like` has one too.
      unlike: () => (like.some((item) => typeof item === 'object') ? example() : words(random, 1, 3)),
      max_doc_freq: [60],
      min_word_length: [4],
      stop_words: [['the', 'tide']],
      minimum_should_match: MINIMUM_SHOULD_MATCH,
      boost_terms: [1, 2],
      include: [true],
      ...BOOST,
    });
    // Among equally telling words, the reference cuts by the order of a Java hash table; so there is room for all.
    const limits = { max_query_terms: 100, min_term_freq: random.integer(1, 2), min_doc_freq: random.pick([1, 5, 20]) };
    const fields = random.some(['title', 'body', 'body.en', 'tag'], 2);
    return { more_like_this: { fields, like, ...limits, ...options } };
  },
};
