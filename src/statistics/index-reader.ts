import type { TermSelector } from '../../base/bytes/term-selector.ts';
import { byteKey } from '../../base/bytes/utf8.ts';
import type { Schema } from '../../schema/schema.ts';
import type { Fetcher } from '../../segments/io/fetcher.ts';
import { Segment, type SegmentEntry } from '../../segments/segment.ts';
import type { TermInfo } from '../../segments/terms/term-dictionary.ts';
import type { Budget } from '../budget/budget.ts';
import { MatchMemory } from '../budget/match-memory.ts';
import { type CloseTerm, type Expansion, TermSearches } from './closest-terms.ts';
import { mergeTerms, type TermCount } from './merge-terms.ts';

interface IndexCommit {
  readonly name: string;
  readonly schema: Schema;
  readonly segments: readonly SegmentEntry[];
}

interface TermStats {
  readonly docFreq: number;
  readonly totalFreq: number;
}

export interface FoundTerm extends TermStats {
  /** The term's entry in each segment, in the order of `segments`. */
  readonly entries: readonly (TermInfo | undefined)[];
}

interface FieldStats {
  readonly docCount: number;
  readonly sumTotalFreq: number;
  readonly sumDocFreq: number;
}

/** One commit of one index, as one request reads it. Statistics count deleted rows until they are merged away. */
export class IndexReader {
  readonly memory: MatchMemory;
  /** Why a row could not be scored: see `matchers/unscorable.ts`. */
  scoringFailure: Error | undefined;
  /** A search that can be continued puts its own here. */
  termSearches = new TermSearches();
  private readonly foundTerms = new Map<string, Promise<FoundTerm>>();

  private constructor(
    readonly name: string,
    readonly schema: Schema,
    readonly segments: readonly Segment[],
    readonly fetcher: Fetcher,
    readonly budget: Budget,
    /** Whether the rows that filters and term expansions matched may be kept for, and taken from, other requests. */
    readonly reusesResults: boolean,
  ) {
    this.memory = new MatchMemory(budget.claim);
  }

  static async open(
    { name, schema, segments }: IndexCommit,
    fetcher: Fetcher,
    budget: Budget,
    reusesResults = false,
  ): Promise<IndexReader> {
    const opened = await Promise.all(segments.map((entry) => Segment.open(entry, fetcher)));
    return new IndexReader(name, schema, opened, fetcher, budget, reusesResults);
  }

  /** Looks the term up in every segment, once a request. */
  termStats(field: string, term: Uint8Array): Promise<FoundTerm> {
    const key = `${field.length} ${field}${byteKey(term)}`;
    let found = this.foundTerms.get(key);
    if (found === undefined) {
      found = this.lookUp(field, term);
      this.foundTerms.set(key, found);
    }
    return found;
  }

  fieldStats(field: string): FieldStats {
    const stats = { docCount: 0, sumTotalFreq: 0, sumDocFreq: 0 };
    for (const segment of this.segments) {
      const entry = segment.terms(field)?.entry;
      if (entry === undefined) continue;
      stats.docCount += entry.docCount;
      stats.sumTotalFreq += entry.sumTotalFreq;
      stats.sumDocFreq += entry.sumDocFreq;
    }
    return stats;
  }

  /** The selected terms of all segments, in order, some at a time. */
  terms(field: string, selector: TermSelector): AsyncIterable<TermCount[]> {
    const sources = this.segments.flatMap((segment) => segment.terms(field)?.select(selector) ?? []);
    return sources.length === 1 ? sources[0] : mergeTerms(sources, this.budget);
  }

  /** Up to `size` terms: the closest, and among equals the first in byte order. */
  closestTerms(expansion: Expansion, size: number): Promise<CloseTerm[]> {
    return this.termSearches.closest(expansion, size, this);
  }

  private async lookUp(field: string, term: Uint8Array): Promise<FoundTerm> {
    const entries = await Promise.all(this.segments.map((segment) => segment.terms(field)?.lookup(term)));
    const found = { docFreq: 0, totalFreq: 0, entries };
    for (const entry of entries) {
      found.docFreq += entry?.docFreq ?? 0;
      found.totalFreq += entry?.totalFreq ?? 0;
    }
    return found;
  }
}
