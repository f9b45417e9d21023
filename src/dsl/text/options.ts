/** What the full-text queries have in common: how text is analyzed, and what is made of its words. */

import { queryError } from '../../../base/errors.ts';
import { boolean, nonNegative, nonNegativeFloat, oneOf, positive, string } from '../../../base/shapes.ts';
import type { Analyzer } from '../../../schema/analysis/components/analyzer.ts';
import { ALL, type DraftPlan, NONE } from '../../plan/plan.ts';
import { DEFAULT_MAX_EXPANSIONS, type Fuzziness, type FuzzyOptions, fuzziness } from '../fields/patterns.ts';
import { type Rewrite, rewrite } from '../fields/rewrite.ts';
import type { Operator } from '../lowering/combine.ts';
import { type MinimumShouldMatch, minimumShouldMatch } from '../lowering/minimum-should-match.ts';
import type { QueryContext } from '../lowering/query-type.ts';

/** Separate words or a phrase, and whether the last word may be unfinished. */
export type TextMode = 'words' | 'words_prefix' | 'phrase' | 'phrase_prefix';

export interface TextOptions {
  /** In place of each field's own. */
  readonly analyzer: Analyzer | undefined;
  readonly operator: Operator;
  readonly minimumShouldMatch: MinimumShouldMatch | undefined;
  readonly slop: number;
  readonly fuzzy: FuzzyOptions | undefined;
  /** Of the last word of a phrase. */
  readonly maxExpansions: number;
  readonly lenient: boolean;
  /** Whether a synonym of several words must match as a phrase. */
  readonly synonymPhrases: boolean;
  readonly cutoffFrequency: number | undefined;
  /** What stands for a text that has no words. Undefined leaves its clause out. */
  readonly whenEmpty: DraftPlan | undefined;
}

interface TextParams {
  readonly analyzer?: string;
  readonly operator?: Operator;
  readonly minimum_should_match?: MinimumShouldMatch | null;
  readonly slop?: number;
  readonly fuzziness?: Fuzziness;
  readonly prefix_length?: number;
  readonly max_expansions?: number;
  readonly fuzzy_transpositions?: boolean;
  readonly fuzzy_rewrite?: Rewrite;
  readonly lenient?: boolean;
  readonly auto_generate_synonyms_phrase_query?: boolean;
  readonly cutoff_frequency?: number;
  readonly zero_terms_query?: 'none' | 'all';
}

export const textParameters = () => ({ query: string, analyzer: string.optional() });

export const zeroTermsParameter = () => ({ zero_terms_query: oneOf('none', 'all').optional() });

export const wordParameters = () => ({
  operator: oneOf('or', 'and').optional(),
  minimum_should_match: minimumShouldMatch.nullish(),
  fuzziness: fuzziness.optional(),
  prefix_length: nonNegative.optional(),
  max_expansions: positive.optional(),
  fuzzy_transpositions: boolean.optional(),
  fuzzy_rewrite: rewrite.optional(),
});

export const matchParameters = () => ({
  ...textParameters(),
  ...zeroTermsParameter(),
  ...wordParameters(),
  lenient: boolean.optional(),
  auto_generate_synonyms_phrase_query: boolean.optional(),
  cutoff_frequency: nonNegativeFloat.optional(),
});

/** Fills in the defaults. */
export function textOptions(params: TextParams, context: QueryContext): TextOptions {
  if (params.cutoff_frequency !== undefined) context.warn('[cutoff_frequency] is deprecated; it can be left out');
  const maxExpansions = params.max_expansions ?? DEFAULT_MAX_EXPANSIONS;
  return {
    analyzer: namedAnalyzer(params.analyzer, context),
    operator: params.operator ?? 'or',
    minimumShouldMatch: params.minimum_should_match ?? undefined,
    slop: params.slop ?? 0,
    fuzzy: params.fuzziness && {
      fuzziness: params.fuzziness,
      prefixLength: params.prefix_length ?? 0,
      maxExpansions,
      transpositions: params.fuzzy_transpositions ?? true,
      rewrite: params.fuzzy_rewrite,
    },
    maxExpansions,
    lenient: params.lenient ?? false,
    synonymPhrases: params.auto_generate_synonyms_phrase_query ?? true,
    cutoffFrequency: params.cutoff_frequency,
    whenEmpty: params.zero_terms_query === 'all' ? ALL : NONE,
  };
}

export function namedAnalyzer(name: string | undefined, { schema }: QueryContext): Analyzer | undefined {
  if (name === undefined) return undefined;
  if (name !== 'default' && !schema.analysis.has(name)) throw queryError(`analyzer [${name}] not found`);
  return schema.analysis.analyzer(name);
}
