/**
 * How an aggregation gathers its rows. One collector sees all the segments of a group in turn, and keeps its state
 * in typed arrays, by the numbers that its parent gives to its buckets.
 *
 * Rows arrive as the query finds them, so that a search can pause anywhere. But they can also be *replayed*, and so a
 * collector may be dropped at any time: when most of its buckets will not be shown, or when memory runs out.
 */

import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import type { RowRange } from '../../match/batches/window.ts';
import type { Leaf } from '../../rank/leaf.ts';
import type { OrderPath } from './aggregation.ts';
import type { Batch } from './batch.ts';

/** Gets one segment's rows. */
export interface BatchTaker {
  (batch: Batch): Promise<void>;
  /** Takes every row of the range, in bucket 0, if it needs no list of them. Otherwise it does nothing, and says so. */
  takeUnseen?(rows: RowRange): boolean;
}

export interface RowSink {
  /** Segments come in index order, and each has ended when the next is opened. */
  open(leaf: Leaf): Promise<BatchTaker>;
}

export interface Collector<Summary = unknown> extends RowSink {
  /** A summary for each of these buckets of the parent. It is the last call. */
  summarise(buckets: Int32Array, ending: Ending): Promise<Summary[]>;
  /** The number that an `order` path names, for each bucket. It takes the paths that `orderValue` does. */
  orderNumbers?(path: OrderPath, buckets: Int32Array, ending: Ending): Promise<Float64Array>;
}

/** How much of what a collector has found its summaries must keep. */
export type Keeping = Pick<Ending, 'isWhole' | 'mayShortlist'>;

/** What a collector may know and ask for once it has seen all its rows. */
export interface Ending {
  /** Nothing will be merged with the summaries, so whatever cannot reach the response may be left out. */
  readonly isWhole: boolean;
  /** For the outermost aggregations: the merge will check the summaries by their `shortlisting`, and can ask again. */
  readonly mayShortlist?: boolean;
  /** Gives `sink` the rows of these buckets once more. Each bucket is then numbered by its place in the list. */
  replay(buckets: Int32Array, sink: RowSink): Promise<void>;
}

export interface CollectorScope {
  readonly meter: Meter;
  /** Those of the group. Where `Ending.isWhole`, and as the response is made, they are all that the search has. */
  readonly leaves: readonly Leaf[];
  /** For the collector's own state, and given back when it is dropped. A claim may throw `OutOfWorkingMemory`. */
  readonly memory: MemoryAccount;
  /** For summaries, which outlast their collectors. */
  readonly summaryMemory: MemoryAccount;
  /** What all the aggregations of the search may hold. */
  readonly roomBytes: number;
  /** Shared by all the collectors of a tree: whether any has been dropped. */
  readonly drops: { hasAny: boolean };
}

/** 0, 1, 2 and so on: the numbers that a replay gives to its buckets. */
export function firstBuckets(count: number): Int32Array {
  const buckets = new Int32Array(count);
  for (let at = 0; at < count; at++) buckets[at] = at;
  return buckets;
}

/** For a collector that was filled by a replay of `buckets`. */
export const afterReplayOf = (buckets: Int32Array, ending: Ending): Ending => ({
  isWhole: ending.isWhole,
  replay: (places, sink) =>
    ending.replay(
      places.map((place) => buckets[place]),
      sink,
    ),
});

/** By bucket, its place in the list. It is -1, or past the end, for a bucket that is not listed. */
export function placesOf(buckets: Int32Array, { memory, meter }: CollectorScope): Int32Array {
  let end = 0;
  for (let at = 0; at < buckets.length; at++) if (buckets[at] >= end) end = buckets[at] + 1;
  meter.spend((buckets.length + end) * COST.arrayItem);
  const places = memory.grow(new Int32Array(0), end).fill(-1);
  for (let at = 0; at < buckets.length; at++) places[buckets[at]] = at;
  return places;
}

/** Drops the collector unless there is room for summaries of this size, so that an estimate can take its place. */
export function requireRoom({ memory }: CollectorScope, bytes: number): void {
  memory.claim(bytes);
  memory.giveBack(bytes);
}

/** Runs `work` with memory of its own, which is given back however it ends. */
export async function withOwnMemory<Result>(
  scope: CollectorScope,
  work: (scope: CollectorScope) => Promise<Result>,
): Promise<Result> {
  const memory = scope.memory.scope();
  try {
    return await work({ ...scope, memory });
  } finally {
    memory.release();
  }
}
