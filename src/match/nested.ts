/** Opens the queries about a document's nested objects. */

import { lowerBound } from '../../base/bytes/arrays.ts';
import { PAUSED, type Pausable } from '../budget/pause.ts';
import { type NestedPlan, rowsUnder, withFilters } from '../plan/plan.ts';
import type { Matcher, Matches } from './batches/matcher.ts';
import type { MatchScope } from './batches/scope.ts';
import { matchRows } from './batches/sweep.ts';
import { refuseUnscorable } from './batches/unscorable.ts';
import { NestedMatcher } from './nested/nested-matcher.ts';
import { allRowsUnder, innerRows } from './nested/nested-rows.ts';
import { openMatcher, openOrPause } from './open.ts';
import { NOTHING } from './operators/constant.ts';

/** The children of parent `i` are those of `matches` from `starts[i]` up to `starts[i + 1]`. */
export interface Children {
  readonly matches: Matches;
  readonly starts: number[];
}

/** Takes ascending parents. Calls must not overlap. */
export type ChildFinder = (parents: readonly number[]) => Promise<Children>;

export async function openNested(plan: NestedPlan, scope: MatchScope): Promise<Pausable<Matcher>> {
  const nested = scope.segment.nestedRows();
  if (nested === undefined) return NOTHING;
  const scoreMode = scope.scoring ? plan.scoreMode : 'none';
  const [children, parents] = await Promise.all([
    openOrPause(withFilters(plan.query, rowsUnder(plan.path)), { ...scope, scoring: scoreMode !== 'none' }),
    plan.parentPath === undefined ? undefined : allRowsUnder(plan.parentPath, scope),
  ]);
  if (children === PAUSED) return PAUSED;
  return children.estimate === 0 ? NOTHING : new NestedMatcher(children, nested, parents, scoreMode, scope);
}

/** Finds the rows under `path` that match `query`, for parents under `parentPath` or else whole documents. */
export async function openChildFinder(
  scope: MatchScope,
  { path, parentPath, query }: Pick<NestedPlan, 'path' | 'parentPath' | 'query'>,
): Promise<ChildFinder> {
  const matcher = await openMatcher(withFilters(query, rowsUnder(path)), scope);
  return async (parents) => {
    const matches = await matchRows(matcher, await innerRows(scope, parents, parentPath));
    if (scope.scoring) refuseUnscorable(matches, scope.state);
    return { matches, starts: [0, ...parents.map((parent) => lowerBound(matches.rows, parent, 0, matches.length))] };
  };
}
