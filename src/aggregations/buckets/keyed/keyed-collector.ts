/**
 * Collects a bucket for each distinct key, and chooses among them in typed arrays. Only those that are chosen become
 * objects. Where many will not be, the sub-aggregations that the order does not read wait until the choice is made.
 */

import { COST } from '../../../../base/costs.ts';
import { lazy } from '../../../../base/lazy.ts';
import type { MemoryAccount } from '../../../budget/memory-account.ts';
import type { Leaf } from '../../../rank/leaf.ts';
import type { SortKey } from '../../../rank/sort-key.ts';
import type { AggregationSet } from '../../tree/aggregation-set.ts';
import { highestBucket } from '../../tree/batch.ts';
import type { BatchTaker, Collector, CollectorScope, Ending, Keeping } from '../../tree/collector.ts';
import { checkBucketCount } from '../../tree/limits.ts';
import type { SetCollector } from '../../tree/set-collector.ts';
import { entriesUnder, listEntries } from '../../values/entry-lists.ts';
import { type BucketPath, KeyChain, type Keying, type KeyReader, replayBuckets } from './key-chain.ts';
import { ALL_BUCKETS, type Choice, type KeyedSummary } from './keyed-buckets.ts';
import { type BucketOrder, firstOf } from './order.ts';

export interface KeyedAggregation<Key> extends Keying {
  readonly children: AggregationSet;
  readonly order: BucketOrder<Key>;
  /** How many buckets each parent shows at most. */
  readonly size: number;
  /** Undefined if no bucket may be left out. */
  choice(keeping: Keeping): Choice | undefined;
  toKey(parts: SortKey[]): Key;
}

export interface ChosenBucket extends BucketPath {
  /** Its number in the collector that counted it. */
  readonly entry: number;
  readonly count: number;
  /** What the order's paths name. */
  readonly numbers: readonly number[];
}

/** Of one parent. */
export interface Chosen {
  readonly buckets: ChosenBucket[];
  readonly others: number;
}

/** Below both, sub-aggregations are kept for all buckets. That is the only form of them that a token can carry. */
const EAGER_BUCKETS = 4096;
const EAGER_BYTES = 2 ** 20;
/** As it is chosen, and then in its summary. */
const BYTES_PER_BUCKET = 160;
const BYTES_PER_KEY_PART = 16;
const KEEP_ALL: Choice = { size: ALL_BUCKETS, minCount: 1 };

export class KeyedCollector<Key> implements Collector<KeyedSummary<Key>> {
  private chain: KeyChain;
  private readonly chainMemory: MemoryAccount;
  private readonly inner: SetCollector;
  private parents = 1;
  private isDeferring = false;

  constructor(
    private readonly aggregation: KeyedAggregation<Key>,
    private readonly scope: CollectorScope,
    private readonly readers: readonly KeyReader[] = aggregation.parts.map((part) => part.reader(scope)),
  ) {
    this.chainMemory = scope.memory.scope();
    this.chain = new KeyChain(aggregation, { ...scope, memory: this.chainMemory });
    this.inner = aggregation.children.collector(scope);
    this.countDirectlyIfIdle();
  }

  async open(leaf: Leaf): Promise<BatchTaker> {
    const { inner } = this;
    const next = (): BatchTaker | undefined => (inner.isIdle ? undefined : takeInner);
    const [count, takeInner] = await Promise.all([this.chain.openCounting(leaf, this.readers, next), inner.open(leaf)]);
    const take: BatchTaker = async (batch) => {
      await count(batch);
      if (!this.aggregation.hasOneParent) this.parents = Math.max(this.parents, highestBucket(batch) + 1);
      if (!this.isDeferring && !inner.isIdle && this.isWasteful()) this.defer();
      this.countDirectlyIfIdle();
    };
    return Object.assign(take, { takeUnseen: count.takeUnseen });
  }

  /** Keeps only the sub-aggregations that the order reads. */
  defer(): void {
    this.isDeferring = true;
    this.inner.defer(this.aggregation.order.paths.map(({ names }) => names[0]));
  }

  /** `narrow` makes a second choice among the buckets, before their sub-aggregations are read. */
  async summarise(
    parents: Int32Array,
    ending: Ending,
    narrow?: (chosen: Chosen[]) => Promise<Chosen[]>,
  ): Promise<KeyedSummary<Key>[]> {
    const { aggregation, scope, inner } = this;
    const chosen = await this.choose(parents, ending, narrow === undefined);
    // The sub-aggregations may need the room.
    this.chain = new KeyChain(aggregation, scope);
    this.chainMemory.release();
    return summariseChosen(aggregation, narrow ? await narrow(chosen) : chosen, { inner, ending, scope });
  }

