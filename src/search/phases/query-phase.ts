/**
 * Sweeps a search's segments in index order, counting the hits and feeding them to its top hits and aggregations.
 * While nobody needs to see every hit, it skips those that cannot reach the top.
 */
import { BorrowedBuffers, type Buffers } from '../../../base/bytes/buffer-pool.ts';
import type { Aggregations, SegmentAggregations } from '../../aggregations/aggregations.ts';
import { endBefore, keepAbove, keepPart } from '../../match/batches/match-lists.ts';
import { type Matcher, type Matches, NO_FLOOR, type Window } from '../../match/batches/matcher.ts';
import { matchRows, sweep } from '../../match/batches/sweep.ts';
import { rowsOf } from '../../match/nested/nested-rows.ts';
import { openFilter, openMatcher } from '../../match/open.ts';
import { Expansions, type SavedExpansions } from '../../match/terms/expansions.ts';
import { bool, type Plan } from '../../plan/plan.ts';
import type { Leaf } from '../../rank/leaf.ts';
import { BY_RELEVANCE } from '../../rank/sort.ts';
import { openSorter, type Sorter } from '../../rank/sorter.ts';
import { justBelow, type SegmentCollector, type TopHits } from '../../rank/top-hits.ts';

export interface QueryJob {
  readonly scoring: boolean;
  /** The total must be exact up to this. Negative if it is not wanted. */
  readonly countUpTo: number;
  readonly top?: TopHits;
  readonly aggregations?: Aggregations;
  readonly minScore?: number;
  /** In each index. */
  readonly terminateAfter?: number;
  readonly slice?: { readonly id: number; readonly max: number };
}

/** How far a job has come. Plain JSON, so that a token can carry it. */
export interface Progress {
  /** The next row to look at, numbered as `Leaf.position` does. */
  place: number;
  /** Hits in finished segments. Only a lower bound once it is above `countUpTo`. */
  total: number;
  /** Hits seen in the unfinished segment. */
  inSegment: number;
  /**
   * What was known of the counts without seeing the hits, in the whole search and exactly in the unfinished segment.
   * Hits were skipped on the strength of it, and the next request, with other filters in its cache, may not know it.
   */
  atLeast: number;
  segmentTotal?: number;
  /** By `Leaf.position`. */
  expansions?: Record<string, SavedExpansions>;
  /** For `terminateAfter`: the index being swept, and its hits. One more than the limit means that it was cut short. */
  index: string;
  inIndex: number;
  terminatedEarly: boolean;
}

export const startingProgress = (): Progress => ({
  place: 0,
  total: 0,
  inSegment: 0,
  atLeast: 0,
  index: '',
  inIndex: 0,
  terminatedEarly: false,
});

/** Segments are opened together to share round trips, but only so many, since open matchers hold memory. */
const MAX_OPEN_SEGMENTS = 32;
const MAX_OPEN_ROWS = 2 ** 22;
const MAX_PREFETCHED_FIELDS = 4;

/** Returns false if the budget ran out first. Each call gets further, however small the budget. */
export async function runQueryPhase(leaves: readonly Leaf[], job: QueryJob, progress: Progress): Promise<boolean> {
  const remaining = leaves.filter((leaf) => leaf.position + leaf.segment.rows > progress.place);
  while (remaining.length > 0) {
    const group = remaining.splice(0, groupSize(remaining));
    const buffers = new BorrowedBuffers();
    const runs = await Promise.all(group.map((leaf) => openRun(leaf, job, progress, buffers)));
    const unfinished = await sweepInTurn(runs);
    buffers.giveBack();
    for (const { index } of group) index.memory.release();
    if (unfinished.length > 0) {
      progress.expansions = Object.fromEntries(unfinished.map((run) => [run.leaf.position, run.expansions.save()]));
      return false;
    }
    progress.expansions = undefined;
    if (remaining[0]?.index.budget.exhausted) return false;
  }
  progress.total = Math.max(progress.total, progress.atLeast);
  return true;
}

function groupSize(leaves: readonly Leaf[]): number {
  let size = 1;
  for (let rows = leaves[0].segment.rows; size < Math.min(leaves.length, MAX_OPEN_SEGMENTS); size++) {
    rows += leaves[size].segment.rows;
    if (rows > MAX_OPEN_ROWS) break;
  }
  return size;
}

