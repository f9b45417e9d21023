import { json } from '../../../base/shapes.ts';
import { ALL } from '../../plan/plan.ts';
import { constantScore, rescored } from '../lowering/combine.ts';
import { defineQuery, requireExpensiveQueries } from '../lowering/query-type.ts';
import { scriptFormula } from '../scoring/script.ts';

/** True is 1, so the rows that match are those that the script would score 1. */
export const script = defineQuery(
  () => ({ script: json }),
  (params, context) => {
    requireExpensiveQueries('[script]', context);
    const formula = scriptFormula(params.script, { returns: 'boolean' }, context);
    return constantScore(
      rescored(ALL, context, { functions: [{ formula, weight: 1 }], boostMode: 'replace', minScore: 1 }),
    );
  },
);
