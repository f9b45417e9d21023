import { expected, flag, readText } from '../fields/parameters.ts';
import { COMMON_PARAMETERS, type FieldType, plainLayout } from './field-type.ts';

const BASE64 = /^[A-Za-z0-9+/\s_-]*={0,2}\s?$/;
const LAYOUT = plainLayout(false);

export const binaryType: FieldType = {
  parameters: { ...COMMON_PARAMETERS, doc_values: flag(false) },
  create(common, mapping) {
    const isKept = common.stored || mapping.doc_values === true;
    return {
      field: { ...common, family: 'opaque', searchable: false, docValues: false },
      read(value) {
        const text = readText(value);
        // Like Elasticsearch, look at the value only if more than `_source` would keep it.
        if (!isKept) return undefined;
        if (BASE64.test(text)) return value;
        throw expected('Base64', value);
      },
      // An empty term is enough for `exists`.
      index: (_values, entries) =>
        void entries.push({ kind: 'terms', field: common.name, layout: LAYOUT, values: [''] }),
    };
  },
};