/** Returns those that are left when the budget runs out. */
async function sweepInTurn(runs: readonly SegmentRun[]): Promise<readonly SegmentRun[]> {
  let hitsAhead = runs.reduce((sum, run) => sum + run.atLeast, 0);
  let hasWorked = false;
  for (const [at, run] of runs.entries()) {
    if (run.expansions.areUnfinished) return runs.slice(at);
    hitsAhead -= run.atLeast;
    if (run.begin(hitsAhead)) {
      if ((hasWorked && run.leaf.index.budget.exhausted) || !(await run.sweep())) return runs.slice(at);
      hasWorked = true;
    }
    run.end();
  }
  return [];
}

/** For work that cannot be resumed, which only the budget's hard ceiling stops. */
export async function finishQueryPhase(leaves: readonly Leaf[], job: QueryJob): Promise<Progress> {
  const progress = startingProgress();
  while (!(await runQueryPhase(leaves, job, progress)));
  return progress;
}

export const withFilters = (query: Plan, ...filters: (Plan | undefined)[]): Plan => {
  const filter = filters.filter((plan) => plan !== undefined);
  return filter.length === 0 ? query : bool({ must: [query], filter });
};

async function openRun(leaf: Leaf, job: QueryJob, progress: Progress, buffers: Buffers): Promise<SegmentRun> {
  const scope = { ...leaf, scoring: job.scoring, from: Math.max(0, progress.place - leaf.position) };
  const whole = withFilters(leaf.query, leaf.aliasFilter, leaf.postFilter);
  const expansions = new Expansions(whole, progress.expansions?.[leaf.position]);
  const resumable = { ...scope, expansions, buffers };
  // Aggregations must see the hits that the post filter drops. Without them it is a filter like any other.
  const lateFilter = job.aggregations && leaf.postFilter;
  const query = lateFilter ? withFilters(leaf.query, leaf.aliasFilter) : whole;
  const [matcher, postFilter, sorter] = await Promise.all([
    openMatcher(query, resumable),
    lateFilter && openFilter(lateFilter, resumable),
    job.top && openSorter(job.top.order, leaf),
    scope.from === 0 && prefetchColumns(leaf, job),
  ]);
  return new SegmentRun(scope, job, progress, expansions, matcher, postFilter, sorter);
}

/** Reads the start of the columns that sorts and aggregations will want, in the same round trip as the terms. */
async function prefetchColumns({ index, segment }: Leaf, { top, aggregations }: QueryJob): Promise<unknown> {
  if (aggregations === undefined && top?.order.sort === BY_RELEVANCE) return undefined;
  const names = [...(top?.order.sort.map(({ field }) => field) ?? []), ...(aggregations?.fields ?? [])];
  const fields = names.flatMap((name) => index.schema.field(name)?.name ?? []).slice(0, MAX_PREFETCHED_FIELDS);
  return Promise.all(fields.flatMap((field) => [segment.column(field)?.prefetch(), segment.terms(field)?.prefetch()]));
}

class SegmentRun {
  /** What the dictionary says of the number of hits, before any is seen. */
  readonly atLeast: number;
  private readonly isCounted: boolean;
  private hitsAhead = 0;
  private collector: SegmentCollector | undefined;
  private aggregations: SegmentAggregations | undefined;

  constructor(
    readonly leaf: Leaf,
    private readonly job: QueryJob,
    private readonly progress: Progress,
    readonly expansions: Expansions,
    private readonly matcher: Matcher,
    private readonly postFilter: Matcher | undefined,
    private readonly sorter: Sorter | undefined,
  ) {
    const { rows, documents, deletions } = leaf.segment.entry;
    const live = documents - (deletions?.documents ?? 0);
    const dropsHits = postFilter !== undefined || (job.minScore ?? job.terminateAfter ?? job.slice) !== undefined;
    this.atLeast = dropsHits || expansions.areUnfinished ? 0 : Math.max(0, (matcher.atLeast ?? 0) - (rows - live));
    this.isCounted = this.atLeast === Math.min(matcher.estimate, live);
  }

