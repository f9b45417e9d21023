/** The matching lines of one hit: those that are known, those that are shown, and fetching more. */
import type { Listing, MatchingLine } from '../../common/api.ts';
import type { Child } from '../../common/dom.ts';
import { count } from './format.ts';
import { withMarks } from './widgets.ts';

export const FIRST_SHOWN = 5;
/** Lines that one click adds. */
export const MORE_LINES = 500;
/** Enough that most files come whole, and so can say how many lines they have. */
const FIRST_FETCHED = 30;
const LINE_LENGTH = 240;

/** The options of `matching_lines` for a hit's first lines. */
export const listingOptions = (context: number): object => ({
  context,
  max_lines: FIRST_FETCHED,
  max_line_length: LINE_LENGTH,
});

/** Undefined if the query no longer finds the hit. */
export type ListLines = (options: object, signal: AbortSignal) => Promise<Listing | undefined>;

/** A value that never changes, so a request that fails or is overtaken leaves the screen as it was. */
export class MatchedLines {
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
    return this.listing.next === undefined;
  }

  /** Whether it has all the wanted lines, and knows if there is another. A listing may stop short of either. */
  get isSettled(): boolean {
    return this.isComplete || this.hidden > 0;
  }

  get hidden(): number {
    return Math.max(0, this.matching.length - this.wanted);
  }

  get shown(): readonly MatchingLine[] {
    const { lines } = this.listing;
    if (this.hidden === 0) return lines;
    const [last, next] = this.matching.slice(this.wanted - 1, this.wanted + 1).map((line) => lines.indexOf(line));
    return lines.slice(0, Math.min(last + 1 + this.context, next));
  }

  /** The settled lines for another number of matches or another context. */
  async changed(wanted: number, context: number, list: ListLines, signal: AbortSignal): Promise<MatchedLines> {
    const known = context === this.context ? this.listing : { lines: [], next: { from_line: 1 } };
    let result = new MatchedLines(known, context, wanted);
    while (!result.isSettled) {
      const { lines, next } = result.listing;
      const max_lines = wanted - result.matching.length + FIRST_FETCHED;
      const more = await list({ ...listingOptions(context), max_lines, ...next }, signal);
      if (!more) throw new Error('This has changed, and no longer matches. Search again.');
      result = new MatchedLines({ lines: [...lines, ...more.lines], next: more.next }, context, wanted);
    }
    return result;
  }
}

export const moreLabel = (lines: MatchedLines, hidden = lines.hidden): string =>
  lines.isComplete && hidden <= MORE_LINES ? `Show ${count(hidden, 'more matching line')}` : 'Show more matching lines';

export function lineText({ text, matches, cut }: MatchingLine): Child {
  const [isCutBefore, isCutAfter] = cut ? [cut.offset > 0, cut.offset + text.length < cut.length] : [];
  return [isCutBefore && '…', withMarks(text.replace(/\r$/, ''), matches), isCutAfter && '…'];
}
