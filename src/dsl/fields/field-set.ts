/** The `fields` of a query that searches several: names and globs, each maybe with a `^boost`. */
import { illegalArgument } from '../../../base/errors.ts';
import { readNumber } from '../../../base/shapes.ts';
import { boosted, type DraftPlan, NONE } from '../../plan/plan.ts';
import type { QueryContext } from '../lowering/query-type.ts';
import { findField, type SearchField } from './search-field.ts';

export interface WeightedField {
  readonly field: SearchField;
  readonly boost: number;
}

/** A field that several patterns match gets the product of their boosts. `suffix` picks a subfield where there is one. */
export function resolveFields(patterns: readonly string[], context: QueryContext, suffix = ''): WeightedField[] {
  const boosts = new Map<SearchField, number>();
  for (const [glob, boost] of new Map(patterns.map(splitBoost))) {
    for (const field of fieldsFor(glob, context, suffix)) {
      boosts.set(field, Math.fround((boosts.get(field) ?? 1) * boost));
    }
  }
  return Array.from(boosts, ([field, boost]) => ({ field, boost }));
}

const WITHOUT_TEXT: readonly SearchField['family'][] = ['opaque', 'completion', 'point', 'feature'];

/** A glob passes over the fields that cannot be searched for a text. */
export function fieldsFor(glob: string, context: QueryContext, suffix = ''): SearchField[] {
  const suffixed = (name: string): SearchField[] => {
    const field = findField(name + suffix, context) ?? findField(name, context);
    return field ? [field] : [];
  };
  if (!glob.includes('*')) return suffixed(glob);
  const { schema, meter } = context;
  return schema
    .fieldsMatching(glob, meter)
    .filter(({ family }) => !WITHOUT_TEXT.includes(family))
    .flatMap(({ name }) => suffixed(name));
}

function splitBoost(pattern: string): [glob: string, boost: number] {
  const caret = pattern.indexOf('^');
  if (caret < 0) return [pattern, 1];
  const boost = readNumber(pattern.slice(caret + 1));
  if (boost === undefined || boost < 0 || !Number.isFinite(Math.fround(boost)))
    throw illegalArgument(`The boost in [${pattern}] must be a number of at least 0`);
  return [pattern.slice(0, caret), boost];
}

/** A search of every field is lenient by default, since no text suits every type. */
export const coversAllFields = (patterns: readonly string[]): boolean =>
  patterns.some((pattern) => splitBoost(pattern)[0] === '*');

/** The boosted plans of the fields for which `lower` gives one. */
export function inEachField(
  fields: readonly WeightedField[],
  lower: (field: SearchField) => DraftPlan | undefined,
): DraftPlan[] {
  return fields.flatMap(({ field, boost }) => {
    const plan = lower(field);
    if (plan === undefined) return [];
    return plan === NONE ? plan : boosted(plan, boost);
  });
}
