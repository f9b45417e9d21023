/** Synchronous steps on lists of matches. They work in place, unless they take a list to write to. */
import { lowerBound } from '../../../base/bytes/arrays.ts';
import type { Bitset } from '../../../base/bytes/bitset.ts';
import { type Matches, NO_FLOOR } from './matcher.ts';
import { places } from './window-tables.ts';

export const rowsOf = (matches: Matches): number[] => Array.from(matches.rows.subarray(0, matches.length));

/** Drops the rows from `end` on. */
export function endBefore(matches: Matches, end: number): Matches {
  if (matches.length > 0 && matches.rows[matches.length - 1] >= end)
    matches.length = lowerBound(matches.rows, end, 0, matches.length);
  return matches;
}

export function appendMatches(into: Matches, { rows, scores, length }: Matches): Matches {
  into.reserve(into.length + length);
  for (let at = 0; at < length; at++) into.push(rows[at], scores[at]);
  return into;
}

/** Appends every row of `[start, end)`, without a score. */
export function appendRange(into: Matches, start: number, end: number): Matches {
  const { rows } = into.reserve(into.length + end - start);
  let [row, at] = [start | 0, into.length | 0];
  // Eight at a time, since the loop's own checks cost more than a store.
  for (; row + 8 <= end; row += 8, at += 8) {
    rows[at] = row;
    rows[at + 1] = row + 1;
    rows[at + 2] = row + 2;
    rows[at + 3] = row + 3;
    rows[at + 4] = row + 4;
    rows[at + 5] = row + 5;
    rows[at + 6] = row + 6;
    rows[at + 7] = row + 7;
  }
  while (row < end) rows[at++] = row++;
  into.length += end - start;
  return into;
}

export function setScores(matches: Matches, score: number): Matches {
  matches.scores.fill(score, 0, matches.length);
  return matches;
}

export function roundScores(matches: Matches): Matches {
  const { scores, length } = matches;
  for (let at = 0; at < length; at++) scores[at] = Math.fround(scores[at]);
  return matches;
}

export function keepAbove(matches: Matches, floor: number): Matches {
  if (floor === NO_FLOOR) return matches;
  const { rows, scores, length } = matches;
  let kept = 0;
  for (let at = 0; at < length; at++) {
    rows[kept] = rows[at];
    scores[kept] = scores[at];
    kept += Number(scores[at] > floor);
  }
  matches.length = kept;
  return matches;
}

export function dropMembers(matches: Matches, members: Bitset): void {
  const { rows, scores, length } = matches;
  if (length === 0 || !members.mayHaveAnyIn(rows[0], rows[length - 1] + 1)) return;
  matches.length = 0;
  for (let at = 0; at < length; at++) if (!members.has(rows[at])) matches.push(rows[at], scores[at]);
}

/** Drops the rows of `part`, all of which are among `matches`. */
export function dropPart(matches: Matches, part: Matches): Matches {
  const { rows, scores, length } = matches;
  matches.length = 0;
  for (let at = 0, next = 0; at < length; at++) {
    if (next < part.length && part.rows[next] === rows[at]) next++;
    else matches.push(rows[at], scores[at]);
  }
  return matches;
}

/** Keeps only the rows of `part`, all of which are among `matches`. They keep their own scores. */
export function keepPart(matches: Matches, part: Matches): void {
  if (part.length === matches.length) return;
  const { rows, scores } = matches;
  const first = notePlaces(matches);
  for (let next = 0; next < part.length; next++) {
    rows[next] = part.rows[next];
    scores[next] = scores[places[part.rows[next] - first]];
  }
  matches.length = part.length;
}

/** Adds the scores of `part` to those of the same rows in `matches`, which has them all. */
export function addScores(matches: Matches, part: Matches): void {
  const { scores } = matches;
  const { rows, scores: added, length } = part;
  if (length === matches.length) for (let at = 0; at < length; at++) scores[at] += added[at];
  else if (length > 0) {
    const first = notePlaces(matches);
    for (let at = 0; at < length; at++) scores[places[rows[at] - first]] += added[at];
  }
}

/** Returns the row from which `places` counts. */
function notePlaces({ rows, length }: Matches): number {
  const first = rows[0];
  for (let at = 0; at < length; at++) places[rows[at] - first] = at;
  return first;
}

/**
 * A sum of scores is rounded to a 32-bit float at the end. This gives a floor for the sum before that:
 * one that it can reach without being rounded to more than `floor`.
 */
export function floorBeforeRounding(floor: number): number {
  const rounded = Math.fround(floor);
  return rounded <= floor ? rounded : floor - Math.abs(floor) * 2 ** -22 - 2 ** -149;
}

/** What one part of a sum must exceed for the whole to exceed `floor`, if the other parts add `others` at most. */
export const floorOfPart = (floor: number, others: number): number =>
  others === Number.POSITIVE_INFINITY ? NO_FLOOR : floor - others;
