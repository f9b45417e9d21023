/**
 * Unites lists of hits that lie in one window, by scattering them over tables with a place for each of its rows.
 * All requests share the tables, which is safe since nothing here waits, and every function leaves them zeroed.
 */
import { lowestBit } from '../../../segments/bytes/bitset.ts';
import { type Hits, MAX_WINDOW, type Window } from './matcher.ts';

const present = new Int32Array(MAX_WINDOW / 32);
const sums = new Float64Array(MAX_WINDOW);
/** For each row, the number of its lists or the best of its scores. */
const extras = new Float32Array(MAX_WINDOW);

export const NANOS_PER_UNITED_HIT = 4;

export const totalLength = (lists: readonly Hits[]): number => lists.reduce((sum, list) => sum + list.length, 0);

/** Leaves the scores unspecified. */
export function uniteRows(lists: readonly Hits[], { start }: Window, out: Hits): Hits {
  let last = -1;
  for (const { docs, length } of lists) {
    for (let at = 0; at < length; at++) {
      const row = docs[at] - start;
      present[row >>> 5] |= 1 << row;
    }
    if (length > 0) last = Math.max(last, docs[length - 1] - start);
  }
  const { docs } = out.reset(Math.min(last + 1, totalLength(lists)));
  let count = 0;
  for (let index = 0; index <= last >> 5; index++) {
    const base = start + (index << 5);
    for (let word = present[index]; word !== 0; word &= word - 1) docs[count++] = base + lowestBit(word);
    present[index] = 0;
  }
  out.length = count;
  return out;
}

/** Each row scores the sum of its scores, not yet rounded. */
export function uniteSums(lists: readonly Hits[], window: Window, out: Hits): Hits {
  const { start } = window;
  for (const { docs, scores, length } of lists)
    for (let at = 0; at < length; at++) sums[docs[at] - start] += scores[at];
  const { docs, scores, length } = uniteRows(lists, window, out);
  for (let at = 0; at < length; at++) {
    scores[at] = sums[docs[at] - start];
    sums[docs[at] - start] = 0;
  }
  return out;
}

/** The rows that at least `least` of the lists have, with their sums. */
export function uniteFrequent(lists: readonly Hits[], least: number, window: Window, out: Hits): Hits {
  const { start } = window;
  for (const { docs, length } of lists) for (let at = 0; at < length; at++) extras[docs[at] - start]++;
  const { docs, scores, length } = uniteSums(lists, window, out);
  out.length = 0;
  for (let at = 0; at < length; at++) {
    const row = docs[at] - start;
    if (extras[row] >= least) out.push(docs[at], Math.fround(scores[at]));
    extras[row] = 0;
  }
  return out;
}

export const bestPlusOthers = (best: number, sum: number, tieBreaker: number): number =>
  Math.fround(best + (sum - best) * tieBreaker);

/** Each row scores its best score, plus `tieBreaker` times the others. */
export function uniteBest(lists: readonly Hits[], tieBreaker: number, window: Window, out: Hits): Hits {
  const { start } = window;
  for (const { docs, scores, length } of lists) {
    for (let at = 0; at < length; at++)
      if (scores[at] > extras[docs[at] - start]) extras[docs[at] - start] = scores[at];
  }
  const { docs, scores, length } = uniteSums(lists, window, out);
  for (let at = 0; at < length; at++) {
    const row = docs[at] - start;
    scores[at] = bestPlusOthers(extras[row], scores[at], tieBreaker);
    extras[row] = 0;
  }
  return out;
}
