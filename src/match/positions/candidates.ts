/** Which rows have the words that a source needs, wherever in them those stand. */
import { NO_MORE_ROWS } from '../../../segments/postings/postings-cursor.ts';
import { type Source, soughtParts } from '../../plan/positions-plan.ts';
import type { Steps } from './iterator.ts';
import type { WordCursor } from './word-cursor.ts';

export interface Candidates {
  /** There are no more than this. */
  readonly docFreq: number;
  /** Returns `row` if it is one, and otherwise a later row before which there is none. */
  advance(row: number): number;
}

const EVERY_ROW: Candidates = { docFreq: Number.POSITIVE_INFINITY, advance: (row) => row };

export function candidatesOf(source: Source, words: readonly WordCursor[], steps: Steps): Candidates {
  if (source.type === 'word') return words[source.word];
  if (source.type === 'span_gap') return EVERY_ROW;
  const parts = soughtParts(source).map((part) => candidatesOf(part, words, steps));
  if (parts.length === 1) return parts[0];
  const needsOne = source.type === 'any' || source.type === 'span_or' || source.type === 'nothing';
  return needsOne ? inAny(parts, steps) : inAll(parts, steps);
}

function inAny(candidates: readonly Candidates[], steps: Steps): Candidates {
  const parts = candidates.filter(({ docFreq }) => docFreq > 0);
  return {
    docFreq: parts.reduce((sum, { docFreq }) => sum + docFreq, 0),
    advance(row) {
      steps.add(parts.length);
      let least = NO_MORE_ROWS;
      for (let at = 0; at < parts.length && least > row; at++) least = Math.min(least, parts[at].advance(row));
      return least;
    },
  };
}

function inAll(candidates: readonly Candidates[], steps: Steps): Candidates {
  const rarestFirst = candidates.filter((part) => part !== EVERY_ROW).sort((a, b) => a.docFreq - b.docFreq);
  return {
    docFreq: rarestFirst[0].docFreq,
    advance(row) {
      for (const part of rarestFirst) {
        steps.add(1);
        const next = part.advance(row);
        if (next !== row) return next;
      }
      return row;
    },
  };
}
