/**
 * Garbage collection. It first commits a horizon, and then deletes only objects from before the horizon that no kept
 * commit names. A later commit can name only objects of a kept commit or from after the horizon, so none loses any.
 */
import { Buffer } from 'node:buffer';
import { MissingObjectError } from '../../base/errors.ts';
import {
  commitsPrefix,
  dataPrefix,
  INDEXES_PREFIX,
  jobsPrefix,
  keyPart,
  manifestKey,
  numberInKey,
} from '../../segments/keys.ts';
import { decodeManifest } from '../../segments/manifest.ts';
import type { ObjectEntry, ObjectStore } from '../../segments/store/object-store.ts';
import { TOMBSTONE } from '../commit/manifest-store.ts';
import type { Repository } from '../commit/repository.ts';
import { PROBES_PREFIX } from '../commit/store-probe.ts';
import { RUN_LIFETIME_MS, runsPrefix } from './job-files.ts';
import { listLeases } from './leases.ts';
import { Retained } from './retained.ts';
import type { Retention } from './retention.ts';

/** Far longer than a test of the store takes. */
const PROBE_LIFETIME_MS = 3600_000;

/** Returns what was deleted or, in a dry run, would be. */
export async function collectGarbage(
  repository: Repository,
  name: string,
  retention: Retention,
  dryRun = false,
): Promise<ObjectEntry[]> {
  const { store } = repository;
  const now = Date.now();
  const leases = await listLeases(store, name);
  const starts = leases.filter(({ expiry }) => expiry > now).map(({ start }) => start);
  const horizon = Math.min(now - retention.graceMs, ...starts);
  const litter = await findLitter(repository, name, Math.min(now, ...starts) - RUN_LIFETIME_MS);
  for (const { key, start, expiry } of leases) if (expiry <= now) litter.set(key, { key, size: 0, modified: start });
  const garbage = [...(await condemn(repository, name, { horizon, keep: retention.keep, dryRun })), ...litter.values()];
  if (!dryRun && garbage.length > 0) await store.delete(garbage.map(({ key }) => key));
  return garbage;
}

/** Deletes what tests of the store left behind. They belong to no index. */
export async function collectProbes(store: ObjectStore): Promise<void> {
  const old = await listWhere(store, PROBES_PREFIX, ({ key }) => isFromBefore(key, Date.now() - PROBE_LIFETIME_MS));
  if (old.length > 0) await store.delete(old.map(({ key }) => key));
}

/** What jobs left before `time` and no longer need. With no index, that includes the outcomes of its runs. */
async function findLitter(repository: Repository, name: string, time: number): Promise<Map<string, ObjectEntry>> {
  const { store } = repository;
  const jobs = (await repository.snapshot(name, { fresh: true })) ? runsPrefix(name) : jobsPrefix(name);
  const entries = await listWhere(store, jobs, ({ modified }) => modified < time);
  return new Map(entries.map((entry) => [entry.key, entry]));
}

async function condemn(
  repository: Repository,
  name: string,
  { horizon, keep, dryRun }: { horizon: number; keep: number; dryRun: boolean },
): Promise<ObjectEntry[]> {
  const { store, manifests } = repository;
  const old = await listWhere(store, dataPrefix(name), ({ key }) => isFromBefore(key, horizon));
  const history = await listWhere(store, commitsPrefix(name), () => true);
  let retained: Retained | undefined;
  for (const turn = repository.turnAt(name); ; await turn.lose()) {
    const head = await turn.begin();
    if (!head.manifest) {
      // Without it nothing says which objects are in use.
      if (history.length > 0) throw new MissingObjectError(manifestKey(name));
      if (old.length === 0 || dryRun) return old;
      // A first job died before its commit. A tombstone gives the horizon somewhere to stand.
      await repository.verifyStore();
      await manifests.advance(head, TOMBSTONE);
      continue;
    }
    const latest = head.manifest;
    await retained?.catchUp(latest);
    const kept = retained ?? (await Retained.of(repository, latest, horizon, keep));
    retained = kept;
    const limits = { horizon: Math.max(horizon, latest.horizon), keptFrom: Math.max(kept.from, latest.keptFrom) };
    const garbage = [
      ...old.filter(({ key }) => !kept.has(key)),
      ...history.filter(({ key }) => numberInKey(key) < limits.keptFrom),
    ];
    if (dryRun || garbage.length === 0) return garbage;
    await repository.verifyStore();
    if ((await turn.whenDue()) && (await manifests.amend(head, latest, { ...limits, reservation: undefined })))
      return garbage;
  }
}

/** False of any name that Skerry did not make: a bucket may hold other things too. */
const isFromBefore = (key: string, time: number): boolean =>
  /\/\d+-[0-9a-f]{16}(\.segment|\.deletions)?$/.test(key) && numberInKey(key) < time;

async function listWhere(
  store: ObjectStore,
  prefix: string,
  test: (entry: ObjectEntry) => boolean,
): Promise<ObjectEntry[]> {
  const entries: ObjectEntry[] = [];
  for await (const entry of store.list(prefix)) if (test(entry)) entries.push(entry);
  return entries;
}

/** The name of every index that has left anything in the store, deleted ones included. This lists the whole store. */
export async function allIndexNames(store: ObjectStore): Promise<string[]> {
  const folders = new Set<string>();
  for await (const { key } of store.list(INDEXES_PREFIX)) folders.add(key.split('/')[1]);
  const names = await Promise.all([...folders].map((folder) => indexNameOf(store, folder)));
  return names.filter((name) => name !== undefined).sort();
}

/** Undefined for a folder that is no index's. */
export async function indexNameOf(store: ObjectStore, folder: string): Promise<string | undefined> {
  const spelled = folder.replace(/(~[0-9a-f]{2})+/g, (run) => Buffer.from(run.replaceAll('~', ''), 'hex').toString());
  if (keyPart(spelled) === folder) return spelled;
  // The key of a very long name does not spell it out.
  const key = `${INDEXES_PREFIX}${folder}/manifest`;
  const object = await store.read(key);
  return object && decodeManifest(key, object.bytes).name;
}
