/** Term-level queries on a `wildcard` field, which has raw text under grams in place of a dictionary. */

import { sharedPrefixLength } from '../../../base/bytes/arrays.ts';
import type { TermBound, TermSelector } from '../../../base/bytes/term-selector.ts';
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import type { WildcardField } from '../../../schema/fields/field.ts';
import type { GramQuery } from '../../../segments/grams/gram-query.ts';
import { columnGrams, literalGrams } from '../../automata/column-grams.ts';
import { ANY_GRAMS, anyOf } from '../../automata/gram-algebra.ts';
import type { TermPattern } from '../../automata/term-automata.ts';
import { wholeValuePattern } from '../../automata/text-pattern.ts';
import { describeSelector } from '../../plan/describe-plan.ts';
import { type DraftPlan, NONE } from '../../plan/plan.ts';
import type { QueryContext } from '../lowering/query-type.ts';

type Bounds = { readonly lower?: TermBound; readonly upper?: TermBound };

/** With more values than this, reading their grams would cost more than a scan. */
const MOST_FILTERED_VALUES = 128;

/** Scores 1. Values and patterns must have been normalized. */
export function wildcardFieldPlan(
  field: WildcardField,
  what: { readonly pattern: TermPattern } | { readonly values: readonly string[] } | Bounds,
  context: QueryContext,
): DraftPlan {
  if ('values' in what) return listPlan(field, what.values.map(toUtf8), context);
  if (!('pattern' in what)) return rangePlan(field, what, context);
  const { selector } = what.pattern;
  // A literal or a prefix may be far too long for an automaton.
  if (selector.type === 'list') return listPlan(field, selector.terms, context);
  if (selector.type === 'range') return rangePlan(field, selector, context);
  const test = wholeValuePattern(what.pattern.expression(), what.pattern.name, context.meter);
  const column = { field: field.name, grams: columnGrams(test, {}, context.meter) };
  return { kind: 'pattern', field: field.name, description: describeSelector(selector), test, column };
}

function listPlan(field: WildcardField, values: readonly Uint8Array[], context: QueryContext): DraftPlan {
  if (values.length === 0) return NONE;
  const grams =
    values.length > MOST_FILTERED_VALUES ? ANY_GRAMS : anyOf(values.map((one) => literalGrams(one, context.meter)));
  return selectorPlan(field, { type: 'list', terms: values }, grams);
}

function rangePlan(field: WildcardField, { lower, upper }: Bounds, context: QueryContext): DraftPlan {
  // Whatever lies between two bounds begins as they both do.
  const prefix = lower && upper && lower.term.subarray(0, sharedPrefixLength(lower.term, upper.term));
  return selectorPlan(field, { type: 'range', lower, upper }, prefix ? literalGrams(prefix, context.meter) : ANY_GRAMS);
}

function selectorPlan({ name }: WildcardField, test: TermSelector, whole: GramQuery): DraftPlan {
  const column = { field: name, grams: [{ whole, head: ANY_GRAMS }] };
  return { kind: 'pattern', field: name, description: describeSelector(test), test, column };
}
