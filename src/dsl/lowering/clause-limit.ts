import { COST } from '../../../base/costs.ts';
import { SkerryError } from '../../../base/errors.ts';
import type { Meter } from '../../../base/meter.ts';
import type { DraftPlan } from '../../plan/plan.ts';
import { childrenOf } from '../../plan/walk.ts';

export const tooManyClauses = (limit: number): SkerryError =>
  new SkerryError(
    'too_many_clauses',
    `The query has more than ${limit} clauses, the limit set by 'indices.query.bool.max_clause_count'`,
  );

/** Many a clause is tried and dropped, such as a word in a numeric field. */
const ATTEMPTS_PER_CLAUSE = 16;

/** Stops a query that multiplies words by fields long before its plan, which `LeafCount` would refuse, fills memory. */
export function clauseCounter(limit: number, meter: Meter): () => void {
  let attempts = 0;
  return () => {
    meter.spend(2 * COST.jsonObject);
    if (++attempts > limit * ATTEMPTS_PER_CLAUSE) throw tooManyClauses(limit);
  };
}

/** Counts the leaves of one plan, and throws once there are too many. A deferred part is one until it is resolved. */
export class LeafCount {
  private leaves = 0;
  /** `terms_set` uses each of its terms twice, and they count once. */
  private readonly seen = new Set<DraftPlan>();

  constructor(private readonly limit: number) {}

  add(plan: DraftPlan): void {
    const children = childrenOf(plan);
    for (const child of children) this.add(child);
    const isGroup = plan.kind === 'bool' || plan.kind === 'dis_max';
    if (children.length > 0 || isGroup || plan.kind === 'none' || this.seen.has(plan)) return;
    if (plan.kind !== 'all' && plan.kind !== 'deferred') this.seen.add(plan);
    if (++this.leaves > this.limit) throw tooManyClauses(this.limit);
  }

  /** A deferred part has become `resolved`. */
  replaceDeferred(resolved: DraftPlan): void {
    this.leaves--;
    this.add(resolved);
  }
}
