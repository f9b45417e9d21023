/** `span_multi`: the terms that a `prefix`, `wildcard`, `regexp`, `fuzzy` or `range` query selects, as one word. */
import { fromUtf8 } from '../../../base/bytes/utf8.ts';
import { parsingError, queryError } from '../../../base/errors.ts';
import { type JsonObject, stringifyJson } from '../../../base/json.ts';
import { object, parseShape } from '../../../base/shapes.ts';
import { PAUSED } from '../../budget/pause.ts';
import type { DraftPlan } from '../../plan/plan.ts';
import { partsOf } from '../../plan/walk.ts';
import { onlyField, type QueryContext } from '../lowering/query-type.ts';
import { resolvePlan } from '../lowering/resolve.ts';
import { allTermsOf, type FindTerms, type WordTable } from './word-table.ts';

const MULTI_TERM_QUERIES = ['fuzzy', 'prefix', 'range', 'regexp', 'wildcard'];

export function fieldOfMultiTerm(query: JsonObject): string {
  const [type] = Object.keys(query);
  if (!MULTI_TERM_QUERIES.includes(type)) {
    throw parsingError(`[span_multi] [match] must be one of the queries [${MULTI_TERM_QUERIES.join(', ')}]`);
  }
  return onlyField(type, parseShape(object, query[type], type))[0];
}

const unwrapped = (plan: DraftPlan): DraftPlan =>
  plan.kind === 'named' || plan.kind === 'boost' || plan.kind === 'constant' ? unwrapped(plan.query) : plan;

/** `draft` is what `query` was compiled to. The field comes back as another if that has the prefix as a term. */
export function multiTermWord(
  query: JsonObject,
  draft: DraftPlan,
  field: string,
  words: WordTable,
  { limits: { maxClauseCount } }: QueryContext,
): { word: number; field: string } {
  const plan = unwrapped(draft);
  if (plan.kind === 'term') return { word: words.term(plan.field, fromUtf8(plan.term)), field: plan.field };
  const name = stringifyJson(query);
  const found = (field: string, find: FindTerms) => ({
    word: words.pattern({ field, isSet: false }, name, find),
    field,
  });
  if (plan.kind === 'term_set') {
    return found(plan.field, allTermsOf({ field: plan.field, name, selector: plan.selector }, maxClauseCount));
  }
  if (plan.kind !== 'deferred' && plan.kind !== 'none') throw queryError(`[span_multi] cannot take terms from ${name}`);
  // Its `rewrite` chooses the terms.
  return found(field, async (statistics, pacer) => {
    const resolved = await resolvePlan(plan, statistics, pacer, maxClauseCount);
    return resolved === PAUSED
      ? PAUSED
      : partsOf(resolved).flatMap((part) => (part.kind === 'term' ? [part.term] : []));
  });
}
