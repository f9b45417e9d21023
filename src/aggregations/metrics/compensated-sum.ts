/**
 * A sum that takes two cells of an array: the rounded sum, and then what rounding has cost it. So the total all but
 * never depends on how the rows were divided among segments and requests.
 */

/** Knuth's two-sum: the rounding error of an addition, exactly. */
export function addTo(cells: Float64Array, at: number, value: number): void {
  const before = cells[at];
  const sum = before + value;
  const added = sum - before;
  cells[at] = sum;
  cells[at + 1] += before - (sum - added) + (value - added);
}

/** Adds the sum that `other` has in the same place. */
export function addSum(cells: Float64Array, at: number, other: ArrayLike<number>): void {
  addTo(cells, at, other[at]);
  cells[at + 1] += other[at + 1];
}

export const totalAt = (cells: ArrayLike<number>, at: number): number =>
  Number.isFinite(cells[at]) ? cells[at] + cells[at + 1] : cells[at];
