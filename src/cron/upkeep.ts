/** The trigger's merges and collections, for as many indexes as its calls to the store allow. */

import { LEAST_PACKED } from '../../indexer/commit/repack.ts';
import type { Repository } from '../../indexer/commit/repository.ts';
import { collectGarbage, collectProbes, indexNameOf } from '../../indexer/upkeep/collect.ts';
import { mergeIndex } from '../../indexer/upkeep/merge-index.ts';
import { CALLS_PER_MERGE_INPUT, MERGED_BYTES_PER_CALL, nextTieredMerge } from '../../indexer/upkeep/merge-policy.ts';
import type { Retention } from '../../indexer/upkeep/retention.ts';
import { storedBytes } from '../../segments/manifest.ts';
import { type CountedStore, OutOfCalls } from './counted-store.ts';
import { UpkeepLog } from './upkeep-log.ts';

/** A merge's memory grows with its inputs. */
const MAX_MERGE_BYTES = 64 << 20;
/** To save the log, with a retry. */
const CALLS_KEPT_BACK = 4;
/** A visit that would be cut short at once is not begun. */
const LEAST_CALLS_FOR_VISIT = 20;

export interface Upkeep {
  readonly repository: Repository;
  /** The store of `repository`. */
  readonly store: CountedStore;
  readonly maxCalls: number;
  readonly retention: Retention;
  /** What it may still merge. */
  bytes: number;
  onFailure(index: string | undefined, error: unknown): void;
}

export async function keepUp(upkeep: Upkeep): Promise<void> {
  const { store, maxCalls } = upkeep;
  const log = await UpkeepLog.open(store, upkeep.retention);
  await collectProbes(store);
  // A source may have overrun its share, and the indexes must not wait for ever.
  store.limit = Math.max(maxCalls - CALLS_KEPT_BACK, store.calls + Math.min(LEAST_CALLS_FOR_VISIT, maxCalls));
  if (log.indexCount >= LEAST_PACKED) await attempt(upkeep, undefined, () => repack(upkeep));
  for (const folder of log.due) {
    if (store.limit - store.calls < Math.min(LEAST_CALLS_FOR_VISIT, maxCalls)) break;
    log.record(folder, await visit(folder, upkeep));
  }
  store.limit = Number.POSITIVE_INFINITY;
  await log.save();
}

/** Undefined if the work failed, or ran out of calls. */
function attempt<T>(upkeep: Upkeep, index: string | undefined, work: () => Promise<T>): Promise<T | undefined> {
  return work().catch((error) => {
    if (!(error instanceof OutOfCalls)) upkeep.onFailure(index, error);
    return undefined;
  });
}

/** Takes at most half of the calls that are left, so that visits can follow. */
const repack = ({ repository, store }: Upkeep): Promise<void> =>
  repository.repack(Math.floor((store.limit - store.calls) / 2));

/** Resolves to whether nothing is left to do. */
async function visit(folder: string, upkeep: Upkeep): Promise<boolean> {
  const { repository, retention } = upkeep;
  const named = await attempt(upkeep, undefined, async () => ({ name: await indexNameOf(repository.store, folder) }));
  if (named === undefined) return false;
  const { name } = named;
  if (name === undefined) return true;
  const isMerged = await attempt(upkeep, name, () => merge(name, upkeep));
  const garbage = await attempt(upkeep, name, () => collectGarbage(repository, name, retention));
  return isMerged === true && garbage !== undefined;
}

/** Takes at most half of the calls that are left, so that a collection can follow. */
async function merge(index: string, upkeep: Upkeep): Promise<boolean> {
  const { repository, store } = upkeep;
  const keptBack = (store.limit - store.calls) / 2;
  let isDone = true;
  const { overtaken } = await mergeIndex(repository, index, (segments) => {
    const calls = Math.max(0, store.limit - store.calls - keptBack);
    const affordable = segments.slice(0, Math.floor(calls / CALLS_PER_MERGE_INPUT));
    const span =
      upkeep.bytes > 0
        ? nextTieredMerge(affordable, Math.min(MAX_MERGE_BYTES, calls * MERGED_BYTES_PER_CALL))
        : undefined;
    if (span) upkeep.bytes -= storedBytes(segments.slice(span.start, span.end));
    else isDone = nextTieredMerge(segments, MAX_MERGE_BYTES) === undefined;
    return span;
  });
  return isDone && !overtaken;
}
