import type { Plan } from '../plan.ts';
import { resolvePlan } from '../resolve.ts';
import { openBool } from './bool.ts';
import { AllRows, NOTHING, withConstantScore } from './constant.ts';
import { bestOf } from './disjunction.ts';
import type { Matcher, MatchScope } from './matcher.ts';
import { openNested } from './nested.ts';
import { openNumbers } from './numbers.ts';
import { openPhrase } from './phrase.ts';
import { openSynonyms } from './synonyms.ts';
import { openTerm } from './term.ts';
import { openTermSet } from './term-set.ts';

type Opener<Of extends Plan> = (plan: Of, scope: MatchScope) => Promise<Matcher>;

const OPENERS: { readonly [Kind in Plan['kind']]: Opener<Extract<Plan, { kind: Kind }>> } = {
  all: async (_plan, scope) => withConstantScore(new AllRows(scope), scope),
  none: async () => NOTHING,
  term: openTerm,
  synonyms: openSynonyms,
  phrase: openPhrase,
  term_set: openTermSet,
  numbers: openNumbers,
  bool: openBool,
  dis_max: async ({ queries, tieBreaker }, scope) =>
    bestOf(await Promise.all(queries.map((query) => openMatcher(query, scope))), tieBreaker, scope),
  constant: async ({ query }, scope) => withConstantScore(await openFilter(query, scope), scope),
  boost: ({ query, boost }, scope) =>
    openMatcher(query, { ...scope, boost: Math.fround(scope.boost * Math.fround(boost)) }),
  named: ({ query }, scope) => openMatcher(query, scope),
  nested: openNested,
  deferred: async (plan, scope) => openMatcher(await resolvePlan(plan, scope.index), scope),
};

const NANOS_TO_OPEN = 2000;

/** Binds a plan to one segment. Open siblings side by side, so that their reads share round trips. */
export function openMatcher(plan: Plan, scope: MatchScope): Promise<Matcher> {
  scope.index.budget.spend(NANOS_TO_OPEN);
  return (OPENERS[plan.kind] as Opener<Plan>)(plan, scope);
}

/** Opens a clause that decides which rows match, and has no part in their scores. */
export const openFilter = (plan: Plan, scope: MatchScope): Promise<Matcher> =>
  openMatcher(plan, scope.scoring ? { ...scope, scoring: false } : scope);
