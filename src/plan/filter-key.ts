/** Names a filter by its meaning, so that a later request can find the rows that an earlier one worked out. */

import type { TermSelector } from '../../base/bytes/term-selector.ts';
import { byteKey } from '../../base/bytes/utf8.ts';
import { remembered } from '../../base/lazy.ts';
import type { PhrasePlan, Plan } from './plan.ts';
import { byKind, childrenOf } from './walk.ts';

/** Longer keys would take more room and time than the rows that they stand for. */
const MAX_KEY_LENGTH = 32 * 1024;
const MAX_KEY_ITEMS = 2048;

type Facts = readonly unknown[] | undefined;

const slotFacts = (slots: PhrasePlan['slots']): Facts =>
  slots.map((slot) => [slot.offset, slot.field, slot.terms.map(byteKey)]);

/** What decides a plan's rows in a segment, apart from its children. Undefined if they must not be kept. */
const factsOf = byKind<[], Facts>({
  all: () => [],
  none: () => [],
  term: ({ field, term }) => [field, byteKey(term)],
  synonyms: ({ field, terms }) => [field, terms.map(({ term }) => byteKey(term))],
  combined_term: ({ fields, terms }) => [fields.map(({ field }) => field), terms.map(byteKey)],
  phrase: ({ field, slots, slop }) => [field, slop, slotFacts(slots)],
  any_phrase: ({ field, phrases }) => [field, phrases.map(slotFacts)],
  positions: ({ words, source }) => [
    words.map(({ field, terms, isSet }) => [field, terms.map(byteKey), isSet]),
    source,
  ],
  term_set: ({ field, selector }) => selectorFacts(selector)?.concat(field),
  numbers: ({ field, ranges }) =>
    ranges.length > MAX_KEY_ITEMS ? undefined : [field, ranges.map(({ min, max }) => [exact(min), exact(max)])],
  // A scan passes over deleted rows, and `max_inspect` makes its rows depend on the rest of the search.
  pattern: () => undefined,
  // A row's place depends on the segments before its own.
  slice: ({ field, id, max }) => (field === '_doc' ? undefined : [field, id, max]),
  bool: ({ must, filter, should, minimumShouldMatch }) => [
    must.length + filter.length,
    should.length,
    minimumShouldMatch,
  ],
  dis_max: () => [],
  constant: () => [],
  boost: () => [],
  // Under `min_score` its rows depend on scores, and so on the whole index.
  function_score: () => undefined,
  named: () => [],
  nested: ({ path, parentPath }) => [path, parentPath],
});

const exact = (value: number | bigint): string => `${typeof value} ${value}`;

function selectorFacts(selector: TermSelector): Facts {
  if (selector.type === 'list')
    return selector.terms.length > MAX_KEY_ITEMS ? undefined : [selector.terms.map(byteKey)];
  if (selector.type === 'range') {
    const { lower, upper, filter } = selector;
    return filter ? undefined : [lower, upper].map((bound) => bound && [byteKey(bound.term), bound.inclusive]);
  }
  return selector.automaton.name === undefined ? undefined : [selector.automaton.name];
}

/** The keys that have been worked out, so that each part of a tree is named once. */
export type FilterKeys = Map<Plan, string | undefined>;

/** Undefined if the plan cannot be named, or only at length. */
export function filterKey(plan: Plan, known: FilterKeys): string | undefined {
  return remembered(known, plan, () => {
    const facts = factsOf(plan);
    const children = childrenOf(plan).map((child) => filterKey(child, known));
    if (facts === undefined || children.includes(undefined)) return undefined;
    const key = `${plan.kind}${JSON.stringify(facts)}(${children.join()})`;
    return key.length > MAX_KEY_LENGTH ? undefined : key;
  });
}
