import { lowerBound } from '../../../base/bytes/arrays.ts';

/** Code points, as the ascending bounds of half-open ranges that do not touch: `[from, past, from, past, ...]`. */
export type CharSet = readonly number[];

export const PAST_LAST_CHAR = 0x110000;
export const NEWLINE = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const ANY_CHAR: CharSet = [0, PAST_LAST_CHAR];
export const NO_CHAR: CharSet = [];

/** Both ends are inclusive. */
export const charRange = (from: number, to: number = from): CharSet => [from, to + 1];

export const codePointsOf = (text: string): number[] => Array.from(text, codePointOf);

export const codePointOf = (char: string): number => char.codePointAt(0) ?? 0;

export function hasChar(set: CharSet, char: number): boolean {
  if (set.length === 2) return char >= set[0] && char < set[1];
  return (lowerBound(set, char + 1) & 1) === 1;
}

export function unionOf(sets: readonly CharSet[]): CharSet {
  if (sets.length === 1) return sets[0];
  const ranges: [number, number][] = [];
  for (const set of sets) for (let i = 0; i < set.length; i += 2) ranges.push([set[i], set[i + 1]]);
  const union: number[] = [];
  for (const [from, past] of ranges.sort((a, b) => a[0] - b[0])) {
    const last = union.length - 1;
    if (last >= 0 && from <= union[last]) union[last] = Math.max(union[last], past);
    else union.push(from, past);
  }
  return union;
}

export function complementOf(set: CharSet): CharSet {
  const bounds = set[0] === 0 ? set.slice(1) : [0, ...set];
  if (bounds.at(-1) === PAST_LAST_CHAR) bounds.pop();
  else bounds.push(PAST_LAST_CHAR);
  return bounds;
}

export const withoutChar = (set: CharSet, char: number): CharSet =>
  hasChar(set, char) ? complementOf(unionOf([complementOf(set), charRange(char)])) : set;

/** Undefined if there are more than `limit`. */
export function membersOf(set: CharSet, limit: number): number[] | undefined {
  const members: number[] = [];
  for (let i = 0; i < set.length; i += 2) {
    if (members.length + set[i + 1] - set[i] > limit) return undefined;
    for (let char = set[i]; char < set[i + 1]; char++) members.push(char);
  }
  return members;
}

/** The first code point of each run that none of the sets divides, ascending from 0. */
export function boundariesOf(sets: Iterable<CharSet>): number[] {
  const bounds = new Set([0]);
  for (const set of sets) for (const bound of set) bounds.add(bound);
  bounds.delete(PAST_LAST_CHAR);
  return [...bounds].sort((a, b) => a - b);
}
