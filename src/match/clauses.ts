/** Tidies the clauses of a boolean query as Lucene does. It saves work, and decides how sums of scores are rounded. */
import { type BoolPlan, boosted, type Plan } from '../plan/plan.ts';
import { termKey } from '../plan/scored-terms.ts';

export function scoringClauses({ must, should, minimumShouldMatch }: BoolPlan): Pick<BoolPlan, 'must' | 'should'> {
  return {
    must: withoutRepeats(must),
    should: minimumShouldMatch > 1 ? should : withoutRepeats(should.flatMap(addends)),
  };
}

/** The clauses of a plain disjunction, or else the plan itself. One long sum prunes better than sums of sums. */
function addends(plan: Plan): readonly Plan[] {
  if (plan.kind !== 'bool' || plan.minimumShouldMatch > 1) return [plan];
  return plan.must.length + plan.filter.length + plan.mustNot.length === 0 ? plan.should.flatMap(addends) : [plan];
}

/** A term that comes several times becomes one clause, with the sum of the boosts. */
function withoutRepeats(clauses: readonly Plan[]): readonly Plan[] {
  if (clauses.length < 2) return clauses;
  const distinct = new Map<string | number, { query: Plan; boost: number }>();
  for (const [at, clause] of clauses.entries()) {
    const { query, boost } = clause.kind === 'boost' ? clause : { query: clause, boost: 1 };
    const key = query.kind === 'term' ? `${query.docFreq} ${termKey(query.field, query.term)}` : at;
    distinct.set(key, { query, boost: Math.fround(boost) + (distinct.get(key)?.boost ?? 0) });
  }
  if (distinct.size === clauses.length) return clauses;
  return Array.from(distinct.values(), ({ query, boost }) => boosted(query, boost));
}
