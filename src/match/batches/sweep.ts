/** Drives a matcher over a segment, window by window. */
import { COST } from '../../../base/costs.ts';
import { appendMatches, dropMembers, endBefore } from './match-lists.ts';
import { MAX_WINDOW, type Matcher, Matches, type MatchScope, NO_FLOOR, type Window } from './matcher.ts';
import { refuseUnscorable } from './unscorable.ts';

interface SweepTarget {
  /** The first row to look at. */
  readonly from?: number;
  /** Whether the first hits may make the rest needless. The first windows are then small. */
  readonly prunes?: boolean;
  /** Hits that score this or less are of no interest. Asked before each window, as are `wants` and `done`. */
  floor?(): number;
  wants?(window: Window): boolean;
  done?(): boolean;
  /** Gets live whole documents in ascending order, at least one at a time, and may change the list. */
  collect(matches: Matches): void | Promise<void>;
}

/** Enough to make a window's fixed costs small, and few enough that its buffers stay in the processor's cache. */
const HITS_PER_WINDOW = 4096;
/** Enough to fill a page of results with fair ones. */
const HITS_IN_FIRST_WINDOW = 128;
const WINDOW_GROWTH = 3;
const LIGHT_WINDOW_NANOS = 40_000;
/** A window cannot be split. So the first allows this much for each hit, and none grows past its share of a step. */
const DEAREST_HIT_NANOS = 100_000;
const WINDOWS_PER_STEP = 8;

/**
 * Returns the row to resume at if the budget ran out, and undefined at the end.
 * It always finishes one window, so that repeated calls come to the end on any budget.
 */
export async function sweep(
  matcher: Matcher,
  { segment, index }: MatchScope,
  target: SweepTarget,
): Promise<number | undefined> {
  if (matcher.estimate === 0) return undefined;
  const { rows, deleted } = segment;
  const nested = segment.nestedRows();
  const rowsFor = (matches: number): number => Math.ceil(Math.max(1, rows / matcher.estimate) * matches);
  const usual = Math.min(MAX_WINDOW, rowsFor(HITS_PER_WINDOW));
  const { budget } = index;
  const firstHits = target.prunes ? HITS_IN_FIRST_WINDOW : HITS_PER_WINDOW;
  let size = Math.min(usual, rowsFor(Math.min(firstHits, budget.step / DEAREST_HIT_NANOS)));
  let hasScanned = false;
  for (let start = target.from ?? 0; start < rows && !target.done?.(); ) {
    if (hasScanned && budget.exhausted) return start;
    const window = { start, end: Math.min(rows, start + size) };
    const floor = target.floor?.() ?? NO_FLOOR;
    const spentBefore = budget.spent;
    if (target.wants?.(window) ?? true) {
      hasScanned = true;
      budget.spend(COST.window);
      const matches = endBefore(await matcher.scan(window, floor), window.end);
      if (deleted) dropMembers(matches, deleted);
      if (nested) dropMembers(matches, nested);
      refuseUnscorable(matches, index);
      if (matches.length > 0) await target.collect(matches);
    }
    start = window.end;
    const cost = budget.spent - spentBefore;
    if (cost * WINDOW_GROWTH * WINDOWS_PER_STEP > budget.step) continue;
    // Where nearly everything is skipped, a window's fixed costs are most of the work, so it may outgrow the usual.
    const wasLight = floor !== NO_FLOOR && cost < LIGHT_WINDOW_NANOS;
    size = Math.min(size * WINDOW_GROWTH, wasLight ? MAX_WINDOW : Math.max(usual, size >>> 1));
  }
  return undefined;
}

/** Those of the ascending rows that match, be they deleted or nested. Only the budget's ceiling stops it. */
export async function matchRows(matcher: Matcher, rows: readonly number[]): Promise<Matches> {
  const matched = new Matches();
  const candidates = new Matches();
  for (let next = 0; next < rows.length && matcher.estimate > 0; ) {
    const start = rows[next];
    candidates.reset(Math.min(rows.length - next, MAX_WINDOW));
    for (let at = next; at < rows.length && rows[at] < start + MAX_WINDOW; at++) candidates.push(rows[at], 0);
    const window = { start, end: candidates.rows[candidates.length - 1] + 1 };
    appendMatches(matched, endBefore(await matcher.probe(candidates, window), window.end));
    next += endBefore(candidates, window.end).length;
  }
  return matched;
}
