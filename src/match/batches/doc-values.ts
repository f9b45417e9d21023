/** A field's column and terms in one segment. A key of a `flattened` field shares them with the other keys. */

import { toUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import type { Field, FlattenedField } from '../../../schema/fields/field.ts';
import { prefixRange, withPrefix } from '../../../schema/types/flattened.ts';
import type { Column } from '../../../segments/columns/column.ts';
import type { TermDictionary } from '../../../segments/terms/term-dictionary.ts';
import type { SegmentScope } from './scope.ts';

export type DocValues = Pick<Column, 'gather' | 'bounds'> & Partial<Pick<Column, 'closeBounds'>>;
export type DocTerms = Pick<TermDictionary, 'termsAt' | 'ordinalsOf'>;

export const isFlattenedKey = (field: Field | undefined): field is FlattenedField =>
  field?.family === 'flattened' && field.prefix !== '';

/** The ordinals `[first, end)` are those of the key's terms. */
export async function ordinalsOfKey(dictionary: TermDictionary, field: FlattenedField): Promise<number[]> {
  const { lower, upper } = prefixRange(field.prefix);
  return (await dictionary.ordinalsOf([lower.term, upper.term])).map(Math.ceil);
}

/** Undefined if no row of the segment has a value. */
export function docValuesOf({ segment, state }: SegmentScope, field: Field): DocValues | undefined {
  if (!isFlattenedKey(field)) return segment.column(field.name);
  const [column, dictionary] = [segment.column(field.termsField), segment.terms(field.termsField)];
  if (column === undefined || dictionary === undefined) return undefined;
  let ordinals: Promise<number[]> | undefined;
  return {
    bounds: (start, end) => ({ ...column.bounds(start, end), isDense: false }),
    async gather(rows, count) {
      ordinals ??= ordinalsOfKey(dictionary, field);
      const [found, [first, end]] = await Promise.all([column.gather(rows, count), ordinals]);
      const { starts, values } = found;
      state.budget.spend(starts[count] * COST.arrayItem);
      for (let row = 0, at = 0, kept = 0; row < count; starts[++row] = kept) {
        for (; at < starts[row + 1]; at++) if (values[at] >= first && values[at] < end) values[kept++] = values[at];
      }
      return found;
    },
  };
}

/** The terms that the ordinals of `docValuesOf` stand for. */
export function docTermsOf({ segment }: SegmentScope, field: Field): DocTerms | undefined {
  if (!isFlattenedKey(field)) return segment.terms(field.name);
  const dictionary = segment.terms(field.termsField);
  return dictionary && termsOfKey(dictionary, field);
}

export function termsOfKey(dictionary: TermDictionary, field: FlattenedField): DocTerms {
  const prefix = toUtf8(field.prefix);
  return {
    termsAt: async (ordinals) => (await dictionary.termsAt(ordinals)).map((term) => term.subarray(prefix.length)),
    ordinalsOf: (terms) => dictionary.ordinalsOf(terms.map((term) => withPrefix(prefix, term))),
  };
}
