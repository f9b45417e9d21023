import type { PhrasePlan } from './plan.ts';
import { byKind } from './walk.ts';

export interface FieldTerm {
  readonly field: string;
  readonly term: Uint8Array;
}

export const termsOfSlots = (field: string, slots: PhrasePlan['slots']): FieldTerm[] =>
  slots.flatMap((slot) => slot.terms.map((term) => ({ field: slot.field ?? field, term })));

const none = (): FieldTerm[] => [];

/** The terms whose statistics it takes to score a plan, apart from its children. */
export const scoredTerms = byKind<[], FieldTerm[]>({
  term: ({ field, term }) => [{ field, term }],
  synonyms: ({ field, terms }) => terms.map(({ term }) => ({ field, term })),
  phrase: ({ field, slots }) => termsOfSlots(field, slots),
  any_phrase: ({ field, phrases }) => termsOfSlots(field, phrases.flat()),
  all: none,
  none,
  term_set: none,
  numbers: none,
  pattern: none,
  slice: none,
  bool: none,
  dis_max: none,
  constant: none,
  boost: none,
  function_score: none,
  named: none,
  nested: none,
});
