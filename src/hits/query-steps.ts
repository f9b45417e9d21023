/** The fetch steps that a query asks for by itself: named clauses, and the inner hits of `nested` ones. */

import { COST } from '../../base/costs.ts';
import { rowsOf } from '../match/batches/match-lists.ts';
import { filteringIn } from '../match/batches/scope.ts';
import { matchRows } from '../match/batches/sweep.ts';
import { openMatcher } from '../match/open.ts';
import type { NamedPlan, Plan } from '../plan/plan.ts';
import { childrenOf } from '../plan/walk.ts';
import { nestedInnerHits } from './inner-hits.ts';
import type { FetchLeaf, FetchStep } from './steps/fetch-step.ts';

/** A row in the set of a named clause's matches, and then the name in the list of its hit. */
const BYTES_PER_MATCH = 40;

export function stepsOfQuery({ query, postFilter, state }: FetchLeaf): FetchStep[] {
  const steps: FetchStep[] = [];
  const named: NamedPlan[] = [];
  const visit = (plan: Plan, holdsForHit: boolean): void => {
    state.budget.spend(COST.mapLookup);
    if (plan.kind === 'named' && holdsForHit) named.push(plan);
    if (plan.kind === 'nested' && plan.innerHits !== undefined) steps.push(nestedInnerHits(plan, plan.innerHits));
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
    const { budget, responseMemory } = leaf.state;
    budget.spend(rows.length * named.length * COST.hashProbe);
    const matches = await Promise.all(
      named.map(async ({ query }) => {
        const found = await matchRows(await openMatcher(query, scope), rows);
        budget.spend(found.length * COST.mapEntry);
        responseMemory.claim(found.length * BYTES_PER_MATCH);
        return new Set(rowsOf(found));
      }),
    );
    for (const { row, json } of hits) {
      const names = named.filter((_, at) => matches[at].has(row)).map(({ name }) => name);
      if (names.length > 0) json.matched_queries = [...new Set(names)];
    }
  },
});
