/** The matching lines of one file in the results: those that are known, those that are shown, and fetching more. */
import type { MatchingLine } from '../../../common/api.ts';
import type { Listing } from '../source/source-index.ts';

export const FIRST_SHOWN = 5;
/** Enough that most files come whole, and so can say how many lines they have. */
const FIRST_FETCHED = 30;
const LINE_LENGTH = 240;

/** The options of `matching_lines` for a file's first lines. */
export const listingOptions = (context: number): object => ({
  context,
  max_lines: FIRST_FETCHED,
  max_line_length: LINE_LENGTH,
});

export type ListLines = (options: object, signal: AbortSignal) => Promise<Listing | undefined>;

/** A value that never changes, so a request that fails or is overtaken leaves the screen as it was. */
export class FileLines {
  private readonly matching: readonly MatchingLine[];

  /** `wanted` is how many matching lines to show, and `context` how many lines `listing` has around each. */
  constructor(
    private readonly listing: Listing,
    readonly context: number,
    readonly wanted = FIRST_SHOWN,
  ) {
    this.matching = listing.lines.filter(({ matches }) => matches.length > 0);
  }

  /** Whether `hidden` counts all the rest. */
  get isComplete(): boolean {
    return this.listing.nextLine === undefined;
  }

  /** Whether it has all the wanted lines, and knows if there is another. A listing may stop short of either. */
  get isSettled(): boolean {
    return this.isComplete || this.hidden > 0;
  }

  get hidden(): number {
    return Math.max(0, this.matching.length - this.wanted);
  }

  get shown(): readonly MatchingLine[] {
    if (this.hidden === 0) return this.listing.lines;
    const [last, next] = this.matching.slice(this.wanted - 1);
    return this.listing.lines.filter(({ number }) => number <= last.number + this.context && number < next.number);
  }

  /** The settled lines for another number of matches or another context. */
  async changed(wanted: number, context: number, list: ListLines, signal: AbortSignal): Promise<FileLines> {
    const known = context === this.context ? this.listing : { lines: [], nextLine: 1 };
    let result = new FileLines(known, context, wanted);
    while (!result.isSettled) {
      const { lines, nextLine } = result.listing;
      const max_lines = wanted - result.matching.length + FIRST_FETCHED;
      const more = await list({ ...listingOptions(context), max_lines, from_line: nextLine }, signal);
      if (!more) throw new Error('This file has changed, and no longer matches. Search again.');
      result = new FileLines({ lines: [...lines, ...more.lines], nextLine: more.nextLine }, context, wanted);
    }
    return result;
  }
}
