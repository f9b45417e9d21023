/**
 * Finds the best few terms of a selector, as a fuzzy query needs before it can score anything. That may take most of
 * a large dictionary, so the search for them can pause, and a continuation carries what it has found.
 */

import { Buffer } from 'node:buffer';
import type { TermSelector } from '../../base/bytes/term-selector.ts';
import { byteKey } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import type { TermDictionary, TermInfo } from '../../segments/terms/term-dictionary.ts';
import { filterKey } from '../plan/filter-key.ts';
import type { IndexReader } from './index-reader.ts';

export interface Expansion {
  readonly field: string;
  readonly selector: TermSelector;
  /** How near a term is to what was asked for, up to 1. Without it, all terms are equally near. */
  readonly closeness?: (term: Uint8Array) => number;
}

export interface CloseTerm {
  readonly term: Uint8Array;
  readonly docFreq: number;
  readonly closeness: number;
}

interface Candidate {
  /** A character for each byte, so that these compare as terms do. */
  readonly term: string;
  readonly closeness: number;
  docFreq: number;
}

/** Plain JSON, so that a token can carry it. */
interface Progress {
  best: Candidate[];
  /** By segment: the dictionary's next block, or `FINISHED`. */
  readonly next: number[];
}

export type SavedTermSearches = readonly (readonly [key: string, progress: Progress])[];

const FINISHED = -1;
/** Even a request whose budget went on setting up must get far enough to be worth sending. */
const LEAST_STEP_NANOS = 1_000_000;

/** Those of one search. */
export class TermSearches {
  /** Only while the search's own query is resolved, since nothing else can be taken up again. */
  mayPause = false;
  /** One ran out of budget, so the plans that were made of their terms must not be run. */
  arePaused = false;
  private readonly known: Map<string, Progress>;
  private readonly begun = new Map<string, Promise<CloseTerm[]>>();
  private running = 0;
  private hasStepped = false;

  constructor(saved: SavedTermSearches = []) {
    this.known = new Map(saved);
  }

  /** Up to `size` terms: the closest, and among equals the first in byte order. */
  closest(expansion: Expansion, size: number, index: IndexReader): Promise<CloseTerm[]> {
    const { field, selector, closeness } = expansion;
    const fresh = { best: [], next: index.segments.map(() => 0) };
    const terms = filterKey({ kind: 'term_set', field, selector });
    if (terms === undefined) return this.run(new TermSearch(expansion, size, fresh), index, false);
    const key = `${index.name} ${size} ${closeness !== undefined} ${terms}`;
    const progress = this.known.get(key) ?? fresh;
    const found = this.begun.get(key) ?? this.run(new TermSearch(expansion, size, progress), index, this.mayPause);
    this.known.set(key, progress);
    this.begun.set(key, found);
    return found;
  }

  save(): SavedTermSearches {
    return [...this.known];
  }

  private async run(search: TermSearch, { segments, budget }: IndexReader, mayPause: boolean): Promise<CloseTerm[]> {
    const { next } = search.progress;
    const mustPause = (): boolean => mayPause && budget.exhausted && this.hasStepped;
    const pace = (): number => (mayPause ? Math.max(LEAST_STEP_NANOS, budget.remaining / this.running) : Infinity);
    const searchSegment = async (dictionary: TermDictionary, at: number): Promise<void> => {
      if (mustPause()) return;
      this.hasStepped = true;
      for await (const { terms, nextBlock } of dictionary.enumerate(search.expansion.selector, next[at], pace)) {
        budget.spend(terms.length * COST.term);
        next[at] = nextBlock;
        if (!search.offer(terms) || nextBlock === dictionary.blocks.count) break;
        if (mustPause()) return;
      }
      next[at] = FINISHED;
    };
    const searches = segments.map(async (segment, at) => {
      const dictionary = segment.terms(search.expansion.field);
      if (dictionary === undefined) next[at] = FINISHED;
      if (dictionary === undefined || next[at] === FINISHED) return;
      this.running++;
      await searchSegment(dictionary, at);
      this.running--;
    });
    await Promise.all(searches);
    if (next.every((block) => block === FINISHED)) return search.terms();
    this.arePaused = true;
    return [];
  }
}

/** A term that is among the best of all is among the best so far wherever it is met, so its count is whole. */
class TermSearch {
  constructor(
    readonly expansion: Expansion,
    private readonly size: number,
    readonly progress: Progress,
  ) {}

  /** Takes one segment's next terms. Returns false if none of its later ones can be among the best. */
  offer(terms: readonly TermInfo[]): boolean {
    if (terms.length === 0) return true;
    const { expansion, progress, size } = this;
    const candidates = new Map(progress.best.map((candidate) => [candidate.term, candidate]));
    for (const { term, docFreq } of expansion.closeness ? terms : terms.slice(0, size)) {
      const key = byteKey(term);
      const known = candidates.get(key);
      if (known) known.docFreq += docFreq;
      else candidates.set(key, { term: key, docFreq, closeness: expansion.closeness?.(term) ?? 1 });
    }
    progress.best = [...candidates.values()]
      .sort((a, b) => b.closeness - a.closeness || (a.term < b.term ? -1 : 1))
      .slice(0, size);
    const worst = progress.best[size - 1];
    return worst?.closeness !== 1 || byteKey(terms[terms.length - 1].term) < worst.term;
  }

  terms(): CloseTerm[] {
    return this.progress.best.map((best) => ({ ...best, term: new Uint8Array(Buffer.from(best.term, 'latin1')) }));
  }
}
