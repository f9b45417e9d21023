/**
 * A score function may fail on a row that another clause would have ruled out, and rows are scored before all clauses
 * have spoken. So such a row gets a score that no pruning drops, and the search fails only if the row gets through.
 * Invariant: whatever combines scores gives such a score if any of its parts has one.
 */

import type { SearchState } from '../../state/search-state.ts';
import type { Matches } from './matcher.ts';

export const UNSCORABLE = 2 ** 100;
/** Leaves room for the averages and tie breakers on the way up. */
const STILL_UNSCORABLE = 2 ** 70;

export const isUnscorable = (score: number, { scoringFailure }: SearchState): boolean =>
  scoringFailure !== undefined && score >= STILL_UNSCORABLE;

/** Every score must pass through this before it is shown or ranked. */
export function refuseUnscorable({ scores, length }: Matches, state: SearchState): void {
  if (state.scoringFailure && scores.subarray(0, length).some((score) => isUnscorable(score, state))) {
    throw state.scoringFailure;
  }
}
