/** The fields that a query can name, and what it means when a value does not suit one. */
import { COST } from '../../../base/costs.ts';
import { queryError, SkerryError } from '../../../base/errors.ts';
import type { Field } from '../../../schema/fields/field.ts';
import { type DraftPlan, NONE } from '../../plan/plan.ts';
import type { QueryContext } from '../lowering/query-type.ts';

/** Stored nowhere: a query on it matches all of an index or none of it. */
const INDEX_FIELD = {
  family: 'index',
  name: '_index',
  type: '_index',
  searchable: true,
  docValues: false,
  boost: 1,
} as const;

export type SearchField = Field | typeof INDEX_FIELD;

export const findField = (name: string, { schema }: QueryContext): SearchField | undefined =>
  name === INDEX_FIELD.name ? INDEX_FIELD : schema.field(name);

/** An unmapped field matches nothing. */
export function onField(name: string, context: QueryContext, lower: (field: SearchField) => DraftPlan): DraftPlan {
  const field = findField(name, context);
  return field ? checkingValues(false, context, () => lower(field)) : NONE;
}

/** Failures that have nothing to do with one field's type. */
const FATAL = new Set(['cpu_budget_exception', 'too_many_clauses']);
const REPORTED_AS_THEY_ARE = new Set(['query_shard_exception', 'parse_exception']);

/** A value that the field cannot take fails the query or, if `lenient`, matches nothing. */
export function checkingValues<Lowered>(
  lenient: boolean,
  { meter }: QueryContext,
  lower: () => Lowered,
): Lowered | DraftPlan {
  try {
    return lower();
  } catch (error) {
    if (!(error instanceof SkerryError) || FATAL.has(error.type)) throw error;
    meter.spend(3 * COST.error);
    if (lenient) return NONE;
    throw REPORTED_AS_THEY_ARE.has(error.type) ? error : queryError(`failed to create query: ${error.message}`);
  }
}

export const wrongType = (query: string, field: SearchField, suitable: string): SkerryError =>
  queryError(`Can only use ${query} queries on ${suitable} fields, not on [${field.name}] of type [${field.type}]`);

/** Doc values stand in for a missing index, except for analyzed text and ranges. */
export function requireSearchable(field: SearchField): void {
  if (field.searchable || (field.docValues && field.family !== 'text' && field.family !== 'range')) return;
  throw queryError(`Cannot search on field [${field.name}] since it is not indexed.`);
}

/** Text as the field would have indexed it, had it been a whole value. */
export const normalized = (field: SearchField, text: string): string =>
  'normalizer' in field && field.normalizer ? field.normalizer.normalize(text) : text;
