/** What the parts of both kinds of query string mean, in the fields that they are about. */

import { boolean, nonNegative, oneOf, oneOrMany, type Params, positive, string } from '../../../base/shapes.ts';
import { isSettingOn } from '../../../schema/fields/settings.ts';
import { type DraftPlan, NONE } from '../../plan/plan.ts';
import { coversAllFields, fieldsFor, inEachField, resolveFields, type WeightedField } from '../fields/field-set.ts';
import {
  DEFAULT_MAX_EXPANSIONS,
  type Fuzziness,
  type FuzzyOptions,
  fuzzyPlan,
  prefixPlan,
} from '../fields/patterns.ts';
import type { Rewrite } from '../fields/rewrite.ts';
import { checkingValues, type SearchField } from '../fields/search-field.ts';
import { anyOf, bestOf, joined } from '../lowering/combine.ts';
import { minimumShouldMatch } from '../lowering/minimum-should-match.ts';
import type { QueryContext } from '../lowering/query-type.ts';
import { analyze, normalizeFor, searchAnalyzer } from '../text/analyzers.ts';
import { type Combination, matchFields, tieBreakerOf } from '../text/match-fields.ts';
import { namedAnalyzer, type TextOptions, textOptions, textParameters } from '../text/options.ts';
import { slotsOf } from '../text/token-graph.ts';
import { wordsIn } from '../text/words.ts';

export const queryStringParameters = () => ({
  ...textParameters(),
  fields: oneOrMany(string).optional(),
  default_operator: oneOf('or', 'and').default('or'),
  minimum_should_match: minimumShouldMatch.nullish(),
  lenient: boolean.optional(),
  analyze_wildcard: boolean.default(false),
  quote_field_suffix: string.optional(),
  auto_generate_synonyms_phrase_query: boolean.optional(),
  fuzzy_prefix_length: nonNegative.default(0),
  fuzzy_max_expansions: positive.default(DEFAULT_MAX_EXPANSIONS),
  fuzzy_transpositions: boolean.default(true),
});

type SearchParams = Params<ReturnType<typeof queryStringParameters>> & {
  readonly phrase_slop?: number;
  readonly quote_analyzer?: string;
  readonly rewrite?: Rewrite;
  readonly fuzzy_rewrite?: Rewrite;
};

/** A part's `name` is that of a field or a glob. Without one it is about the query's default fields. */
export class FieldSearch {
  readonly options: TextOptions;
  private readonly patterns: readonly string[];
  private readonly defaultFields: readonly WeightedField[];

  constructor(
    private readonly params: SearchParams,
    private readonly combination: Combination,
    private readonly context: QueryContext,
  ) {
    const { schema } = context;
    this.patterns = params.fields?.length ? params.fields : schema.defaultFields;
    this.defaultFields = resolveFields(this.patterns, context);
    const lenient =
      params.lenient ??
      (coversAllFields(this.patterns) || isSettingOn(schema.definition.settings, 'query_string.lenient'));
    const { analyzer, default_operator: operator, auto_generate_synonyms_phrase_query } = params;
    const options = textOptions({ analyzer, operator, lenient, auto_generate_synonyms_phrase_query }, context);
    this.options = { ...options, slop: params.phrase_slop ?? 0, whenEmpty: undefined };
  }

  get searchesAllFields(): boolean {
    return coversAllFields(this.patterns);
  }

  text(name: string | undefined, text: string): DraftPlan | undefined {
    return matchFields(this.fields(name), text, this.combination, this.options, this.context);
  }

  phrase(name: string | undefined, text: string, slop: number): DraftPlan | undefined {
    const { params, context } = this;
    const analyzer = namedAnalyzer(params.quote_analyzer, context) ?? this.options.analyzer;
    const combination = { ...this.combination, type: 'phrase' } as const;
    return matchFields(
      this.fields(name, params.quote_field_suffix),
      text,
      combination,
      { ...this.options, analyzer, slop },
      context,
    );
  }

  /** In `query_string`, no analyzer touches the prefix of a field that is not text. */
  prefix(name: string | undefined, prefix: string): DraftPlan | undefined {
    return this.inBestField(name, (field) =>
      field.family === 'text'
        ? this.prefixIn(field, prefix)
        : this.startingWith(field, normalizeFor(field, prefix, undefined)),
    );
  }

  /** `simple_query_string` looks for an analyzed prefix among the field's own terms, even if its prefixes are indexed. */
  simplePrefix(prefix: string): DraftPlan | undefined {
    return this.inBestField(undefined, (field) => {
      const amongOwnTerms = this.params.analyze_wildcard && field.family === 'text';
      return this.prefixIn(amongOwnTerms ? { ...field, prefixField: undefined } : field, prefix);
    });
  }

  fuzzy(name: string | undefined, term: string, fuzziness: Fuzziness): DraftPlan | undefined {
    const { params } = this;
    const options: FuzzyOptions = {
      fuzziness: () => fuzziness(term),
      prefixLength: params.fuzzy_prefix_length,
      maxExpansions: params.fuzzy_max_expansions,
      transpositions: params.fuzzy_transpositions,
      rewrite: params.fuzzy_rewrite,
    };
    return this.inBestField(name, (field) => fuzzyPlan(field, this.normalize(field, term), options, this.context));
  }

  inBestField(name: string | undefined, lower: (field: SearchField) => DraftPlan | undefined): DraftPlan | undefined {
    const fields = this.fields(name);
    if (fields.length === 0) return NONE;
    const plans = inEachField(fields, (field) =>
      checkingValues(this.options.lenient, this.context, () => lower(field)),
    );
    return plans.length === 0 ? undefined : bestOf(plans, tieBreakerOf(this.combination));
  }

  normalize(field: SearchField, text: string): string {
    return normalizeFor(field, text, this.options.analyzer);
  }

  /** The query's own analyzer has a say over a field that is not text only with `analyze_wildcard`. */
  normalizeInWildcard(field: SearchField, text: string): string {
    const isAnalyzed = field.family === 'text' || this.params.analyze_wildcard;
    return normalizeFor(field, text, isAnalyzed ? this.options.analyzer : undefined);
  }

  private fields(name: string | undefined, suffix?: string): readonly WeightedField[] {
    if (name !== undefined) return fieldsFor(name, this.context, suffix).map((field) => ({ field, boost: 1 }));
    return suffix === undefined ? this.defaultFields : resolveFields(this.patterns, this.context, suffix);
  }

  private prefixIn(field: SearchField, prefix: string): DraftPlan | undefined {
    if (this.params.analyze_wildcard) return this.analyzedPrefix(field, prefix);
    return this.startingWith(field, this.normalize(field, prefix));
  }

  private startingWith(field: SearchField, prefix: string): DraftPlan {
    return prefixPlan(field, prefix, { rewrite: this.params.rewrite }, this.context);
  }

  /** Only the last word of the analyzed text is a prefix. */
  private analyzedPrefix(field: SearchField, text: string): DraftPlan | undefined {
    const { options, context } = this;
    const slots = slotsOf(analyze(text, options.analyzer ?? searchAnalyzer(field, false, context), context));
    const words = wordsIn(field, options, context);
    const clauses = slots.map(({ terms }, at) =>
      at < slots.length - 1 ? words.whole(terms) : anyOf(terms.map((term) => this.startingWith(field, term))),
    );
    return clauses.length > 1 ? joined(options.operator, clauses) : clauses[0];
  }
}
