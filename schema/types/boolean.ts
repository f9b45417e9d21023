import type { Json } from '../../base/json.ts';
import { flag, requireBoolean, updatable } from '../fields/parameters.ts';
import type { Numeric } from '../fields/parsed-document.ts';
import { type FieldType, type Mapper, plainLayout, VALUE_PARAMETERS } from './field-type.ts';
import { numberMapper } from './number.ts';

const LAYOUT = plainLayout(false);

const parse = (value: Json): number => Number(requireBoolean(value));

export const booleanType: FieldType = {
  parameters: { ...VALUE_PARAMETERS, ignore_malformed: updatable(flag()) },
  create(common): Mapper<Numeric> {
    const numbers = numberMapper(common, {
      kind: 'boolean',
      isInteger: true,
      parse,
      read: (value) => (value === '' ? 0 : parse(value)),
      step: (bound, direction, inclusive) => parse(bound) + (inclusive ? 0 : direction),
      format: (value) => Number(value) !== 0,
    });
    return {
      ...numbers,
      index(values, entries) {
        numbers.index(values, entries);
        if (!common.searchable) return;
        // Lucene scores a `term` query on a boolean as on a keyword, which takes the statistics of terms.
        entries.push({
          kind: 'terms',
          field: common.name,
          layout: LAYOUT,
          values: values.map((on) => (on ? 'T' : 'F')),
        });
      },
    };
  },
};
