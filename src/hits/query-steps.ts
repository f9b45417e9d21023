/** The fetch steps that a query asks for by itself: named clauses, and the inner hits of `nested` ones. */

import { matchRows } from '../match/batches/sweep.ts';
import { rowsOf } from '../match/nested/nested-rows.ts';
import { openMatcher } from '../match/open.ts';
import { childrenOf, type NamedPlan, type Plan } from '../plan/plan.ts';
import type { Leaf } from '../rank/leaf.ts';
import { nestedInnerHits } from './inner-hits.ts';
import type { FetchStep } from './steps/fetch-step.ts';

export function stepsOfQuery({ query, postFilter }: Leaf): FetchStep[] {
  const steps: FetchStep[] = [];
  const named: NamedPlan[] = [];
  const visit = (plan: Plan, holdsForHit: boolean): void => {
    if (plan.kind === 'named' && holdsForHit) named.push(plan);
    if (plan.kind === 'nested' && plan.innerHits !== undefined) steps.push(nestedInnerHits(plan));
    else for (const child of childrenOf(plan)) visit(child, holdsForHit && plan.kind !== 'nested');
  };
  visit(query, true);
  if (postFilter) visit(postFilter, true);
  return named.length === 0 ? steps : [...steps, matchedQueries(named)];
}

const matchedQueries = (named: readonly NamedPlan[]): FetchStep => ({
  async run(hits, leaf) {
    const rows = hits.map((hit) => hit.row);
    const scope = { ...leaf, scoring: false };
    const matches = await Promise.all(
      named.map(async ({ query }) => new Set(rowsOf(await matchRows(await openMatcher(query, scope), rows)))),
    );
    for (const { row, json } of hits) {
      const names = named.filter((_, at) => matches[at].has(row)).map(({ name }) => name);
      if (names.length > 0) json.matched_queries = [...new Set(names)];
    }
  },
});
