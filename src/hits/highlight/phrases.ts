/** Which tokens take part in a phrase. As in Lucene's highlighter, a phrase with slop may have its words in any order. */
import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';

export interface Phrase {
  /** For each word, the terms that may stand for it. */
  readonly slots: readonly ReadonlySet<string>[];
  /** How many other positions may lie among the words: the slop, and the holes of removed words. */
  readonly room: number;
  readonly inOrder: boolean;
}

export interface Occurrence {
  readonly term: string;
  readonly position: number;
}

/** The words of each occurrence. `tokens` ascend by position. */
export function* phraseMatches<T extends Occurrence>(
  phrase: Phrase,
  tokens: readonly T[],
  meter: Meter,
): Generator<T[]> {
  meter.spend(tokens.length * phrase.slots.length * COST.comparison);
  const lists = phrase.slots.map((terms) => tokens.filter(({ term }) => terms.has(term)));
  const cursors = lists.map(() => 0);
  for (;;) {
    meter.spend(lists.length * COST.comparison);
    if (phrase.inOrder) putInOrder(lists, cursors);
    if (lists.some((list, slot) => cursors[slot] >= list.length)) return;
    const words = lists.map((list, slot) => list[cursors[slot]]);
    const positions = words.map(({ position }) => position);
    const first = Math.min(...positions);
    if (Math.max(...positions) + 1 - first - words.length <= phrase.room) yield words;
    cursors[positions.indexOf(first)]++;
  }
}

/** Moves each cursor past the word before it. */
function putInOrder(lists: readonly (readonly Occurrence[])[], cursors: number[]): void {
  for (let slot = 1; slot < lists.length; slot++) {
    const previous = lists[slot - 1][cursors[slot - 1]]?.position;
    while (lists[slot][cursors[slot]]?.position <= previous) cursors[slot]++;
  }
}
