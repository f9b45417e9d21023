/** Exact values and ranges of them, for each family of fields. */

import type { TermBound, TermSelector } from '../../../base/bytes/term-selector.ts';
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import { queryError } from '../../../base/errors.ts';
import { anyGlob } from '../../../base/glob.ts';
import type { Json } from '../../../base/json.ts';
import type { Scalar } from '../../../base/shapes.ts';
import type { NumberField, NumericRange, RangeBounds, RangeRelation } from '../../../schema/fields/field.ts';
import { ID_FIELD } from '../../../schema/fields/parsed-document.ts';
import { boosted, type DraftPlan, NONE, type TermPlan } from '../../plan/plan.ts';
import { anyOf, constantScore } from '../lowering/combine.ts';
import { type QueryContext, requireExpensiveQueries } from '../lowering/query-type.ts';
import { underKey } from './flattened-field.ts';
import { indexNamePlan } from './index-name.ts';
import { normalized, requireSearchable, type SearchField } from './search-field.ts';
import { wildcardFieldPlan } from './wildcard-field.ts';

export type Range = RangeBounds & { readonly relation?: RangeRelation };

interface ValueQueries<F> {
  /** Left out where one value is no different from a list of one. */
  term?(field: F, value: Scalar, context: QueryContext): DraftPlan;
  terms(field: F, values: readonly Scalar[], context: QueryContext): DraftPlan;
  range?(field: F, range: Range, context: QueryContext): DraftPlan;
}

type FieldOf<Family> = Extract<SearchField, { family: Family }>;

export const scoredTerm = (field: string, term: string): TermPlan => ({ kind: 'term', field, term: toUtf8(term) });

export const termSet = (field: string, selector: TermSelector): DraftPlan => ({ kind: 'term_set', field, selector });

export const termList = (field: string, terms: readonly string[]): DraftPlan =>
  terms.length === 0 ? NONE : termSet(field, { type: 'list', terms: terms.map(toUtf8) });

const STRINGS: ValueQueries<FieldOf<'text' | 'keyword'>> = {
  term(field, value) {
    const plan = scoredTerm(field.name, normalized(field, String(value)));
    return field.searchable && field.name !== ID_FIELD ? plan : constantScore(plan);
  },
  terms: (field, values) => termList(field.name, textsOf(field, values)),
  range(field, range, context) {
    requireExpensiveQueries('[range] on [text] or [keyword] fields:', context);
    return termSet(field.name, { type: 'range', ...termBounds(field, range) });
  },
};

const FLATTENED: ValueQueries<FieldOf<'flattened'>> = {
  term({ termsField, prefix, searchable }, value) {
    const plan = scoredTerm(termsField, prefix + String(value));
    return searchable ? plan : constantScore(plan);
  },
  terms: (field, values, { meter }) =>
    termSet(field.termsField, underKey(field, { type: 'list', terms: textsOf(field, values).map(toUtf8) }, meter)),
  range(field, range, context) {
    requireExpensiveQueries('[range] on [flattened] fields:', context);
    return termSet(field.termsField, underKey(field, { type: 'range', ...termBounds(field, range) }, context.meter));
  },
};

const NUMBERS: ValueQueries<NumberField> = {
  terms: (field, values, { now }) =>
    numbersIn(
      field,
      values.map((value) =>
        field.kind === 'date' ? field.bounds({ gte: value, lte: value, now }) : only(field, value),
      ),
    ),
  range: (field, range) => numbersIn(field, [field.bounds(range)]),
};

