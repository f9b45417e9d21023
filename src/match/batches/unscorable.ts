/**
 * A score function may fail on a row that another clause would have ruled out, and rows are scored before all clauses
 * have spoken. So such a row gets a score that no pruning drops, and the search fails only if the row gets through.
 */
import type { IndexReader } from '../../statistics/index-reader.ts';
import type { Matches } from './matcher.ts';

export const UNSCORABLE = 2 ** 100;
/** Leaves room for the averages and tie breakers on the way up. */
const STILL_UNSCORABLE = 2 ** 70;

export function refuseUnscorable({ scores, length }: Matches, { scoringFailure }: IndexReader): void {
  if (scoringFailure && scores.subarray(0, length).some((score) => score >= STILL_UNSCORABLE)) throw scoringFailure;
}
