/**
 * When there are more keys than memory holds, they are dealt out by their hashes, and each share is counted in a
 * replay of its own. All the rows of a key are in one share, so the best of the shares' best are exactly the best.
 */

import { COST } from '../../../../base/costs.ts';
import type { Aggregation } from '../../tree/aggregation.ts';
import { afterReplayOf, type CollectorScope, type Ending, firstBuckets, withOwnMemory } from '../../tree/collector.ts';
import { ifItFits, OutOfWorkingMemory } from '../../tree/limits.ts';
import { hashAt } from '../../values/batch-values.ts';
import { comparePart, type Keying, type KeyReader } from './key-chain.ts';
import { ALL_BUCKETS, type KeyedSummary, rowsIn } from './keyed-buckets.ts';
import {
  type Chosen,
  type ChosenBucket,
  type KeyedAggregation,
  KeyedCollector,
  summariseChosen,
} from './keyed-collector.ts';
import { firstOf } from './order.ts';

/** The keys whose hashes have `bits` in their lowest `depth` places. The parts of a key take those places in turn. */
interface Share {
  readonly bits: number;
  readonly depth: number;
}

const MOST_DEPTH = 10;
/** Unlike any parent's number, which seeds the hash of a table. */
const SEED = -1;

const halves = ({ bits, depth }: Share): Share[] => [
  { bits, depth: depth + 1 },
  { bits: bits | (1 << depth), depth: depth + 1 },
];

/** How an aggregation of keyed buckets collects. */
export const collectingByKey = <Key>(
  aggregation: KeyedAggregation<Key>,
): Pick<Aggregation<KeyedSummary<Key>>, 'needsScores' | 'collector' | 'summariseInParts' | 'innerOf'> => ({
  needsScores: aggregation.children.needsScores,
  collector: (scope) => new KeyedCollector(aggregation, scope),
  summariseInParts: (scope, parents, ending) => summariseInShares(aggregation, parents, ending, scope),
  innerOf: ({ buckets }) => buckets.map(({ inner }) => inner),
});

async function summariseInShares<Key>(
  aggregation: KeyedAggregation<Key>,
  parents: Int32Array,
  ending: Ending,
  scope: CollectorScope,
): Promise<KeyedSummary<Key>[]> {
  const places = firstBuckets(parents.length);
  const replayed = afterReplayOf(parents, ending);
  let best: Chosen[] = Array.from(parents, () => ({ buckets: [], others: 0 }));
  let shares = halves({ bits: 0, depth: 0 });
  while (shares.length > 0) {
    const [share] = shares;
    const found = await ifItFits(() =>
      withOwnMemory(scope, async (own) => {
        const readers = aggregation.parts.map((part, at) => inShare(part.reader(own), share, at, aggregation, own));
        const collector = new KeyedCollector(aggregation, own, readers);
        collector.defer();
        await ending.replay(parents, collector);
        return collector.choose(places, replayed);
      }),
    );
    if (found) best = joined(best, found, aggregation, ending, scope);
    else if (share.depth === MOST_DEPTH) throw new OutOfWorkingMemory();
    // Shares are of about one size, so the others would not fit either.
    shares = found ? shares.slice(1) : shares.flatMap(halves);
  }
  let entry = 0;
  const chosen = best.map(({ buckets, others }) => ({
    buckets: buckets.map((bucket) => ({ ...bucket, entry: entry++ })),
    others,
  }));
  return withOwnMemory(scope, (own) => {
    const inner = aggregation.children.collector(own);
    inner.defer();
    return summariseChosen(aggregation, chosen, { inner, ending: replayed, scope: own });
  });
}

function inShare(open: KeyReader, share: Share, part: number, { parts }: Keying, { meter }: CollectorScope): KeyReader {
  let mask = 0;
  for (let place = part; place < share.depth; place += parts.length) mask |= 1 << place;
  return async (leaf) => {
    const keys = await open(leaf);
    return {
      slicesOf: keys.slicesOf,
      async read(batch) {
        const found = await keys.read(batch);
        const end = found.starts[batch.length];
        meter.spend(end * COST.mergedRow);
        for (let at = 0; at < end; at++)
          if ((hashAt(found, at, SEED) ^ share.bits) & mask) found.values[at] = Number.NaN;
        return found;
      },
    };
  };
}

function joined<Key>(
  best: readonly Chosen[],
  more: readonly Chosen[],
  { parts, order, choice }: KeyedAggregation<Key>,
  ending: Ending,
  { meter }: CollectorScope,
): Chosen[] {
  const size = choice(ending)?.size ?? ALL_BUCKETS;
  const compare = order.comparer<ChosenBucket>({
    countOf: ({ count }) => count,
    numberOf: ({ numbers }, path) => numbers[path],
    byKey: (a, b) => parts.reduce((found, part, at) => found || comparePart(part, a.key[at], b.key[at]), 0),
  });
  return best.map((one, at) => {
    const all = [...one.buckets, ...more[at].buckets];
    const buckets = all.length > size ? firstOf(all, size, compare, meter, order.nanos) : all;
    return { buckets, others: one.others + more[at].others + rowsIn(all) - rowsIn(buckets) };
  });
}
