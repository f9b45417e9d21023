/** The lists of `fields` and `docvalue_fields`: names or patterns, each perhaps with a format. */

import * as z from 'zod';
import { illegalArgument } from '../../../base/errors.ts';
import type { Json } from '../../../base/json.ts';
import { lazy } from '../../../base/lazy.ts';
import { boolean, oneOrMany, parseShape, string } from '../../../base/shapes.ts';
import type { Field } from '../../../schema/fields/field.ts';
import type { Leaf } from '../../rank/leaf.ts';

export interface FieldPattern {
  readonly field: string;
  readonly format?: string;
  readonly include_unmapped?: boolean;
}

export interface RequestedField {
  /** As the request calls it, which may be an alias. */
  readonly name: string;
  readonly field: Field;
  readonly format: string | undefined;
  /** Whether a pattern found it. */
  readonly isImplied: boolean;
}

const listShape = lazy(() => {
  const item = z.strictObject({ field: string, format: string.optional(), include_unmapped: boolean.optional() });
  return oneOrMany(z.preprocess((input) => (typeof input === 'string' ? { field: input } : input), item));
});

export const parseFieldList = (value: Json, what: string): FieldPattern[] => parseShape(listShape(), value, what);

/** A later mention of a field replaces an earlier one. Unmapped names are left out. */
export function expandFieldList(patterns: readonly FieldPattern[], { index, state }: Leaf): RequestedField[] {
  const requested = new Map<string, RequestedField>();
  for (const pattern of patterns) {
    const isImplied = pattern.field.includes('*');
    const format = pattern.format === 'use_field_mapping' ? undefined : pattern.format;
    for (const field of index.schema.fieldsMatching(pattern.field, state.budget)) {
      if (isImplied && field.name === '_id') continue;
      if (format !== undefined && field.family !== 'number' && field.family !== 'point') {
        throw illegalArgument(`Field [${field.name}] of type [${field.type}] does not support custom formats`);
      }
      const name = isImplied ? field.name : pattern.field;
      requested.set(name, { name, field, format, isImplied });
    }
  }
  return [...requested.values()];
}
