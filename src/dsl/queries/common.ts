import * as z from 'zod';
import { nonNegativeFloat, oneOf } from '../../../base/shapes.ts';
import { NONE } from '../../plan/plan.ts';
import { onField, requireSearchable, wrongType } from '../fields/search-field.ts';
import { scoredTerm } from '../fields/values.ts';
import { minimumShouldMatch } from '../lowering/minimum-should-match.ts';
import { defineFieldQuery } from '../lowering/query-type.ts';
import { analyze, searchAnalyzer } from '../text/analyzers.ts';
import { commonTermsPlan } from '../text/common-terms.ts';
import { namedAnalyzer, textParameters } from '../text/options.ts';

/** The ancestor of `match` with a `cutoff_frequency`. */
export const common = defineFieldQuery(
  'query',
  () => ({
    ...textParameters(),
    cutoff_frequency: nonNegativeFloat.default(Math.fround(0.01)),
    low_freq_operator: oneOf('or', 'and').default('or'),
    high_freq_operator: oneOf('or', 'and').default('or'),
    minimum_should_match: z
      .union([
        minimumShouldMatch.transform((low_freq) => ({ low_freq, high_freq: undefined })),
        z.strictObject({ low_freq: minimumShouldMatch.optional(), high_freq: minimumShouldMatch.optional() }),
      ])
      .optional(),
  }),
  (fieldName, params, context) => {
    context.warn('The [common] query is deprecated; use [match]');
    return onField(fieldName, context, (field) => {
      if (field.family !== 'text' && field.family !== 'keyword') throw wrongType('common', field, 'keyword and text');
      requireSearchable(field);
      const analyzer = namedAnalyzer(params.analyzer, context) ?? searchAnalyzer(field, false, context);
      const terms = analyze(params.query, analyzer, context).map(({ term }) => scoredTerm(field.name, term));
      const rare = { operator: params.low_freq_operator, minimumShouldMatch: params.minimum_should_match?.low_freq };
      const frequent = {
        operator: params.high_freq_operator,
        minimumShouldMatch: params.minimum_should_match?.high_freq,
      };
      return terms.length === 0 ? NONE : commonTermsPlan(terms, params.cutoff_frequency, rare, frequent, context);
    });
  },
);
