/** Joins the pages of a group's segments into one. A key that several have has a bucket in each. */

import { COST } from '../../../../base/costs.ts';
import type { Leaf } from '../../../rank/leaf.ts';
import { compareKeys, type SortKey } from '../../../rank/sort-key.ts';
import type { AggregationSet } from '../../tree/aggregation-set.ts';
import { type Batch, BatchBuilder } from '../../tree/batch.ts';
import {
  type BatchTaker,
  type Collector,
  type CollectorScope,
  type Ending,
  firstBuckets,
  placesOf,
  type RowSink,
  withOwnMemory,
} from '../../tree/collector.ts';
import type { SetCollector } from '../../tree/set-collector.ts';
import type { BatchValues } from '../../values/batch-values.ts';
import { toKeys } from '../histograms/step-keys.ts';
import { type Bucket, rowsIn } from '../keyed/keyed-buckets.ts';
import { type PageEntry, type PageRequest, SegmentPage } from './composite-page.ts';
import type { CompositeSource } from './composite-sources.ts';

export type Page = Bucket<SortKey[]>[];

/** Sub-aggregations that hold more are collected again for the joined buckets, which costs less than merging them. */
const MOST_MERGED_BYTES = 2 ** 20;
const BYTES_PER_BUCKET = 200;

interface Joined {
  readonly key: SortKey[];
  readonly entries: PageEntry[];
}

export class CompositeCollector implements Collector<Page> {
  /** By the position of their leaves. */
  private readonly pages = new Map<number, SegmentPage>();
  private readonly inner: SetCollector;
  private readonly openParts: PartsReader;
  private readonly passedOn: BatchBuilder;
  private buckets = 0;

  constructor(
    private readonly request: PageRequest & { readonly children: AggregationSet },
    private readonly scope: CollectorScope,
  ) {
    this.inner = request.children.collector(scope);
    this.openParts = partsReader(request.sources, scope);
    this.passedOn = new BatchBuilder(scope.memory);
  }

  async open(leaf: Leaf): Promise<BatchTaker> {
    const { request, scope, passedOn } = this;
    const [page, read, takeInner] = await Promise.all([
      SegmentPage.open(request, leaf, scope),
      this.openParts(leaf),
      this.inner.open(leaf),
    ]);
    this.pages.set(leaf.position, page);
    return async (batch) => {
      passedOn.length = 0;
      page.add(batch, await read(batch), passedOn, () => this.buckets++);
      await takeInner(passedOn);
    };
  }

  async summarise(parents: Int32Array, ending: Ending): Promise<Page[]> {
    const { children } = this.request;
    const joined = await this.join();
    let isSplit = joined.some(({ entries }) => entries.length > 1);
    if (isSplit && (this.scope.drops.hasAny || this.inner.bytes > MOST_MERGED_BYTES)) {
      this.inner.defer();
      for (const { entries } of joined) for (const entry of entries) entry.bucket = entries[0].bucket;
      isSplit = false;
    }
    const bucketsOf = ({ entries }: Joined): number[] => [...new Set(entries.map(({ bucket }) => bucket ?? 0))];
    const summaries = await this.inner.summarise(Int32Array.from(joined.flatMap(bucketsOf)), {
      isWhole: ending.isWhole && !isSplit,
      replay: (buckets, sink) => withOwnMemory(this.scope, (own) => this.replay(buckets, sink, ending, own)),
    });
    let next = 0;
    const page = joined.map((one) => ({
      key: one.key,
      count: rowsIn(one.entries),
      inner: children.merge(bucketsOf(one).map(() => summaries[next++])),
    }));
    return Array.from(parents, () => page);
  }

  private async join(): Promise<Joined[]> {
    const { sources, size } = this.request;
    const all = (await Promise.all(Array.from(this.pages.values(), (page) => page.spelled()))).flat();
    this.scope.meter.spend(all.length * (COST.sortedItem + sources.length * COST.mapEntry));
    all.sort((a, b) => compareKeys(sources, a.key, b.key));
    const joined: Joined[] = [];
    for (const { key, entry } of all) {
      const last = joined.at(-1);
      if (last && compareKeys(sources, last.key, key) === 0) last.entries.push(entry);
      else if (joined.length < size) joined.push({ key, entries: [entry] });
      else break;
    }
    this.scope.summaryMemory.claim(joined.length * BYTES_PER_BUCKET);
    return joined;
  }

  private replay(buckets: Int32Array, sink: RowSink, ending: Ending, scope: CollectorScope): Promise<void> {
    const places = placesOf(buckets, scope);
    const openParts = partsReader(this.request.sources, scope);
    const out = new BatchBuilder(scope.memory);
    return ending.replay(firstBuckets(1), {
      open: async (leaf) => {
        const [read, take] = await Promise.all([openParts(leaf), sink.open(leaf)]);
        return async (batch) => {
          out.length = 0;
          this.pages.get(leaf.position)?.find(batch, await read(batch), out, places);
          if (out.length > 0) await take(out);
        };
      },
    });
  }
}

type PartsReader = (leaf: Leaf) => Promise<(batch: Batch) => Promise<BatchValues[]>>;

function partsReader(sources: readonly CompositeSource[], scope: CollectorScope): PartsReader {
  const readers = sources.map(({ values }) => values.reader(scope));
  return async (leaf) => {
    const columns = await Promise.all(readers.map((open) => open(leaf)));
    return (batch) =>
      Promise.all(
        sources.map(async ({ steps }, at) => {
          const found = await columns[at].read(batch);
          return steps ? toKeys(found, batch.length, steps, scope.meter) : found;
        }),
      );
  };
}
