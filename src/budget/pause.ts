/**
 * The one way in which work stops when the budget is out. A step that can stop
 *
 *   1. asks its `Pacer` how much to do at a time, and always does that once, so that any budget gets to the end;
 *   2. leaves its progress in the search's `Checkpoints`, where the next request finds it;
 *   3. returns `PAUSED` in place of a result, so that no caller can take half of the work for all of it.
 */
export const PAUSED: unique symbol = Symbol('paused');

export type Pausable<Result> = Result | typeof PAUSED;

export const nonePaused = <Result>(results: readonly Pausable<Result>[]): results is Result[] =>
  !results.includes(PAUSED);

export interface Pacer {
  /** Whether to pause at the next chance. */
  readonly exhausted: boolean;
  /** The nanoseconds of work to do before asking again, when `sharedBy` steps run side by side. Never 0. */
  pace(sharedBy: number): number;
}

/** For work that no later request could take up. Only the budget's ceiling stops it. */
export async function runToEnd<Result>(
  budget: Pacer,
  step: (pacer: Pacer) => Promise<Pausable<Result>>,
): Promise<Result> {
  // Past the limit, small steps would only make for more reads.
  const pace = (sharedBy: number): number => (budget.exhausted ? Number.POSITIVE_INFINITY : budget.pace(sharedBy));
  return finished(await step({ exhausted: false, pace }));
}

/** The result of a step that was given no chance to pause. */
export function finished<Result>(result: Pausable<Result>): Result {
  if (result === PAUSED) throw new Error('A step paused that nobody can resume');
  return result;
}
