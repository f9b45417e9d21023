import { isScalar, readShape } from '../../../base/shapes.ts';
import type { DraftPlan } from '../../plan/plan.ts';

/** How many of this many optional clauses must match. */
export type MinimumShouldMatch = (clauses: number) => number;

/** `2`, `-1` (all but one), `75%`, `-25%`, or conditions such as `2<-25% 9<-3` (above 2 clauses, above 9). */
export const minimumShouldMatch = readShape('a number, a percentage or conditions such as 3<90%', (input) =>
  isScalar(input) ? parseRule(String(input).trim()) : undefined,
);

function parseRule(text: string): MinimumShouldMatch | undefined {
  if (!text.includes('<')) return parseAmount(text);
  const conditions: { above: number; amount: MinimumShouldMatch }[] = [];
  const tight = text
    .split('<')
    .map((part) => part.trim())
    .join('<');
  for (const condition of tight.split(' ')) {
    const [above, rule = '', ...excess] = condition.split('<');
    const amount = parseAmount(rule);
    if (!amount || !/^\d+$/.test(above) || excess.length > 0) return undefined;
    conditions.push({ above: Number(above), amount });
  }
  return (clauses) => {
    let required = clauses;
    for (const { above, amount } of conditions) {
      if (clauses <= above) break;
      required = amount(clauses);
    }
    return required;
  };
}

function parseAmount(text: string): MinimumShouldMatch | undefined {
  if (!/^[+-]?\d{1,9}%?$/.test(text)) return undefined;
  const value = Number.parseInt(text, 10);
  return (clauses) => {
    // In 32-bit floats, as Elasticsearch computes it.
    const amount = text.endsWith('%') ? Math.fround(clauses * value * Math.fround(0.01)) : value;
    return Math.max(0, Math.trunc(amount) + (amount < 0 ? clauses : 0));
  };
}

/** Affects only a plan that is itself a bool. */
export function requireMatches(plan: DraftPlan, rule: MinimumShouldMatch | undefined): DraftPlan {
  return rule && plan.kind === 'bool' ? { ...plan, minimumShouldMatch: rule(plan.should.length) } : plan;
}
