/**
 * Finds the best few terms of an expansion. That may take most of a large dictionary, so the search for them can
 * pause, and a continuation carries what it has found.
 */

import { byteKey, bytesOfKey } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { remembered } from '../../base/lazy.ts';
import type { Segment } from '../../segments/segment.ts';
import type { TermDictionary } from '../../segments/terms/term-dictionary.ts';
import type { TermInfo } from '../../segments/terms/term-info.ts';
import { PAUSED, type Pacer, type Pausable } from '../budget/pause.ts';
import type { CloseTerm, Expansion } from '../plan/statistics.ts';
import type { SearchState } from '../state/search-state.ts';
import { visibleTerms } from './visible-terms.ts';

/** A `CloseTerm` as plain data. */
export interface Candidate {
  /** A character for each byte, so that these compare as terms do. */
  readonly term: string;
  readonly closeness: number;
  readonly docFreq: number;
}

/**
 * Invariant: `best` is the best of the terms in the blocks before `next`. A term that is among the best of all is
 * among the best so far wherever it is met, so in the end its `docFreq` is whole.
 */
interface Progress {
  best: Candidate[];
  /** By segment: the dictionary's next block, or `FINISHED`. */
  readonly next: number[];
}

const FINISHED = -1;

export const expansionKey = ({ field, name }: Expansion, size: number): string => JSON.stringify([field, size, name]);

export const candidateOf = (close: CloseTerm): Candidate => ({ ...close, term: byteKey(close.term) });

export const closeTermOf = (candidate: Candidate): CloseTerm => ({
  ...candidate,
  term: bytesOfKey(candidate.term),
});

/** The expansions of one search in one index. They run side by side, and share the budget. */
export class ClosestTerms {
  /** Two clauses may ask for one expansion at once, and must not both count its terms. */
  private readonly searches = new Map<string, Promise<Pausable<Candidate[]>>>();
  private openDictionaries = 0;
  private hasStepped = false;

  constructor(
    private readonly indexName: string,
    private readonly segments: readonly Segment[],
    private readonly state: SearchState,
  ) {}

  async find(expansion: Expansion, size: number, pacer: Pacer): Promise<Pausable<CloseTerm[]>> {
    const key = expansionKey(expansion, size);
    const best = await remembered(this.searches, key, () => this.search(key, expansion, size, pacer));
    return best === PAUSED ? PAUSED : best.map(closeTermOf);
  }

  private async search(key: string, expansion: Expansion, size: number, pacer: Pacer): Promise<Pausable<Candidate[]>> {
    const { segments, state } = this;
    const fresh: Progress = { best: [], next: segments.map(() => 0) };
    const progress = state.checkpoints.statistics.resume(`${this.indexName} ${key}`, fresh);
    const { next } = progress;
    const mustPause = (): boolean => pacer.exhausted && this.hasStepped;
    const pace = (): number => pacer.pace(this.openDictionaries);

    const searchSegment = async (dictionary: TermDictionary, at: number): Promise<void> => {
      if (mustPause()) return;
      this.hasStepped = true;
      for await (const { terms, nextBlock } of dictionary.enumerate(expansion.selector, next[at], pace)) {
        state.budget.spend(terms.length * COST.term);
        // Hidden terms must neither show nor take the places of the caller's own.
        const own = segments[at].visible ? await visibleTerms(terms, segments[at], state.budget) : terms;
        next[at] = nextBlock;
        if (!offer(own, expansion, size, progress) || nextBlock === dictionary.blocks.count) break;
        if (mustPause()) return;
      }
      next[at] = FINISHED;
    };
    const searches = segments.map(async (segment, at) => {
      const dictionary = segment.terms(expansion.field);
      if (dictionary === undefined) next[at] = FINISHED;
      if (dictionary === undefined || next[at] === FINISHED) return;
      this.openDictionaries++;
      await searchSegment(dictionary, at);
      this.openDictionaries--;
    });
    await Promise.all(searches);
    return next.every((block) => block === FINISHED) ? progress.best : PAUSED;
  }
}

/** Of the candidates of several segments, in which a term may come more than once. */
export function bestOf(candidates: readonly Candidate[], size: number): Candidate[] {
  const byTerm = new Map<string, Candidate>();
  for (const candidate of candidates) {
    const known = byTerm.get(candidate.term);
    byTerm.set(candidate.term, known ? { ...known, docFreq: known.docFreq + candidate.docFreq } : candidate);
  }
  return [...byTerm.values()].sort((a, b) => b.closeness - a.closeness || (a.term < b.term ? -1 : 1)).slice(0, size);
}

/** Takes one segment's next terms. Returns false if none of its later ones can be among the best. */
function offer(terms: readonly TermInfo[], { closeness }: Expansion, size: number, progress: Progress): boolean {
  if (terms.length === 0) return true;
  const found = (closeness ? terms : terms.slice(0, size)).map(({ term, docFreq }) => ({
    term: byteKey(term),
    docFreq,
    closeness: closeness?.(term) ?? 1,
  }));
  progress.best = bestOf([...progress.best, ...found], size);
  const worst = progress.best[size - 1];
  return worst?.closeness !== 1 || byteKey(terms[terms.length - 1].term) < worst.term;
}
