import { PAUSED, type Pacer, type Pausable } from '../../budget/pause.ts';
import { endBefore, keepAbove, keepPart, rowsOf } from '../../match/batches/match-lists.ts';
import { type Matches, NO_FLOOR } from '../../match/batches/matcher.ts';
import { matchRows, sweep } from '../../match/batches/sweep.ts';
import type { RowRange, Window } from '../../match/batches/window.ts';
import { justBelow, type SegmentCollector } from '../../rank/top-hits.ts';
import { Cutoff } from './cutoff.ts';
import { SegmentCount } from './hit-count.ts';
import type { CollectJob, PassProgress } from './job.ts';
import type { OpenLeaf } from './open-leaf.ts';
import { stripeFrom } from './share.ts';

/**
 * One segment's turn in a pass: deals its hits out to the count, the top hits and the aggregations. While none of
 * them needs to see every hit, the sweep may skip those that cannot reach the top.
 */
export class SegmentRun {
  private readonly count: SegmentCount;
  private readonly cutoff: Cutoff | undefined;
  private collector: SegmentCollector | undefined;

  /** `hitsAhead` is what later segments are known to add to the total. */
  constructor(
    private readonly open: OpenLeaf,
    private readonly job: CollectJob,
    private readonly progress: PassProgress,
    hitsAhead: number,
  ) {
    const { countUpTo, terminateAfter } = job;
    this.count = new SegmentCount(progress.count, countUpTo, open.known, hitsAhead);
    if (terminateAfter !== undefined) this.cutoff = new Cutoff(progress.cutoff, terminateAfter, open.leaf.index.name);
  }

  /** Aggregations are opened even in a segment without hits, so that their mistakes show. */
  get hasWork(): boolean {
    return this.job.aggregations !== undefined || !this.isDone();
  }

  async sweep(pacer: Pacer): Promise<Pausable<undefined>> {
    const { job } = this;
    const { leaf, scope, matcher, sorter } = this.open;
    const { share, segment } = leaf;
    await job.aggregations?.open(leaf);
    if (this.isDone()) return undefined;
    this.collector = sorter && job.top?.open(sorter);
    const prunes = !this.needsEveryHit();
    const cursor = { row: Math.max(scope.from, prunes ? (this.collector?.firstRow() ?? 0) : 0) };
    const target = {
      cursor,
      rowsFrom: share && ((row: number) => stripeFrom(row, share, segment.rows)),
      prunes,
      floor: () => this.floor(),
      wants: (window: Window) =>
        this.needsEveryHit() ? !this.collectUnseen(window) : (this.collector?.wants(window) ?? false),
      collect: (hits: Matches) => this.collect(hits),
      done: () => this.isDone(),
    };
    const outcome = await sweep(matcher, scope, target, pacer);
    await this.collector?.finish();
    if (outcome === PAUSED) this.progress.place = leaf.position + cursor.row;
    return outcome;
  }

  end(): void {
    const { position, segment } = this.open.leaf;
    this.count.end();
    this.progress.place = position + segment.rows;
  }

  private needsEveryHit(): boolean {
    return this.job.aggregations !== undefined || this.cutoff !== undefined || this.count.needsHits;
  }

  private isDone(): boolean {
    if (this.open.matcher.estimate === 0 || this.cutoff?.isPassed) return true;
    return this.job.top === undefined && !this.needsEveryHit();
  }

  private floor(): number {
    const { minScore } = this.job;
    const least = minScore === undefined ? NO_FLOOR : justBelow(minScore);
    return this.collector && !this.needsEveryHit() ? Math.max(least, this.collector.floor()) : least;
  }

  /** Where every row is a hit and only aggregations want them, the bounds of a column may settle their bucket. */
  private collectUnseen(rows: RowRange): boolean {
    const { matcher, postFilter, leaf } = this.open;
    const { aggregations, scoring } = this.job;
    if (scoring || postFilter || this.collector || this.cutoff || !matcher.matchesAll?.(rows)) return false;
    const { segment } = leaf;
    if (segment.nestedRows() || segment.deleted?.mayHaveAnyIn(rows.start, rows.end)) return false;
    if (!aggregations?.collectUnseen(rows)) return false;
    this.count.add(rows.end - rows.start);
    return true;
  }

  private async collect(hits: Matches): Promise<void> {
    const { minScore } = this.job;
    const { postFilter } = this.open;
    if (minScore !== undefined) keepAbove(hits, justBelow(minScore));
    const passed = postFilter && (await matchRows(postFilter, rowsOf(hits)));
    this.cutoff?.apply(hits, passed ?? hits);
    if (this.job.aggregations) await this.job.aggregations.collect(hits);
    if (passed) keepPart(hits, endBefore(passed, hits.length > 0 ? hits.rows[hits.length - 1] + 1 : 0));
    this.count.add(hits.length);
    if (hits.length > 0) await this.collector?.collect(hits);
  }
}
