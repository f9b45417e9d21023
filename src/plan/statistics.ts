import type { TermSelector } from '../../base/bytes/term-selector.ts';
import type { Pacer, Pausable } from '../budget/pause.ts';

/**
 * All that planning and scoring may know of an index as a whole. Given these, any segment can be searched alone and
 * anywhere, with the same scores. They count deleted rows until those are merged away, as Lucene's do.
 */
export interface IndexStatistics {
  readonly rows: number;
  readonly liveRows: number;
  /** The number of rows that have the term. `blended` is what a `TermPlan` would have count as this index's. */
  docFreq(field: string, term: Uint8Array, blended?: number): Promise<number>;
  fieldStatistics(field: string): FieldStatistics;
  /** Up to `size` terms: the closest, and among equals the first in byte order. */
  closestTerms(expansion: Expansion, size: number, pacer: Pacer): Promise<Pausable<CloseTerm[]>>;
}

export interface FieldStatistics {
  /** The rows that have any term of the field. */
  readonly docCount: number;
  readonly sumTotalFreq: number;
}

/** The terms that a pattern stands for, as `fuzzy` needs them before it can score anything. */
export interface Expansion {
  readonly field: string;
  /** The same for two expansions of a field only if the rest is. */
  readonly name: string;
  readonly selector: TermSelector;
  /** How near a term is to what was asked for, up to 1. Without it, all terms are equally near. */
  readonly closeness?: (term: Uint8Array) => number;
}

export interface CloseTerm {
  readonly term: Uint8Array;
  readonly docFreq: number;
  readonly closeness: number;
}

/** BM25's weight for the rarity of a term that `docFreq` of a field's `docCount` rows have. */
export const idf = (docFreq: number, docCount: number): number =>
  Math.log(1 + (docCount - docFreq + 0.5) / (docFreq + 0.5));
