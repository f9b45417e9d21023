/**
 * HyperLogLog, read by the estimator of Otmar Ertl's "New cardinality estimation algorithms for HyperLogLog sketches",
 * which needs no table of corrections. A register holds the longest run of zeros among the hashes that fell to it.
 */

import { type BatchValues, hashAt } from '../values/batch-values.ts';

/** The standard error is 1.04 / 256, or 0.4%, so an error of 2% is five of them. */
const INDEX_BITS = 16;
export const REGISTERS = 1 << INDEX_BITS;
const LONGEST_RUN = 32;
/** Two hashes, so that an index and a run have 48 bits between them. */
const [INDEX_SEED, RUN_SEED] = [0x2545f491, 0x4f6cdd1d];

export function addToSketch(registers: Uint8Array, found: BatchValues, at: number): void {
  const index = hashAt(found, at, INDEX_SEED) >>> (32 - INDEX_BITS);
  const run = Math.clz32(hashAt(found, at, RUN_SEED)) + 1;
  if (run > registers[index]) registers[index] = run;
}

export function uniteSketches(into: Uint8Array, other: Uint8Array): void {
  for (let at = 0; at < REGISTERS; at++) if (other[at] > into[at]) into[at] = other[at];
}

export function estimateOf(registers: Uint8Array): number {
  const counts = new Int32Array(LONGEST_RUN + 2);
  for (let at = 0; at < REGISTERS; at++) counts[registers[at]]++;
  // The paper's term for full registers is left out, since it takes 2^48 values to fill them.
  let sum = 0;
  for (let run = LONGEST_RUN + 1; run >= 1; run--) sum = (sum + counts[run]) / 2;
  sum += REGISTERS * sigma(counts[0] / REGISTERS);
  return Math.round(REGISTERS ** 2 / (2 * Math.LN2 * sum));
}

/** `x + Σ x^(2^k) 2^(k-1)`, over `k` from 1. */
function sigma(x: number): number {
  if (x === 1) return Number.POSITIVE_INFINITY;
  let sum = x;
  for (let power = x * x, weight = 1; sum + power * weight > sum; power *= power, weight *= 2) sum += power * weight;
  return sum;
}
