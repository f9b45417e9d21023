/** An order of hits, bound to one segment. */

import { ascending } from '../../base/ascending.ts';
import { grow } from '../../base/bytes/arrays.ts';
import { byteKey, toUtf8 } from '../../base/bytes/utf8.ts';
import { getKey } from '../../base/json.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';
import type { Matches } from '../match/batches/matcher.ts';
import { openColumnKeys, openGroupKeys } from './column-keys.ts';
import { openDistanceKeys } from './distance-keys.ts';
import { openIdKeys } from './id-keys.ts';
import type { Leaf } from './leaf.ts';
import { openScriptKeys } from './script-keys.ts';
import type { Sort, SortClause } from './sort.ts';
import { compareKeys, floatKeys, type KeyReader, type Keys, type SortKey } from './sort-key.ts';

export interface HitOrder {
  readonly sort: Sort;
  readonly trackScores: boolean;
  /** Only the best hit for each value of this field is kept. */
  readonly collapse?: string;
  /** Only hits that sort after these keys are kept, and those that tie with them if they lie beyond `place`. */
  readonly after?: { readonly keys: readonly SortKey[]; readonly place?: number };
}

export class Sorter {
  constructor(
    readonly leaf: Leaf,
    private readonly order: HitOrder,
    /** One for each sort clause, and then one for the group if hits are collapsed. */
    readonly readers: readonly KeyReader[],
    /** The order's `after` keys, in this segment's terms. */
    readonly after: readonly Numeric[] | undefined,
  ) {}

  /** Valid until the next call. */
  read(hits: Matches): Promise<Keys[]> {
    return Promise.all(this.readers.map((reader) => reader.read(hits)));
  }

  isPastStart(keys: readonly SortKey[], row: number): boolean {
    if (this.after === undefined) return true;
    const order = compareKeys(this.order.sort, keys, this.after);
    return order === 0 ? this.leaf.position + row > (this.order.after?.place ?? Number.POSITIVE_INFINITY) : order > 0;
  }
}

export async function openSorter(order: HitOrder, leaf: Leaf): Promise<Sorter> {
  const opened = order.sort.map((clause) => (getKey(BUILT_IN_KEYS, clause.field) ?? openColumnKeys)(leaf, clause));
  const readers = opened.every(isOpen) ? opened : await Promise.all(opened);
  const after =
    order.after && (await Promise.all(order.after.keys.map((key, at) => readers[at].ordinals?.fromKey(key) ?? key)));
  if (order.collapse !== undefined) readers.push(await openGroupKeys(leaf, order.collapse));
  return new Sorter(leaf, order, readers, after as Numeric[] | undefined);
}

const isOpen = (reader: KeyReader | Promise<KeyReader>): reader is KeyReader => !(reader instanceof Promise);

const SCORE_KEYS: KeyReader = { read: async (hits) => floatKeys(hits.scores) };

const BUILT_IN_KEYS: Readonly<Record<string, (leaf: Leaf, clause: SortClause) => KeyReader | Promise<KeyReader>>> = {
  _score: () => SCORE_KEYS,
  _doc: placeKeys,
  _id: openIdKeys,
  _index: indexNameKeys,
  _script: openScriptKeys,
  _geo_distance: openDistanceKeys,
};

function placeKeys({ position }: Leaf): KeyReader {
  let floats = new Float64Array(0);
  return {
    async read({ rows, length }) {
      floats = grow(floats, length);
      for (let at = 0; at < length; at++) floats[at] = position + rows[at];
      return floatKeys(floats);
    },
    bounds: ({ start, end }) => ({ min: position + start, max: position + end - 1 }),
  };
}

function indexNameKeys({ index }: Leaf): KeyReader {
  const name = byteKey(toUtf8(index.name));
  return {
    read: async (hits) => floatKeys(new Float64Array(hits.length)),
    ordinals: {
      toKeys: async (ordinals) => ordinals.map(() => name),
      fromKey: async (key) => (typeof key === 'string' ? ascending(key, name) : Number(key)),
    },
  };
}
