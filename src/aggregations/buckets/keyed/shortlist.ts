/**
 * Where buckets go by falling count, each group of segments may list only its largest. A key that a group left out has
 * at most as many rows there as the least that it listed. Those bounds usually prove which buckets come first and that
 * their counts are whole. If they do not, the groups are asked again for all that they have.
 */

import type { Shortlisting } from '../../tree/aggregation.ts';
import type { KeyedSummary } from './keyed-buckets.ts';

/** Long enough that, for counts that fall off as those of words do, the bounds add up to a few percent of the last shown. */
export const shortlistLength = (size: number): number => 10 * size + 500;

export const shortlisting = <Key>(
  size: number,
  identity: (key: Key) => unknown = (key) => key,
): Shortlisting<KeyedSummary<Key>> => ({
  isCut: ({ others }) => others > 0,
  proves(summaries) {
    const floors = summaries.map(floorOf);
    const mostUnlisted = floors.reduce((sum, floor) => sum + floor, 0);
    const bounds = new Map<unknown, { least: number; most: number }>();
    for (const [group, { buckets }] of summaries.entries()) {
      for (const { key, count } of buckets) {
        const { least, most } = bounds.get(identity(key)) ?? { least: 0, most: mostUnlisted };
        bounds.set(identity(key), { least: least + count, most: most + count - floors[group] });
      }
    }
    const lastShown = Float64Array.from(bounds.values(), ({ least }) => least)
      .sort()
      .at(-size);
    if (lastShown === undefined || mostUnlisted >= lastShown) return mostUnlisted === 0;
    return [...bounds.values()].every(({ least, most }) => most === least || most < lastShown);
  },
});

/** The most rows that a key which is not listed can have. */
const floorOf = <Key>({ buckets, others }: KeyedSummary<Key>): number =>
  others === 0 ? 0 : buckets.reduce((least, { count }) => Math.min(least, count), others);
