import { Buffer } from 'node:buffer';
import type { TermSelector } from '../../../base/bytes/term-selector.ts';
import { COST } from '../../../base/costs.ts';
import { listRows } from '../../../segments/postings/list-rows.ts';
import type { TermDictionary, TermInfo } from '../../../segments/terms/term-dictionary.ts';
import type { Matcher, MatchScope } from '../batches/matcher.ts';
import { someOf } from '../operators/disjunction.ts';
import { knownRows, RowSetBuilder } from '../operators/row-set.ts';
import { openList } from './term.ts';

/** How far an expansion has come, as JSON. */
export interface SavedUnion {
  /** The ordinal of the first term that has not been dealt with. */
  readonly next: number;
  readonly rows: string | number[];
  readonly commonTerms: readonly string[];
}

/** A term is common if one row in this many has it. */
const COMMON_SHARE = 64;
const LEAST_COMMON_ROWS = 2048;
const MAX_COMMON_TERMS = 16;
/** Lists of this many rows in all are a megabyte or so. */
const MAX_ROWS_AT_ONCE = 1_000_000;
/** Even a request whose budget went on setting up must get far enough to be worth sending. */
const LEAST_STEP_NANOS = 400_000;

/**
 * Unites the rows of a selector's terms in one segment, in steps between which it can stop. The lists of a few
 * common terms are left unread, since a search that needs only its first hits will skip most of them.
 */
export class TermSetUnion {
  private readonly rows: RowSetBuilder;
  private readonly commonTerms: Uint8Array[] = [];
  private readonly commonLists: Matcher[] = [];
  private next = 0;

  constructor(
    private readonly dictionary: TermDictionary,
    private readonly selector: TermSelector,
    private readonly scope: MatchScope,
  ) {
    this.rows = new RowSetBuilder(scope);
  }

  /** Returns false if it stopped, for want of budget and as `mayStop` allows. It always takes a step first. */
  async run(mayStop: () => boolean): Promise<boolean> {
    const { dictionary } = this;
    const { budget, memory } = this.scope.index;
    if (this.next >= dictionary.size) return true;
    const isOver = (): boolean => this.next < dictionary.size && budget.exhausted && mayStop();
    // Expansions run side by side, and share what is left. One that cannot stop has no use for small steps.
    const allowance = (): number => (budget.exhausted && !mayStop() ? Infinity : budget.remaining);
    const pace = (): number => Math.max(LEAST_STEP_NANOS, allowance() / memory.expansions);
    memory.expansions++;
    try {
      for await (const batch of dictionary.enumerate(this.selector, dictionary.blocks.find(this.next), pace)) {
        const terms = batch.terms.filter(({ ordinal }) => ordinal >= this.next);
        for (let from = 0; from < terms.length; ) {
          from = await this.add(terms, from, Math.min(MAX_ROWS_AT_ONCE / memory.expansions, pace() / COST.mergedRow));
          if (from < terms.length && isOver()) return false;
        }
        this.next = dictionary.blocks.firstKeys[batch.nextBlock];
        if (isOver()) return false;
      }
      this.next = dictionary.size;
      return true;
    } finally {
      memory.expansions--;
    }
  }

  save(): SavedUnion {
    const commonTerms = this.commonTerms.map((term) => Buffer.from(term).toString('base64'));
    return { next: this.next, rows: this.rows.save(), commonTerms };
  }

  async restore({ next, rows, commonTerms }: SavedUnion): Promise<void> {
    this.next = next;
    this.rows.restore(rows);
    const found = await Promise.all(commonTerms.map((term) => this.dictionary.lookup(Buffer.from(term, 'base64'))));
    await Promise.all(found.map((term) => term && this.addCommon(term)));
  }

  /** Once it has run to the end. */
  matcher(): Matcher {
    return someOf([knownRows(this.rows.build(), this.scope), ...this.commonLists], 1, this.scope);
  }

  private async addCommon(term: TermInfo): Promise<void> {
    this.commonTerms.push(new Uint8Array(term.term));
    this.commonLists.push(await openList(term, this.scope));
  }

  /** Adds terms from `from` on, at least one, until their lists have `maxRows`. Returns where to go on. */
  private async add(terms: readonly TermInfo[], from: number, maxRows: number): Promise<number> {
    const { segment, index } = this.scope;
    const commonFrom = Math.max(LEAST_COMMON_ROWS, segment.rows / COMMON_SHARE);
    const lists: TermInfo[] = [];
    const opening: Promise<void>[] = [];
    let rows = 0;
    let end = from;
    while (end < terms.length && rows <= maxRows) {
      const term = terms[end++];
      if (term.docFreq >= commonFrom && this.commonTerms.length < MAX_COMMON_TERMS) opening.push(this.addCommon(term));
      else {
        lists.push(term);
        rows += term.docFreq;
      }
    }
    await Promise.all([listRows(segment.file, lists, this.rows), ...opening]);
    index.budget.spend(rows * COST.mergedRow + lists.length * COST.mapLookup);
    this.next = terms[end - 1].ordinal + 1;
    return end;
  }
}
