/** The API of a running Skerry, or of the Worker's own code over a store. */
import { openStore } from '../stores/open-store.ts';
import { answerOf, type Client, clientOver } from './api.ts';
import { remoteClient } from './network.ts';

export interface ClientOptions {
  readonly store: string;
  readonly url?: string;
  readonly needsAdmin?: boolean;
}

export async function connect({ store, url, needsAdmin }: ClientOptions): Promise<Client> {
  return url === undefined ? inProcess(store) : remoteClient(url, { needsAdmin });
}

/** Whoever can read the store needs no key, and their own machine sets no limits. No later search could use pages. */
async function inProcess(location: string): Promise<Client> {
  const { createWorker } = await import('../../src/worker.ts');
  const worker = createWorker({ store: openStore(location) });
  const env = {
    SKERRY_DEV: true,
    SKERRY_CPU_MS: 3_600_000,
    SKERRY_CACHE_MB: 256,
    SKERRY_REQUEST_MEMORY_MB: 2048,
    SKERRY_PAGE_KB: 0,
  };
  return clientOver(async (method, path, body) =>
    answerOf(await worker.fetch(new Request(`http://localhost${path}`, { method, body }), env)),
  );
}
