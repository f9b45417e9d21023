/** The count, extremes and sums of a bucket's values, from which most metrics follow. */
import { COST } from '../../../base/costs.ts';
import type { JsonObject } from '../../../base/json.ts';
import type { Aggregation, CollectionScope, Collector } from '../tree/aggregation.ts';
import type { SegmentValues } from '../values/segment-values.ts';
import type { ValueSource } from '../values/value-source.ts';

export interface Moments {
  readonly count: number;
  readonly min: number;
  readonly max: number;
  readonly sum: number;
  readonly squares: number;
}

/**
 * Seven numbers a bucket. Each sum is followed by what rounding has cost it, so that the total all but never
 * depends on how the rows were divided among segments and requests.
 */
type Cells = ArrayLike<number>;
const [COUNT, MIN, MAX, SUM, SQUARES, WIDTH] = [0, 1, 2, 3, 5, 7];

const BYTES_PER_SUMMARY = 90;

interface MomentMetric {
  /** By the name that an `order` path gives it. Without a name, a path means `value`. */
  readonly numbers: Readonly<Record<string, (moments: Moments) => number>>;
  render(moments: Moments): JsonObject;
}

export function momentMetric(source: ValueSource, { numbers, render }: MomentMetric): Aggregation<Cells> {
  return {
    open: async (scope) => collectorOf(await source.open(scope), scope),
    merge,
    render: (cells) => render(momentsOf(cells)),
    orderValue({ names, key = 'value' }) {
      if (names.length > 0 || !Object.hasOwn(numbers, key)) return undefined;
      return { read: (cells) => numbers[key](momentsOf(cells)) };
    },
  };
}

export const average = ({ sum, count }: Moments): number => sum / count;

/** A number that JSON lacks, such as the minimum of nothing, is null. An overflow is spelled out. */
export const shownNumber = (value: number, { count }: Moments): number | string | null =>
  Number.isFinite(value) ? value : count === 0 ? null : String(value);

function collectorOf(source: SegmentValues, { memory, meter }: CollectionScope): Collector<Cells> {
  let cells = new Float64Array(0);
  return {
    async collect(batch) {
      const { starts, values } = await source.read(batch);
      meter.spend(starts[batch.length] * COST.mergedRow);
      for (let hit = 0; hit < batch.length; hit++) {
        const base = batch.buckets[hit] * WIDTH;
        if (base + WIDTH > cells.length) cells = memory.grow(cells, base + WIDTH);
        for (let at = starts[hit]; at < starts[hit + 1]; at++) addValue(cells, base, values[at]);
      }
    },
    async summarise(buckets) {
      memory.claim(buckets.length * BYTES_PER_SUMMARY);
      return buckets.map((bucket) => Array.from({ length: WIDTH }, (_, at) => cells[bucket * WIDTH + at] ?? 0));
    },
  };
}

function addValue(cells: Float64Array, base: number, value: number): void {
  const isFirst = cells[base + COUNT]++ === 0;
  if (isFirst || value < cells[base + MIN]) cells[base + MIN] = value;
  if (isFirst || value > cells[base + MAX]) cells[base + MAX] = value;
  addTo(cells, base + SUM, value);
  addTo(cells, base + SQUARES, value * value);
}

/** Knuth's two-sum: the rounding error of an addition, exactly. */
function addTo(cells: Float64Array, at: number, value: number): void {
  const before = cells[at];
  const sum = before + value;
  const added = sum - before;
  cells[at] = sum;
  cells[at + 1] += before - (sum - added) + (value - added);
}

function merge(summaries: Cells[]): Cells {
  const all = new Float64Array(WIDTH);
  for (const cells of summaries) {
    if (cells[COUNT] === 0) continue;
    all[MIN] = all[COUNT] === 0 ? cells[MIN] : Math.min(all[MIN], cells[MIN]);
    all[MAX] = all[COUNT] === 0 ? cells[MAX] : Math.max(all[MAX], cells[MAX]);
    all[COUNT] += cells[COUNT];
    for (const at of [SUM, SQUARES]) {
      addTo(all, at, cells[at]);
      all[at + 1] += cells[at + 1];
    }
  }
  return Array.from(all);
}

function momentsOf(cells: Cells): Moments {
  const count = cells[COUNT];
  const total = (at: number): number => (Number.isFinite(cells[at]) ? cells[at] + cells[at + 1] : cells[at]);
  return {
    count,
    min: count === 0 ? Number.POSITIVE_INFINITY : cells[MIN],
    max: count === 0 ? Number.NEGATIVE_INFINITY : cells[MAX],
    sum: total(SUM),
    squares: total(SQUARES),
  };
}
