import { endBefore } from './match-lists.ts';
import type { Matches } from './matcher.ts';
import { MAX_WINDOW } from './window-tables.ts';

/** The rows `[start, end)`. */
export interface RowRange {
  readonly start: number;
  readonly end: number;
}

export { MAX_WINDOW };

/**
 * The rows that a tree of matchers is working on: at most `MAX_WINDOW` of them. This is how a matcher pauses. One that
 * runs out of budget cuts the window short in place of finishing it, and whoever made the window goes on from its end.
 *
 * Invariant: the end only ever falls. Matchers share a window and run side by side, so any await may find it lower.
 * What any of them says of rows from the end on is incomplete, and `trim` discards it.
 */
export class Window implements RowRange {
  #end: number;

  constructor(
    readonly start: number,
    end: number,
  ) {
    this.#end = end;
  }

  get end(): number {
    return this.#end;
  }

  /**
   * Gives up the rows from `row` on. That must be after `start`, unless the matcher has noted how far it got within
   * that row, so that the next call gets further.
   */
  cutAt(row: number): void {
    if (row < this.#end) this.#end = row;
  }

  trim(matches: Matches): Matches {
    return endBefore(matches, this.#end);
  }
}

/** The window that begins at `start`, and is as long as one may be without passing `end`. */
export const windowFrom = (start: number, end: number): Window => new Window(start, Math.min(end, start + MAX_WINDOW));
