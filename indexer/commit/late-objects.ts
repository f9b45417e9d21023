/** Most commits add only objects that were made a moment before. A manifest lists the others: long jobs and rollbacks. */

import { numberInKey } from '../../segments/keys.ts';
import { type LateObjects, type Manifest, objectKeys } from '../../segments/manifest.ts';

const LATE_MS = 60_000;
const MOST_LISTED = 16;

export function lateObjectsAfter(last: Manifest | undefined, next: Manifest): LateObjects {
  const { generation } = next;
  const known = last?.lateObjects?.to === generation - 1 ? last.lateObjects : { from: generation, commits: [] };
  const commits = known.commits.filter(([late]) => late >= next.keptFrom);
  const earliest = addedKeys(last, next).reduce((least, key) => Math.min(least, numberInKey(key)), next.time);
  if (earliest < next.time - LATE_MS) commits.push([generation, earliest]);
  if (commits.length > MOST_LISTED) commits.splice(0, 2, [commits[1][0], Math.min(commits[0][1], commits[1][1])]);
  return { from: known.from, to: generation, commits };
}

export function addedKeys(last: Manifest | undefined, next: Pick<Manifest, 'segments'>): string[] {
  const known = new Set(objectKeys(last?.segments ?? []));
  return objectKeys(next.segments).filter((key) => !known.has(key));
}

/**
 * No commit after `earlier`, up to the given one, added an object named with a time before this. `earlier` must be the
 * commit that was current at `time`. Undefined if the manifest cannot tell.
 */
export function earliestAddedAfter(
  earlier: Manifest,
  time: number,
  { lateObjects: late, generation }: Manifest,
): number | undefined {
  if (late?.to !== generation || late.from > earlier.generation + 1) return undefined;
  return late.commits.reduce(
    (least, [at, added]) => (at > earlier.generation ? Math.min(least, added) : least),
    time - LATE_MS,
  );
}
