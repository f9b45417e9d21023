/** One text in several fields: what `multi_match` does, and the query strings do for each of their parts. */

import { keyOf } from '../../../base/shapes.ts';
import { type DraftPlan, NONE } from '../../plan/plan.ts';
import { inEachField, type WeightedField } from '../fields/field-set.ts';
import { bestOf } from '../lowering/combine.ts';
import type { QueryContext } from '../lowering/query-type.ts';
import { crossFields } from './cross-fields.ts';
import { fieldTarget, matchText } from './match-text.ts';
import type { TextMode, TextOptions } from './options.ts';

const TYPES = {
  best_fields: { mode: 'words', tieBreaker: 0 },
  most_fields: { mode: 'words', tieBreaker: 1 },
  cross_fields: { mode: 'words', tieBreaker: 0 },
  phrase: { mode: 'phrase', tieBreaker: 0 },
  phrase_prefix: { mode: 'phrase_prefix', tieBreaker: 0 },
  bool_prefix: { mode: 'words_prefix', tieBreaker: 1 },
} as const satisfies Record<string, { mode: TextMode; tieBreaker: number }>;

export type MatchType = keyof typeof TYPES;

export const matchType = keyOf(TYPES);

/** How the fields' scores are put together. */
export interface Combination {
  readonly type: MatchType;
  readonly tieBreaker?: number;
}

export const tieBreakerOf = ({ type, tieBreaker }: Combination): number => tieBreaker ?? TYPES[type].tieBreaker;

export function matchFields(
  fields: readonly WeightedField[],
  text: string,
  combination: Combination,
  options: TextOptions,
  context: QueryContext,
): DraftPlan | undefined {
  if (fields.length === 0) return NONE;
  const { type } = combination;
  const tieBreaker = tieBreakerOf(combination);
  const plans =
    type === 'cross_fields'
      ? crossFields(fields, text, tieBreaker, options, context)
      : inEachField(fields, (field) =>
          matchText(fieldTarget(field, options, context), text, TYPES[type].mode, options, context),
        );
  return plans.length === 0 ? options.whenEmpty : bestOf(plans, tieBreaker);
}
