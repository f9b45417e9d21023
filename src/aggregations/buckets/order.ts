/** The `order` of keyed buckets. */
import { isJsonObject, type Json } from '../../../base/json.ts';
import type { SortKey } from '../../rank/sort-key.ts';
import type { Definition, OrderPath } from '../tree/aggregation.ts';
import type { AggregationSet } from '../tree/aggregation-set.ts';
import type { Bucket } from './keyed-buckets.ts';

type Compare<Key> = (a: Bucket<Key>, b: Bucket<Key>) => number;

export interface BucketOrder<Key = SortKey> {
  /** Negative if `a` comes first. Ties go to the lower key. */
  readonly compare: Compare<Key>;
  readonly isByKey: boolean;
  readonly readsInner: boolean;
}

/** `_term` and `_time` are old names. */
const KEY_NAMES = ['_key', '_term', '_time'];

const bySingleKey = <Key>(a: Bucket<Key>, b: Bucket<Key>): number => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0);

export function parseOrder<Key = SortKey>(
  json: Json,
  children: AggregationSet,
  definition: Definition,
  byKey: Compare<Key> = bySingleKey,
): BucketOrder<Key> {
  const criteria = (Array.isArray(json) ? json : [json]).flatMap((item) => {
    if (!isJsonObject(item)) throw definition.invalid('[order] must be an object such as {"_count": "desc"}');
    return Object.entries(item);
  });
  if (criteria.length === 0) throw definition.invalid('[order] must name at least one thing to order by');
  const comparers = criteria.map(([path, direction]) => comparerOf(path, direction, children, definition, byKey));
  return {
    compare(a, b) {
      for (const compare of comparers) {
        const order = compare(a, b);
        if (order !== 0) return order;
      }
      return byKey(a, b);
    },
    isByKey: KEY_NAMES.includes(criteria[0][0]),
    readsInner: criteria.some(([path]) => path !== '_count' && !KEY_NAMES.includes(path)),
  };
}

function comparerOf<Key>(
  path: string,
  direction: Json,
  children: AggregationSet,
  { invalid }: Definition,
  byKey: Compare<Key>,
): Compare<Key> {
  const spelled = typeof direction === 'string' ? direction.toLowerCase() : '';
  if (spelled !== 'asc' && spelled !== 'desc') throw invalid(`the order of [${path}] must be [asc] or [desc]`);
  const sign = spelled === 'asc' ? 1 : -1;
  if (KEY_NAMES.includes(path)) return (a, b) => sign * byKey(a, b);
  if (path === '_count') return (a, b) => sign * (a.count - b.count);
  const value = children.orderValue(parsePath(path));
  if (!value) throw invalid(`the order path [${path}] does not lead to one number of a sub-aggregation`);
  return (a, b) => {
    const [left, right] = [value.read(a.inner), value.read(b.inner)];
    // The average of nothing comes last in either direction.
    if (Number.isNaN(left) || Number.isNaN(right)) return Number(Number.isNaN(left)) - Number(Number.isNaN(right));
    return left === right ? 0 : sign * (left - right);
  };
}

/** `a>b.max` or `a>b[99.9]`. */
export function parsePath(path: string): OrderPath {
  const last = path.lastIndexOf('>') + 1;
  const isBracketed = path.endsWith(']');
  const split = isBracketed ? path.indexOf('[', last) : path.lastIndexOf('.');
  if (split < last) return { names: path.split('>'), key: undefined };
  return { names: path.slice(0, split).split('>'), key: path.slice(split + 1, isBracketed ? -1 : undefined) };
}

/** The first `size` items in order, without sorting them all. */
export function firstOf<T>(items: Iterable<T>, size: number, compare: (a: T, b: T) => number): T[] {
  const kept: T[] = [];
  let last: T | undefined;
  for (const item of items) {
    if (last !== undefined && compare(item, last) > 0) continue;
    if (kept.push(item) < 2 * size) continue;
    kept.sort(compare).length = size;
    last = kept[size - 1];
  }
  return kept.sort(compare).slice(0, size);
}
