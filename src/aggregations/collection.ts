/**
 * Feeds a tree of collectors the hits of one group of segments, and replays those when it asks.
 *
 * Collectors need their fields' terms numbered alike in all the segments. Numbering every term takes a merge of the
 * dictionaries, which is cached, but is not worth it for a few hits. So hits are only recorded until there are enough.
 * If that never comes, just their own terms are numbered.
 */

import { COST } from '../../base/costs.ts';
import type { Matches } from '../match/batches/matcher.ts';
import type { RowRange } from '../match/batches/window.ts';
import type { Leaf } from '../rank/leaf.ts';
import type { TermNumbering } from './tree/aggregation.ts';
import type { AggregationSet } from './tree/aggregation-set.ts';
import { batchOf } from './tree/batch.ts';
import { type BatchTaker, type CollectorScope, type Ending, firstBuckets, type Keeping } from './tree/collector.ts';
import { HitRecord } from './tree/hit-record.ts';
import type { AggregationMemory } from './tree/limits.ts';
import type { SetCollector, Summaries } from './tree/set-collector.ts';

/** A merge of all terms serves later searches too, and so may be this many times the size of one for the hits. */
const TERMS_PER_HIT = 8;
/** It cannot pause. So it takes no more of the budget than this, unless it fits even the smallest. */
const SHARE_FOR_MERGING = 1 / 2;
const ALWAYS_MERGED = 4096;

export class Collection {
  private readonly record: HitRecord;
  private readonly hitsWorthMerging: number;
  /** Undefined while hits are only recorded. */
  private collector: SetCollector | undefined;
  private take: BatchTaker | undefined;

  constructor(
    private readonly root: AggregationSet,
    /** Those whose values are read. */
    readonly fields: ReadonlySet<string>,
    private readonly numberings: readonly TermNumbering[],
    private readonly scope: CollectorScope,
    private readonly memory: AggregationMemory,
  ) {
    this.record = new HitRecord(root.needsScores || fields.has('_score'), scope, memory.forRecord());
    const terms = numberings.reduce((sum, one) => sum + one.termsToMerge(scope.leaves), 0);
    const isAffordable =
      terms <= ALWAYS_MERGED || terms * COST.term <= (scope.meter.remaining ?? Infinity) * SHARE_FOR_MERGING;
    this.hitsWorthMerging = isAffordable ? terms / TERMS_PER_HIT : Number.POSITIVE_INFINITY;
  }

  get hasOpenedAny(): boolean {
    return this.record.segments.length > 0;
  }

  /** Segments must come in index order. */
  open(leaf: Leaf): Promise<void> {
    this.record.begin(leaf);
    return this.memory.within(async () => {
      if (this.collector) this.take = await this.collector.open(leaf);
      else if (this.hitsWorthMerging < 1) await this.start();
    });
  }

  /** Takes one window's live hits, of the segment that was opened last. Windows must ascend. */
  collect(hits: Matches): Promise<void> | undefined {
    this.record.add(hits);
    if (this.take) return this.take(batchOf(hits));
    if (this.record.count < this.hitsWorthMerging) return undefined;
    return this.memory.within(async () => {
      await this.start();
    });
  }

  /** As `collect`, for a range whose rows are all live hits. False if they must be listed after all. */
  collectUnseen(rows: RowRange): boolean {
    if (this.record.keepsScores || !this.take?.takeUnseen?.(rows)) return false;
    this.scope.meter.spend(COST.call);
    this.record.addRange(rows);
    return true;
  }

  summarise(keeping: Keeping): Promise<Summaries> {
    return this.memory.within(async () => {
      const collector = this.collector ?? (await this.start(this.record));
      const replay: Ending['replay'] = async (_buckets, sink) => {
        for (const segment of this.record.segments) {
          if (segment.count > 0) await this.record.replay(segment, await sink.open(segment.leaf));
          segment.leaf.state.matcherMemory.release();
        }
      };
      const [summaries] = await collector.summarise(firstBuckets(1), { ...keeping, replay });
      this.take = undefined;
      this.scope.memory.release();
      return summaries;
    });
  }

  /** Numbers all terms, or those of `onlyHits`, and gives a new collector the hits so far. */
  private async start(onlyHits?: HitRecord): Promise<SetCollector> {
    const { record, scope } = this;
    await Promise.all(this.numberings.map((numbering) => numbering.number(scope.leaves, scope, onlyHits)));
    this.collector = this.root.collector(scope);
    for (const segment of record.segments) {
      this.take = await this.collector.open(segment.leaf);
      await record.replay(segment, this.take);
    }
    return this.collector;
  }
}
