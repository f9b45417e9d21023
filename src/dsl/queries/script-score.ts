import { float, json, object } from '../../../base/shapes.ts';
import { rescored } from '../lowering/combine.ts';
import { defineQuery, requireExpensiveQueries } from '../lowering/query-type.ts';
import { scoreScript } from '../scoring/script.ts';

export const scriptScore = defineQuery(
  () => ({ query: object, script: json, min_score: float.optional() }),
  (params, context, compile) => {
    requireExpensiveQueries('[script_score]', context);
    return rescored(compile(params.query), context, {
      functions: [{ formula: scoreScript(params.script, context), weight: 1 }],
      boostMode: 'replace',
      minScore: params.min_score,
      boostsResult: true,
    });
  },
);
