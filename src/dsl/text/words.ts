/** The clauses that single words become. */
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import type { DraftPlan } from '../../plan/plan.ts';
import { fuzzyPlan, holdsStrings, prefixPlan } from '../fields/patterns.ts';
import { checkingValues, requireSearchable, type SearchField } from '../fields/search-field.ts';
import { termPlan } from '../fields/values.ts';
import { anyOf, constantScore } from '../lowering/combine.ts';
import type { QueryContext } from '../lowering/query-type.ts';
import type { TextOptions } from './options.ts';

export interface Words {
  /** One word, or the synonyms at one position. */
  whole(terms: readonly string[]): DraftPlan;
  unfinished(prefix: string): DraftPlan;
}

export function wordsIn(field: SearchField, { fuzzy, lenient }: TextOptions, context: QueryContext): Words {
  const whole: Words['whole'] = (terms) =>
    checkingValues(lenient, context, () => {
      if (terms.length > 1) return synonymsPlan(field, terms, context);
      return fuzzy ? fuzzyPlan(field, terms[0], fuzzy, context) : termPlan(field, terms[0], context);
    });
  const unfinished: Words['unfinished'] = (prefix) =>
    holdsStrings(field)
      ? checkingValues(lenient, context, () => prefixPlan(field, prefix, {}, context))
      : whole([prefix]);
  return { whole, unfinished };
}

function synonymsPlan(field: SearchField, terms: readonly string[], context: QueryContext): DraftPlan {
  if (field.family !== 'text' && field.family !== 'keyword') {
    return constantScore(anyOf(terms.map((term) => termPlan(field, term, context))));
  }
  context.countClause?.();
  requireSearchable(field);
  return synonymTerms(field.name, terms);
}

export const synonymTerms = (field: string, terms: readonly string[]): DraftPlan => ({
  kind: 'synonyms',
  field,
  terms: terms.map((term) => ({ term: toUtf8(term), boost: 1 })),
});
