/** Synchronous steps on lists of hits. They work in place, unless they take a list to write to. */
import { lowerBound } from '../../../base/bytes/arrays.ts';
import type { Bitset } from '../../../base/bytes/bitset.ts';
import { type Hits, NO_FLOOR } from './matcher.ts';
import { places } from './window-tables.ts';

/** Drops the rows from `end` on. */
export function endBefore(hits: Hits, end: number): Hits {
  if (hits.length > 0 && hits.docs[hits.length - 1] >= end) hits.length = lowerBound(hits.docs, end, 0, hits.length);
  return hits;
}

export function appendHits(into: Hits, { docs, scores, length }: Hits): Hits {
  into.reserve(into.length + length);
  for (let at = 0; at < length; at++) into.push(docs[at], scores[at]);
  return into;
}

/** Appends every row of `[start, end)`, without a score. */
export function appendRange(into: Hits, start: number, end: number): Hits {
  const { docs } = into.reserve(into.length + end - start);
  for (let doc = start, at = into.length; doc < end; doc++) docs[at++] = doc;
  into.length += end - start;
  return into;
}

export function setScores(hits: Hits, score: number): Hits {
  hits.scores.fill(score, 0, hits.length);
  return hits;
}

export function roundScores(hits: Hits): Hits {
  const { scores, length } = hits;
  for (let at = 0; at < length; at++) scores[at] = Math.fround(scores[at]);
  return hits;
}

export function keepAbove(hits: Hits, floor: number): Hits {
  if (floor === NO_FLOOR) return hits;
  const { docs, scores, length } = hits;
  let kept = 0;
  for (let at = 0; at < length; at++) {
    docs[kept] = docs[at];
    scores[kept] = scores[at];
    kept += Number(scores[at] > floor);
  }
  hits.length = kept;
  return hits;
}

export function dropMembers(hits: Hits, members: Bitset): void {
  const { docs, scores, length } = hits;
  hits.length = 0;
  for (let at = 0; at < length; at++) if (!members.has(docs[at])) hits.push(docs[at], scores[at]);
}

/** Drops the rows of `part`, all of which are among `hits`. */
export function dropPart(hits: Hits, part: Hits): Hits {
  const { docs, scores, length } = hits;
  hits.length = 0;
  for (let at = 0, next = 0; at < length; at++) {
    if (next < part.length && part.docs[next] === docs[at]) next++;
    else hits.push(docs[at], scores[at]);
  }
  return hits;
}

/** Keeps only the rows of `part`, all of which are among `hits`. They keep their own scores. */
export function keepPart(hits: Hits, part: Hits): void {
  if (part.length === hits.length) return;
  const { docs, scores } = hits;
  const first = notePlaces(hits);
  for (let next = 0; next < part.length; next++) {
    docs[next] = part.docs[next];
    scores[next] = scores[places[part.docs[next] - first]];
  }
  hits.length = part.length;
}

/** Adds the scores of `part` to those of the same rows in `hits`, which has them all. */
export function addScores(hits: Hits, part: Hits): void {
  const { scores } = hits;
  const { docs, scores: added, length } = part;
  if (length === hits.length) for (let at = 0; at < length; at++) scores[at] += added[at];
  else if (length > 0) {
    const first = notePlaces(hits);
    for (let at = 0; at < length; at++) scores[places[docs[at] - first]] += added[at];
  }
}

/** Returns the row from which `places` counts. */
function notePlaces({ docs, length }: Hits): number {
  const first = docs[0];
  for (let at = 0; at < length; at++) places[docs[at] - first] = at;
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
