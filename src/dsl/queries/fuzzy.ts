import { boolean, nonNegative, positive, string } from '../../../base/shapes.ts';
import { AUTO_FUZZINESS, DEFAULT_MAX_EXPANSIONS, fuzziness, fuzzyPlan } from '../fields/patterns.ts';
import { rewrite } from '../fields/rewrite.ts';
import { onField } from '../fields/search-field.ts';
import { defineFieldQuery } from '../lowering/query-type.ts';

export const fuzzy = defineFieldQuery(
  'value',
  () => ({
    value: string,
    fuzziness: fuzziness.optional(),
    prefix_length: nonNegative.default(0),
    max_expansions: positive.default(DEFAULT_MAX_EXPANSIONS),
    transpositions: boolean.default(true),
    rewrite: rewrite.optional(),
  }),
  (fieldName, params, context) => {
    const options = {
      fuzziness: params.fuzziness ?? AUTO_FUZZINESS,
      prefixLength: params.prefix_length,
      maxExpansions: params.max_expansions,
      transpositions: params.transpositions,
      rewrite: params.rewrite,
    };
    return onField(fieldName, context, (field) => fuzzyPlan(field, params.value, options, context));
  },
);
