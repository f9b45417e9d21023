/** Two ways from the counted values of a bucket to those at some ascending percents. There must be a value. */

import { lowerBound } from '../../../base/bytes/arrays.ts';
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
  const cells = 2 ** Math.ceil(Math.log2(10 ** digits));
  const widthAt = (inCell: number): number => powerOfTwoUpTo(inCell) / cells;
  let least = Number.POSITIVE_INFINITY;
  for (const value of distribution.values) if (value > 0 && value < least) least = value;
  return valuesAtRanks(distribution, ranks, meter).map((value, at) => {
    if (value === 0) return value;
    const bottom = Math.floor(value / widthAt(value)) * widthAt(value);
    return percents[at] === 0 ? bottom : bottom + widthAt(value) - widthAt(least);
  });
}

function powerOfTwoUpTo(value: number): number {
  const power = 2 ** Math.floor(Math.log2(value));
  // The logarithm of a value just below a power is rounded up to a whole number.
  return power > value ? power / 2 : power;
}
