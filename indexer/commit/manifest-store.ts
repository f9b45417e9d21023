/**
 * The commit protocol. A writer uploads its objects, copies the current manifest to `commits/GENERATION`, and
 * replaces the manifest if it is still the one that it read. So only commits that won are ever in the history.
 */

import { SkerryError } from '../../base/errors.ts';
import { commitKey, manifestKey, numberInKey, randomId } from '../../segments/keys.ts';
import { decodeManifest, encodeManifest, formatOf, type Manifest, sealManifest } from '../../segments/manifest.ts';
import type { ObjectStore } from '../../segments/store/object-store.ts';
import { replaceSurely, withCommit } from './conditional-writes.ts';
import type { Head, Snapshot } from './head.ts';
import { HeadReader, type KnownHeads, type ReadMeter } from './head-reader.ts';
import { addedKeys, lateObjectsAfter } from './late-objects.ts';

/** What a commit alters. The first commit of an index gives `definition` and `declared`. */
export type Change = Pick<Manifest, 'kind' | 'note'> &
  Partial<
    Pick<Manifest, 'definition' | 'declared' | 'segments' | 'nextSequence' | 'format' | 'isClosed' | 'providedName'>
  >;

type Amendment = Partial<Pick<Manifest, 'horizon' | 'keptFrom' | 'reservation'>>;

export const TOMBSTONE: Change = { kind: 'delete', note: '', segments: [] };

export class ManifestStore {
  /** Whether the store has been found to take only one write a second to a key. */
  isPaced = false;
  readonly reader: HeadReader;

  constructor(
    private readonly store: ObjectStore,
    readonly known: KnownHeads,
  ) {
    this.reader = new HeadReader(store, known);
  }

  async head(name: string, fresh = true): Promise<Head> {
    return (fresh ? undefined : this.known.current.usable(name)) ?? this.reader.read(name);
  }

  /** A commit that has been replaced, unless it has also been collected. */
  async earlier(name: string, generation: number): Promise<Manifest | undefined> {
    const key = commitKey(name, generation);
    const object = await this.store.read(key);
    return object && decodeManifest(key, object.bytes);
  }

  /**
   * The index of `current` as it was at an earlier generation. Undefined if that was another index of the same name,
   * or has been collected.
   */
  async headBefore(current: Snapshot, generation: number, meter?: ReadMeter): Promise<Head | undefined> {
    const { name, uuid, keptFrom } = current.manifest;
    if (generation < keptFrom) return undefined;
    const id = `${uuid} ${generation}`;
    const known = this.known.replaced.usable(id);
    if (known) return known;
    const key = commitKey(name, generation);
    const object = await this.reader.readObject(key, meter);
    const head = object && this.known.decode(name, key, object, meter);
    if (head?.snapshot?.manifest.uuid !== uuid) return undefined;
    this.known.replaced.set(id, head);
    return head;
  }

  /**
   * Makes the commit that follows `head`. Undefined if another writer did first. `whenDue` is awaited when all is ready
   * for the last write, and may call it off.
   */
  async advance(head: Head, change: Change, whenDue?: () => Promise<boolean>): Promise<Manifest | undefined> {
    const id = randomId(6);
    if (change.kind !== 'rollback') checkNewObjects(head, change);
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
    const write = { key, bytes: encodeManifest(next), etag: head.etag };
    const written = await replaceSurely(
      this.store,
      write,
      (found) => isOurs(decodeManifest(key, found)),
      () => {
        this.isPaced = true;
      },
    );
    if (written) this.known.current.set(head.name, this.known.decode(head.name, key, written));
    return written !== undefined;
  }

  /** Racing writers all copy the same commit, so it does not matter whose copy stays. */
  private async archive({ name, stored }: Head): Promise<boolean> {
    if (!stored) return true;
    const write = { key: commitKey(name, stored.generation), bytes: sealManifest(stored), etag: undefined };
    return (await replaceSurely(this.store, write, () => true)) !== undefined;
  }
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

function checkNewObjects({ name, manifest: last, snapshot }: Head, change: Change): void {
  const { segments = [] } = change;
  const added = new Set(addedKeys(last, { segments }));
  if ([...added].some((key) => numberInKey(key) < (last?.horizon ?? 0))) throw new CollectedError(name);
  const format = formatOf({ format: snapshot?.manifest.format, ...change });
  if (segments.some((entry) => added.has(entry.key) && formatOf(entry) > format)) {
    const reason = `[${name}] went back to format ${format} during this write, which changed nothing. Run it again.`;
    throw new SkerryError('version_conflict_engine_exception', reason, 409);
  }
}