const BY_FAMILY: { readonly [Family in SearchField['family']]?: ValueQueries<FieldOf<Family>> } = {
  text: STRINGS,
  keyword: STRINGS,
  flattened: FLATTENED,
  number: NUMBERS,
  wildcard: {
    terms: (field, values, context) => wildcardFieldPlan(field, { values: textsOf(field, values) }, context),
    range: (field, range, context) => wildcardFieldPlan(field, termBounds(field, range), context),
  },
  ip: {
    terms: (field, values) =>
      inAnySelector(
        field.name,
        values.map((value) => field.selector(value)),
      ),
    range: (field, range) => termSet(field.name, field.rangeSelector(range)),
  },
  range: {
    terms: (field, values, { now }) =>
      inAnySelector(
        field.name,
        values.map((value) => field.selector({ gte: value, lte: value, now })),
      ),
    range: (field, range) => termSet(field.name, field.selector(range)),
  },
  index: {
    terms: (_field, globs, context) => indexNamePlan(anyGlob(globs.map(String), context.meter), context),
  },
};

function queriesOf(field: SearchField): ValueQueries<SearchField> {
  const queries = BY_FAMILY[field.family] as ValueQueries<SearchField> | undefined;
  if (!queries) throw queryError(`Field [${field.name}] of type [${field.type}] cannot be searched for a value`);
  requireSearchable(field);
  return queries;
}

/** Scored by BM25 on text, keywords and booleans, and otherwise 1. */
export function termPlan(field: SearchField, value: Scalar, context: QueryContext): DraftPlan {
  context.countClause?.();
  const queries = queriesOf(field);
  return boosted(queries.term?.(field, value, context) ?? queries.terms(field, [value], context), field.boost);
}

export function termsPlan(field: SearchField, values: readonly Scalar[], context: QueryContext): DraftPlan {
  context.meter.spend(values.length * (COST.term + (field.family === 'ip' ? 2 * COST.jsonObject : 0)));
  return values.length === 0 ? NONE : queriesOf(field).terms(field, values, context);
}

export function rangePlan(field: SearchField, range: Range, context: QueryContext): DraftPlan {
  context.countClause?.();
  const plan = queriesOf(field).range?.(field, { ...range, now: context.now }, context);
  if (!plan) throw queryError(`Field [${field.name}] of type [${field.type}] does not support range queries`);
  return plan;
}

const textsOf = (field: SearchField, values: readonly Scalar[]): string[] =>
  values.map((value) => normalized(field, String(value)));

function termBounds(field: SearchField, { gt, gte, lt, lte }: Range): { lower?: TermBound; upper?: TermBound } {
  const bound = (value: Json | undefined, inclusive: boolean): TermBound | undefined =>
    value === undefined || value === null ? undefined : { term: toUtf8(normalized(field, String(value))), inclusive };
  return { lower: bound(gte, true) ?? bound(gt, false), upper: bound(lte, true) ?? bound(lt, false) };
}

function only(field: NumberField, value: Scalar): NumericRange | undefined {
  const parsed = field.parse(value);
  return parsed === undefined ? undefined : { min: parsed, max: parsed };
}

function numbersIn(field: NumberField, candidates: readonly (NumericRange | undefined)[]): DraftPlan {
  const ranges = candidates.filter((range) => range !== undefined);
  if (ranges.length === 0) return NONE;
  if (field.kind === 'boolean' && field.searchable) {
    // Lucene keeps booleans as the terms T and F, and scores a query for just one of them.
    const [hasFalse, hasTrue] = [0, 1].map((value) => ranges.some(({ min, max }) => min <= value && value <= max));
    if (hasFalse !== hasTrue) return scoredTerm(field.name, hasTrue ? 'T' : 'F');
  }
  return { kind: 'numbers', field: field.name, ranges };
}

/** Single terms share one list, so that a long `terms` query stays one clause. */
function inAnySelector(field: string, selectors: readonly TermSelector[]): DraftPlan {
  const terms = selectors.flatMap((selector) => (selector.type === 'list' ? selector.terms : []));
  const merged = selectors.filter((selector): boolean => selector.type !== 'list');
  if (terms.length > 0) merged.push({ type: 'list', terms });
  const plans = merged.map((selector) => termSet(field, selector));
  return plans.length === 1 ? plans[0] : constantScore(anyOf(plans));
}
