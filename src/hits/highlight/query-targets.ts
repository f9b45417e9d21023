/** What a resolved query looks for in one field, whatever the logic that joins its clauses. */

import { compareBytes } from '../../../base/bytes/arrays.ts';
import type { TermBound, TermSelector } from '../../../base/bytes/term-selector.ts';
import { fromUtf8, toUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Span } from '../../automata/spans.ts';
import { acceptsBytes } from '../../automata/term-automata.ts';
import { ValueScan } from '../../automata/value-scan.ts';
import { childrenOf, type PhrasePlan, type Plan } from '../../plan/plan.ts';
import type { Phrase } from './phrases.ts';

export interface QueryTargets {
  readonly terms: Set<string>;
  readonly termSets: ((term: string) => boolean)[];
  readonly phrases: Phrase[];
  /** They look at the text itself, not at its terms. */
  readonly patterns: ((text: string) => Span[])[];
}

/** `counts` says whether the clauses on a field are of interest. */
export function targetsOfQuery(query: Plan, counts: (field: string) => boolean, meter: Meter): QueryTargets {
  const targets: QueryTargets = { terms: new Set(), termSets: [], phrases: [], patterns: [] };
  const visit = (plan: Plan): void => {
    meter.spend(COST.mapEntry);
    if ('field' in plan && !counts(plan.field)) return;
    if (plan.kind === 'term') targets.terms.add(fromUtf8(plan.term));
    else if (plan.kind === 'synonyms') for (const { term } of plan.terms) targets.terms.add(fromUtf8(term));
    else if (plan.kind === 'phrase') targets.phrases.push(phraseOf(plan.slots, plan.slop));
    else if (plan.kind === 'any_phrase') for (const slots of plan.phrases) targets.phrases.push(phraseOf(slots, 0));
    else if (plan.kind === 'term_set') targets.termSets.push(termTest(plan.selector));
    else if (plan.kind === 'pattern') {
      const { clause, test } = plan;
      if (clause) targets.patterns.push((text) => clause.pattern.spans(text, meter));
      // Any other is a term-level query on a `wildcard` field, whose values are marked whole.
      else if (typeof test === 'function') targets.termSets.push((term) => test(toUtf8(term)));
      else targets.termSets.push((term) => new ValueScan(test, meter).matches(toUtf8(term)));
    } else if (plan.kind === 'bool') [...plan.must, ...plan.filter, ...plan.should].forEach(visit);
    // A wrapper's other children, such as the filters of score functions, do not say what matched.
    else if ('query' in plan) visit(plan.query);
    else childrenOf(plan).forEach(visit);
  };
  visit(query);
  return targets;
}

function phraseOf(slots: PhrasePlan['slots'], slop: number): Phrase {
  const holes = slots[slots.length - 1].offset - slots[0].offset + 1 - slots.length;
  return {
    slots: slots.map(({ terms }) => new Set(terms.map((term) => fromUtf8(term)))),
    room: slop + Math.max(0, holes),
    inOrder: slop === 0,
  };
}

function termTest(selector: TermSelector): (term: string) => boolean {
  if (selector.type === 'automaton') return (term) => acceptsBytes(selector.automaton, toUtf8(term));
  if (selector.type === 'list') {
    const terms = new Set(selector.terms.map((term) => fromUtf8(term)));
    return (term) => terms.has(term);
  }
  const { lower, upper, filter } = selector;
  return (term) => {
    const bytes = toUtf8(term);
    return isInside(bytes, lower, 1) && isInside(bytes, upper, -1) && (filter?.(bytes) ?? true);
  };
}

const isInside = (term: Uint8Array, bound: TermBound | undefined, side: 1 | -1): boolean =>
  bound === undefined || side * compareBytes(term, bound.term) >= (bound.inclusive ? 0 : 1);
