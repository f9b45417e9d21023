/** What keeps any pattern small and quick. Each is far above what a person writes. */
import { queryError, type SkerryError } from '../../../base/errors.ts';

/** Bounds recursion, for the stack's sake. */
export const MAX_NESTING = 1000;
/** Repeats are written out in full. */
export const MAX_NFA_STATES = 100_000;
/** For an automaton whose states must all be kept. A search starts afresh long before. */
export const MAX_AUTOMATON_BYTES = 16 << 20;
/** Finding out whether a pattern is within `max_determinized_states` may take about this long. */
export const MAX_DETERMINIZE_NANOS = 300e6;

export const tooComplex = (problem: string): SkerryError => queryError(`The pattern is too complex: ${problem}.`);

export const tooManyStates = (): SkerryError =>
  tooComplex(`with its repeats written out it has more than ${MAX_NFA_STATES} states`);

export const nestedTooDeeply = (): SkerryError => tooComplex(`it is nested more than ${MAX_NESTING} levels deep`);

export const automatonTooLarge = (): SkerryError =>
  tooComplex(`its automaton needs more than ${MAX_AUTOMATON_BYTES >> 20} MB`);
