/** What the pattern clauses of one search keep between them: for its profile, its limits and its continuation. */
import type { Bitset } from '../../../base/bytes/bitset.ts';
import type { ScanState } from '../../automata/value-scan.ts';
import type { RequestContext } from '../../request/request-context.ts';

/** Where a search stands in a text column. */
export interface Place {
  block: number;
  /** Above 0 only if a scan has paused inside an entry. */
  offset: number;
  /** The first and last block of the latest value that went on past a block's end. */
  valueStart: number;
  valueEnd: number;
}

/** Says that no value of `row` matches before a place. It is needed again if another clause stops in the same row. */
export interface Bookmark extends Readonly<Place> {
  readonly segment: string;
  readonly row: number;
  /** Undefined between two values. */
  readonly scan?: ScanState;
}

/** Plain JSON, so that a token can carry it. */
export interface SavedTally {
  readonly inspected: readonly (readonly [string, number])[];
  readonly inspectedUpTo: readonly (readonly [string, number])[];
  readonly bookmarks: readonly (readonly [string, readonly Bookmark[]])[];
  readonly isCutShort: boolean;
}

export class Tally {
  /** Pattern plans, which share the memory for reading ahead. */
  plans = 0;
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
  /** By clause and segment: the row after the last one inspected. A token carries this in place of the verdicts. */
  inspectedUpTo = new Map<string, number>();
  /** The same, as earlier requests left it. Rows before it are counted already. */
  countedUpTo: ReadonlyMap<string, number> = new Map();

  /** For a new plan. */
  join(): this {
    this.plans++;
    return this;
  }

  save(): SavedTally {
    return {
      inspected: [...this.inspected],
      inspectedUpTo: [...this.inspectedUpTo],
      bookmarks: [...this.bookmarks],
      isCutShort: this.isCutShort,
    };
  }

  restore({ inspected, inspectedUpTo, bookmarks, isCutShort }: SavedTally): void {
    this.inspected = new Map(inspected);
    this.inspectedUpTo = new Map(inspectedUpTo);
    this.countedUpTo = new Map(inspectedUpTo);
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

/** A request that is run again keeps its context, but must not keep what its first attempt counted. */
export function forgetTally(search: RequestContext): void {
  tallies.delete(search);
}
