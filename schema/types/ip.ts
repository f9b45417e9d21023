import type { TermBound } from '../../base/bytes/term-selector.ts';
import type { Json } from '../../base/json.ts';
import type { IpField } from '../fields/field.ts';
import { flag, updatable } from '../fields/parameters.ts';
import { type FieldType, indexTerms, type Mapper, plainLayout, VALUE_PARAMETERS } from './field-type.ts';
import { ADDRESS_BYTES, formatAddress, parseAddress, parseSubnet } from './ip-address.ts';
import { endOf, inQuery } from './number.ts';
import { fromOrderedBytes, toOrderedBytes } from './ordered-bytes.ts';

const termOf = (address: bigint): Uint8Array => toOrderedBytes(address, ADDRESS_BYTES);
const read = (value: Json): Uint8Array => termOf(parseAddress(value));
const format = (term: Uint8Array): string => formatAddress(fromOrderedBytes(term));

export const ipType: FieldType = {
  parameters: { ...VALUE_PARAMETERS, ignore_malformed: updatable(flag()) },
  create(common): Mapper<Uint8Array> {
    const parse = (value: Json): Uint8Array => inQuery(common, () => read(value));
    const bound = (value: Json, inclusive: boolean): TermBound => ({ term: parse(value), inclusive });
    const field: IpField = {
      ...common,
      family: 'ip',
      layout: plainLayout(common.docValues),
      parse,
      format,
      selector(value) {
        const subnet = inQuery(common, () => parseSubnet(value));
        const [lower, upper] = subnet.map((address) => ({ term: termOf(address), inclusive: true }));
        return subnet[0] === subnet[1] ? { type: 'list', terms: [lower.term] } : { type: 'range', lower, upper };
      },
      rangeSelector: (range) => ({ type: 'range', lower: endOf(range, 1, bound), upper: endOf(range, -1, bound) }),
    };
    return { field, read, show: format, index: indexTerms(field, field.layout) };
  },
};
