/** The fetch steps that a query asks for by itself: named clauses, and the inner hits of `nested` ones. */

import { rowsOf } from '../match/batches/match-lists.ts';
import { filteringIn } from '../match/batches/scope.ts';
import { matchRows } from '../match/batches/sweep.ts';
import { openMatcher } from '../match/open.ts';
import type { NamedPlan, Plan } from '../plan/plan.ts';
import { childrenOf } from '../plan/walk.ts';
import { nestedInnerHits } from './inner-hits.ts';
import type { FetchLeaf, FetchStep } from './steps/fetch-step.ts';

export function stepsOfQuery({ query, postFilter }: FetchLeaf): FetchStep[] {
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
    const scope = filteringIn(leaf);
    const matches = await Promise.all(
      named.map(async ({ query }) => new Set(rowsOf(await matchRows(await openMatcher(query, scope), rows)))),
    );
    for (const { row, json } of hits) {
      const names = named.filter((_, at) => matches[at].has(row)).map(({ name }) => name);
      if (names.length > 0) json.matched_queries = [...new Set(names)];
    }
  },
});