  async choose(parents: Int32Array, ending: Ending, isFinal = true): Promise<Chosen[]> {
    const { aggregation, chain, scope } = this;
    const { order } = aggregation;
    const table = chain.buckets;
    const choice = aggregation.choice(ending);
    const { size, minCount, maxCount } = choice ?? KEEP_ALL;
    const own = { ...scope, memory: this.chainMemory };
    const lists = listEntries(table, parents, own, { minCount, maxCount, parentOf: (entry) => chain.parentOf(entry) });

    let total = 0;
    for (let at = 0; at < parents.length; at++) total += Math.min(size, lists.starts[at + 1] - lists.starts[at]);
    // These are sure to be shown. Under several parents, some of those may yet be left out.
    if (choice && isFinal && ending.isWhole && aggregation.hasOneParent) checkBucketCount(total);
    const numbers = choice && ending.isWhole ? await this.numbersToOrderBy(lists.entries, ending, own) : [];
    scope.summaryMemory.claim(total * (BYTES_PER_BUCKET + aggregation.parts.length * BYTES_PER_KEY_PART));
    scope.meter.spend((parents.length + total) * (2 + aggregation.parts.length) * COST.mapEntry);

    const compare = order.comparer<number>({
      countOf: (entry) => table.countOf(entry),
      numberOf: (entry, path) => numbers[path][entry],
      byKey: (a, b) => chain.compare(a, b),
    });
    return Array.from(parents, (_, place) => {
      const all = entriesUnder(lists, place);
      const first = all.length > size ? firstOf(all, size, compare, scope.meter, order.nanos) : all;
      let others = 0;
      for (let at = 0; at < all.length; at++) others += table.countOf(all[at]);
      const buckets = Array.from(first, (entry): ChosenBucket => {
        const { parent, key } = chain.pathOf(entry);
        others -= table.countOf(entry);
        return { parent, key, entry, count: table.countOf(entry), numbers: numbers.map((byEntry) => byEntry[entry]) };
      });
      return { buckets, others };
    });
  }

  /** For each of the order's paths, by entry. */
  private async numbersToOrderBy(entries: Int32Array, ending: Ending, own: CollectorScope): Promise<Float64Array[]> {
    const { aggregation, chain, scope } = this;
    const ofChildren = endingOfChildren(aggregation, (entry) => chain.pathOf(entry), ending, scope);
    const all: Float64Array[] = [];
    for (const path of aggregation.order.paths) {
      const byEntry = own.memory.grow(new Float64Array(0), chain.buckets.size);
      const numbers = await this.inner.orderNumbers(path, entries, ofChildren);
      for (let at = 0; at < entries.length; at++) byEntry[entries[at]] = numbers[at];
      all.push(byEntry);
    }
    return all;
  }

  private countDirectlyIfIdle(): void {
    if (this.inner.isIdle && this.aggregation.order.paths.length === 0) this.chain.countDirectly(this.parents);
  }

  private isWasteful(): boolean {
    const { aggregation, chain, inner } = this;
    const { size } = chain.buckets;
    return size > 2 * aggregation.size * this.parents && (size > EAGER_BUCKETS || inner.bytes > EAGER_BYTES);
  }
}

function endingOfChildren(
  keying: Keying,
  pathOf: (entry: number) => BucketPath,
  ending: Ending,
  scope: CollectorScope,
): Ending {
  function* pathsOf(entries: Int32Array): Generator<BucketPath> {
    for (const entry of entries) yield pathOf(entry);
  }
  return {
    isWhole: ending.isWhole,
    replay: (entries, sink) => replayBuckets(keying, pathsOf(entries), { sink, ending, scope }),
  };
}

/** Spells out the keys of the chosen buckets, and adds their sub-aggregations. */
export async function summariseChosen<Key>(
  aggregation: KeyedAggregation<Key>,
  chosen: readonly Chosen[],
  { inner, ending, scope }: { inner: SetCollector; ending: Ending; scope: CollectorScope },
): Promise<KeyedSummary<Key>[]> {
  const all = chosen.flatMap(({ buckets }) => buckets);
  const byEntry = lazy(() => new Map(all.map((bucket) => [bucket.entry, bucket])));
  const ofChildren = endingOfChildren(aggregation, (entry) => byEntry().get(entry) as BucketPath, ending, scope);
  const spelling = aggregation.parts.map(({ terms }, at) => {
    const keys = all.map(({ key }) => key[at]);
    return terms ? terms.toKeys(keys as number[], scope.summaryMemory) : keys;
  });
  const entries = Int32Array.from(all, ({ entry }) => entry);
  const [summaries, ...parts] = await Promise.all([inner.summarise(entries, ofChildren), ...spelling]);
  let next = 0;
  return chosen.map(({ buckets, others }) => ({
    others,
    buckets: buckets.map(({ count }) => {
      const at = next++;
      return { key: aggregation.toKey(parts.map((keys) => keys[at])), count, inner: summaries[at] };
    }),
  }));
}
