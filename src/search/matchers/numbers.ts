/** Numbers have no index of their own: their column is read, but for the pages whose bounds settle the matter. */
import { lowerBound } from '../../../segments/bytes/arrays.ts';
import type { Column, Values } from '../../../segments/columns/column.ts';
import { PAGE_ROWS } from '../../../segments/columns/column-page.ts';
import type { NumericRange } from '../../../segments/schema/field.ts';
import type { Numeric } from '../../../segments/schema/parsed-document.ts';
import type { NumbersPlan } from '../plan.ts';
import { NOTHING, RowFilter } from './constant.ts';
import { appendHits, appendRange } from './hit-lists.ts';
import { Hits, type Matcher, type MatchScope, type Window } from './matcher.ts';

const NANOS_PER_VALUE = 2;
const NANOS_PER_RANGE = 100;

/** Does not score. */
export async function openNumbers({ field, ranges }: NumbersPlan, scope: MatchScope): Promise<Matcher> {
  const column = scope.segment.column(field);
  if (column === undefined) return NOTHING;
  scope.index.budget.spend(ranges.length * NANOS_PER_RANGE);
  const matcher = new NumbersMatcher(column, new RangeSet(ranges), scope);
  if (matcher.atLeast < matcher.estimate && !scope.from) await column.prefetch();
  return matcher;
}

/** Ranges in order and apart. */
class RangeSet {
  private readonly mins: Numeric[] = [];
  private readonly maxes: Numeric[] = [];
  /** The same as floats, which decide for all but the longs beyond 2^53. */
  private readonly lows: number[];
  private readonly highs: number[];

  constructor(ranges: readonly NumericRange[]) {
    const { mins, maxes } = this;
    for (const { min, max } of ranges.toSorted((a, b) => Number(a.min > b.min) - Number(a.min < b.min))) {
      const last = maxes.length - 1;
      if (min > max) continue;
      if (last < 0 || min > maxes[last]) {
        mins.push(min);
        maxes.push(max);
      } else if (max > maxes[last]) maxes[last] = max;
    }
    this.lows = mins.map(Number);
    this.highs = maxes.map(Number);
  }

  has(values: Values, index: number): boolean {
    const { lows, highs } = this;
    const float = values.values[index];
    let at = highs.length === 1 ? 0 : lowerBound(highs, float);
    if (at === highs.length || float < lows[at] || float > highs[at]) return false;
    if (Math.abs(float) <= Number.MAX_SAFE_INTEGER) return true;
    const exact = values.exact(index);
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
  readonly probeCost = 8;
  /** Which rows of each page match. */
  private readonly pages: ('none' | 'some' | 'all')[] = [];
  private readonly candidates = new Hits();

  constructor(
    private readonly column: Column,
    private readonly ranges: RangeSet,
    private readonly scope: MatchScope,
  ) {
    super();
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

  async scan({ start, end }: Window): Promise<Hits> {
    const hits = this.hits.reset(0);
    for (let page = Math.floor(start / PAGE_ROWS); page * PAGE_ROWS < end; page++) {
      const from = Math.max(start, page * PAGE_ROWS);
      const to = Math.min(end, (page + 1) * PAGE_ROWS);
      if (this.pages[page] === 'all') appendRange(hits, from, to);
      else if (this.pages[page] === 'some') await this.appendMatching(appendRange(this.candidates.reset(0), from, to));
    }
    this.scope.index.budget.spend(hits.length);
    return hits;
  }

  async probe(candidates: Hits): Promise<Hits> {
    const { docs, length } = candidates;
    const hits = this.hits.reset(0);
    if (length === 0) return hits;
    const pages = this.pages.slice(Math.floor(docs[0] / PAGE_ROWS), Math.floor(docs[length - 1] / PAGE_ROWS) + 1);
    if (pages.every((matching) => matching === 'all')) appendHits(hits, candidates);
    else if (pages.some((matching) => matching !== 'none')) await this.appendMatching(candidates);
    return hits;
  }

  private async appendMatching({ docs, length }: Hits): Promise<void> {
    const values = await this.column.gather(docs, length);
    const { starts } = values;
    const hits = this.hits.reserve(this.hits.length + length);
    for (let at = 0; at < length; at++) {
      let index = starts[at];
      while (index < starts[at + 1] && !this.ranges.has(values, index)) index++;
      if (index < starts[at + 1]) hits.docs[hits.length++] = docs[at];
    }
    this.scope.index.budget.spend(starts[length] * NANOS_PER_VALUE);
  }
}
