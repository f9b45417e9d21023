/** Scoring a pattern's rows by the text around its matches, in the same pass that verifies them. */
import type { Meter } from '../../base/meter.ts';

/** How far past a part's edges a grader may look. A text column cuts no value into shorter parts, bar the last. */
export const MARGIN_BYTES = 4096;

/** A part of a value, in UTF-8, and what is at hand of the text on either side. */
export interface ValuePart {
  readonly bytes: Uint8Array;
  /** The part is `bytes[from, to)`. */
  readonly from: number;
  readonly to: number;
  /** Whether the value has more text than `bytes` has, within a margin of the part. */
  readonly lacksBefore: boolean;
  readonly lacksAfter: boolean;
}

/** What a grader has seen of one value. Plain data, since a continuation carries it. */
export interface Tally {
  /** The highest grade of a match so far. */
  readonly best: number;
  readonly matches: number;
}

export const NO_TALLY: Tally = { best: 0, matches: 0 };

/** It is shown, in order, each part that may have a match. Its score must not depend on where the value was cut. */
export interface Grader {
  /** Tells apart two graders of one pattern. */
  readonly name: string;
  /** Whether it may score 0, which means that the value does not match. It is then run even where scores are not wanted. */
  readonly rejects: boolean;
  /** Undefined if it has to see text that the part lacks. */
  add(tally: Tally, part: ValuePart, meter: Meter): Tally | undefined;
  /** No later part can change the score. */
  isSettled(tally: Tally): boolean;
  score(tally: Tally): number;
}

export const wholeValue = (bytes: Uint8Array): ValuePart => ({
  bytes,
  from: 0,
  to: bytes.length,
  lacksBefore: false,
  lacksAfter: false,
});
