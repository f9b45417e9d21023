/** Unites lists of matches that lie in one window. */
import { lowestBit } from '../../../base/bytes/bitset.ts';
import type { Matches } from './matcher.ts';
import type { Window } from './window.ts';
import { extras, markBits, marks, sums } from './window-tables.ts';

/** From one hit in this many rows, visiting every row is quicker than finding the bits that are set. */
const DENSE = 3;

export const totalLength = (lists: readonly Matches[]): number => lists.reduce((sum, list) => sum + list.length, 0);

/** Leaves the scores unspecified. */
export function uniteRows(lists: readonly Matches[], { start }: Window, out: Matches): Matches {
  const span = spanOf(lists, start);
  const total = totalLength(lists);
  const { rows } = out.reset(Math.min(span, total));
  out.length = total * DENSE >= span ? uniteDense(lists, start, span, rows) : uniteSparse(lists, start, span, rows);
  return out;
}

/** The rows from `start` up to the last that any of the lists has. */
function spanOf(lists: readonly Matches[], start: number): number {
  let span = 0;
  for (const { rows, length } of lists) if (length > 0) span = Math.max(span, rows[length - 1] - start + 1);
  return span;
}

function uniteDense(lists: readonly Matches[], start: number, span: number, out: Int32Array): number {
  for (const { rows, length } of lists) for (let at = 0; at < length; at++) marks[rows[at] - start] = 1;
  return takeMarked(start, span, out);
}

function takeMarked(start: number, span: number, out: Int32Array): number {
  let count = 0;
  for (let row = 0; row < span; row++) {
    out[count] = start + row;
    count += marks[row];
  }
  marks.fill(0, 0, span);
  return count;
}

function uniteSparse(lists: readonly Matches[], start: number, span: number, out: Int32Array): number {
  for (const { rows, length } of lists) {
    for (let at = 0; at < length; at++) {
      const row = rows[at] - start;
      markBits[row >>> 5] |= 1 << row;
    }
  }
  return takeMarkedBits(start, span, out);
}

function takeMarkedBits(start: number, span: number, out: Int32Array): number {
  let count = 0;
  for (let index = 0; index << 5 < span; index++) {
    const base = start + (index << 5);
    for (let word = markBits[index]; word !== 0; word &= word - 1) out[count++] = base + lowestBit(word);
    markBits[index] = 0;
  }
  return count;
}

/** Each row scores the sum of its scores, not yet rounded. */
export function uniteSums(lists: readonly Matches[], window: Window, out: Matches): Matches {
  const { start } = window;
  const [span, total] = [spanOf(lists, start), totalLength(lists)];
  const isDense = total * DENSE >= span;
  for (const { rows, scores, length } of lists) {
    for (let at = 0; at < length; at++) {
      const row = rows[at] - start;
      sums[row] += scores[at];
      if (isDense) marks[row] = 1;
      else markBits[row >>> 5] |= 1 << row;
    }
  }
  const { rows, scores } = out.reset(Math.min(span, total));
  const length = isDense ? takeMarked(start, span, rows) : takeMarkedBits(start, span, rows);
  out.length = length;
  for (let at = 0; at < length; at++) {
    scores[at] = sums[rows[at] - start];
    sums[rows[at] - start] = 0;
  }
  return out;
}

/** The rows that at least `least` of the lists have, with their sums. */
export function uniteFrequent(lists: readonly Matches[], least: number, window: Window, out: Matches): Matches {
  const { start } = window;
  for (const { rows, length } of lists) for (let at = 0; at < length; at++) extras[rows[at] - start]++;
  const { rows, scores, length } = uniteSums(lists, window, out);
  out.length = 0;
  for (let at = 0; at < length; at++) {
    const row = rows[at] - start;
    if (extras[row] >= least) out.push(rows[at], Math.fround(scores[at]));
    extras[row] = 0;
  }
  return out;
}

export const bestPlusOthers = (best: number, sum: number, tieBreaker: number): number =>
  Math.fround(best === sum ? best : best + (sum - best) * tieBreaker); // infinity less itself is no number

/** Each row scores its best score, plus `tieBreaker` times the others. */
export function uniteBest(lists: readonly Matches[], tieBreaker: number, window: Window, out: Matches): Matches {
  const { start } = window;
  for (const { rows, scores, length } of lists) {
    for (let at = 0; at < length; at++)
      if (scores[at] > extras[rows[at] - start]) extras[rows[at] - start] = scores[at];
  }
  const { rows, scores, length } = uniteSums(lists, window, out);
  for (let at = 0; at < length; at++) {
    const row = rows[at] - start;
    scores[at] = bestPlusOthers(extras[row], scores[at], tieBreaker);
    extras[row] = 0;
  }
  return out;
}
