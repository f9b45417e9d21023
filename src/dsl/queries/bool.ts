import type { JsonObject } from '../../../base/json.ts';
import { boolean, LONG_LIST, object, oneOrMany } from '../../../base/shapes.ts';
import { ALL, bool, type DraftPlan } from '../../plan/plan.ts';
import { allowPureNegative, isPureNegative } from '../lowering/combine.ts';
import { minimumShouldMatch, requireMatches } from '../lowering/minimum-should-match.ts';
import { defineQuery } from '../lowering/query-type.ts';

export const boolQuery = defineQuery(
  () => {
    const clauses = oneOrMany(object, { max: LONG_LIST }).nullish();
    return {
      must: clauses,
      filter: clauses,
      should: clauses,
      must_not: clauses,
      minimum_should_match: minimumShouldMatch.nullish(),
      adjust_pure_negative: boolean.default(true),
    };
  },
  (params, _context, compile) => {
    const compileAll = (clauses?: JsonObject[] | null): DraftPlan[] => (clauses ?? []).map((clause) => compile(clause));
    const plan = bool({
      must: compileAll(params.must),
      filter: compileAll(params.filter),
      should: compileAll(params.should),
      mustNot: compileAll(params.must_not),
    });
    if (plan.must.length + plan.filter.length + plan.should.length + plan.mustNot.length === 0) return ALL;
    if (params.adjust_pure_negative && isPureNegative(plan)) return allowPureNegative(plan);
    return requireMatches(plan, params.minimum_should_match ?? undefined);
  },
);
