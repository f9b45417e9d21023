import { COST } from '../../../base/costs.ts';
import { SkerryError } from '../../../base/errors.ts';
import type { Meter } from '../../../base/meter.ts';
import { mapChildren, type Plan } from '../../plan/plan.ts';

export const tooManyClauses = (limit: number): SkerryError =>
  new SkerryError(
    'too_many_clauses',
    `The query has more than ${limit} clauses, the limit set by 'indices.query.bool.max_clause_count'`,
  );

/** Many a clause is tried and dropped, such as a word in a numeric field. */
const ATTEMPTS_PER_CLAUSE = 16;

/** Stops a query that multiplies words by fields long before its plan, which `limitClauses` would refuse, fills memory. */
export function clauseCounter(limit: number, meter: Meter): () => void {
  let attempts = 0;
  return () => {
    meter.spend(2 * COST.jsonObject);
    if (++attempts > limit * ATTEMPTS_PER_CLAUSE) throw tooManyClauses(limit);
  };
}

/** Throws if the plan has too many leaves: at once, or when its deferred parts turn out to add them. */
export function limitClauses(root: Plan, limit: number): Plan {
  let leaves = 0;
  const seen = new Set<Plan>();
  const count = (plan: Plan): Plan => {
    const counted = mapChildren(plan, count);
    // `terms_set` uses each of its terms twice.
    if (counted !== plan || plan.kind === 'none' || seen.has(plan)) return counted;
    if (plan.kind !== 'all' && plan.kind !== 'deferred') seen.add(plan);
    if (++leaves > limit) throw tooManyClauses(limit);
    if (plan.kind !== 'deferred') return plan;
    return {
      kind: 'deferred',
      async resolve(index) {
        const resolved = await plan.resolve(index);
        leaves--;
        return count(resolved);
      },
    };
  };
  return count(root);
}
