/** What `terms` and the histograms share: a bucket for each distinct key, found as rows arrive. */
import { COST } from '../../../base/costs.ts';
import type { Numeric } from '../../../schema/fields/parsed-document.ts';
import type { RowValues } from '../../rank/nested-values.ts';
import type { SortKey } from '../../rank/sort-key.ts';
import type { CollectionScope, Collector } from '../tree/aggregation.ts';
import type { AggregationSet, Summaries } from '../tree/aggregation-set.ts';
import { type Batch, BatchBuilder } from '../tree/batch.ts';
import { keysOf, type SegmentValues } from '../values/segment-values.ts';
import { ValueTable } from '../values/value-table.ts';

export interface Bucket<Key = SortKey> {
  key: Key;
  count: number;
  inner: Summaries;
}

/** A bucket of one segment, whose key is still one of the segment's values. */
export interface Candidate extends Bucket {
  readonly entry: number;
}

const BYTES_PER_CANDIDATE = 60;
const BYTES_PER_BUCKET = 100;
export const NOT_SUMMARISED: Summaries = [];

export class KeyedCollector {
  readonly table: ValueTable;
  private readonly passedOn: BatchBuilder | undefined;

  private constructor(
    private readonly scope: CollectionScope,
    readonly values: SegmentValues,
    private readonly inner: Collector<Summaries>,
    { hasOneParent, hasChildren }: { hasOneParent: boolean; hasChildren: boolean },
  ) {
    this.table = new ValueTable(scope, hasOneParent && !hasChildren ? values.terms?.count : undefined);
    this.passedOn = hasChildren ? new BatchBuilder(scope.memory) : undefined;
  }

  static async open(
    scope: CollectionScope,
    values: SegmentValues,
    children: AggregationSet,
    hasOneParent = false,
  ): Promise<KeyedCollector> {
    return new KeyedCollector(scope, values, await children.open(scope), {
      hasOneParent,
      hasChildren: !children.isEmpty,
    });
  }

  /** `keys` are those of the batch's rows. A NaN makes no bucket. */
  async collect(batch: Batch, keys: RowValues): Promise<void> {
    const { passedOn } = this;
    if (passedOn) passedOn.length = 0;
    this.table.addRows(batch, keys, passedOn);
    if (passedOn) await this.inner.collect(passedOn);
  }

  /** The buckets under each parent, as yet without their inner summaries. */
  candidates(parents: readonly number[]): Candidate[][] {
    return this.table.entriesOf(parents).map((entries) => this.candidatesOf(entries));
  }

  candidatesOf(entries: readonly number[]): Candidate[] {
    const { table, scope } = this;
    scope.memory.claim(entries.length * BYTES_PER_CANDIDATE);
    scope.meter.spend(entries.length * COST.seek);
    return entries.map((entry) => ({
      key: table.value(entry),
      count: table.counts[entry],
      inner: NOT_SUMMARISED,
      entry,
    }));
  }

  async addInner(lists: readonly Candidate[][], isWhole: boolean): Promise<void> {
    const all = lists.flat();
    this.scope.memory.claim(all.length * BYTES_PER_BUCKET);
    this.scope.meter.spend(all.length * COST.mapEntry);
    const entries = all.map(({ entry }) => entry);
    const summaries = await this.inner.summarise(entries, isWhole);
    for (let at = 0; at < all.length; at++) all[at].inner = summaries[at];
  }

  /** The same buckets, with keys that hold across segments. */
  async finish(lists: readonly Candidate[][]): Promise<Bucket[][]> {
    const keys = await keysOf(
      this.values,
      lists.flat().map(({ key }) => key as Numeric),
    );
    this.scope.memory.claim(bytesOfKeys(keys));
    let next = 0;
    return lists.map((list) => list.map(({ count, inner }) => ({ key: keys[next++], count, inner })));
  }
}

export const bytesOfKeys = (keys: readonly SortKey[]): number =>
  keys.reduce<number>((bytes, key) => bytes + (typeof key === 'string' ? key.length : 0), 0);

/** Joins the buckets whose keys have the same `identity`. */
export function mergeBuckets<Key>(
  lists: readonly Bucket<Key>[][],
  children: AggregationSet,
  identity: (key: Key) => unknown = (key) => key,
): Bucket<Key>[] {
  if (lists.length === 1) return lists[0];
  const groups = new Map<unknown, Bucket<Key>[]>();
  for (const list of lists) {
    for (const bucket of list) {
      const id = identity(bucket.key);
      if (!groups.get(id)?.push(bucket)) groups.set(id, [bucket]);
    }
  }
  return Array.from(groups.values(), (group) => {
    if (group.length === 1) return group[0];
    const count = group.reduce((sum, bucket) => sum + bucket.count, 0);
    return { key: group[0].key, count, inner: children.merge(group.map((bucket) => bucket.inner)) };
  });
}
