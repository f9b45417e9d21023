const TOLERANCE = 1e-5;

/** Sums of 32-bit floats depend a little on their order. */
export const isSameScore = (a, b) => a === b || Math.abs(a - b) <= TOLERANCE * Math.max(Math.abs(a), Math.abs(b));
