import { Repository } from '../../indexer/commit/repository.ts';
import { PieceCache } from '../../segments/io/piece-cache.ts';
import { DirectoryStore } from './directory-store.ts';
import { openStore } from './open-store.ts';

const CACHE_BYTES = 64 << 20;
/** A job has more to lose by giving up than a request has. */
const PATIENCE_MS = 120_000;

export const openRepository = (location: string): Repository =>
  new Repository(openStore(location), { cache: new PieceCache(CACHE_BYTES), maxStaleMs: 0, patienceMs: PATIENCE_MS });

/** For a command that frees space. Call it before the first write. */
export async function makeRoom({ store }: Repository): Promise<void> {
  if (store instanceof DirectoryStore) await store.releaseReserve();
}
