/** A deterministic automaton over bytes. States are small integers, and may be built as they are reached. */
export interface ByteAutomaton {
  readonly start: number;
  /** `DEAD` where no longer input can be accepted. It may fail to notice that, but must never say so wrongly. */
  step(state: number, byte: number): number;
  accepts(state: number): boolean;
}

export const DEAD = -1;

export interface TermBound {
  readonly term: Uint8Array;
  readonly inclusive: boolean;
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
  | { readonly type: 'automaton'; readonly automaton: ByteAutomaton; readonly literal?: Uint8Array };
