/** `match` and its three relatives on one field. */

import { nonNegative, positive } from '../../../base/shapes.ts';
import { defineFieldQuery } from '../lowering/query-type.ts';
import { matchField } from '../text/match-text.ts';
import { matchParameters, textOptions, textParameters, wordParameters, zeroTermsParameter } from '../text/options.ts';

const phraseParameters = () => ({ ...textParameters(), ...zeroTermsParameter(), slop: nonNegative.optional() });

export const match = defineFieldQuery('query', matchParameters, (field, params, context) =>
  matchField(field, params.query, 'words', textOptions(params, context), context),
);

export const matchBoolPrefix = defineFieldQuery(
  'query',
  () => ({ ...textParameters(), ...wordParameters() }),
  (field, params, context) => matchField(field, params.query, 'words_prefix', textOptions(params, context), context),
);

export const matchPhrase = defineFieldQuery('query', phraseParameters, (field, params, context) =>
  matchField(field, params.query, 'phrase', textOptions(params, context), context),
);

export const matchPhrasePrefix = defineFieldQuery(
  'query',
  () => ({ ...phraseParameters(), max_expansions: positive.optional() }),
  (field, params, context) => matchField(field, params.query, 'phrase_prefix', textOptions(params, context), context),
);
