/** Scripts as the formulas of plans, and the fields that score functions may read. */

import { illegalArgument } from '../../../base/errors.ts';
import type { Json } from '../../../base/json.ts';
import type { NumberField } from '../../../schema/fields/field.ts';
import { ALL, type DraftPlan } from '../../plan/plan.ts';
import { numberScript } from '../../script/document-script.ts';
import type { Formula, RowScript } from '../../script/script.ts';
import { constantScore, rescored } from '../lowering/combine.ts';
import type { QueryContext } from '../lowering/query-type.ts';

export const scriptFormula = (script: RowScript<number>): Formula => ({
  fields: [],
  nanos: script.nanos,
  script,
  evaluate: (row) => row.scriptResult(),
});

/** True is 1, so the rows that match are those that the script would score 1. */
export function rowsWhere(script: RowScript<number>, context: QueryContext): DraftPlan {
  const functions = [{ formula: scriptFormula(script), weight: 1 }];
  return constantScore(rescored(ALL, context, { functions, boostMode: 'replace', minScore: 1 }));
}

/** Undefined if it is unmapped. */
export function numericField(name: string, { schema }: QueryContext): NumberField | undefined {
  const field = schema.field(name);
  if (field === undefined) return undefined;
  if (field.family !== 'number') {
    throw illegalArgument(
      `Field [${name}] is of type [${field.type}], but score functions read only numbers, dates and booleans`,
    );
  }
  if (!field.docValues) throw illegalArgument(`Field [${name}] has no doc values, which score functions need`);
  return field;
}

export function scoreScript(script: Json, context: QueryContext): Formula {
  return {
    ...scriptFormula(numberScript(script, context, { hasScore: true })),
    evaluate(row) {
      const score = row.scriptResult();
      if (score >= 0) return score;
      throw illegalArgument(`[script_score] must give a score of at least 0, but gave [${score}]`);
    },
  };
}
