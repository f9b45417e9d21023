/**
 * Queries whose field and value may not suit them, to compare what is refused. They stand alone, since the reference
 * never looks at the other clauses of a bool once one that is required turns out to match nothing.
 */
import { DEFINITION, VALUES, words } from '../corpus.js';

const FIELDS = [...Object.keys(DEFINITION.mappings.properties), 'unmapped'];
const TYPES = [
  'term',
  'prefix',
  'wildcard',
  'regexp',
  'fuzzy',
  'match',
  'match_phrase',
  'match_phrase_prefix',
  'match_bool_prefix',
];

export function misfit(random) {
  const field = random.pick(FIELDS);
  const value = random.chance(0.3) ? words(random, 1, 2) : random.pick(Object.values(VALUES))(random);
  const symbols = [
    'tide',
    'sea',
    ' ',
    ' ',
    'title:',
    ':',
    '(',
    ')',
    '"',
    ' AND ',
    ' OR ',
    'NOT ',
    '+',
    '-',
    '^2',
    '~',
    '*',
    '\\',
    '[a TO c]',
    '[',
  ];
  return random.pick([
    { [random.pick(TYPES)]: { [field]: value } },
    { [random.pick(TYPES)]: { [field]: value } },
    { terms: { [field]: [value] } },
    { range: { [field]: { gte: value } } },
    { query_string: { query: random.list(1, 6, () => random.pick(symbols)).join(''), default_field: 'body' } },
  ]);
}
