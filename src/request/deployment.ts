import { crc32 } from 'node:zlib';
import { Repository } from '../../indexer/commit/repository.ts';
import { Writer } from '../../indexer/write/writer.ts';
import { PieceCache } from '../../segments/io/piece-cache.ts';
import type { ObjectStore } from '../../segments/store/object-store.ts';
import { RetryingStore } from '../../segments/store/retrying-store.ts';
import { IsolateMemory } from '../budget/isolate-memory.ts';
import { LIMITS } from '../budget/limits.ts';
import { MemoryPool } from '../budget/memory-pool.ts';
import type { CustomQueries } from '../dsl/lowering/query-type.ts';
import type { Platform } from '../platform/platform.ts';
import type { Variables } from '../platform/variables.ts';
import { FilterHistory } from '../state/filter-history.ts';
import { ObjectCalls } from './object-calls.ts';
import { readSettings, type Settings } from './settings.ts';
import { BUILD } from './version.ts';

export interface WorkerOptions {
  /** Query types of your own, by name. Each rewrites its body into the standard DSL. */
  readonly customQueries?: CustomQueries;
  /** A store to use in place of the one that the bindings name. */
  readonly store?: ObjectStore;
  /** Variables such as `SKERRY_SEARCH_KEY`, for a host that passes none with its requests. They override any that it does. */
  readonly env?: Variables;
}

/** A request waits for memory only behind its own kind, except that those without a key also give way to those with one. */
interface Pools {
  readonly keyed: MemoryPool;
  readonly keyless: MemoryPool;
  readonly writes: MemoryPool;
}

/** What lasts from one request to the next, in one isolate. */
export interface Deployment {
  readonly settings: Settings;
  readonly platform: Platform;
  readonly repository: Repository;
  readonly writer: Writer;
  readonly pools: Pools;
  /** For the work of objects that share the isolate. Requests wait for that, so it must not wait for them. */
  readonly objectPools: Pools;
  /** Undefined unless there are searchers. */
  readonly objects: ObjectCalls | undefined;
  /** Two deployments that have the same give the same answers. */
  readonly edition: string;
  readonly filterHistory: FilterHistory;
}

/** Reads nothing from the store. */
export function openDeployment(env: Variables, platform: Platform, options: WorkerOptions): Deployment {
  const settings = readSettings(env, options.customQueries ?? {}, options.store?.location);
  const store = options.store ?? new RetryingStore(platform.openStore());
  const repository = new Repository(store, {
    cache: new PieceCache(settings.cacheBytes),
    maxStaleMs: settings.maxStaleMs,
  });
  const isolate = new IsolateMemory(settings.requestMemoryBytes, settings.cacheBytes, repository.cache);
  const edition = editionOf(settings, store);
  return {
    settings,
    platform,
    repository,
    writer: new Writer(repository, settings.requestMemoryBytes),
    filterHistory: new FilterHistory(),
    pools: openPools(settings, isolate),
    objectPools: openPools(settings, isolate),
    objects: settings.searchers > 0 && platform.objects ? new ObjectCalls(platform.objects, edition) : undefined,
    edition,
  };
}

function editionOf(settings: Settings, { location }: ObjectStore): string {
  const { searchers, searcherShareBytes, maxClauseCount, allowExpensiveQueries, customQueries } = settings;
  const facts = [searchers, searcherShareBytes, maxClauseCount, allowExpensiveQueries, Object.keys(customQueries)];
  return `${BUILD} ${crc32(JSON.stringify([location, facts]))}`;
}

/** 40 of the usual 48 MB: the 32 that aggregations may take, and room for their search. */
const KEYLESS_SHARE = 5 / 6;

function openPools({ requestMemoryBytes: maxBytes }: Settings, isolate: IsolateMemory): Pools {
  const waitFromBytes = Math.min(LIMITS.busyMemoryBytes, maxBytes / 2);
  const remedy = 'raise SKERRY_REQUEST_MEMORY_MB';
  const limits = { waitFromBytes, maxBytes, remedy, mostWaiting: LIMITS.waitingRequests, waitMs: LIMITS.waitMs };
  const keyed = new MemoryPool(limits, isolate);
  const keylessLimits = {
    ...limits,
    maxBytes: maxBytes * KEYLESS_SHARE,
    isStrict: true,
    remedy: `send a key, or ${remedy}`,
  };
  return {
    keyed,
    keyless: new MemoryPool(keylessLimits, isolate, keyed),
    writes: new MemoryPool({ ...limits, waitFromBytes: waitFromBytes / 2 }, isolate),
  };
}
