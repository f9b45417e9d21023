import { Repository } from '../../indexer/commit/repository.ts';
import { PieceCache } from '../../segments/io/piece-cache.ts';
import { openStore } from './open-store.ts';

const CACHE_BYTES = 64 << 20;
/** A job has more to lose by giving up than a request has. */
const PATIENCE_MS = 120_000;

export const openRepository = (location: string): Repository =>
  new Repository(openStore(location), { cache: new PieceCache(CACHE_BYTES), maxStaleMs: 0, patienceMs: PATIENCE_MS });
