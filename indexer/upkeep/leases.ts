/**
 * A lease tells garbage collection that a job is running: it then spares whatever was current when the job began,
 * and whatever has been written since. It is an empty object, `jobs/leases/START-EXPIRY-RANDOM`, so a listing tells all.
 * A lease is a courtesy, not a lock. A job that loses one fails at its commit and harms nothing.
 */
import { jobsPrefix, randomId } from '../../segments/keys.ts';
import type { ObjectStore } from '../../segments/store/object-store.ts';

/** How long a killed job holds up collection. */
const LIFETIME_MS = 15 * 60_000;

const leasesPrefix = (index: string): string => `${jobsPrefix(index)}leases/`;

export interface Lease {
  readonly key: string;
  readonly start: number;
  readonly expiry: number;
}

/** Returns the lease's key. Delete that to end it. */
export async function takeLease(
  store: ObjectStore,
  index: string,
  lifetimeMs: number,
  start: number = Date.now(),
): Promise<string> {
  const key = `${leasesPrefix(index)}${start}-${Date.now() + lifetimeMs}-${randomId()}`;
  const writer = store.create(key);
  await writer.finish();
  return key;
}

export async function withLease<T>(
  store: ObjectStore,
  index: string,
  work: () => Promise<T>,
  start: number = Date.now(),
): Promise<T> {
  const keys = [await takeLease(store, index, LIFETIME_MS, start)];
  // A renewal or a release that fails costs only time: the lease runs out by itself.
  const ignore = (): void => {};
  const renew = (): Promise<unknown> =>
    takeLease(store, index, LIFETIME_MS, start).then((key) => keys.push(key), ignore);
  const timer = setInterval(renew, LIFETIME_MS / 3);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    await store.delete(keys).catch(ignore);
  }
}

export async function listLeases(store: ObjectStore, index: string): Promise<Lease[]> {
  const leases: Lease[] = [];
  for await (const { key } of store.list(leasesPrefix(index))) leases.push(leaseOf(key));
  return leases;
}

export function leaseOf(key: string): Lease {
  const [start, expiry] = key
    .slice(key.lastIndexOf('/') + 1)
    .split('-')
    .map(Number);
  return { key, start, expiry };
}
