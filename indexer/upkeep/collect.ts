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
import { decodeManifest, isLive, type Manifest, objectKeys } from '../../segments/manifest.ts';
import type { ObjectEntry, ObjectStore } from '../../segments/store/object-store.ts';
import { Backoff, PROBES_PREFIX } from '../commit/conditional-writes.ts';
import { TOMBSTONE } from '../commit/manifest-store.ts';
import type { Repository } from '../commit/repository.ts';
import { keptCommits } from './history.ts';
import { RUN_LIFETIME_MS, runsPrefix } from './job-files.ts';
import { listLeases } from './leases.ts';
import type { Retention } from './retention.ts';

/** Returns what was deleted or, in a dry run, would be. */
export async function collectGarbage(
  repository: Repository,
  name: string,
  retention: Retention,
  dryRun = false,
): Promise<ObjectEntry[]> {
  const { store } = repository;
  if (!dryRun) await repository.verifyStore();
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

/** What jobs left before `time` and no longer need. With no index, that includes the outcomes of its runs. */
async function findLitter(repository: Repository, name: string, time: number): Promise<Map<string, ObjectEntry>> {
  const { store } = repository;
  const jobs = (await repository.snapshot(name, { fresh: true })) ? runsPrefix(name) : jobsPrefix(name);
  const entries = [
    ...(await listWhere(store, jobs, ({ modified }) => modified < time)),
    ...(await listWhere(store, PROBES_PREFIX, ({ key }) => isFromBefore(key, time))),
  ];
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
  const named = new Set<string>();
  let keptFrom: number | undefined;
  let examined = 0;
  for (const backoff = new Backoff(`index [${name}]`, repository.patienceMs); ; await backoff.wait()) {
    const head = await manifests.head(name);
    if (!head.manifest) {
      // Without it nothing says which objects are in use.
      if (history.length > 0) throw new MissingObjectError(manifestKey(name));
      if (old.length === 0 || dryRun) return old;
      // A first job died before its commit. A tombstone gives the horizon somewhere to stand.
      await manifests.advance(head, TOMBSTONE);
      continue;
    }
    const latest = head.manifest;
    // After a lost race, only the commits made meanwhile are new.
    const commits =
      keptFrom === undefined ? retained(repository, latest, horizon, keep) : keptCommits(repository, latest);
    for await (const commit of commits) {
      if (commit.generation <= examined) break;
      for (const key of objectKeys(commit.segments)) named.add(key);
      keptFrom = Math.min(keptFrom ?? commit.generation, commit.generation);
    }
    examined = latest.generation;
    const limits = { horizon: Math.max(horizon, latest.horizon), keptFrom: Math.max(keptFrom ?? 0, latest.keptFrom) };
    const garbage = [
      ...old.filter(({ key }) => !named.has(key)),
      ...history.filter(({ key }) => numberInKey(key) < limits.keptFrom),
    ];
    if (dryRun || garbage.length === 0) return garbage;
    if (await manifests.moveHorizon(head, latest, limits)) return garbage;
  }
}

/** The commits that were current at or after the horizon, and those that `keep` rollbacks could need. */
async function* retained(
  repository: Repository,
  latest: Manifest,
  horizon: number,
  keep: number,
): AsyncIterable<Manifest> {
  let replaced = Number.POSITIVE_INFINITY;
  let changesSince = 0;
  for await (const commit of keptCommits(repository, latest)) {
    const isUndoable = isLive(latest) && commit.uuid === latest.uuid && changesSince <= keep && keep > 0;
    if (replaced < horizon && !isUndoable) return;
    yield commit;
    // Of the commits that hold the oldest state worth keeping, the newest is enough.
    if (commit.kind !== 'merge' || changesSince === keep) changesSince++;
    replaced = commit.time;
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
  const names = [...folders].map(async (folder) => {
    const spelled = folder.replace(/(~[0-9a-f]{2})+/g, (run) => Buffer.from(run.replaceAll('~', ''), 'hex').toString());
    if (keyPart(spelled) === folder) return spelled;
    // The key of a very long name does not spell it out.
    const key = `${INDEXES_PREFIX}${folder}/manifest`;
    const object = await store.read(key);
    return object ? decodeManifest(key, object.bytes).name : [];
  });
  return (await Promise.all(names)).flat().sort();
}
