/** Numbers have no index of their own: their column is read, but for the pages whose bounds settle the matter. */

import { ascending } from '../../base/ascending.ts';
import { lowerBound } from '../../base/bytes/arrays.ts';
import { COST } from '../../base/costs.ts';
import type { NumericRange } from '../../schema/fields/field.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';
import type { Column } from '../../segments/columns/column.ts';
import { type ColumnPage, exactValue, PAGE_BITS, PAGE_ROWS } from '../../segments/columns/column-page.ts';
import type { NumbersPlan } from '../plan/plan.ts';
import { appendRange } from './batches/match-lists.ts';
import type { Matcher, Matches } from './batches/matcher.ts';
import type { MatchScope } from './batches/scope.ts';
import type { RowRange, Window } from './batches/window.ts';
import { NOTHING, RowFilter } from './operators/constant.ts';

/** Does not score. */
export async function openNumbers({ field, ranges }: NumbersPlan, scope: MatchScope): Promise<Matcher> {
  const column = scope.segment.column(field);
  if (column === undefined) return NOTHING;
  scope.state.budget.spend(ranges.length * 2 * COST.comparison);
  const matcher = new NumbersMatcher(column, new RangeSet(ranges), scope);
  if (matcher.atLeast < matcher.estimate && !scope.from) await column.prefetch();
  return matcher;
}

/** Ranges in order and apart. */
class RangeSet {
  private readonly mins: Numeric[] = [];
  private readonly maxes: Numeric[] = [];
  /** The same as floats, which decide for all but the longs beyond 2^53. */
  readonly lows: number[];
  readonly highs: number[];
  /** There is one range, and its floats are exact. */
  readonly isOneSafeRange: boolean;

  constructor(ranges: readonly NumericRange[]) {
    const { mins, maxes } = this;
    for (const { min, max } of ranges.toSorted((a, b) => ascending(a.min, b.min))) {
      const last = maxes.length - 1;
      if (min > max) continue;
      if (last < 0 || min > maxes[last]) {
        mins.push(min);
        maxes.push(max);
      } else if (max > maxes[last]) maxes[last] = max;
    }
    this.lows = mins.map(Number);
    this.highs = maxes.map(Number);
    this.isOneSafeRange = mins.length === 1 && typeof mins[0] === 'number' && typeof maxes[0] === 'number';
  }

  /** `remainder` is what a column keeps of a long beside its float. */
  has(float: number, remainder: number): boolean {
    const { lows, highs } = this;
    let at = lowerBound(highs, float);
    if (at === highs.length || float < lows[at]) return false;
    if (Math.abs(float) <= Number.MAX_SAFE_INTEGER) return true;
    const exact = exactValue(float, remainder);
    while (at < highs.length && this.maxes[at] < exact) at++;
    return at < highs.length && this.mins[at] <= exact;
  }

  /** How many of the values from `min` to `max`, which may be rounded, are in the set. */
  covers(min: number, max: number): 'none' | 'some' | 'all' {
    const { lows, highs } = this;
    const at = lowerBound(highs, min);
    if (min > max || at === highs.length || lows[at] > max) return 'none';
    const isExact = Math.max(-min, max) <= Number.MAX_SAFE_INTEGER;
    const isInside = isExact ? lows[at] <= min && max <= highs[at] : lows[at] < min && max < highs[at];
    return isInside ? 'all' : 'some';
  }
}

class NumbersMatcher extends RowFilter {
  readonly estimate: number = 0;
  readonly atLeast: number = 0;
  readonly probeCost = 2 * COST.arrayItem;
  /** Which rows of each page match. */
  private readonly pages: ('none' | 'some' | 'all')[] = [];

