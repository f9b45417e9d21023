/** Ways to join plans that many query types share. */
import type { FunctionScorePlan } from '../../plan/function-score.ts';
import { ALL, bool, type DeferredPlan, type DraftBool, type DraftPlan, NONE } from '../../plan/plan.ts';
import type { QueryContext } from './query-type.ts';

export type Operator = 'or' | 'and';

export const joined = (operator: Operator, clauses: readonly DraftPlan[]): DraftBool =>
  bool(operator === 'and' ? { must: clauses } : { should: clauses });

/** The best score, plus `tieBreaker` times the others. */
export function bestOf(queries: readonly DraftPlan[], tieBreaker: number): DraftPlan {
  if (queries.length < 2) return queries[0] ?? NONE;
  // Even one survivor stays wrapped, so that no `minimum_should_match` mistakes it for the whole query.
  return { kind: 'dis_max', queries: queries.filter((query) => query !== NONE), tieBreaker };
}

/** The sum of the scores. */
export const anyOf = (queries: readonly DraftPlan[]): DraftPlan =>
  queries.length > 1 ? bool({ should: queries }) : (queries[0] ?? NONE);

export const constantScore = (query: DraftPlan): DraftPlan => (query === NONE ? NONE : { kind: 'constant', query });

export const isPureNegative = ({ must, filter, should, mustNot }: DraftBool): boolean =>
  mustNot.length > 0 && must.length + filter.length + should.length === 0;

/** Makes a bool of nothing but exclusions match all the other rows, with a score of 0. */
export const allowPureNegative = (plan: DraftBool): DraftBool =>
  isPureNegative(plan) ? { ...plan, filter: [ALL] } : plan;

type Rescoring = Pick<FunctionScorePlan<DeferredPlan>, 'functions'> &
  Partial<Omit<FunctionScorePlan<DeferredPlan>, 'kind' | 'query' | 'isNested'>>;

export function rescored(query: DraftPlan, { nestedPath }: QueryContext, rescoring: Rescoring): DraftPlan {
  const isNested = nestedPath !== undefined;
  return { kind: 'function_score', query, isNested, scoreMode: 'multiply', boostMode: 'multiply', ...rescoring };
}

export const deferred = (resolve: DeferredPlan['resolve']): DraftPlan => ({
  kind: 'deferred',
  resolve,
});
