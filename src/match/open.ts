/** Binds plans to segments. Open siblings side by side, so that their reads share round trips. */

import { COST } from '../../base/costs.ts';
import { finished, nonePaused, PAUSED, type Pausable } from '../budget/pause.ts';
import type { PatternPlan } from '../plan/pattern-plan.ts';
import { bool, type PhrasePlan, type Plan } from '../plan/plan.ts';
import { byKind } from '../plan/walk.ts';
import type { Matcher } from './batches/matcher.ts';
import { type MatchScope, withBoost } from './batches/scope.ts';
import { openBool } from './bool.ts';
import { throughFilterCache } from './filter-cache.ts';
import { openFunctionScore } from './function-score.ts';
import { openNested } from './nested.ts';
import { openNumbers } from './numbers.ts';
import { AllRows, NOTHING, withConstantScore } from './operators/constant.ts';
import { bestOf } from './operators/disjunction.ts';
import { openPattern } from './patterns/pattern-matcher.ts';
import { openAnyPhrase } from './phrases/any-phrase.ts';
import { openPhrase } from './phrases/phrase.ts';
import { openPositions } from './positions/positions-matcher.ts';
import { openSlice } from './slice.ts';
import { openCombinedTerm } from './terms/combined-term.ts';
import { openSynonyms } from './terms/synonyms.ts';
import { openTerm } from './terms/term.ts';
import { openTermSet } from './terms/term-set.ts';

type Opening = Promise<Pausable<Matcher>>;

/** For kinds that only decide which rows match. Their opener is not asked to score. */
const constantly =
  <Of extends Plan>(open: (plan: Of, scope: MatchScope) => Opening) =>
  async (plan: Of, scope: MatchScope): Opening => {
    if (!scope.scoring) return open(plan, scope);
    const rows = await openFilter(plan, scope);
    return rows === PAUSED ? PAUSED : withConstantScore(rows, scope);
  };

const openKind = byKind<[MatchScope], Opening>({
  all: constantly(async (_plan, scope) => new AllRows(scope)),
  none: async () => NOTHING,
  term: openTerm,
  synonyms: openSynonyms,
  combined_term: openCombinedTerm,
  phrase: (plan, scope) => (plan.slots.length > 1 ? openPhrase(plan, scope) : openOrPause(anyTermOf(plan), scope)),
  any_phrase: openAnyPhrase,
  positions: openPositions,
  term_set: constantly(openTermSet),
  numbers: constantly(openNumbers),
  pattern: (plan, scope) => (plan.grader ? openTextScan : constantly(openTextScan))(plan, scope),
  slice: constantly(openSlice),
  bool: openBool,
  async dis_max({ queries, tieBreaker }, scope) {
    const clauses = await Promise.all(queries.map((query) => openOrPause(query, scope)));
    return nonePaused(clauses) ? bestOf(clauses, tieBreaker, scope) : PAUSED;
  },
  constant: constantly(({ query }, scope) => openFilter(query, scope)),
  boost: ({ query, boost }, scope) => openInner(query, withBoost(scope, boost)),
  function_score: openFunctionScore,
  named: ({ query }, scope) => openInner(query, scope),
  nested: openNested,
});

/**
 * Pauses only in parts of the plan for which the scope has a `checkpointKey`. It fails by rejecting: a throw would
 * leave the siblings that are already opening with nobody to await them.
 */
export function openOrPause(plan: Plan, scope: MatchScope): Opening {
  try {
    scope.state.budget.spend(COST.clause);
    return openKind(plan, scope);
  } catch (error) {
    return Promise.reject(error);
  }
}

/** Like `openOrPause`, for a clause that decides which rows match, and has no part in their scores. */
export function openFilter(plan: Plan, scope: MatchScope): Opening {
  const unscored = scope.scoring ? { ...scope, scoring: false } : scope;
  return throughFilterCache(plan, unscored, () => openOrPause(plan, unscored));
}

/** For work that cannot be resumed. */
export const openMatcher = async (plan: Plan, scope: MatchScope): Promise<Matcher> =>
  finished(await openOrPause(plan, { ...scope, checkpointKey: undefined }));

const openCandidates = async (plan: Plan, scope: MatchScope): Promise<Matcher> =>
  finished(await openFilter(plan, { ...scope, checkpointKey: undefined }));

const openTextScan = (plan: PatternPlan, scope: MatchScope): Opening =>
  openPattern(plan, scope, (candidates) => openCandidates(candidates, scope));

const openInner = (plan: Plan, scope: MatchScope): Opening =>
  scope.scoring ? openOrPause(plan, scope) : openFilter(plan, scope);

const anyTermOf = ({ field, slots }: PhrasePlan): Plan =>
  bool({ should: slots[0]?.terms.map((term): Plan => ({ kind: 'term', field, term })) });
