/**
 * The commit protocol. A writer uploads its objects, copies the current manifest to `commits/GENERATION`, and
 * replaces the manifest if it is still the one that it read. So only commits that won are ever in the history.
 */

import { SkerryError } from '../../base/errors.ts';
import { stringifyJson } from '../../base/json.ts';
import { Schema } from '../../schema/schema.ts';
import { commitKey, manifestKey, numberInKey, randomId } from '../../segments/keys.ts';
import { decodeManifest, encodeManifest, formatOf, isLive, type Manifest } from '../../segments/manifest.ts';
import type { ObjectStore, StoredObject } from '../../segments/store/object-store.ts';
import { replaceSurely, withCommit } from './conditional-writes.ts';
import { addedKeys, lateObjectsAfter } from './late-objects.ts';
import { RecentValues } from './recent-values.ts';

/** An index at one commit. */
export interface Snapshot {
  readonly name: string;
  readonly manifest: Manifest;
  /** The same object for as long as the definition is unchanged. */
  readonly schema: Schema;
}

/** What a read of an index's manifest found. A tombstone has a manifest, but no snapshot. */
export interface Head {
  readonly name: string;
  readonly object?: StoredObject;
  readonly manifest?: Manifest;
  readonly snapshot?: Snapshot;
}

/** What a commit alters. The first commit of an index gives `definition` and `declared`. */
export type Change = Pick<Manifest, 'kind' | 'note'> &
  Partial<Pick<Manifest, 'definition' | 'declared' | 'segments' | 'nextSequence' | 'format'>>;

type Amendment = Partial<Pick<Manifest, 'horizon' | 'keptFrom' | 'reservation'>>;

export const TOMBSTONE: Change = { kind: 'delete', note: '', segments: [] };

/** Enough for the scrolls and points in time that one isolate is serving. */
const REPLACED_COMMITS_KEPT = 32;

export class ManifestStore {
  /** Whether the store has been found to take only one write a second to a key. */
  isPaced = false;

  private readonly replaced = new RecentValues<Snapshot>(Number.POSITIVE_INFINITY, REPLACED_COMMITS_KEPT);

  constructor(
    private readonly store: ObjectStore,
    readonly recent: RecentValues<Head>,
  ) {}

  async head(name: string, fresh = true): Promise<Head> {
    return (
      (fresh ? undefined : this.recent.usable(name)) ??
      this.recent.refresh(name, async (last) => {
        const object = await this.store.read(manifestKey(name));
        return last && last.object?.etag === object?.etag ? last : headOf(name, object, last);
      })
    );
  }

  /** A commit that has been replaced, unless it has also been collected. */
  async earlier(name: string, generation: number): Promise<Manifest | undefined> {
    const key = commitKey(name, generation);
    const object = await this.store.read(key);
    return object && decodeManifest(key, object.bytes);
  }

  /**
   * The index of `current` as it was at an earlier generation. Undefined if that was another index of the same name,
   * or has been collected. `beforeRead` is called if the store must be asked.
   */
  async snapshotBefore(current: Snapshot, generation: number, beforeRead?: () => void): Promise<Snapshot | undefined> {
    const { name, uuid, keptFrom } = current.manifest;
    if (generation < keptFrom) return undefined;
    const key = `${uuid} ${generation}`;
    const known = this.replaced.usable(key);
    if (known) return known;
    beforeRead?.();
    const manifest = await this.earlier(name, generation);
    if (!isLive(manifest) || manifest.uuid !== uuid) return undefined;
    const snapshot = snapshotOf(manifest, current);
    this.replaced.set(key, snapshot);
    return snapshot;
  }

