import { illegalArgument, queryError } from '../../../base/errors.ts';
import { json, LONG_LIST, nonNegative, oneOrMany, type Params, scalar, string } from '../../../base/shapes.ts';
import { bool, type DraftPlan, NONE } from '../../plan/plan.ts';
import { numberScript } from '../../script/document-script.ts';
import type { Formula } from '../../script/script.ts';
import { onField } from '../fields/search-field.ts';
import { termPlan } from '../fields/values.ts';
import { constantScore, rescored } from '../lowering/combine.ts';
import { defineFieldQuery, type QueryContext } from '../lowering/query-type.ts';
import { numericField, scriptFormula } from '../scoring/script.ts';

const parameters = () => ({
  terms: oneOrMany(scalar, { max: LONG_LIST }),
  minimum_should_match: nonNegative.optional(),
  minimum_should_match_field: string.optional(),
  minimum_should_match_script: json.optional(),
});

export const termsSet = defineFieldQuery(undefined, parameters, (fieldName, params, context) => {
  const { terms, ...sources } = params;
  if (Object.keys(sources).length !== 1) {
    throw illegalArgument(
      '[terms_set] needs exactly one of [minimum_should_match], [minimum_should_match_field] and [minimum_should_match_script]',
    );
  }
  if (terms.length === 0) return NONE;
  const required = requiredCount(params, context);
  return onField(fieldName, context, (field) => {
    const should = terms.map((term) => termPlan(field, term, context));
    return bool({ should, filter: [matchingEnough(should, required, context)] });
  });
});

function requiredCount(params: Params<ReturnType<typeof parameters>>, context: QueryContext): Formula {
  const {
    minimum_should_match: count = 1,
    minimum_should_match_field: name,
    minimum_should_match_script: script,
  } = params;
  if (script !== undefined)
    return scriptFormula(numberScript(script, context, { params: { num_terms: params.terms.length } }));
  if (name === undefined) return { fields: [], evaluate: () => count };
  const field = numericField(name, context);
  if (!field) throw queryError(`[terms_set] [minimum_should_match_field] [${name}] is not mapped`);
  return {
    fields: [field.name],
    evaluate(row) {
      if (row.count(0) > 1) throw illegalArgument(`[terms_set] a document has several values for [${name}]`);
      return row.count(0) === 1 ? row.value(0, 0) : Number.POSITIVE_INFINITY;
    },
  };
}

/** Scoring each clause 1 counts them. */
function matchingEnough(clauses: readonly DraftPlan[], required: Formula, context: QueryContext): DraftPlan {
  const formula: Formula = { ...required, evaluate: (row) => Number(row.score >= Math.trunc(required.evaluate(row))) };
  return rescored(bool({ should: clauses.map(constantScore) }), context, {
    functions: [{ formula, weight: 1 }],
    minScore: 1,
  });
}
