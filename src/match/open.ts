import { COST } from '../../base/costs.ts';
import { resolvePlan } from '../dsl/lowering/resolve.ts';
import type { Plan } from '../plan/plan.ts';
import type { Matcher, MatchScope } from './batches/matcher.ts';
import { openBool } from './bool.ts';
import { throughFilterCache } from './filter-cache.ts';
import { openFunctionScore } from './function-score.ts';
import { openNested } from './nested/nested.ts';
import { openNumbers } from './numbers.ts';
import { AllRows, NOTHING, withConstantScore } from './operators/constant.ts';
import { bestOf } from './operators/disjunction.ts';
import { openPattern } from './patterns/pattern-matcher.ts';
import { openAnyPhrase } from './phrases/any-phrase.ts';
import { openPhrase } from './phrases/phrase.ts';
import { openSynonyms } from './terms/synonyms.ts';
import { openTerm } from './terms/term.ts';
import { openTermSet } from './terms/term-set.ts';

type Opener<Of extends Plan> = (plan: Of, scope: MatchScope) => Promise<Matcher>;

/** For kinds that only decide which rows match. Their opener is not asked to score. */
const constantly =
  <Of extends Plan>(open: Opener<Of>): Opener<Of> =>
  async (plan, scope) =>
    scope.scoring ? withConstantScore(await openFilter(plan, scope), scope) : open(plan, scope);

const OPENERS: { readonly [Kind in Plan['kind']]: Opener<Extract<Plan, { kind: Kind }>> } = {
  all: constantly(async (_plan, scope) => new AllRows(scope)),
  none: async () => NOTHING,
  term: openTerm,
  synonyms: openSynonyms,
  phrase: openPhrase,
  any_phrase: openAnyPhrase,
  term_set: constantly(openTermSet),
  numbers: constantly(openNumbers),
  pattern: constantly(openPattern),
  bool: openBool,
  dis_max: async ({ queries, tieBreaker }, scope) =>
    bestOf(await Promise.all(queries.map((query) => openMatcher(query, scope))), tieBreaker, scope),
  constant: constantly(({ query }, scope) => openFilter(query, scope)),
  boost: ({ query, boost }, scope) =>
    openInner(query, { ...scope, boost: Math.fround(scope.boost * Math.fround(boost)) }),
  function_score: openFunctionScore,
  named: ({ query }, scope) => openInner(query, scope),
  nested: openNested,
  deferred: async (plan, scope) => openMatcher(await resolvePlan(plan, scope.index), scope),
};

/** Binds a plan to one segment. Open siblings side by side, so that their reads share round trips. */
export function openMatcher(plan: Plan, scope: MatchScope): Promise<Matcher> {
  scope.index.budget.spend(COST.clause);
  return (OPENERS[plan.kind] as Opener<Plan>)(plan, scope);
}

/** Opens a clause that decides which rows match, and has no part in their scores. */
export function openFilter(plan: Plan, scope: MatchScope): Promise<Matcher> {
  const unscored = scope.scoring ? { ...scope, scoring: false } : scope;
  return throughFilterCache(plan, unscored, () => openMatcher(plan, unscored));
}

const openInner = (plan: Plan, scope: MatchScope): Promise<Matcher> =>
  scope.scoring ? openMatcher(plan, scope) : openFilter(plan, scope);
