/** The count, extremes and sums of a bucket's values, from which most metrics follow. */
import { COST } from '../../../base/costs.ts';
import type { JsonObject } from '../../../base/json.ts';
import type { Aggregation } from '../tree/aggregation.ts';
import { type Batch, highestBucket } from '../tree/batch.ts';
import type { Collector, CollectorScope } from '../tree/collector.ts';
import type { BatchValues, ValueReader } from '../values/batch-values.ts';
import type { ValueSource } from '../values/value-source.ts';
import { addSum, addTo, totalAt } from './compensated-sum.ts';

export interface Moments {
  readonly count: number;
  readonly min: number;
  readonly max: number;
  readonly sum: number;
  readonly squares: number;
}

/** Up to seven numbers a bucket, of which a metric keeps the first that it needs. Each sum takes two. */
type Cells = ArrayLike<number>;
const [COUNT, SUM, MIN, MAX, SQUARES] = [0, 1, 3, 4, 5];
const WIDTHS = { sum: 3, extremes: 5, squares: 7 };

const BYTES_PER_SUMMARY = 90;

export interface MomentMetric {
  /** The last that it reads, of the count and sum, the extremes and the squares. */
  readonly needs: keyof typeof WIDTHS;
  /** By the name that an `order` path gives it. Without a name, a path means `value`. */
  readonly numbers: Readonly<Record<string, (moments: Moments) => number>>;
  render(moments: Moments): JsonObject;
}

export function momentMetric(source: ValueSource, { needs, numbers, render }: MomentMetric): Aggregation<Cells> {
  return {
    collector: (scope) => collectorOf(source.reader(scope), WIDTHS[needs], numbers, scope),
    merge: (summaries) => merge(summaries, WIDTHS[needs]),
    render(cells, output) {
      const shown = render(momentsOf(cells));
      output.buckets.takeValues(Object.keys(shown).length);
      return shown;
    },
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

function collectorOf(
  open: ValueReader,
  width: number,
  numbers: MomentMetric['numbers'],
  { memory, summaryMemory, meter }: CollectorScope,
): Collector<Cells> {
  let cells = new Float64Array(0);
  return {
    async open(leaf) {
      const source = await open(leaf);
      return async (batch) => {
        const found = await source.read(batch);
        meter.spend(found.starts[batch.length] * COST.mergedRow);
        cells = memory.grow(cells, (highestBucket(batch) + 1) * width);
        addValues(cells, width, batch, found);
      };
    },
    async summarise(buckets) {
      summaryMemory.claim(buckets.length * BYTES_PER_SUMMARY);
      meter.spend(buckets.length * COST.mapEntry);
      return Array.from(buckets, (bucket) => Array.from({ length: width }, (_, at) => cells[bucket * width + at] ?? 0));
    },
    async orderNumbers({ key = 'value' }, buckets) {
      meter.spend(buckets.length * COST.hashProbe);
      const read = numbers[key];
      const found = new Float64Array(buckets.length);
      for (let at = 0; at < buckets.length; at++) found[at] = read(momentsOf(cells, buckets[at] * width, width));
      return found;
    },
  };
}

function addValues(cells: Float64Array, width: number, { buckets, length }: Batch, found: BatchValues): void {
  const { starts, values } = found;
  for (let hit = 0; hit < length; hit++) {
    const base = buckets[hit] * width;
    for (let at = starts[hit]; at < starts[hit + 1]; at++) {
      const value = values[at];
      const isFirst = cells[base + COUNT]++ === 0;
      addTo(cells, base + SUM, value);
      if (width <= MIN) continue;
      if (isFirst || value < cells[base + MIN]) cells[base + MIN] = value;
      if (isFirst || value > cells[base + MAX]) cells[base + MAX] = value;
      if (width > SQUARES) addTo(cells, base + SQUARES, value * value);
    }
  }
}

function merge(summaries: Cells[], width: number): Cells {
  const all = new Float64Array(WIDTHS.squares);
  for (const cells of summaries) {
    if (cells[COUNT] === 0) continue;
    all[MIN] = all[COUNT] === 0 ? cells[MIN] : Math.min(all[MIN], cells[MIN]);
    all[MAX] = all[COUNT] === 0 ? cells[MAX] : Math.max(all[MAX], cells[MAX]);
    all[COUNT] += cells[COUNT];
    for (const at of [SUM, SQUARES]) addSum(all, at, cells);
  }
  return Array.from(all.subarray(0, width));
}

/** Those that the cells lack are as if there were no values. */
function momentsOf(cells: Cells, base = 0, width: number = cells.length): Moments {
  const count = base < cells.length ? cells[base + COUNT] : 0;
  const hasExtremes = count > 0 && width > MIN;
  return {
    count,
    min: hasExtremes ? cells[base + MIN] : Number.POSITIVE_INFINITY,
    max: hasExtremes ? cells[base + MAX] : Number.NEGATIVE_INFINITY,
    sum: count > 0 ? totalAt(cells, base + SUM) : 0,
    squares: count > 0 && width > SQUARES ? totalAt(cells, base + SQUARES) : 0,
  };
}
