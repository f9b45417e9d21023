/** A plan on one line, much as Lucene prints a query. */

import type { TermBound, TermSelector } from '../../base/bytes/term-selector.ts';
import { fromUtf8 } from '../../base/bytes/utf8.ts';
import { shortestFloat } from '../../base/json.ts';
import { type BoolPlan, childrenOf, type Plan } from './plan.ts';

type Describers = { readonly [Kind in Plan['kind']]?: (plan: Extract<Plan, { kind: Kind }>) => string };

const MAX_LISTED = 20;

const DESCRIBERS: Describers = {
  all: () => '*:*',
  term: ({ field, term }) => `${field}:${fromUtf8(term)}`,
  synonyms: ({ field, terms }) => `${field}:synonyms(${listOf(terms, ({ term }) => fromUtf8(term))})`,
  phrase: ({ field, slots, slop }) => {
    const words = slots.map(({ terms }) => (terms.length === 1 ? fromUtf8(terms[0]) : `(${listOf(terms, fromUtf8)})`));
    return `${field}:"${words.join(' ')}"${slop > 0 ? `~${slop}` : ''}`;
  },
  term_set: ({ field, selector }) => `${field}:${describeSelector(selector)}`,
  numbers: ({ field, ranges }) => `${field}:${listOf(ranges, ({ min, max }) => `[${min} TO ${max}]`)}`,
  pattern: ({ field, description }) => `${field}:${description}`,
  bool: describeBool,
  dis_max: ({ queries, tieBreaker }) =>
    `(${queries.map(enclosed).join(' | ')})${tieBreaker > 0 ? `~${shortestFloat(tieBreaker)}` : ''}`,
  boost: ({ query, boost }) => `${enclosed(query)}^${shortestFloat(boost)}`,
  named: ({ query }) => describePlan(query),
  nested: ({ path, query }) => `nested(${path}, ${describePlan(query)})`,
};

export function describePlan(plan: Plan): string {
  const describe = DESCRIBERS[plan.kind] as ((plan: Plan) => string) | undefined;
  if (describe) return describe(plan);
  const parts = childrenOf(plan).map(describePlan);
  return `${plan.kind}(${('field' in plan ? [plan.field, ...parts] : parts).join(', ')})`;
}

function enclosed(plan: Plan): string {
  if (plan.kind === 'named') return enclosed(plan.query);
  return plan.kind === 'bool' ? `(${describePlan(plan)})` : describePlan(plan);
}

function describeBool({ must, filter, should, mustNot, minimumShouldMatch }: BoolPlan): string {
  const marked = (mark: string, clauses: readonly Plan[]): string[] => clauses.map((clause) => mark + enclosed(clause));
  const text = [...marked('+', must), ...marked('#', filter), ...marked('', should), ...marked('-', mustNot)].join(' ');
  return minimumShouldMatch > 0 ? `(${text})~${minimumShouldMatch}` : text;
}

function describeSelector(selector: TermSelector): string {
  if (selector.type === 'list') return `(${listOf(selector.terms, fromUtf8)})`;
  if (selector.type === 'automaton') return 'automaton';
  const { lower, upper } = selector;
  const end = (bound: TermBound | undefined): string => (bound ? fromUtf8(bound.term) : '*');
  return `${lower?.inclusive === false ? '{' : '['}${end(lower)} TO ${end(upper)}${upper?.inclusive === false ? '}' : ']'}`;
}

function listOf<T>(items: readonly T[], show: (item: T) => string): string {
  const shown = items.slice(0, MAX_LISTED).map((item) => show(item));
  return (items.length > MAX_LISTED ? [...shown, `and ${items.length - MAX_LISTED} more`] : shown).join(' ');
}
