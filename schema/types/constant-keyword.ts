import { illegalArgument } from '../../base/errors.ts';
import type { KeywordField } from '../fields/field.ts';
import { expected, OBJECT, readText, TEXT, updatable } from '../fields/parameters.ts';
import { type FieldType, indexTerms, type Mapper, plainLayout } from './field-type.ts';

/** A keyword that every document has, whether it gives the value or not. A match on it scores 1. */
export const constantKeywordType: FieldType = {
  parameters: { value: TEXT, meta: updatable(OBJECT) },
  create(common, mapping): Mapper<string> {
    if (mapping.value === undefined) throw illegalArgument('[value] is required');
    const constant = String(mapping.value);
    const field: KeywordField = {
      ...common,
      family: 'keyword',
      similarity: 'boolean',
      layout: plainLayout(true),
      normalizer: undefined,
      ignoreAbove: Number.POSITIVE_INFINITY,
      splitQueriesOnWhitespace: false,
    };
    return {
      field,
      constant,
      read(value) {
        if (readText(value) === constant) return constant;
        throw expected(`[${constant}]`, value);
      },
      index: indexTerms(field, field.layout),
    };
  },
};