  /** Whether there is anything to sweep. `hitsAhead` is what later segments are known to add to the total. */
  begin(hitsAhead: number): boolean {
    const { progress, leaf } = this;
    this.hitsAhead = hitsAhead;
    if (this.isCounted) progress.segmentTotal = this.atLeast;
    if (progress.index !== leaf.index.name) progress.inIndex = 0;
    progress.index = leaf.index.name;
    return this.job.aggregations !== undefined || !this.isDone();
  }

  /** Returns false if the budget ran out first. */
  async sweep(): Promise<boolean> {
    const { job, leaf, progress, sorter } = this;
    this.aggregations = await job.aggregations?.open(leaf);
    if (this.isDone()) return true;
    this.collector = sorter && job.top?.open(sorter);
    const resumeAt = await sweep(this.matcher, leaf, {
      from: Math.max(leaf.from ?? 0, this.needsEveryHit() ? 0 : (this.collector?.firstRow() ?? 0)),
      prunes: !this.needsEveryHit(),
      floor: () => this.floor(),
      wants: (window) => this.wants(window),
      collect: (hits) => this.collect(hits),
      done: () => this.isDone(),
    });
    await this.collector?.finish();
    if (resumeAt !== undefined) progress.place = leaf.position + resumeAt;
    return resumeAt === undefined;
  }

  end(): void {
    const { progress, leaf } = this;
    progress.total += Math.max(progress.inSegment, progress.segmentTotal ?? this.atLeast);
    progress.segmentTotal = undefined;
    progress.inSegment = 0;
    progress.place = leaf.position + leaf.segment.rows;
  }

  private needsEveryHit(): boolean {
    const { job, progress } = this;
    if (job.aggregations !== undefined || job.terminateAfter !== undefined) return true;
    const known = progress.total + Math.max(progress.inSegment, this.atLeast) + this.hitsAhead;
    progress.atLeast = Math.max(progress.atLeast, known);
    return progress.segmentTotal === undefined && progress.atLeast <= job.countUpTo;
  }

  private isDone(): boolean {
    const { terminateAfter = Number.POSITIVE_INFINITY, top } = this.job;
    if (this.matcher.estimate === 0 || this.progress.inIndex > terminateAfter) return true;
    return top === undefined && !this.needsEveryHit();
  }

  private floor(): number {
    const { minScore } = this.job;
    const least = minScore === undefined ? NO_FLOOR : justBelow(minScore);
    return this.collector && !this.needsEveryHit() ? Math.max(least, this.collector.floor()) : least;
  }

  private wants(window: Window): boolean {
    return this.needsEveryHit() || (this.collector?.wants(window) ?? false);
  }

  private async collect(hits: Matches): Promise<void> {
    const { minScore, slice, terminateAfter } = this.job;
    if (minScore !== undefined) keepAbove(hits, justBelow(minScore));
    if (slice !== undefined) retain(hits, (at) => (this.leaf.position + hits.rows[at]) % slice.max === slice.id);
    const passed = this.postFilter && (await matchRows(this.postFilter, rowsOf(hits)));
    if (terminateAfter !== undefined) this.cutShort(hits, passed ?? hits, terminateAfter);
    if (this.aggregations) await this.aggregations.collect(hits);
    if (passed) keepPart(hits, endBefore(passed, hits.length > 0 ? hits.rows[hits.length - 1] + 1 : 0));
    this.progress.inSegment += hits.length;
    if (hits.length > 0) await this.collector?.collect(hits);
  }

  /** Ends `hits` before the first of `counted`, a part of them, that would pass the limit. */
  private cutShort(hits: Matches, counted: Matches, limit: number): void {
    const room = limit - this.progress.inIndex;
    this.progress.inIndex += Math.min(counted.length, room + 1);
    if (counted.length <= room) return;
    this.progress.terminatedEarly = true;
    endBefore(hits, counted.rows[room]);
  }
}

function retain(hits: Matches, keeps: (at: number) => boolean): void {
  const { length } = hits;
  hits.length = 0;
  for (let at = 0; at < length; at++) if (keeps(at)) hits.push(hits.rows[at], hits.scores[at]);
}
