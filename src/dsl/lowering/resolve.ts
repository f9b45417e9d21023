import { childrenOf, mapChildren, type Plan } from '../../plan/plan.ts';
import type { IndexReader } from '../../statistics/index-reader.ts';

const isResolved = (plan: Plan): boolean => plan.kind !== 'deferred' && childrenOf(plan).every(isResolved);

/** Replaces every deferred part of a plan. They are resolved side by side, so that they share their round trips. */
export async function resolvePlan(plan: Plan, index: IndexReader): Promise<Plan> {
  if (isResolved(plan)) return plan;
  if (plan.kind === 'deferred') return resolvePlan(await plan.resolve(index), index);
  const children = await Promise.all(childrenOf(plan).map((child) => resolvePlan(child, index)));
  let next = 0;
  return mapChildren(plan, () => children[next++]);
}
