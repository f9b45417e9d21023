/** Two ways from the counted values of a bucket to those at some ascending percents, and back. There must be a value. */

import { lowerBound } from '../../../base/bytes/arrays.ts';
import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import { type Distribution, sizeOf, valuesAtRanks } from './distribution.ts';

/**
 * Of `n` values in order, the `i`th stands at the percent `100 * (i - 0.5) / n`, and a percent between two is
 * interpolated. A t-digest gives the same until it must compress.
 */
export function interpolated(distribution: Distribution, percents: readonly number[], meter: Meter): number[] {
  const last = sizeOf(distribution) - 1;
  const places = percents.map((percent) => Math.max(0, Math.min(last, (percent / 100) * (last + 1) - 0.5)));
  const ranks = [...new Set(places.flatMap((place) => [Math.floor(place), Math.ceil(place)]))].sort((a, b) => a - b);
  const values = valuesAtRanks(distribution, ranks, meter);
  return places.map((place) => {
    const at = lowerBound(ranks, Math.floor(place));
    const fraction = place - ranks[at];
    return fraction === 0 || values[at + 1] === values[at]
      ? values[at]
      : values[at] + (values[at + 1] - values[at]) * fraction;
  });
}

/**
 * As an HDR histogram answers: it takes the first value that has `percent` of them at or below it, and gives the top
 * of that value's cell. Each power of two is cut into as many cells as `digits` decimal digits need, and a cell's top
 * lies one finest cell, that of the least positive value, below the next cell. No value may be negative.
 */
export function inHdrCells(
  distribution: Distribution,
  percents: readonly number[],
  digits: number,
  meter: Meter,
): number[] {
  const size = sizeOf(distribution);
  // Just below, so that 10% of 30 values is the third whichever way the product is rounded.
  const ranks = percents.map((percent) => Math.max(1, Math.ceil((percent / 100) * size * (1 - 2 ** -50))) - 1);
  const widthAt = hdrCellWidths(digits);
  let least = Number.POSITIVE_INFINITY;
  for (const value of distribution.values) if (value > 0 && value < least) least = value;
  return valuesAtRanks(distribution, ranks, meter).map((value, at) => {
    if (value === 0) return value;
    const bottom = Math.floor(value / widthAt(value)) * widthAt(value);
    return percents[at] === 0 ? bottom : bottom + widthAt(value) - widthAt(least);
  });
}

/**
 * The percent of the values that lie below each of some ascending points, as the t-digest of OpenSearch 2 has it. A
 * value is spread evenly from halfway to the one before to halfway to the next. But the greatest counts at once.
 */
export function interpolatedRanks(distribution: Distribution, points: readonly number[], meter: Meter): number[] {
  const size = sizeOf(distribution);
  const passed = countsOf(distribution, (value) => lowerBound(points, value), points.length, meter);
  const around = new Set(passed.flatMap((count) => [count - 2, count - 1, count, count + 1]));
  const ranks = [...around].filter((rank) => rank >= 0 && rank < size).sort((a, b) => a - b);
  const values = valuesAtRanks(distribution, ranks, meter);
  const valueAt = (rank: number): number => values[lowerBound(ranks, rank)];
  const reachAfter = (rank: number): number => (valueAt(rank + 1) - valueAt(rank)) / 2;
  return points.map((point, at) => {
    if (passed[at] === size) return 100;
    const before = passed[at] - 1;
    const rank = before >= 0 && point < valueAt(before) + reachAfter(before) ? before : before + 1;
    if (rank === size - 1) return size === 1 ? 0 : 100;
    const [start, end] = [valueAt(rank) - reachAfter(Math.max(0, rank - 1)), valueAt(rank) + reachAfter(rank)];
    return Math.max(0, (rank + (point - start) / (end - start)) / size) * 100;
  });
}

/** The percent of the values that an HDR histogram has in each point's cell or a lower one. No point may be negative. */
export function hdrRanks(
  distribution: Distribution,
  points: readonly number[],
  digits: number,
  meter: Meter,
): number[] {
  const widthAt = hdrCellWidths(digits);
  const bottomOf = (value: number): number => value && Math.floor(value / widthAt(value)) * widthAt(value);
  meter.spend(distribution.values.length * COST.seek);
  const size = sizeOf(distribution);
  const passed = countsOf(distribution, (value) => lowerBound(points, bottomOf(value)), points.length, meter);
  return passed.map((count) => (100 * count) / size);
}

/** For each of so many points, how many values it has passed. `firstPast` gives the first point that passes a value. */
function countsOf(
  { values, counts }: Distribution,
  firstPast: (value: number) => number,
  points: number,
  meter: Meter,
): number[] {
  meter.spend(values.length * Math.log2(points + 1) * COST.mergedRow);
  const passed = new Array<number>(points + 1).fill(0);
  for (let at = 0; at < values.length; at++) passed[firstPast(values[at])] += counts?.[at] ?? 1;
  for (let at = 1; at < points; at++) passed[at] += passed[at - 1];
  return passed.slice(0, points);
}

function hdrCellWidths(digits: number): (inCell: number) => number {
  const cells = 2 ** Math.ceil(Math.log2(10 ** digits));
  return (inCell) => powerOfTwoUpTo(inCell) / cells;
}

function powerOfTwoUpTo(value: number): number {
  const power = 2 ** Math.floor(Math.log2(value));
  // The logarithm of a value just below a power is rounded up to a whole number.
  return power > value ? power / 2 : power;
}
