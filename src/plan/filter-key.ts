/** Names a filter by its meaning, so that a later request can find the rows that an earlier one worked out. */

import type { TermSelector } from '../../base/bytes/term-selector.ts';
import { byteKey } from '../../base/bytes/utf8.ts';
import { childrenOf, type Plan } from './plan.ts';

/** Longer keys would take more room and time than the rows that they stand for. */
const MAX_KEY_LENGTH = 32 * 1024;
const MAX_KEY_ITEMS = 2048;

type Facts = readonly unknown[] | undefined;

/** What decides a plan's rows, apart from its children. Kinds that are not listed have no key. */
const FACTS: { readonly [Kind in Plan['kind']]?: (plan: Extract<Plan, { kind: Kind }>) => Facts } = {
  all: () => [],
  none: () => [],
  term: ({ field, term }) => [field, byteKey(term)],
  synonyms: ({ field, terms }) => [field, terms.map(({ term }) => byteKey(term))],
  phrase: ({ field, slots, slop }) => [
    field,
    slop,
    slots.map((slot) => [slot.offset, slot.field, slot.terms.map(byteKey)]),
  ],
  term_set: ({ field, selector }) => selectorFacts(selector)?.concat(field),
  numbers: ({ field, ranges }) =>
    ranges.length > MAX_KEY_ITEMS ? undefined : [field, ranges.map(({ min, max }) => [exact(min), exact(max)])],
  bool: ({ must, filter, should, minimumShouldMatch }) => [
    must.length + filter.length,
    should.length,
    minimumShouldMatch,
  ],
  dis_max: () => [],
  constant: () => [],
  boost: () => [],
  named: () => [],
  nested: ({ path, parentPath }) => [path, parentPath],
};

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

const keys = new WeakMap<Plan, string | undefined>();

/** Undefined if the plan cannot be named, or only at length. */
export function filterKey(plan: Plan): string | undefined {
  if (!keys.has(plan)) keys.set(plan, makeKey(plan));
  return keys.get(plan);
}

function makeKey(plan: Plan): string | undefined {
  const facts = (FACTS[plan.kind] as ((plan: Plan) => Facts) | undefined)?.(plan);
  const children = childrenOf(plan).map(filterKey);
  if (facts === undefined || children.includes(undefined)) return undefined;
  const key = `${plan.kind}${JSON.stringify(facts)}(${children.join()})`;
  return key.length > MAX_KEY_LENGTH ? undefined : key;
}
