import { nonePaused, PAUSED, type Pacer, type Pausable } from '../../budget/pause.ts';
import type { DraftPlan, Plan } from '../../plan/plan.ts';
import type { IndexStatistics } from '../../plan/statistics.ts';
import { childrenOf, mapChildren } from '../../plan/walk.ts';
import { LeafCount } from './clause-limit.ts';

const isResolved = (plan: DraftPlan): plan is Plan => plan.kind !== 'deferred' && childrenOf(plan).every(isResolved);

/** Replaces every deferred part of a draft. They are resolved side by side, so that they share their round trips. */
export async function resolvePlan(
  draft: DraftPlan,
  statistics: IndexStatistics,
  pacer: Pacer,
  maxClauseCount: number,
): Promise<Pausable<Plan>> {
  if (isResolved(draft)) return draft;
  const leaves = new LeafCount(maxClauseCount);
  leaves.add(draft);

  async function resolve(plan: DraftPlan): Promise<Pausable<Plan>> {
    if (isResolved(plan)) return plan;
    if (plan.kind === 'deferred') {
      const replacement = await plan.resolve(statistics, pacer);
      if (replacement === PAUSED) return PAUSED;
      leaves.replaceDeferred(replacement);
      return resolve(replacement);
    }
    const children = await Promise.all(childrenOf(plan).map(resolve));
    if (!nonePaused(children)) return PAUSED;
    let next = 0;
    return mapChildren(plan, () => children[next++]) as Plan;
  }
  return resolve(draft);
}
