/** Two ways from the counted values of a bucket to the value at a percent. Both give NaN if there are no values. */

/** Ascending. A value may be listed more than once. */
export type Distribution = (readonly [value: number, count: number])[];

const sizeOf = (distribution: Distribution): number => distribution.reduce((sum, [, count]) => sum + count, 0);

/**
 * Of `n` values in order, the `i`th stands at the percent `100 * (i - 0.5) / n`, and a percent between two is
 * interpolated. A t-digest gives the same until it must compress.
 */
export function interpolated(distribution: Distribution, percent: number): number {
  const total = sizeOf(distribution);
  const rank = Math.max(0, Math.min(total - 1, (percent / 100) * total - 0.5));
  let passed = 0;
  for (const [at, [value, count]] of distribution.entries()) {
    passed += count;
    if (rank <= passed - 1) return value;
    if (rank < passed) return value + (distribution[at + 1][0] - value) * (rank - (passed - 1));
  }
  return Number.NaN;
}

/**
 * As an HDR histogram answers: it takes the first value that has `percent` of them at or below it, and gives the top
 * of that value's cell. Each power of two is cut into as many cells as `digits` decimal digits need, and a cell's top
 * lies one finest cell, that of the least positive value, below the next cell. No value may be negative.
 */
export function inHdrCell(distribution: Distribution, percent: number, digits: number): number {
  // Just below, so that 10% of 30 values is the third whichever way the product is rounded.
  const rank = Math.max(1, Math.ceil((percent / 100) * sizeOf(distribution) * (1 - 2 ** -50)));
  let passed = 0;
  const [value] = distribution.find(([, count]) => {
    passed += count;
    return passed >= rank;
  }) ?? [Number.NaN];
  if (!(value > 0)) return value;
  const cells = 2 ** Math.ceil(Math.log2(10 ** digits));
  const widthAt = (inCell: number): number => powerOfTwoUpTo(inCell) / cells;
  const [least] = distribution.find(([one]) => one > 0) ?? [value];
  const bottom = Math.floor(value / widthAt(value)) * widthAt(value);
  return percent === 0 ? bottom : bottom + widthAt(value) - widthAt(least);
}

function powerOfTwoUpTo(value: number): number {
  const power = 2 ** Math.floor(Math.log2(value));
  // The logarithm of a value just below a power is rounded up to a whole number.
  return power > value ? power / 2 : power;
}
