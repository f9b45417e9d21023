/** Ways to join plans that many query types share. */
import type { FunctionScorePlan } from '../../plan/function-score.ts';
import { ALL, type BoolPlan, bool, NONE, type Plan } from '../../plan/plan.ts';
import type { QueryContext } from './query-type.ts';

export type Operator = 'or' | 'and';

export const joined = (operator: Operator, clauses: readonly Plan[]): BoolPlan =>
  bool(operator === 'and' ? { must: clauses } : { should: clauses });

/** The best score, plus `tieBreaker` times the others. */
export function bestOf(queries: readonly Plan[], tieBreaker: number): Plan {
  if (queries.length < 2) return queries[0] ?? NONE;
  // Even one survivor stays wrapped, so that no `minimum_should_match` mistakes it for the whole query.
  return { kind: 'dis_max', queries: queries.filter((query) => query !== NONE), tieBreaker };
}

/** The sum of the scores. */
export const anyOf = (queries: readonly Plan[]): Plan =>
  queries.length > 1 ? bool({ should: queries }) : (queries[0] ?? NONE);

export const constantScore = (query: Plan): Plan => (query === NONE ? NONE : { kind: 'constant', query });

export const isPureNegative = ({ must, filter, should, mustNot }: BoolPlan): boolean =>
  mustNot.length > 0 && must.length + filter.length + should.length === 0;

/** Makes a bool of nothing but exclusions match all the other rows, with a score of 0. */
export const allowPureNegative = (plan: BoolPlan): BoolPlan =>
  isPureNegative(plan) ? { ...plan, filter: [ALL] } : plan;

type Rescoring = Pick<FunctionScorePlan, 'functions'> & Partial<Omit<FunctionScorePlan, 'kind' | 'query' | 'isNested'>>;

export function rescored(query: Plan, { nestedPath }: QueryContext, rescoring: Rescoring): Plan {
  const isNested = nestedPath !== undefined;
  return { kind: 'function_score', query, isNested, scoreMode: 'multiply', boostMode: 'multiply', ...rescoring };
}

export const deferred = (resolve: Extract<Plan, { kind: 'deferred' }>['resolve']): Plan => ({
  kind: 'deferred',
  resolve,
});
