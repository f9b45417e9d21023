/** What a resolved query looks for in one field, whatever the logic that joins its clauses. */

import { fromUtf8, toUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Span } from '../../automata/spans.ts';
import { TextPattern } from '../../automata/text-pattern.ts';
import { ValueScan } from '../../automata/value-scan.ts';
import type { PhrasePlan, Plan } from '../../plan/plan.ts';
import { soughtWords } from '../../plan/positions-plan.ts';
import { selectorTest } from '../../plan/selector-test.ts';
import { byKind } from '../../plan/walk.ts';
import type { Phrase } from './phrases.ts';
import { type SpanQuery, spanQueryOf } from './spans.ts';

export type TermTest = (term: string) => boolean;
export type TextSearch = (text: string) => Span[];

export interface QueryTargets {
  readonly terms: Set<string>;
  readonly termSets: TermTest[];
  readonly phrases: Phrase[];
  readonly spans: SpanQuery[];
  /** They look at the text itself, not at its terms. */
  readonly patterns: TextSearch[];
}

/** Adds what a plan looks for itself, and returns those of its children that say what matched. */
const addTargets = byKind<[QueryTargets, Meter, (field: string) => boolean], readonly Plan[]>({
  all: () => [],
  none: () => [],
  numbers: () => [],
  slice: () => [],
  term({ term }, { terms }) {
    terms.add(fromUtf8(term));
    return [];
  },
  synonyms(plan, { terms }) {
    for (const { term } of plan.terms) terms.add(fromUtf8(term));
    return [];
  },
  combined_term(plan, { terms }, _meter, counts) {
    if (plan.fields.some(({ field }) => counts(field))) for (const term of plan.terms) terms.add(fromUtf8(term));
    return [];
  },
  // As in Lucene, the words of intervals are marked wherever they stand. So are those of spans across fields.
  positions(plan, { terms, spans }, meter, counts) {
    meter.spend(plan.words.length * COST.mapEntry);
    const isInOneField = plan.words.every(({ field }) => field === plan.field);
    if (plan.scoring.as === 'spans' && isInOneField) {
      if (counts(plan.field)) spans.push(spanQueryOf(plan, meter));
      return [];
    }
    const sought = soughtWords(plan).flatMap((word) => (counts(word.field) ? word.terms : []));
    meter.spend(sought.length * COST.term);
    for (const term of sought) terms.add(fromUtf8(term));
    return [];
  },
  phrase({ slots, slop }, { phrases }) {
    phrases.push(phraseOf(slots, slop));
    return [];
  },
  any_phrase(plan, { phrases }) {
    for (const slots of plan.phrases) phrases.push(phraseOf(slots, 0));
    return [];
  },
  term_set({ selector }, { termSets }, meter) {
    termSets.push(onText(selectorTest(selector, meter)));
    return [];
  },
  pattern({ clause, test }, { patterns, termSets }, meter) {
    if (clause) patterns.push((text) => clause.pattern.spans(text, meter));
    // Any other is a term-level query on a `wildcard` field, whose values are marked whole.
    else if (test instanceof TextPattern) termSets.push(onText((value) => new ValueScan(test, meter).matches(value)));
    else termSets.push(onText(selectorTest(test, meter)));
    return [];
  },
  bool: ({ must, filter, should }) => [...must, ...filter, ...should],
  dis_max: ({ queries }) => queries,
  constant: ({ query }) => [query],
  boost: ({ query }) => [query],
  function_score: ({ query }) => [query],
  named: ({ query }) => [query],
  nested: ({ query }) => [query],
});

/** `counts` says whether the clauses on a field are of interest. */
export function targetsOfQuery(query: Plan, counts: (field: string) => boolean, meter: Meter): QueryTargets {
  const targets: QueryTargets = { terms: new Set(), termSets: [], phrases: [], spans: [], patterns: [] };
  const visit = (plan: Plan): void => {
    meter.spend(COST.mapEntry);
    const isOfInterest = !('field' in plan) || plan.kind === 'positions' || counts(plan.field);
    if (isOfInterest) addTargets(plan, targets, meter, counts).forEach(visit);
  };
  visit(query);
  return targets;
}

export const onText =
  (test: (bytes: Uint8Array) => boolean) =>
  (term: string): boolean =>
    test(toUtf8(term));

function phraseOf(slots: PhrasePlan['slots'], slop: number): Phrase {
  const holes = slots[slots.length - 1].offset - slots[0].offset + 1 - slots.length;
  return {
    slots: slots.map(({ terms }) => new Set(terms.map((term) => fromUtf8(term)))),
    room: slop + Math.max(0, holes),
    inOrder: slop === 0,
  };
}
