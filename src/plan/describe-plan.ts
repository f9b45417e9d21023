/** A plan on one line, much as Lucene prints a query. */

import type { TermBound, TermSelector } from '../../base/bytes/term-selector.ts';
import { fromUtf8 } from '../../base/bytes/utf8.ts';
import { shortestFloat } from '../../base/json.ts';
import type { BoolPlan, PhrasePlan, Plan } from './plan.ts';
import type { PositionsPlan, Source } from './positions-plan.ts';
import { byKind, childrenOf } from './walk.ts';

const MAX_LISTED = 20;

export const describePlan: (plan: Plan) => string = byKind<[], string>({
  all: () => '*:*',
  none: () => 'none()',
  term: ({ field, term }) => `${field}:${fromUtf8(term)}`,
  synonyms: ({ field, terms }) => `${field}:synonyms(${listOf(terms, ({ term }) => fromUtf8(term))})`,
  combined_term: ({ fields, terms }) => {
    const weighted = listOf(fields, ({ field, weight }) =>
      weight === 1 ? field : `${field}^${shortestFloat(weight)}`,
    );
    return `combined(${weighted}):(${listOf(terms, fromUtf8)})`;
  },
  phrase: ({ field, slots, slop }) => `${field}:${describeSlots(slots)}${slop > 0 ? `~${slop}` : ''}`,
  any_phrase: ({ field, phrases }) => `${field}:(${listOf(phrases, describeSlots)})`,
  positions: (plan) => `${plan.field}:${plan.scoring.as}(${describeSource(plan.source, plan)})`,
  term_set: ({ field, selector }) => `${field}:${describeSelector(selector)}`,
  numbers: ({ field, ranges }) => `${field}:${listOf(ranges, ({ min, max }) => `[${min} TO ${max}]`)}`,
  pattern: ({ field, description }) => `${field}:${description}`,
  slice: ({ field, id, max }) => `slice(${field}, ${id} of ${max})`,
  bool: describeBool,
  dis_max: ({ queries, tieBreaker }) =>
    `(${queries.map(enclosed).join(' | ')})${tieBreaker > 0 ? `~${shortestFloat(tieBreaker)}` : ''}`,
  constant: describeCall,
  boost: ({ query, boost }) => `${enclosed(query)}^${shortestFloat(boost)}`,
  function_score: describeCall,
  named: ({ query }) => describePlan(query),
  nested: ({ path, query }) => `nested(${path}, ${describePlan(query)})`,
});

function describeCall(plan: Plan): string {
  const parts = childrenOf(plan).map((child) => describePlan(child));
  return `${plan.kind}(${parts.join(', ')})`;
}

function describeSlots(slots: PhrasePlan['slots']): string {
  const words = slots.map(({ terms }) => (terms.length === 1 ? fromUtf8(terms[0]) : `(${listOf(terms, fromUtf8)})`));
  return `"${words.join(' ')}"`;
}

/** An operator's numbers follow its name, as in `max_gaps/2(ordered(night ferry))`. */
function describeSource(source: Source, plan: PositionsPlan): string {
  if (source.type === 'word') {
    const { field, terms } = plan.words[source.word];
    const text = terms.length === 1 ? fromUtf8(terms[0]) : `(${listOf(terms, fromUtf8)})`;
    return field === plan.field ? text : `${field}:${text}`;
  }
  const { type, parts, ...numbers } = source;
  return `${[type, ...Object.values(numbers)].join('/')}(${listOf(parts, (part) => describeSource(part, plan))})`;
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

export function describeSelector(selector: TermSelector): string {
  if (selector.type === 'list') return `(${listOf(selector.terms, fromUtf8)})`;
  if (selector.type === 'automaton') return selector.description ?? 'automaton';
  const { lower, upper } = selector;
  const end = (bound: TermBound | undefined): string => (bound ? fromUtf8(bound.term) : '*');
  return `${lower?.inclusive === false ? '{' : '['}${end(lower)} TO ${end(upper)}${upper?.inclusive === false ? '}' : ']'}`;
}

function listOf<T>(items: readonly T[], show: (item: T) => string): string {
  const shown = items.slice(0, MAX_LISTED).map((item) => show(item));
  return (items.length > MAX_LISTED ? [...shown, `and ${items.length - MAX_LISTED} more`] : shown).join(' ');
}
