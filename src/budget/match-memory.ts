import { SkerryError } from '../../base/errors.ts';

const MB = 2 ** 20;
/** For bitmaps of rows: 190 clauses over a million rows. */
const MAX_CLAIMED_BYTES = 24 * MB;
/** All of a list of 400,000 rows or so, in one read. */
const MAX_READ_AHEAD_BYTES = MB / 2;
const READ_AHEAD_TO_SHARE = 4 * MB;

/** Keeps what one request's open matchers hold in bounds, however many clauses they have. */
export class MatchMemory {
  /** How many term expansions are under way. They share one allowance. */
  expansions = 0;
  private claimed = 0;
  private mostClaimed = 0;
  private lists = 0;

  /** `claimFromIsolate` is told of each rise in the most that was held at once. */
  constructor(private readonly claimFromIsolate?: (bytes: number) => void) {}

  claim(bytes: number): void {
    this.claimed += bytes;
    if (this.claimed > MAX_CLAIMED_BYTES) {
      const reason = `This query has too many clauses that each match many terms: their rows need more than ${MAX_CLAIMED_BYTES / MB} MB. Use fewer prefix, wildcard, regexp, range or terms clauses.`;
      throw new SkerryError('too_many_clauses', reason);
    }
    if (this.claimed <= this.mostClaimed) return;
    this.claimFromIsolate?.(this.claimed - this.mostClaimed);
    this.mostClaimed = this.claimed;
  }

  /** Whether work that is optional may claim this much. */
  hasToSpare(bytes: number): boolean {
    return this.claimed + bytes <= MAX_CLAIMED_BYTES / 4;
  }

  /** How far one more long list may read ahead. The more there are, the less each gets. */
  readAhead(): number {
    return Math.min(MAX_READ_AHEAD_BYTES, READ_AHEAD_TO_SHARE / ++this.lists);
  }

  /** The matchers opened so far are no longer in use. */
  release(): void {
    this.claimed = 0;
    this.lists = 0;
  }
}