  /**
   * Makes the commit that follows `head`. Undefined if another writer did first. `whenDue` is awaited when all is ready
   * for the last write, and may call it off.
   */
  async advance(head: Head, change: Change, whenDue?: () => Promise<boolean>): Promise<Manifest | undefined> {
    const id = randomId(6);
    if (change.kind !== 'rollback') checkNewObjects(head.manifest, nextManifest(head, change, id));
    if (!(await this.archive(head)) || (await whenDue?.()) === false) return undefined;
    const next = nextManifest(head, change, id);
    const won = await this.replace(head, next, async (found) => {
      const tooFar = found.generation - next.generation >= found.recentCommits.length;
      const witness = tooFar ? await this.earlier(head.name, next.generation) : found;
      return witness?.recentCommits.includes(id);
    });
    return won ? next : undefined;
  }

  /** Moves the limits of garbage collection, or a reservation. Readers see no difference, so the generation stays. */
  amend(head: Head, manifest: Manifest, amendment: Amendment): Promise<boolean> {
    const next = { ...manifest, ...amendment, touched: Date.now() };
    const isOurs = async ({ reservation }: Manifest): Promise<boolean> =>
      amendment.reservation !== undefined && reservation?.id === amendment.reservation.id;
    return this.replace(head, next, isOurs);
  }

  private async replace(
    head: Head,
    next: Manifest,
    isOurs: (found: Manifest) => Promise<boolean | undefined>,
  ): Promise<boolean> {
    const key = manifestKey(head.name);
    const write = { key, bytes: encodeManifest(next), etag: head.object?.etag };
    const written = await replaceSurely(
      this.store,
      write,
      (found) => isOurs(decodeManifest(key, found)),
      () => {
        this.isPaced = true;
      },
    );
    if (written) this.recent.set(head.name, headOf(head.name, written, head));
    return written !== undefined;
  }

  /** Racing writers all copy the same commit, so it does not matter whose copy stays. */
  private async archive({ name, object, manifest }: Head): Promise<boolean> {
    if (!object || !manifest) return true;
    const write = { key: commitKey(name, manifest.generation), bytes: object.bytes, etag: undefined };
    return (await replaceSurely(this.store, write, () => true)) !== undefined;
  }
}

function snapshotOf(manifest: Manifest, known?: Snapshot): Snapshot {
  const reusable = known && stringifyJson(known.manifest.definition) === stringifyJson(manifest.definition);
  return { name: manifest.name, manifest, schema: reusable ? known.schema : new Schema(manifest.definition) };
}

function headOf(name: string, object: StoredObject | undefined, last: Head | undefined): Head {
  const manifest = object && decodeManifest(manifestKey(name), object.bytes);
  return { name, object, manifest, snapshot: isLive(manifest) ? snapshotOf(manifest, last?.snapshot) : undefined };
}

function nextManifest({ name, manifest: last, snapshot }: Head, change: Change, id: string): Manifest {
  const time = Math.max(Date.now(), last?.time ?? 0);
  const base = snapshot?.manifest ?? {
    name,
    uuid: randomId(11),
    created: time,
    definition: { settings: {}, mappings: {} },
    declared: '',
    segments: [],
    nextSequence: last?.nextSequence ?? 0,
    horizon: last?.horizon ?? 0,
    keptFrom: last?.keptFrom ?? 1,
  };
  const generation = (last?.generation ?? 0) + 1;
  const next = { ...base, ...change, generation, time, recentCommits: withCommit(id, last?.recentCommits) };
  return { ...next, touched: undefined, reservation: undefined, lateObjects: lateObjectsAfter(last, next) };
}

class CollectedError extends SkerryError {
  constructor(index: string) {
    const reason = `Garbage collection of [${index}] overtook this write, which changed nothing. Run it again, or collect with a longer grace period.`;
    super('version_conflict_engine_exception', reason, 409);
  }
}

function checkNewObjects(last: Manifest | undefined, next: Manifest): void {
  const added = new Set(addedKeys(last, next));
  if ([...added].some((key) => numberInKey(key) < next.horizon)) throw new CollectedError(next.name);
  if (next.segments.some((entry) => added.has(entry.key) && formatOf(entry) > formatOf(next))) {
    const reason = `[${next.name}] went back to format ${formatOf(next)} during this write, which changed nothing. Run it again.`;
    throw new SkerryError('version_conflict_engine_exception', reason, 409);
  }
}
