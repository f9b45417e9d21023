/** Ways to build plans that leave out whatever cannot match, so that a word which no field has is `NONE`. */
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import type { TextField } from '../../../schema/fields/field.ts';
import { boosted, type DraftPlan, NONE } from '../../plan/plan.ts';
import { anyOf, bestOf, constantScore, joined, type Operator } from '../lowering/combine.ts';

/** About what a rare word scores by BM25. */
export const RARE_SCORE = 8;

export const some = (plans: readonly DraftPlan[]): DraftPlan[] => plans.filter((plan) => plan !== NONE);

export function combined(operator: Operator, plans: readonly DraftPlan[]): DraftPlan {
  if (operator === 'or') return anyOf(some(plans));
  if (plans.length === 0 || plans.includes(NONE)) return NONE;
  return plans.length === 1 ? plans[0] : joined('and', plans);
}

export const best = (plans: readonly DraftPlan[]): DraftPlan => bestOf(some(plans), 0);

export const weighted = (plan: DraftPlan, weight: number): DraftPlan => (plan === NONE ? NONE : boosted(plan, weight));

export interface Slot {
  readonly offset: number;
  readonly terms: readonly string[];
}

/** Its score is fixed, since Lucene's would add up the rarities of all the spellings. */
export function phrase(field: TextField, slots: readonly Slot[]): DraftPlan {
  if (!field.layout.positions || slots.some(({ terms }) => terms.length === 0)) return NONE;
  const encoded = slots.map(({ offset, terms }) => ({ offset, terms: terms.map(toUtf8) }));
  return boosted(constantScore({ kind: 'phrase', field: field.name, slots: encoded, slop: 0 }), RARE_SCORE);
}
