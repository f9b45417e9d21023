/** What the pattern clauses of one search keep between them: for its profile, its limits and its continuation. */
import type { Bitset } from '../../../segments/bytes/bitset.ts';
import type { ScanState } from '../../automata/value-scan.ts';
import type { RequestContext } from '../../request-context.ts';

/** Says that no value of `row` has matched before `block`. It stays true, and is needed again if another clause stops in the same row. */
export interface Bookmark {
  readonly segment: string;
  readonly row: number;
  readonly block: number;
  /** The block in which the value that was being read began, and how far its scan had come. */
  readonly open?: { readonly block: number; readonly state: ScanState };
}

/** By the clause's key. Plain JSON, so that a token can carry it. */
export interface SavedTally {
  readonly inspected: readonly (readonly [string, number])[];
  readonly bookmarks: readonly (readonly [string, readonly Bookmark[]])[];
  readonly isCutShort: boolean;
}

export class Tally {
  /** Rows whose text was tested, and the blocks that it came from. */
  verified = 0;
  textBlocks = 0;
  /** Whether `max_inspect` left a candidate unverified. */
  isCutShort = false;
  /** By the clause's key. */
  inspected = new Map<string, number>();
  bookmarks = new Map<string, readonly Bookmark[]>();
  /** By clause and segment. A clause may be run again, for `matched_queries` say, and must then find the same. */
  readonly verdicts = new Map<string, { readonly inspected: Bitset; readonly matched: Bitset }>();

  save(): SavedTally {
    return { inspected: [...this.inspected], bookmarks: [...this.bookmarks], isCutShort: this.isCutShort };
  }

  restore({ inspected, bookmarks, isCutShort }: SavedTally): void {
    this.inspected = new Map(inspected);
    this.bookmarks = new Map(bookmarks);
    this.isCutShort = isCutShort;
  }
}

const tallies = new WeakMap<RequestContext, Tally>();

/** Each search has a context of its own, also within `_msearch`. */
export function tallyOf(search: RequestContext): Tally {
  const tally = tallies.get(search) ?? new Tally();
  tallies.set(search, tally);
  return tally;
}
