/** Does the work of a collector that ran out of memory, over as many replays as it takes. */

import type { Aggregation } from './aggregation.ts';
import {
  afterReplayOf,
  type Collector,
  type CollectorScope,
  type Ending,
  firstBuckets,
  withOwnMemory,
} from './collector.ts';
import { ifItFits, OutOfWorkingMemory } from './limits.ts';

/** What is wanted of a collector: something for each of the buckets. */
export type Reading<Result extends ArrayLike<unknown>> = (
  collector: Collector,
  buckets: Int32Array,
  ending: Ending,
) => Promise<Result>;

/**
 * It may only have been crowded out, so it first tries again alone. Then comes its estimator, if it has one, and then
 * ever shorter runs of the buckets. Returns what was read of each run.
 */
export async function readInPasses<Result extends ArrayLike<unknown>>(
  aggregation: Aggregation,
  read: Reading<Result>,
  { buckets, ending, scope }: { buckets: Int32Array; ending: Ending; scope: CollectorScope },
): Promise<Result[]> {
  const results: Result[] = [];
  let estimator: Aggregation['estimator'];
  for (let done = 0, most = buckets.length; done < buckets.length; ) {
    const run = buckets.subarray(done, done + most);
    const result = await ifItFits(() =>
      withOwnMemory(scope, async (own) => {
        const collector = estimator?.(own) ?? aggregation.collector(own);
        await ending.replay(run, collector);
        return read(collector, firstBuckets(run.length), afterReplayOf(run, ending));
      }),
    );
    if (result) {
      results.push(result);
      done += run.length;
    } else if (estimator !== aggregation.estimator) estimator = aggregation.estimator;
    else if (run.length > 1) most = Math.ceil(run.length / 2);
    else throw new OutOfWorkingMemory();
  }
  return results;
}
