/**
 * Range types. Every kind of bound maps to an unsigned key that keeps its order and has no gaps, so that an exclusive
 * bound is the key plus or minus one. A range's term is `first key, last key`.
 */

import type { TermSelector } from '../../base/bytes/term-selector.ts';
import { illegalArgument } from '../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject } from '../../base/json.ts';
import type { DateOptions, RangeBounds, RangeField, RangeRelation } from '../fields/field.ts';
import { expected, flag, type Parameters, updatable } from '../fields/parameters.ts';
import type { Numeric } from '../fields/parsed-document.ts';
import { DATE_PARAMETERS, dateCodec, MILLISECONDS } from './date.ts';
import { toDouble } from './decimal.ts';
import { COMMON_PARAMETERS, type FieldType, indexTerms, plainLayout } from './field-type.ts';
import { integerCodec, signed } from './integer.ts';
import { ADDRESS_BYTES, parseAddress, parseSubnet } from './ip-address.ts';
import { endOf, inQuery } from './number.ts';
import { fromOrderedBytes, toOrderedBytes } from './ordered-bytes.ts';

type Interval = readonly [first: bigint, last: bigint];

/** `roundUp` asks for the last instant of a period. */
type KeyReader = (bound: Json, options: DateOptions, roundUp: boolean) => bigint;

interface Domain {
  /** The bytes of a key. */
  readonly width: number;
  readonly parameters?: Parameters;
  /** The keys that an open range ends at. */
  readonly all: Interval;
  keys(mapping: JsonObject): KeyReader;
  /** The number that a key stands for. */
  numberOf?(key: bigint): number;
  /** Throws for a bound that a document may have, but a query may not. */
  checkQueryBound?(bound: Json): void;
  /** Reads a range that is written as one string. */
  fromText?(text: string): Interval;
}

const integerKey = (value: Numeric): bigint => BigInt(value) + (1n << 63n);
const integerOf = (key: bigint): bigint => key - (1n << 63n);

export function integerRange(bits: number): Domain {
  const range = signed(bits);
  const { read } = integerCodec(range, true);
  const key = (bound: Json): bigint => {
    const value = read(bound);
    if (value === undefined) throw expected('a number', bound);
    return integerKey(value);
  };
  const checkQueryBound = (bound: Json): void => {
    if (!Number.isInteger(toDouble(bound))) throw expected('a whole number', bound);
  };
  const all: Interval = [integerKey(range.min), integerKey(range.max)];
  return { width: 8, all, keys: () => key, numberOf: (stored) => Number(integerOf(stored)), checkQueryBound };
}

export function floatRange(bits: 32 | 64): Domain {
  const view = new DataView(new ArrayBuffer(8));
  const key = (value: number): bigint => {
    // The bits of a float's magnitude count its steps from zero.
    if (bits === 32) view.setFloat32(0, Math.abs(value));
    else view.setFloat64(0, Math.abs(value));
    const steps = view.getBigUint64(0) >> BigInt(64 - bits);
    return integerKey(value < 0 ? -steps : steps);
  };
  const all: Interval = [key(Number.NEGATIVE_INFINITY), key(Number.POSITIVE_INFINITY)];
  const numberOf = (stored: bigint): number => {
    const steps = integerOf(stored);
    view.setBigUint64(0, (steps < 0 ? -steps : steps) << BigInt(64 - bits));
    return (steps < 0 ? -1 : 1) * (bits === 32 ? view.getFloat32(0) : view.getFloat64(0));
  };
  return { width: 8, all, keys: () => (bound) => key(toDouble(bound)), numberOf };
}

export const DATE_RANGE: Domain = {
  ...integerRange(64),
  parameters: DATE_PARAMETERS,
  checkQueryBound: undefined,
  keys(mapping) {
    const { step } = dateCodec(MILLISECONDS, mapping);
    return (bound, options, roundUp) => integerKey(step(bound, roundUp ? -1 : 1, true, options));
  },
};

export const IP_RANGE: Domain = {
  width: ADDRESS_BYTES,
  all: [0n, (1n << 128n) - 1n],
  keys: () => parseAddress,
  fromText: parseSubnet,
};

const BOUND_NAMES = ['gt', 'gte', 'lt', 'lte'];
const LAYOUT = plainLayout(false);

const RELATIONS: Record<RangeRelation, (stored: Interval, query: Interval) => boolean> = {
  intersects: ([first, last], [from, to]) => first <= to && last >= from,
  contains: ([first, last], [from, to]) => first <= from && last >= to,
  within: ([first, last], [from, to]) => first >= from && last <= to,
};

export const rangeType = ({
  width,
  parameters,
  all,
  keys,
  numberOf,
  checkQueryBound,
  fromText,
}: Domain): FieldType => ({
  parameters: {
    ...COMMON_PARAMETERS,
    ...parameters,
    index: flag(true),
    doc_values: flag(true),
    coerce: updatable(flag()),
  },
  create(common, mapping) {
    const key = keys(mapping);
    const shift = BigInt(width * 8);
    const termOf = ([first, last]: Interval): Uint8Array => toOrderedBytes((first << shift) | last, 2 * width);

    function interval(range: RangeBounds, isQuery: boolean): Interval {
      const end = (direction: 1 | -1): bigint | undefined =>
        endOf(range, direction, (bound, inclusive) => {
          if (isQuery) checkQueryBound?.(bound);
          const roundUp = isQuery && inclusive === (direction === -1);
          return key(bound, range, roundUp) + BigInt(inclusive ? 0 : direction);
        });
      const ends: Interval = [end(1) ?? all[0], end(-1) ?? all[1]];
      // A query may exclude the one value, or both of the two, that lie between its bounds.
      const slack = isQuery ? [range.gt, range.lt].filter((bound) => bound !== undefined && bound !== null).length : 0;
      if (ends[0] > ends[1] + BigInt(slack)) throw illegalArgument('the range begins after it ends');
      return ends;
    }

    function read(value: Json): Uint8Array {
      if (typeof value === 'string' && fromText) return termOf(fromText(value));
      if (isJsonObject(value) && Object.keys(value).every((name) => BOUND_NAMES.includes(name))) {
        return termOf(interval(value, false));
      }
      throw expected(`an object with [${BOUND_NAMES.join(', ')}]`, value);
    }

    const selector: RangeField['selector'] = (range): TermSelector => {
      const { relation = 'intersects' } = range;
      const query = inQuery(common, () => interval(range, true));
      if (query[0] > query[1]) return { type: 'list', terms: [] };
      // Terms are ordered by where they begin, which rules out those at either end.
      const earliest = relation === 'within' ? query[0] : all[0];
      const latest = relation === 'contains' ? query[0] : query[1];
      return {
        type: 'range',
        lower: { term: termOf([earliest, all[0]]), inclusive: true },
        upper: { term: termOf([latest, all[1]]), inclusive: true },
        filter: (term) =>
          RELATIONS[relation](
            [fromOrderedBytes(term.subarray(0, width)), fromOrderedBytes(term.subarray(width))],
            query,
          ),
      };
    };
    const endsOf: RangeField['endsOf'] =
      numberOf &&
      ((term) => [
        numberOf(fromOrderedBytes(term.subarray(0, width))),
        numberOf(fromOrderedBytes(term.subarray(width))),
      ]);
    return { field: { ...common, family: 'range', selector, endsOf }, read, index: indexTerms(common, LAYOUT) };
  },
});
