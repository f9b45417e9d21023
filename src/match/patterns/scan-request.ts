import type { Scan } from '../../automata/value-scan.ts';
import type { Grader } from '../../plan/grader.ts';
import type { PatternProgress } from '../../state/pattern-progress.ts';
import type { Matches } from '../batches/matcher.ts';
import type { Window } from '../batches/window.ts';

/** One call on a `ValueSearch`: to find the rows of a window that have a value which passes a scan. */
export interface ScanRequest {
  /** It is cut short if the budget runs out. */
  readonly window: Window;
  /** If given, only these rows are of interest. Some may lie outside the window. */
  readonly rows: Matches | undefined;
  /** Rows that are of no interest. */
  readonly skips: (row: number) => boolean;
  readonly scan: Scan;
  /** Gives the rows that are found their scores, which are otherwise 0. */
  readonly grader?: Grader;
  /** The rows are appended to it, until it has `most`. */
  readonly found: Matches;
  readonly most: number;
  readonly progress: PatternProgress;
  /** Names the scan. Without it, the search cannot stop in the middle of the window's first row. */
  readonly bookmarkKey?: string;
  /** The scan only picks candidates, so its rows do not count as verified. */
  readonly isTrial?: boolean;
}

/** One place where a segment keeps a field's values. */
export interface ValueSearch {
  /** At most this many rows can be found. */
  readonly estimate: number;
  readonly probeCost: number;
  find(request: ScanRequest): Promise<void>;
}
