/** The `order` of keyed buckets. */

import { COST } from '../../../../base/costs.ts';
import { isJsonObject, type Json } from '../../../../base/json.ts';
import type { Meter } from '../../../../base/meter.ts';
import type { SortKey } from '../../../rank/sort-key.ts';
import type { Definition, OrderPath, OrderValue } from '../../tree/aggregation.ts';
import type { AggregationSet } from '../../tree/aggregation-set.ts';
import type { Summaries } from '../../tree/set-collector.ts';
import type { Bucket } from './keyed-buckets.ts';

type Compare<Item> = (a: Item, b: Item) => number;

/** How to read what an order asks of some form of bucket. */
export interface Ordered<Item> {
  countOf(item: Item): number;
  /** The number that one of the order's `paths` names. */
  numberOf(item: Item, path: number): number;
  byKey: Compare<Item>;
}

export interface BucketOrder<Key = SortKey> {
  /** Those that lead to a sub-aggregation. */
  readonly paths: readonly OrderPath[];
  readonly isByKey: boolean;
  /** Whether a bucket with rows always comes before one without. */
  readonly putsEmptyLast: boolean;
  /** What one comparison may take. */
  readonly nanos: number;
  /** Negative if `a` comes first. Ties go to the lower key. */
  readonly compare: Compare<Bucket<Key>>;
  /** The same for another form of bucket. */
  comparer<Item>(form: Ordered<Item>): Compare<Item>;
}

interface Criterion {
  /** A number is a place among the order's `paths`. */
  readonly by: 'key' | 'count' | number;
  readonly sign: number;
}

/** `_term` and `_time` are old names. */
const KEY_NAMES = ['_key', '_term', '_time'];
const MAX_CRITERIA = 64;

const bySingleKey = <Key>(a: Bucket<Key>, b: Bucket<Key>): number => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0);

export function parseOrder<Key = SortKey>(
  json: Json,
  children: AggregationSet,
  { invalid }: Definition,
  byKey: Compare<Bucket<Key>> = bySingleKey,
): BucketOrder<Key> {
  const given = (Array.isArray(json) ? json : [json]).flatMap((item) => {
    if (!isJsonObject(item)) throw invalid('[order] must be an object such as {"_count": "desc"}');
    return Object.entries(item);
  });
  if (given.length === 0) throw invalid('[order] must name at least one thing to order by');
  if (given.length > MAX_CRITERIA) throw invalid(`[order] may name at most ${MAX_CRITERIA} things to order by`);
  const paths: OrderPath[] = [];
  const values: OrderValue<Summaries>[] = [];
  const criteria = given.map(([name, direction]): Criterion => {
    const spelled = typeof direction === 'string' ? direction.toLowerCase() : '';
    if (spelled !== 'asc' && spelled !== 'desc') throw invalid(`the order of [${name}] must be [asc] or [desc]`);
    const sign = spelled === 'asc' ? 1 : -1;
    if (KEY_NAMES.includes(name) || name === '_count') return { by: name === '_count' ? 'count' : 'key', sign };
    const path = parsePath(name);
    const value = children.orderValue(path);
    if (!value) throw invalid(`the order path [${name}] does not lead to one number of a sub-aggregation`);
    values.push(value);
    return { by: paths.push(path) - 1, sign };
  });
  const comparer = <Item>(form: Ordered<Item>): Compare<Item> => comparerOf(criteria, form);
  return {
    paths,
    isByKey: criteria[0].by === 'key',
    putsEmptyLast: criteria[0].by === 'count' && criteria[0].sign < 0,
    nanos: (criteria.length + paths.length) * COST.mergedRow,
    compare: comparer({ countOf: ({ count }) => count, numberOf: ({ inner }, at) => values[at].read(inner), byKey }),
    comparer,
  };
}

function comparerOf<Item>(criteria: readonly Criterion[], form: Ordered<Item>): Compare<Item> {
  return (a, b) => {
    for (let at = 0; at < criteria.length; at++) {
      const { by, sign } = criteria[at];
      if (by === 'key') return sign * form.byKey(a, b);
      const left = by === 'count' ? form.countOf(a) : form.numberOf(a, by);
      const right = by === 'count' ? form.countOf(b) : form.numberOf(b, by);
      if (left < right) return -sign;
      if (left > right) return sign;
      // The average of nothing comes last in either direction.
      if (Number.isNaN(left) !== Number.isNaN(right)) return Number.isNaN(left) ? 1 : -1;
    }
    return form.byKey(a, b);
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

/** The first `size` items in order, without sorting them all. `nanos` is what one comparison takes. */
export function firstOf<T>(items: ArrayLike<T>, size: number, compare: Compare<T>, meter: Meter, nanos: number): T[] {
  const kept: T[] = [];
  const sort = (): void => {
    meter.spend(kept.length * Math.log2(kept.length + 1) * (nanos + COST.mergedRow));
    kept.sort(compare).length = Math.min(size, kept.length);
  };
  meter.spend(items.length * nanos);
  for (let at = 0, last: T | undefined; at < items.length; at++) {
    if (last !== undefined && compare(items[at], last) > 0) continue;
    if (kept.push(items[at]) < 2 * size) continue;
    sort();
    last = kept[size - 1];
  }
  sort();
  return kept;
}
