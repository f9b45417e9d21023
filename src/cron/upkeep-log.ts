/**
 * Tells from one listing of the store which indexes may have something to merge or collect, so that the others cost
 * nothing. An index needs a visit when its objects have changed since the last, or when one of them has grown old
 * enough to be garbage. The log of visits is only a saving: without it, each index is visited once more.
 */

import { crc32 } from 'node:zlib';
import { remembered } from '../../base/lazy.ts';
import { JobFile, RUN_LIFETIME_MS } from '../../indexer/upkeep/job-files.ts';
import { leaseOf } from '../../indexer/upkeep/leases.ts';
import { TIER_SEGMENTS } from '../../indexer/upkeep/merge-policy.ts';
import type { Retention } from '../../indexer/upkeep/retention.ts';
import { Envelope } from '../../segments/envelope.ts';
import { INDEXES_PREFIX } from '../../segments/keys.ts';
import type { ObjectEntry, ObjectStore } from '../../segments/store/object-store.ts';

const LOG_KEY = 'upkeep';

interface Visit {
  readonly time: number;
  /** Of the listing that it went by, and the retention. */
  readonly fingerprint: number;
}

const LOG = new Envelope<[folder: string, Visit][]>('upkeep', 1);

/** What a listing shows of one index. */
interface Folder {
  fingerprint: number;
  segments: number;
  hasDeletions: boolean;
  /** The latest moment, up to now, at which one of its objects may have become garbage. */
  ripened: number;
}

export class UpkeepLog {
  private isChanged = false;

  private constructor(
    /** Undefined if the bucket's owner has an object of their own under that key. */
    private readonly file: JobFile<[string, Visit][]> | undefined,
    private readonly visits: Map<string, Visit>,
    private readonly folders: ReadonlyMap<string, Folder>,
    private readonly time: number,
  ) {}

  static async open(store: ObjectStore, retention: Retention): Promise<UpkeepLog> {
    const time = Date.now();
    const found = await store.read(LOG_KEY);
    const file = !found || LOG.isKindOf(found.bytes) ? new JobFile(store, LOG_KEY, LOG) : undefined;
    const visits = found && visitsIn(found.bytes);
    const folders = new Map<string, Folder>();
    const seed = crc32(JSON.stringify(retention));
    for await (const entry of store.list(INDEXES_PREFIX)) {
      const fresh = (): Folder => ({ fingerprint: seed, segments: 0, hasDeletions: false, ripened: 0 });
      note(remembered(folders, entry.key.split('/')[1], fresh), entry, retention, time);
    }
    return new UpkeepLog(file, new Map(visits?.filter(([name]) => folders.has(name))), folders, time);
  }

  /** Deleted ones included. */
  get indexCount(): number {
    return this.folders.size;
  }

  /** The folders that need a visit, those that have waited longest first. */
  get due(): string[] {
    const lastVisit = (name: string): number => this.visits.get(name)?.time ?? 0;
    const isDue = ([name, { fingerprint, segments, hasDeletions, ripened }]: [string, Folder]): boolean => {
      const mayHaveWork = segments >= TIER_SEGMENTS || hasDeletions || ripened > 0;
      return ripened > lastVisit(name) || (mayHaveWork && fingerprint !== this.visits.get(name)?.fingerprint);
    };
    return [...this.folders]
      .filter(isDue)
      .map(([name]) => name)
      .sort((a, b) => lastVisit(a) - lastVisit(b));
  }

  /** One that is not `isDone` stays due, but goes after the others. */
  record(name: string, isDone: boolean): void {
    this.visits.set(name, { time: this.time, fingerprint: isDone ? (this.folders.get(name)?.fingerprint ?? 0) : 0 });
    this.isChanged = true;
  }

  async save(): Promise<void> {
    if (this.isChanged) await this.file?.write([...this.visits]);
  }
}

function visitsIn(bytes: Uint8Array): [string, Visit][] | undefined {
  try {
    return LOG.open(LOG_KEY, bytes);
  } catch {
    return undefined;
  }
}

function note(folder: Folder, { key, size, modified, etag }: ObjectEntry, { graceMs }: Retention, now: number): void {
  const [, , kind, jobKind] = key.split('/');
  const isLease = kind === 'jobs' && jobKind === 'leases';
  // The trigger rewrites the files of its own jobs in each run.
  if (kind !== 'jobs' || isLease) folder.fingerprint ^= crc32(`${key} ${size} ${etag ?? modified}`);
  folder.segments += Number(key.endsWith('.segment'));
  folder.hasDeletions ||= key.endsWith('.deletions');
  const ripens = isLease ? leaseOf(key).expiry : modified + (kind === 'jobs' ? RUN_LIFETIME_MS : graceMs);
  if (ripens <= now) folder.ripened = Math.max(folder.ripened, ripens);
}
