/**
 * Which searcher serves which rows. It follows from the manifests and the settings alone, so every machine agrees.
 *
 * Each key ranks the searchers by a hash of both, so one more searcher takes only what now ranks it first, and a commit
 * moves no older segment. The small segments of an index stay together, by its name, to spare calls.
 */

import { murmur3 } from '../../../base/bytes/hashes.ts';
import { toUtf8 } from '../../../base/bytes/utf8.ts';
import { remembered } from '../../../base/lazy.ts';
import type { SegmentEntry } from '../../../segments/segment.ts';
import type { Settings } from '../../request/settings.ts';
import type { Group, GroupMember } from '../phases/partial-result.ts';

export type Spread = Pick<Settings, 'searchers' | 'searcherShareBytes'>;

export interface PlacedIndex {
  readonly name: string;
  readonly segments: readonly SegmentEntry[];
}

/** A searcher takes up to this many times its fair share before a segment goes to the next in rank. */
const MOST_LOAD = 1.25;

const sizeOf = (segments: readonly SegmentEntry[]): number => segments.reduce((sum, { size }) => sum + size, 0);

function rankingOf(key: string, searchers: number): number[] {
  const bytes = toUtf8(key);
  const hashes = Array.from({ length: searchers }, (_, searcher) => murmur3(bytes, searcher));
  return [...hashes.keys()].sort((a, b) => hashes[b] - hashes[a]);
}

/** Among how many searchers a segment is cut, in a search of so many bytes. Each of them needs a copy of all of it. */
function sharesOf({ size, rows }: SegmentEntry, searchedBytes: number, spread: Spread): number {
  const fair = Math.round((size / searchedBytes) * spread.searchers);
  return Math.max(1, Math.min(fair, Math.floor(size / spread.searcherShareBytes), rows));
}

/** For each segment, the searchers that any search may send it to. The first is its home. */
export function holdersOf({ name, segments }: PlacedIndex, spread: Spread): number[][] {
  const { searchers } = spread;
  const [home] = rankingOf(name, searchers);
  const indexBytes = sizeOf(segments);
  const homed = new Array<number>(searchers).fill(0);
  let large = 0;
  return segments.map((segment) => {
    if (segment.size < spread.searcherShareBytes) return [home];
    // Only older segments count, so that a new one moves none.
    const most = Math.ceil((++large * MOST_LOAD) / searchers);
    const ranking = rankingOf(segment.key, searchers);
    const first = ranking.find((searcher) => homed[searcher] < most) as number;
    homed[first]++;
    const others = ranking.filter((searcher) => searcher !== first);
    return [first, ...others].slice(0, sharesOf(segment, indexBytes, spread));
  });
}

/** For work that is not done by rows: each segment goes whole to the holder of its first share. */
export const withoutShares = (groups: readonly Group[]): Group[] =>
  groups.map(({ searcher, members }) => ({
    searcher,
    members: members.flatMap(({ position, share }) => (share?.nth ? [] : { position })),
  }));

/** Deals out the rows of a search. `positions` has one for each of an index's segments. */
export function groupsOf(
  indexes: readonly (PlacedIndex & { readonly positions: readonly number[] })[],
  spread: Spread,
): Required<Group>[] {
  const searchedBytes = sizeOf(indexes.flatMap(({ segments }) => segments));
  const mostBytes = (searchedBytes / spread.searchers) * MOST_LOAD;
  const loads = new Array<number>(spread.searchers).fill(0);
  const groups = new Map<number, GroupMember[]>();
  for (const index of indexes) {
    for (const [at, holders] of holdersOf(index, spread).entries()) {
      const { size } = index.segments[at];
      const shares = sharesOf(index.segments[at], searchedBytes, spread);
      const isBusy = (searcher: number): number => Number(loads[searcher] + size / shares > mostBytes);
      const overload = (searcher: number): number => isBusy(searcher) * loads[searcher];
      const chosen = holders.toSorted((a, b) => overload(a) - overload(b)).slice(0, shares);
      for (const [nth, searcher] of chosen.entries()) {
        loads[searcher] += size / shares;
        const share = shares > 1 ? { nth, of: shares } : undefined;
        remembered(groups, searcher, () => []).push({ position: index.positions[at], share });
      }
    }
  }
  return Array.from(groups, ([searcher, members]) => ({ searcher, members }));
}
