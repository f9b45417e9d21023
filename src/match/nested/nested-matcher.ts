/** Joins nested rows to their parents. A parent's children are among the nested rows directly before it. */

import type { Bitset } from '../../../base/bytes/bitset.ts';
import { COST } from '../../../base/costs.ts';
import type { NestedPlan } from '../../plan/plan.ts';
import { appendMatches } from '../batches/match-lists.ts';
import { type Matcher, Matches, NO_FLOOR } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';
import { matchRows } from '../batches/sweep.ts';
import { isUnscorable } from '../batches/unscorable.ts';
import { MAX_WINDOW, type RowRange, type Window, windowFrom } from '../batches/window.ts';

export class NestedMatcher implements Matcher {
  readonly estimate: number;
  readonly probeCost: number;
  private readonly matches: Matches;
  private readonly found: Matches;

  constructor(
    private readonly children: Matcher,
    private readonly nested: Bitset,
    /** Undefined where the parents are whole documents. */
    private readonly parents: Bitset | undefined,
    private readonly scoreMode: NestedPlan['scoreMode'],
    private readonly scope: MatchScope,
  ) {
    const { rows, documents } = scope.segment.entry;
    this.matches = new Matches(scope.buffers);
    this.found = new Matches(scope.buffers);
    this.estimate = children.estimate;
    this.probeCost = (children.probeCost + 2 * COST.mergedRow) * (rows / documents);
  }

  async scan(window: Window, floor: number): Promise<Matches> {
    if (floor >= 0 && this.maxScore(window) <= floor) return this.matches.reset(0);
    const found = this.found.reset(0);
    for (let start = this.firstChild(window.start); start < window.end; ) {
      const part = windowFrom(start, window.end);
      appendMatches(found, part.trim(await this.children.scan(part, NO_FLOOR)));
      start = part.end;
      this.pauseAt(start, window);
    }
    return window.trim(this.join(found));
  }

  async probe({ rows, length }: Matches, window: Window): Promise<Matches> {
    const inner: number[] = [];
    for (let at = 0; at < length; at++) {
      if (this.isParent(rows[at])) for (let row = this.firstChild(rows[at]); row < rows[at]; row++) inner.push(row);
    }
    const stopsAt = (row: number): boolean => row > rows[0] && this.pauseAt(row, window);
    return window.trim(this.join(await matchRows(this.children, inner, stopsAt)));
  }

  maxScore({ start, end }: RowRange): number {
    if (this.scoreMode === 'none') return 0;
    if (this.scoreMode === 'sum') return Number.POSITIVE_INFINITY;
    let bound = 0;
    for (let from = this.firstChild(start); from < end; from += MAX_WINDOW) {
      bound = Math.max(bound, this.children.maxScore({ start: from, end: Math.min(end, from + MAX_WINDOW) }));
    }
    return bound;
  }

  /** Whether the window now ends by `row`. A parent from there on is then joined anew, from its first child. */
  private pauseAt(row: number, window: Window): boolean {
    if (row > window.start && this.scope.state.budget.exhausted) window.cutAt(row);
    return row >= window.end;
  }

  private isParent(row: number): boolean {
    return this.parents === undefined ? !this.nested.has(row) : this.parents.has(row);
  }

  /** Whether the row belongs to whichever parent comes next. */
  private isInner(row: number): boolean {
    return this.nested.has(row) && !this.parents?.has(row);
  }

  private firstChild(row: number): number {
    let first = row;
    while (first > 0 && this.isInner(first - 1)) first--;
    return first;
  }

  private join({ rows, scores, length }: Matches): Matches {
    const matches = this.matches.reset(length);
    for (let from = 0, to = 0; from < length; from = to) {
      let parent = rows[from] + 1;
      while (this.isInner(parent)) parent++;
      while (to < length && rows[to] < parent) to++;
      if (this.isParent(parent)) matches.push(parent, this.scoreOf(scores, from, to));
    }
    this.scope.state.budget.spend(length * 2 * COST.mergedRow);
    return matches;
  }

  private scoreOf(scores: Float64Array, from: number, to: number): number {
    const { scoreMode } = this;
    if (scoreMode === 'none') return 0;
    let score = scores[from];
    for (let at = from + 1; at < to; at++) {
      if (scoreMode === 'min') score = this.lesser(score, scores[at]);
      else score = scoreMode === 'max' ? Math.max(score, scores[at]) : score + scores[at];
    }
    return Math.fround(scoreMode === 'avg' ? score / (to - from) : score);
  }

  /** A child that could not be scored must not hide behind a sibling that could. */
  private lesser(a: number, b: number): number {
    const greater = Math.max(a, b);
    return isUnscorable(greater, this.scope.state) ? greater : Math.min(a, b);
  }
}
