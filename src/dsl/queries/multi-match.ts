import { parsingError } from '../../../base/errors.ts';
import { fraction, nonNegative, oneOrMany, string } from '../../../base/shapes.ts';
import { NONE } from '../../plan/plan.ts';
import { coversAllFields, resolveFields } from '../fields/field-set.ts';
import { defineQuery } from '../lowering/query-type.ts';
import { type MatchType, matchFields, matchType } from '../text/match-fields.ts';
import { matchParameters, textOptions } from '../text/options.ts';

const NOT_ALLOWED: Partial<Record<MatchType, readonly ('fuzziness' | 'slop' | 'cutoff_frequency')[]>> = {
  cross_fields: ['fuzziness', 'cutoff_frequency'],
  phrase: ['fuzziness'],
  phrase_prefix: ['fuzziness'],
  bool_prefix: ['slop', 'cutoff_frequency'],
};

export const multiMatch = defineQuery(
  () => ({
    ...matchParameters(),
    fields: oneOrMany(string).optional(),
    type: matchType.default('best_fields'),
    tie_breaker: fraction.optional(),
    slop: nonNegative.optional(),
  }),
  (params, context) => {
    const { type } = params;
    const misfit = NOT_ALLOWED[type]?.find((key) => params[key]);
    if (misfit) throw parsingError(`[multi_match] [${misfit}] is not allowed for type [${type}]`);
    const patterns = params.fields?.length ? params.fields : context.schema.defaultFields;
    const options = textOptions({ ...params, lenient: params.lenient ?? coversAllFields(patterns) }, context);
    const combination = { type, tieBreaker: params.tie_breaker };
    return matchFields(resolveFields(patterns, context), params.query, combination, options, context) ?? NONE;
  },
);