  constructor(
    private readonly column: Column,
    private readonly ranges: RangeSet,
    private readonly scope: MatchScope,
  ) {
    super(scope.buffers);
    const { rows } = scope.segment;
    for (let start = 0; start < rows; start += PAGE_ROWS) {
      const end = Math.min(rows, start + PAGE_ROWS);
      const { min, max, isDense } = column.bounds(start, end);
      const covered = ranges.covers(min, max);
      const matching = covered === 'all' && !isDense ? 'some' : covered;
      this.pages.push(matching);
      if (matching !== 'none') this.estimate += end - start;
      if (matching === 'all') this.atLeast += end - start;
    }
  }

  matchesAll({ start, end }: RowRange): boolean {
    return this.pages.slice(start >>> PAGE_BITS, ((end - 1) >>> PAGE_BITS) + 1).every((page) => page === 'all');
  }

  scan({ start, end }: Window): Promise<Matches> {
    const matches = this.matches.reset(0);
    for (let page = start >>> PAGE_BITS; page << PAGE_BITS < end; page++) {
      if (this.pages[page] === 'none') continue;
      appendRange(matches, Math.max(start, page << PAGE_BITS), Math.min(end, (page + 1) << PAGE_BITS));
    }
    return this.select(matches);
  }

  probe(candidates: Matches): Promise<Matches> {
    this.matches.reset(candidates.length);
    return this.select(candidates);
  }

  /** Leaves those that match in `matches`, which has room for them and may be the same list. */
  private async select({ rows, length }: Matches): Promise<Matches> {
    const { matches, column, pages } = this;
    const runs: { page: number; from: number; to: number }[] = [];
    for (let from = 0; from < length; from = runs[runs.length - 1].to) {
      const page = rows[from] >>> PAGE_BITS;
      runs.push({ page, from, to: lowerBound(rows, (page + 1) << PAGE_BITS, from, length) });
    }
    const loading = column.pages.load(runs.flatMap(({ page }) => (pages[page] === 'some' ? page : [])));
    if (loading) await loading;
    matches.length = 0;
    for (const { page, from, to } of runs) {
      if (pages[page] === 'all') for (let at = from; at < to; at++) matches.rows[matches.length++] = rows[at];
      else if (pages[page] === 'some') this.selectIn(column.pages.at(page), rows, from, to);
    }
    this.scope.state.budget.spend(length * this.probeCost);
    return matches;
  }

  private selectIn(page: ColumnPage, rows: Int32Array, from: number, to: number): void {
    const { base, offsets, starts, remainders } = page;
    const { ranges, matches } = this;
    const out = matches.rows;
    let kept = matches.length;
    const isPlain = starts === undefined && remainders === undefined && ranges.isOneSafeRange;
    if (isPlain && !(offsets instanceof Float64Array)) {
      // These offsets are integers from 0 to 2^31 - 1, so a row is outside just where a difference is negative.
      const low = Math.max(0, Math.ceil(ranges.lows[0]) - base) | 0;
      const high = Math.min(2 ** 31 - 1, Math.floor(ranges.highs[0]) - base) | 0;
      for (let at = from; at < to; at++) {
        const row = rows[at];
        const offset = offsets[row & (PAGE_ROWS - 1)];
        out[kept] = row;
        kept += ~((offset - low) | (high - offset)) >>> 31;
      }
    } else if (isPlain) {
      const [low, high] = [ranges.lows[0], ranges.highs[0]];
      for (let at = from; at < to; at++) {
        const row = rows[at];
        const value = base + offsets[row & (PAGE_ROWS - 1)];
        out[kept] = row;
        kept += Number(value >= low) & Number(value <= high);
      }
    } else {
      for (let at = from; at < to; at++) {
        const row = rows[at] & (PAGE_ROWS - 1);
        const end = starts === undefined ? row + 1 : starts[row + 1];
        let index = starts === undefined ? row : starts[row];
        while (index < end && !ranges.has(base + offsets[index], remainders?.[index] ?? 0)) index++;
        if (index < end) out[kept++] = rows[at];
      }
      this.scope.state.budget.spend((to - from) * 2 * COST.mergedRow);
    }
    matches.length = kept;
  }
}
