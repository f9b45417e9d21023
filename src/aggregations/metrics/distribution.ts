import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';

/** A bucket's values and how often each occurs, in any order. Reading it reorders both. */
export interface Distribution {
  readonly values: number[] | Float64Array;
  /** Without them, each occurs once. */
  readonly counts?: number[] | Int32Array;
}

export const sizeOf = (distribution: Distribution): number => countIn(distribution, 0, distribution.values.length);

function countIn({ counts }: Distribution, from: number, to: number): number {
  if (counts === undefined) return to - from;
  let count = 0;
  for (let at = from; at < to; at++) count += counts[at];
  return count;
}

/** The values at these ranks, which count from 0 and ascend. It is quickselect, and sorts only as far as they need. */
export function valuesAtRanks(distribution: Distribution, ranks: readonly number[], meter: Meter): number[] {
  const { values } = distribution;
  const found: number[] = [];
  /** Stretches of the values, the lowest on top, each with the rank at which it ends. */
  const stretches = [{ from: 0, to: values.length, end: sizeOf(distribution) }];
  for (let start = 0, stretch = stretches.pop(); stretch && found.length < ranks.length; stretch = stretches.pop()) {
    const { from, to, end } = stretch;
    if (ranks[found.length] < end && to - from > 1) {
      meter.spend(COST.seek + (to - from) * COST.mergedRow);
      const middle = partition(distribution, from, to);
      stretches.push({ from: middle, to, end }, { from, to: middle, end: start + countIn(distribution, from, middle) });
    } else {
      while (ranks[found.length] < end) found.push(values[from]);
      start = end;
    }
  }
  return found;
}

/** Hoare's partition. No value before the place that it returns is above any from there on, and neither side is empty. */
function partition({ values, counts }: Distribution, from: number, to: number): number {
  const pivot = values[(from + to - 1) >>> 1];
  for (let low = from, high = to - 1; ; low++, high--) {
    while (values[low] < pivot) low++;
    while (values[high] > pivot) high--;
    if (low >= high) return high + 1;
    const value = values[low];
    values[low] = values[high];
    values[high] = value;
    if (counts === undefined) continue;
    const count = counts[low];
    counts[low] = counts[high];
    counts[high] = count;
  }
}

export function mergeDistributions(all: readonly Distribution[], meter: Meter): Distribution {
  const merged = new Map<number, number>();
  for (const { values, counts } of all) {
    meter.spend(values.length * COST.mapEntry);
    for (let at = 0; at < values.length; at++)
      merged.set(values[at], (merged.get(values[at]) ?? 0) + (counts?.[at] ?? 1));
  }
  return { values: [...merged.keys()], counts: [...merged.values()] };
}
