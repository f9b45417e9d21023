import { Buffer } from 'node:buffer';
import type { TermSelector } from '../../../base/bytes/term-selector.ts';
import { COST } from '../../../base/costs.ts';
import { listRows } from '../../../segments/postings/list-rows.ts';
import { isInline } from '../../../segments/postings/postings.ts';
import type { TermDictionary } from '../../../segments/terms/term-dictionary.ts';
import type { TermInfo } from '../../../segments/terms/term-info.ts';
import { PAUSED, type Pacer, type Pausable } from '../../budget/pause.ts';
import type { Matcher } from '../batches/matcher.ts';
import type { MatchScope } from '../batches/scope.ts';
import { someOf } from '../operators/disjunction.ts';
import { knownRows, RowSetBuilder } from '../operators/row-set.ts';
import { openList } from './term.ts';

/** How far a union has come, as plain data. */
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
/** Each keeps its block in memory. */
const MAX_WAITING_TERMS = 512;

/**
 * Unites the rows of a selector's terms in one segment, in steps between which it can stop. The lists of a few
 * common terms are left unread, since a search that needs only its first hits will skip most of them.
 *
 * Invariant: each selected term whose ordinal is below `next` is either common, or has its rows in `rows`.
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

  async run(pacer: Pacer): Promise<Pausable<Matcher>> {
    const { matcherMemory } = this.scope.state;
    matcherMemory.unions++;
    try {
      if (this.next < this.dictionary.size && (await this.addTerms(pacer)) === PAUSED) return PAUSED;
    } finally {
      matcherMemory.unions--;
    }
    return someOf([knownRows(this.rows.build(), this.scope), ...this.commonLists], 1, this.scope);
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

  private async addTerms(pacer: Pacer): Promise<Pausable<undefined>> {
    const { dictionary } = this;
    const { matcherMemory } = this.scope.state;
    const pace = (): number => pacer.pace(matcherMemory.unions);
    const waiting: TermInfo[] = [];
    let waitingNanos = 0;
    for await (const batch of dictionary.enumerate(this.selector, dictionary.blocks.find(this.next), pace)) {
      for (const term of batch.terms) {
        if (term.ordinal < this.next) continue;
        waiting.push(term);
        waitingNanos += term.docFreq * COST.mergedRow + (isInline(term) ? 0 : COST.piece);
      }
      // Reading lists takes a round trip, so those of several batches wait for each other while the budget is ample.
      const goesOn = batch.nextBlock < dictionary.blocks.count && !pacer.exhausted;
      if (goesOn && waiting.length < MAX_WAITING_TERMS && 4 * waitingNanos < pace()) continue;
      const terms = waiting.splice(0);
      waitingNanos = 0;
      for (let from = 0; from < terms.length; ) {
        const maxRows = Math.min(MAX_ROWS_AT_ONCE / matcherMemory.unions, pace() / COST.mergedRow);
        from = await this.add(terms, from, maxRows);
        if (from < terms.length && pacer.exhausted) return PAUSED;
      }
      this.next = dictionary.blocks.firstKeys[batch.nextBlock];
      if (this.next < dictionary.size && pacer.exhausted) return PAUSED;
    }
    this.next = dictionary.size;
    return undefined;
  }

  private async addCommon(term: TermInfo): Promise<void> {
    this.commonTerms.push(new Uint8Array(term.term));
    this.commonLists.push(await openList(term, this.scope));
  }

  /** Adds terms from `from` on, at least one, until their lists have `maxRows`. Returns where to go on. */
  private async add(terms: readonly TermInfo[], from: number, maxRows: number): Promise<number> {
    const { segment, state } = this.scope;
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
    state.budget.spend(rows * COST.mergedRow + lists.length * COST.mapLookup);
    this.next = terms[end - 1].ordinal + 1;
    return end;
  }
}
