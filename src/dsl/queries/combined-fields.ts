/** Searches several text fields as if they had been indexed as one. */
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import { illegalArgument, queryError } from '../../../base/errors.ts';
import { boolean, oneOf, oneOrMany, string } from '../../../base/shapes.ts';
import type { TextField } from '../../../schema/fields/field.ts';
import { type CombinedTermPlan, type DraftPlan, NONE } from '../../plan/plan.ts';
import { inEachField, resolveFields } from '../fields/field-set.ts';
import { requireSearchable, type SearchField, wrongType } from '../fields/search-field.ts';
import { tooManyClauses } from '../lowering/clause-limit.ts';
import { anyOf } from '../lowering/combine.ts';
import { minimumShouldMatch } from '../lowering/minimum-should-match.ts';
import { defineQuery } from '../lowering/query-type.ts';
import { matchText, type TextTarget } from '../text/match-text.ts';
import { textOptions, zeroTermsParameter } from '../text/options.ts';

/** Keeps the weighted lengths of any index within a 32-bit float. */
const MAX_WEIGHT = 1e9;

export const combinedFields = defineQuery(
  () => ({
    query: string,
    fields: oneOrMany(string),
    operator: oneOf('or', 'and').optional(),
    minimum_should_match: minimumShouldMatch.nullish(),
    auto_generate_synonyms_phrase_query: boolean.optional(),
    ...zeroTermsParameter(),
  }),
  (params, context) => {
    if (params.fields.length === 0) throw illegalArgument('[combined_fields] needs at least one field in [fields]');
    const weighted = resolveFields(params.fields, context);
    if (weighted.length === 0) return NONE;
    const misfit = weighted.find(({ boost }) => !(boost >= 1 && boost <= MAX_WEIGHT));
    if (misfit) {
      throw illegalArgument(`[combined_fields] the boost of [${misfit.field.name}] must be from 1 to ${MAX_WEIGHT}`);
    }
    const similarity = sharedSimilarity(weighted.map(({ field }) => asText(field)));
    const fields = weighted.map(({ field, boost }) => ({ field: field.name, weight: boost }));
    const { maxClauseCount } = context.limits;
    let clauses = 0;
    const whole = (terms: readonly string[]): DraftPlan => {
      clauses += terms.length * fields.length;
      if (clauses > maxClauseCount) throw tooManyClauses(maxClauseCount);
      for (const _field of fields) context.countClause?.();
      return { kind: 'combined_term', fields, terms: terms.map(toUtf8), similarity };
    };
    const target: TextTarget = {
      field: weighted[0].field,
      words: { whole, unfinished: (prefix) => whole([prefix]) },
      // A synonym of several words is a phrase, which is scored in each field apart.
      phrases: (lower) => anyOf(inEachField(weighted, lower)),
    };
    return matchText(target, params.query, 'words', textOptions(params, context), context) ?? NONE;
  },
);

function asText(field: SearchField): TextField {
  if (field.family !== 'text') throw wrongType('combined_fields', field, 'text');
  requireSearchable(field);
  return field;
}

/** Throws unless the fields are alike in all that it takes to add them up. */
function sharedSimilarity(fields: readonly TextField[]): CombinedTermPlan['similarity'] {
  const [first] = fields;
  const requireSame = (what: string, read: (field: TextField) => unknown): void => {
    const other = fields.find((field) => read(field) !== read(first));
    if (!other) return;
    throw queryError(
      `[combined_fields] needs the same ${what} in all fields, but [${first.name}] and [${other.name}] differ`,
    );
  };
  requireSame('search analyzer', ({ searchAnalyzer }) => searchAnalyzer);
  requireSame('[similarity]', ({ similarity }) => JSON.stringify(similarity));
  requireSame('[norms]', ({ layout }) => layout.norms);
  if (first.similarity !== 'boolean') return first.similarity;
  throw queryError(`[combined_fields] can only score by BM25, which [${first.name}] does not use`);
}
