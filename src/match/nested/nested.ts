/** Joins nested rows to their parents. A parent's children are among the nested rows directly before it. */

import { Bitset } from '../../../base/bytes/bitset.ts';
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import { NESTED_PATH_FIELD } from '../../../schema/fields/parsed-document.ts';
import { bool, type NestedPlan, type Plan } from '../../plan/plan.ts';
import { appendMatches, endBefore } from '../batches/match-lists.ts';
import { MAX_WINDOW, type Matcher, Matches, type MatchScope, NO_FLOOR, type Window } from '../batches/matcher.ts';
import { matchRows } from '../batches/sweep.ts';
import { openMatcher } from '../open.ts';
import { NOTHING } from '../operators/constant.ts';

export const rowsUnder = (path: string): Plan => ({ kind: 'term', field: NESTED_PATH_FIELD, term: toUtf8(path) });

export async function openNested(plan: NestedPlan, scope: MatchScope): Promise<Matcher> {
  const nested = scope.segment.nestedRows();
  if (nested === undefined) return NOTHING;
  const scoreMode = scope.scoring ? plan.scoreMode : 'none';
  const [children, parents] = await Promise.all([
    openMatcher(bool({ must: [plan.query], filter: [rowsUnder(plan.path)] }), {
      ...scope,
      scoring: scoreMode !== 'none',
    }),
    plan.parentPath === undefined ? undefined : rowsWithPath(plan.parentPath, scope),
  ]);
  return children.estimate === 0 ? NOTHING : new NestedMatcher(children, nested, parents, scoreMode, scope);
}

/** Kept between requests, like the bitmap of nested rows that it refines. */
async function rowsWithPath(path: string, scope: MatchScope): Promise<Bitset> {
  const { segment, index } = scope;
  const slot = `rows under ${path}`;
  const known = index.fetcher.cache.get<Bitset>(segment.entry.key, slot);
  if (known) return known;
  const matcher = await openMatcher(rowsUnder(path), { ...scope, scoring: false, from: 0 });
  const members = new Bitset(segment.rows);
  for (let start = 0; start < segment.rows; start += MAX_WINDOW) {
    const { rows, length } = await matcher.scan({ start, end: Math.min(segment.rows, start + MAX_WINDOW) }, NO_FLOOR);
    for (let at = 0; at < length; at++) members.add(rows[at]);
  }
  index.fetcher.cache.set(segment.entry.key, slot, members);
  return members;
}

class NestedMatcher implements Matcher {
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
      const part = { start, end: Math.min(window.end, start + MAX_WINDOW) };
      appendMatches(found, endBefore(await this.children.scan(part, NO_FLOOR), part.end));
      start = part.end;
      if (start > window.start && start < window.end && this.scope.index.budget.exhausted) window.end = start;
    }
    return endBefore(this.join(found), window.end);
  }

  async probe({ rows, length }: Matches): Promise<Matches> {
    const inner: number[] = [];
    for (let at = 0; at < length; at++) {
      if (this.isParent(rows[at])) for (let row = this.firstChild(rows[at]); row < rows[at]; row++) inner.push(row);
    }
    return this.join(await matchRows(this.children, inner));
  }

  maxScore({ start, end }: Window): number {
    if (this.scoreMode === 'none') return 0;
    if (this.scoreMode === 'sum') return Number.POSITIVE_INFINITY;
    let bound = 0;
    for (let from = this.firstChild(start); from < end; from += MAX_WINDOW) {
      bound = Math.max(bound, this.children.maxScore({ start: from, end: Math.min(end, from + MAX_WINDOW) }));
    }
    return bound;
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
    this.scope.index.budget.spend(length * 2 * COST.mergedRow);
    return matches;
  }

  private scoreOf(scores: Float64Array, from: number, to: number): number {
    const { scoreMode } = this;
    if (scoreMode === 'none') return 0;
    let score = scores[from];
    for (let at = from + 1; at < to; at++) {
      if (scoreMode === 'min') score = Math.min(score, scores[at]);
      else score = scoreMode === 'max' ? Math.max(score, scores[at]) : score + scores[at];
    }
    return Math.fround(scoreMode === 'avg' ? score / (to - from) : score);
  }
}
