import { SkerryError } from '../../base/errors.ts';
import type { MemoryAccount, MemoryLimit } from '../budget/memory-account.ts';

const MB = 2 ** 20;
/** For bitmaps of rows: 190 clauses over a million rows. */
const MAX_CLAIMED_BYTES = 24 * MB;
/** All of a list of 400,000 rows or so, in one read. */
const MAX_READ_AHEAD_BYTES = MB / 2;
const READ_AHEAD_TO_SHARE = 4 * MB;

const LIMIT: MemoryLimit = {
  bytes: MAX_CLAIMED_BYTES,
  exceeded: () =>
    new SkerryError(
      'too_many_clauses',
      `This query has too many clauses that each match many terms: their rows need more than ${MAX_CLAIMED_BYTES / MB} MB. Use fewer prefix, wildcard, regexp, range or terms clauses.`,
    ),
};

/** The scope of a search's memory for its open matchers, and how they share it, however many clauses there are. */
export class MatcherMemory {
  /** How many term sets are being united at this moment. They share what is left of the budget. */
  unions = 0;
  private readonly account: MemoryAccount;
  private lists = 0;

  constructor(search: MemoryAccount) {
    this.account = search.scope(LIMIT);
  }

  claim(bytes: number): void {
    this.account.claim(bytes);
  }

  /** Whether work that is optional may claim this much. */
  hasToSpare(bytes: number): boolean {
    return this.account.bytes + bytes <= MAX_CLAIMED_BYTES / 4;
  }

  /** How far one more long list may read ahead. The more there are, the less each gets. */
  readAhead(): number {
    return Math.min(MAX_READ_AHEAD_BYTES, READ_AHEAD_TO_SHARE / ++this.lists);
  }

  /** The matchers opened so far are no longer in use. */
  release(): void {
    this.account.release();
    this.lists = 0;
  }
}
