/** Requests for hits: sorts, pages, search_after, collapse, post_filter, and what each hit shows. */

import { maybe } from '../random.js';
import { filter, MULTI_VALUED, query, VALUES, WORDS } from './ledger.js';

const TERM_FIELDS = ['kind', 'tags', 'address'];
/** Sorted by a `scaled_float`, the reference skips hits that belong on the page: a larger `size` shows them. */
const SORTED_FIELDS = Object.keys(VALUES).filter((field) => field !== 'rate');
const order = (random) => random.pick(['asc', 'desc']);

function fieldClause(random) {
  const field = random.pick(SORTED_FIELDS);
  const modes = TERM_FIELDS.includes(field) ? ['min', 'max'] : ['min', 'max', 'sum', 'avg', 'median'];
  const takesValue = !['address', 'paid'].includes(field);
  const options = {
    order: order(random),
    mode: maybe(random, MULTI_VALUED.includes(field) ? 0.6 : 0, () => random.pick(modes)),
    missing: maybe(random, 0.4, () => random.pick(['_first', '_last', takesValue ? VALUES[field](random) : '_first'])),
  };
  return { [field]: options };
}

function nestedClause(random) {
  const nested = { path: 'lines', filter: maybe(random, 0.5, () => ({ term: { 'lines.item': random.pick(WORDS) } })) };
  const options = { order: order(random), mode: random.pick(['min', 'max', 'sum', 'avg']) };
  if (random.chance(0.7)) return { 'lines.cost': { ...options, nested } };
  return { 'lines.parts.weight': { ...options, nested: { ...nested, nested: { path: 'lines.parts' } } } };
}

/** Where the first key is a sum, the reference skips segments by their greatest value, and loses hits. */
const isSum = (clause) => Object.values(clause)[0].mode === 'sum';

function clause(random) {
  if (random.chance(0.75)) return fieldClause(random);
  if (random.chance(0.4)) return nestedClause(random);
  return random.pick([{ _score: order(random) }, { _id: order(random) }, { absent: { unmapped_type: 'long' } }]);
}

/** It ends in a unique key. */
export function sort(random) {
  const clauses = [...random.list(0, 3, () => clause(random)), { n: order(random) }];
  return isSum(clauses[0]) ? [{ paid: order(random) }, ...clauses] : clauses;
}

function searchAfter(random) {
  const fields = random.list(1, 2, () => random.pick(SORTED_FIELDS));
  return {
    sort: [...fields.map((field) => ({ [field]: order(random) })), 'n'],
    search_after: [
      ...fields.map((field) => (field === 'paid' ? random.integer(0, 1) : VALUES[field](random))),
      random.integer(0, 400),
    ],
  };
}

function collapse(random) {
  const innerHits = () => ({
    name: 'best',
    size: random.integer(0, 3),
    from: random.integer(0, 1),
    sort: sort(random),
    _source: false,
  });
  return { field: random.pick(['kind', 'rank']), inner_hits: maybe(random, 0.4, innerHits) };
}

function paging(random) {
  if (random.chance(0.25)) return searchAfter(random);
  return {
    from: maybe(random, 0.4, () => random.pick([1, 3, 20, 190])),
    sort: maybe(random, 0.85, () => sort(random)),
    collapse: maybe(random, 0.25, () => collapse(random)),
  };
}

function withInnerHits(random) {
  const inner_hits = {
    size: random.integer(1, 3),
    sort: [{ 'lines.cost': order(random) }],
    _source: random.pick([true, false, ['lines.item']]),
  };
  const matching = { constant_score: { filter: { range: { 'lines.cost': { gte: random.integer(0, 25) } } } } };
  return { nested: { path: 'lines', query: matching, score_mode: 'sum', inner_hits } };
}

export function hitsRequest(random) {
  // The reference repeats the values of a field that is listed twice.
  const fields = () => [...new Set(random.list(1, 3, () => random.pick(Object.keys(VALUES))))];
  return {
    query: random.chance(0.1) ? withInnerHits(random) : query(random),
    ...paging(random),
    size: random.pick([1, 3, 10, 25]),
    post_filter: maybe(random, 0.2, () => filter(random)),
    min_score: maybe(random, 0.1, () => random.integer(1, 4)),
    track_scores: maybe(random, 0.2, () => true),
    _source: random.pick([false, false, ['n', 'lines.c*'], { excludes: ['lines', 's*'] }]),
    docvalue_fields: maybe(random, 0.15, fields),
    fields: maybe(random, 0.15, fields),
  };
}
