/** What the pattern clauses of one search keep: where their scans stand, and what `max_inspect` has let them verify. */

import type { Bitset } from '../../base/bytes/bitset.ts';
import type { ScanState } from '../automata/value-scan.ts';
import type { Tally } from '../plan/grader.ts';
import type { PatternPlan } from '../plan/pattern-plan.ts';
import type { Checkpoints } from './checkpoints.ts';

/** Where a scan stands in a text column. */
export interface ColumnPlace {
  block: number;
  /** Above 0 only if a scan has paused inside an entry. */
  offset: number;
  /** The first and last block of the latest value that went on past a block's end. */
  valueStart: number;
  valueEnd: number;
}

/** Says that no value of `row` matches before a place. It is needed again if another clause stops in the same row. */
export interface Bookmark extends Readonly<ColumnPlace> {
  readonly segment: string;
  readonly row: number;
  /** Undefined between two values. */
  readonly scan?: ScanState;
  /** Given if the value has matched, and a grader has yet to see the rest of it. */
  readonly tally?: Tally;
}

interface Saved {
  readonly bookmarks: readonly (readonly [string, readonly Bookmark[]])[];
  readonly inspected: readonly (readonly [string, number])[];
  readonly inspectedUpTo: readonly (readonly [string, number])[];
  readonly isCutShort: boolean;
}

const CHECKPOINT = 'patterns';

export class PatternProgress {
  /** The pattern plans that have been opened. They share the memory for reading ahead. */
  readonly opened = new Set<PatternPlan>();
  /** For the profile: the rows whose text this request tested, and the blocks that it came from. */
  verified = 0;
  textBlocks = 0;
  /** By the clause's key. */
  readonly bookmarks: Map<string, readonly Bookmark[]>;
  /** By the clause's key: how many candidates count against its `max_inspect`, in this request and those before. */
  readonly inspected: Map<string, number>;
  /** Whether `max_inspect` left a candidate unverified. */
  isCutShort: boolean;
  /** By clause and segment. A clause may be run again, for `matched_queries` say, and must then find the same. */
  readonly verdicts = new Map<string, { readonly inspected: Bitset; readonly matched: Bitset }>();
  /** By clause and segment: the row after the last one inspected. A token carries this in place of the verdicts. */
  readonly inspectedUpTo: Map<string, number>;
  /** `inspectedUpTo` as earlier requests left it. Rows before it are counted already. */
  readonly countedUpTo: ReadonlyMap<string, number>;

  constructor(checkpoints: Checkpoints) {
    const saved = checkpoints.restore<Saved>(CHECKPOINT);
    this.bookmarks = new Map(saved?.bookmarks);
    this.inspected = new Map(saved?.inspected);
    this.isCutShort = saved?.isCutShort ?? false;
    this.inspectedUpTo = new Map(saved?.inspectedUpTo);
    this.countedUpTo = new Map(saved?.inspectedUpTo);
    checkpoints.keep(CHECKPOINT, () => this.save());
  }

  private save(): Saved {
    return {
      bookmarks: [...this.bookmarks],
      inspected: [...this.inspected],
      inspectedUpTo: [...this.inspectedUpTo],
      isCutShort: this.isCutShort,
    };
  }
}
