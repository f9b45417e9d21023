const TOLERANCE = 1e-5;

/** Sums of 32-bit floats depend a little on their order, and the smallest have several spellings. */
export const isSameScore = (a, b) =>
  Math.fround(a) === Math.fround(b) || Math.abs(a - b) <= TOLERANCE * Math.max(Math.abs(a), Math.abs(b));
