/** Ways over a plan's tree, and tables with a row for each kind of plan. */

import type { DraftPlan, Plan } from './plan.ts';

type ByKind<Rest extends unknown[], Result> = {
  readonly [Kind in Plan['kind']]: (plan: Extract<Plan, { kind: Kind }>, ...rest: Rest) => Result;
};

/** A function of any plan. The table must have every kind, so a new primitive does not compile until each has its row. */
export const byKind =
  <Rest extends unknown[], Result>(table: ByKind<Rest, Result>) =>
  (plan: Plan, ...rest: Rest): Result =>
    (table[plan.kind] as (plan: Plan, ...rest: Rest) => Result)(plan, ...rest);

/** The same plan with `change` applied to each plan directly inside it. */
export function mapChildren(plan: DraftPlan, change: (child: DraftPlan) => DraftPlan): DraftPlan {
  switch (plan.kind) {
    case 'bool':
      return {
        ...plan,
        must: plan.must.map(change),
        filter: plan.filter.map(change),
        should: plan.should.map(change),
        mustNot: plan.mustNot.map(change),
      };
    case 'dis_max':
      return { ...plan, queries: plan.queries.map(change) };
    case 'function_score':
      return {
        ...plan,
        query: change(plan.query),
        functions: plan.functions.map((spec) => ({ ...spec, filter: spec.filter && change(spec.filter) })),
      };
    case 'constant':
    case 'boost':
    case 'named':
    case 'nested':
      return { ...plan, query: change(plan.query) };
    case 'all':
    case 'none':
    case 'term':
    case 'synonyms':
    case 'combined_term':
    case 'phrase':
    case 'any_phrase':
    case 'positions':
    case 'term_set':
    case 'numbers':
    case 'pattern':
    case 'slice':
    case 'deferred':
      return plan;
  }
}

export function childrenOf(plan: Plan): Plan[];
export function childrenOf(plan: DraftPlan): DraftPlan[];
export function childrenOf(plan: DraftPlan): DraftPlan[] {
  const children: DraftPlan[] = [];
  mapChildren(plan, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

/** The plan and all inside it, parents first. The order is the same whenever a query is compiled. */
export const partsOf = (plan: Plan): Plan[] => [plan, ...childrenOf(plan).flatMap(partsOf)];
