import type { WildcardField } from '../fields/field.ts';
import { choice, integer, TEXT } from '../fields/parameters.ts';
import { type FieldType, type Mapper, plainLayout, VALUE_PARAMETERS } from './field-type.ts';
import { keywordRules, readKeyword } from './keyword.ts';

const LAYOUT = plainLayout(true);

export const wildcardType: FieldType = {
  parameters: {
    ...VALUE_PARAMETERS,
    index: choice(['true'], 'true'),
    normalizer: TEXT,
    // Fixed, unlike a keyword's: the trigrams stand for a field's whole text only if no value was ever left out.
    ignore_above: integer(),
  },
  create(common, mapping, context): Mapper<string> {
    const isAltered = ['normalizer', 'ignore_above', 'null_value'].some((name) => mapping[name] !== undefined);
    const verbatim = !isAltered && !context.isCopyTarget;
    const field: WildcardField = { ...common, ...keywordRules(mapping, context), family: 'wildcard', verbatim };
    return {
      field,
      read: (value) => readKeyword(value, field),
      show: String,
      index(values, entries) {
        entries.push({ kind: 'grams', field: field.name, values });
        if (field.docValues) entries.push({ kind: 'terms', field: field.name, layout: LAYOUT, values });
      },
    };
  },
};
