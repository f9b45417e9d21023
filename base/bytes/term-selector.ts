/** A deterministic automaton over bytes. States are small integers, and may be built as they are reached. */
export interface ByteAutomaton {
  readonly start: number;
  /** `DEAD` where no longer input can be accepted. It may fail to notice that, but must never say so wrongly. */
  step(state: number, byte: number): number;
  accepts(state: number): boolean;
  /**
   * The steps worked out so far, for loops that cannot afford a call a byte: `table[state + columns[byte]]` is what
   * `step` gives, unless it is below `DEAD`. Any call of `step` may replace the table.
   */
  readonly known?: { readonly table: Int32Array; readonly columns: Uint8Array };
  /** The same for two automata only if they accept the same strings. */
  readonly name?: string;
}

export const DEAD = -1;

export function acceptsBytes(automaton: ByteAutomaton, bytes: Uint8Array): boolean {
  let state = automaton.start;
  for (let i = 0; i < bytes.length && state !== DEAD; i++) state = automaton.step(state, bytes[i]);
  return state !== DEAD && automaton.accepts(state);
}

export interface TermBound {
  readonly term: Uint8Array;
  readonly inclusive: boolean;
}

export interface Ending {
  /** No more than so many count. */
  readonly characters: number;
  /** Accepts a term's characters in reverse order, or any start of that which has all that count. */
  reversed(): ByteAutomaton;
}

/** A set of terms, described so that a dictionary can skip the blocks that hold none of them. */
export type TermSelector =
  /** In any order; repeats are allowed. */
  | { readonly type: 'list'; readonly terms: readonly Uint8Array[] }
  /** A missing bound is open. `filter` narrows the range, and must not keep the bytes that it is shown. */
  | {
      readonly type: 'range';
      readonly lower?: TermBound;
      readonly upper?: TermBound;
      readonly filter?: (term: Uint8Array) => boolean;
    }
  /** `literal`, if given, occurs in every accepted term: scans that cannot skip blocks look for it first. */
  | {
      readonly type: 'automaton';
      readonly automaton: ByteAutomaton;
      readonly literal?: Uint8Array;
      /** Every accepted term ends with these bytes. */
      readonly suffix?: Uint8Array;
      /** The least and the most characters of an accepted term. Given only where any character may come first. */
      readonly lengths?: readonly [least: number, most: number];
      /** Given if the last few characters of a term alone decide whether it is accepted. */
      readonly ending?: Ending;
      /** The pattern as its user would write it. */
      readonly description?: string;
    };
