import { byteKey } from '../../base/bytes/utf8.ts';
import type { PhrasePlan } from './plan.ts';
import { type PositionsPlan, soughtWords } from './positions-plan.ts';
import { byKind } from './walk.ts';

export interface FieldTerm {
  readonly field: string;
  readonly term: Uint8Array;
}

/** Names a term of a field, in maps and in tables of statistics. */
export const termKey = (field: string, term: Uint8Array): string => `${field.length} ${field}${byteKey(term)}`;

export const distinctTerms = (terms: readonly FieldTerm[]): FieldTerm[] => [
  ...new Map(terms.map((entry) => [termKey(entry.field, entry.term), entry])).values(),
];

export const termsOfSlots = (field: string, slots: PhrasePlan['slots']): FieldTerm[] =>
  slots.flatMap((slot) => slot.terms.map((term) => ({ field: slot.field ?? field, term })));

const termsOfSpans = (plan: PositionsPlan): FieldTerm[] =>
  distinctTerms(soughtWords(plan).flatMap(({ field, terms }) => terms.map((term) => ({ field, term }))));

const none = (): FieldTerm[] => [];

/** The terms whose statistics it takes to score a plan, apart from its children. */
export const scoredTerms = byKind<[], FieldTerm[]>({
  term: ({ field, term }) => [{ field, term }],
  synonyms: ({ field, terms }) => terms.map(({ term }) => ({ field, term })),
  combined_term: ({ fields, terms }) => fields.flatMap(({ field }) => terms.map((term) => ({ field, term }))),
  phrase: ({ field, slots }) => termsOfSlots(field, slots),
  any_phrase: ({ field, phrases }) => termsOfSlots(field, phrases.flat()),
  positions: (plan) => (plan.scoring.as === 'spans' ? termsOfSpans(plan) : []),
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
