/** Drives a matcher over a segment, window by window. */
import { COST } from '../../../base/costs.ts';
import { PAGE_ROWS } from '../../../segments/columns/column-page.ts';
import type { Segment } from '../../../segments/segment.ts';
import { PAUSED, type Pacer, type Pausable } from '../../budget/pause.ts';
import { appendMatches, dropMembers } from './match-lists.ts';
import { type Matcher, Matches, NO_FLOOR } from './matcher.ts';
import type { MatchScope } from './scope.ts';
import { refuseUnscorable } from './unscorable.ts';
import { MAX_WINDOW, type RowRange, Window, windowFrom } from './window.ts';

interface SweepTarget {
  /** The first row to look at. The sweep moves it on, so after a pause it is where to resume. */
  readonly cursor: { row: number };
  /** For a target that takes only some rows: its next run of them. */
  rowsFrom?(row: number): RowRange;
  /** Whether the first hits may make the rest needless. The first windows are then small. */
  readonly prunes?: boolean;
  /** Hits that score this or less are of no interest. Asked before each window, as are `wants` and `done`. */
  floor?(): number;
  /** False if the target has no use for the window's hits, or has dealt with them unseen. */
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
const LIGHT_WINDOW_NANOS = 50_000;
/** A window cannot be split. So the first allows this much for each hit, and none grows past its share of a step. */
const DEAREST_HIT_NANOS = 100_000;
const WINDOWS_PER_STEP = 8;
const HALF_PAGE = PAGE_ROWS / 2;

/** Columns keep their bounds by the page, so a window that straddles two pages is settled by them less often. */
function alignedEnd(start: number, size: number): number {
  const end = start + size;
  return size < HALF_PAGE ? end : end - (end % HALF_PAGE);
}

/** It always finishes one window, so that repeated calls come to the end on any budget. */
export async function sweep(
  matcher: Matcher,
  { segment, state, scoring }: MatchScope,
  target: SweepTarget,
  pacer: Pacer,
): Promise<Pausable<undefined>> {
  if (matcher.estimate === 0) return undefined;
  const { rows, deleted } = segment;
  const { cursor } = target;
  const nested = segment.nestedRows();
  const rowsFor = (matches: number): number => Math.ceil(Math.max(1, rows / matcher.estimate) * matches);
  const usual = Math.min(MAX_WINDOW, rowsFor(HITS_PER_WINDOW));
  const { budget } = state;
  const firstHits = target.prunes ? HITS_IN_FIRST_WINDOW : HITS_PER_WINDOW;
  let size = Math.min(usual, rowsFor(Math.min(firstHits, budget.step / DEAREST_HIT_NANOS)));
  let hasScanned = false;
  while (cursor.row < rows && !target.done?.()) {
    const { start, end } = target.rowsFrom?.(cursor.row) ?? { start: cursor.row, end: rows };
    if (start === rows) break;
    if (hasScanned && pacer.exhausted) return PAUSED;
    const window = new Window(start, Math.min(end, alignedEnd(start, size)));
    const floor = target.floor?.() ?? NO_FLOOR;
    const spentBefore = budget.spent;
    if (target.wants?.(window) ?? true) {
      hasScanned = true;
      budget.spend(COST.window);
      const matches = window.trim(await matcher.scan(window, floor));
      if (deleted) dropMembers(matches, deleted);
      if (nested) dropMembers(matches, nested);
      if (scoring) refuseUnscorable(matches, state);
      if (matches.length > 0) await target.collect(matches);
    }
    cursor.row = window.end;
    const cost = budget.spent - spentBefore;
    if (cost * WINDOW_GROWTH * WINDOWS_PER_STEP > budget.step) continue;
    // Where nearly everything is skipped, a window's fixed costs are most of the work, so it may outgrow the usual.
    const wasLight = floor !== NO_FLOOR && cost < LIGHT_WINDOW_NANOS;
    size = Math.min(size * WINDOW_GROWTH, wasLight ? MAX_WINDOW : Math.max(usual, size >>> 1));
  }
  return undefined;
}

/**
 * Those of the ascending rows that match, be they deleted or nested. Only the budget's ceiling stops it, unless
 * `stopsAt` says so of the next row to be asked about.
 */
export async function matchRows(
  matcher: Matcher,
  rows: readonly number[],
  stopsAt?: (row: number) => boolean,
): Promise<Matches> {
  const matched = new Matches();
  const candidates = new Matches();
  for (let next = 0; next < rows.length && matcher.estimate > 0 && !stopsAt?.(rows[next]); ) {
    const start = rows[next];
    candidates.reset(Math.min(rows.length - next, MAX_WINDOW));
    for (let at = next; at < rows.length && rows[at] < start + MAX_WINDOW; at++) candidates.push(rows[at], 0);
    const window = new Window(start, candidates.rows[candidates.length - 1] + 1);
    appendMatches(matched, window.trim(await matcher.probe(candidates, window)));
    next += window.trim(candidates).length;
  }
  return matched;
}

/** All the rows of a segment that match, be they deleted or nested, a window at a time. */
export async function* scanAll(matcher: Matcher, { rows }: Segment): AsyncGenerator<Matches> {
  for (let start = 0; start < rows && matcher.estimate > 0; ) {
    const window = windowFrom(start, rows);
    yield window.trim(await matcher.scan(window, NO_FLOOR));
    start = window.end;
  }
}
