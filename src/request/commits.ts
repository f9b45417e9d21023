import { remembered } from '../../base/lazy.ts';
import type { Head, Snapshot } from '../../indexer/commit/head.ts';
import type { ReadMeter } from '../../indexer/commit/head-reader.ts';
import type { Repository } from '../../indexer/commit/repository.ts';
import type { Schema } from '../../schema/schema.ts';
import type { Catalog } from '../../segments/catalog.ts';
import { CATALOG_KEY, manifestKey } from '../../segments/keys.ts';
import type { Budget } from '../budget/budget.ts';
import type { MemoryAccount } from '../budget/memory-account.ts';
import { HeldIndexes } from './held-indexes.ts';
import type { ReadAccount } from './read-account.ts';

interface Reading<T> {
  readonly value: Promise<T>;
  readonly isFresh: boolean;
}

/**
 * The catalog and the manifests as one request sees them. Each is looked up once, or twice if it is then wanted
 * fresh. So all parts of a request agree on them, and no request can make the same read a thousand times.
 *
 * A request may *presume* that what the isolate last saw still holds, and work on while that is checked. Whatever it
 * makes of it, an answer or an error, must then wait for `held`.
 */
export class Commits {
  private knownCatalog: Reading<Catalog> | undefined;
  private readonly known = new Map<string, Reading<Snapshot | undefined>>();
  private readonly replaced = new Map<string, Promise<Snapshot | undefined>>();
  private holder: HeldIndexes;

  /** Undefined unless the request presumes. Each check resolves to whether its value held. */
  private checks: Promise<boolean>[] | undefined;
  /** Whether a presumption is already known to be wrong, so that further work is wasted. */
  isOutdated = false;

  /** Its readings of the store, for profiles. Many manifests are read as one. Times are by `Date.now()`. */
  readonly log: { readonly key: string; readonly start: number; end?: number }[] = [];

  private readonly meter: ReadMeter;

  constructor(
    private readonly repository: Repository,
    private readonly resources: { budget: Budget; memory: MemoryAccount; reads: ReadAccount },
  ) {
    const { budget, memory, reads } = resources;
    this.holder = new HeldIndexes(budget, memory);
    this.meter = { countRead: () => reads.countRead(true), spendOnLoading: (nanos) => budget.spendOnLoading(nanos) };
  }

  catalog(fresh = false): Promise<Catalog> {
    const { catalogs } = this.repository;
    const read = async (): Promise<Catalog> => {
      const usable = fresh ? undefined : catalogs.usable();
      if (usable) return usable;
      this.meter.countRead();
      return this.presuming(fresh ? undefined : catalogs.presumable(), this.logged(CATALOG_KEY, catalogs.read(true)));
    };
    if (!serves(this.knownCatalog, fresh)) this.knownCatalog = { value: read(), isFresh: fresh };
    return this.knownCatalog.value;
  }

  /** Undefined if there is no such index. Access is not checked: go through `resolveTargets`. */
  async snapshot(name: string, fresh = false): Promise<Snapshot | undefined> {
    return (await this.snapshots([name], fresh))[0];
  }

  /** `snapshot` for each of the names, with far fewer reads if they are many. */
  snapshots(names: readonly string[], fresh = false): Promise<(Snapshot | undefined)[]> {
    const { holder, known } = this;
    const { reader, known: heads } = this.repository.manifests;
    const wanted = names.filter((name) => !serves(known.get(name), fresh));
    const usable = wanted.map((name) => (fresh ? undefined : heads.current.usable(name)));
    const stale = wanted.filter((_, at) => usable[at] === undefined);
    const reading =
      stale.length > 0 ? this.logged(keyOfManifests(stale), reader.readAll(stale, this.meter)) : undefined;
    const read = async (name: string): Promise<Head> => (await reading)?.get(name) as Head;
    for (const [at, name] of wanted.entries()) {
      const head = usable[at] ?? this.presuming(fresh ? undefined : heads.current.presumable(name), read(name));
      known.set(name, { value: Promise.resolve(head).then((found) => holder.hold(found)), isFresh: fresh });
    }
    return Promise.all(names.map((name) => known.get(name)?.value));
  }

  /** Takes a commit that another machine has checked for the index's current one. */
  adopt(head: Head): void {
    this.known.set(head.name, { value: Promise.resolve(this.holder.hold(head)), isFresh: true });
  }

  /** A schema that the request pays for building, but does not hold. */
  borrowSchema({ definition }: Snapshot): Schema {
    return this.holder.borrow(definition);
  }

  /**
   * A commit that a token names, with the start of its index's uuid. Undefined if that has been deleted, or the commit
   * has been collected.
   */
  async snapshotAt(name: string, uuid: string, generation: number): Promise<Snapshot | undefined> {
    let current = await this.snapshot(name);
    if (!current || current.manifest.generation < generation) current = await this.snapshot(name, true);
    if (!current?.manifest.uuid.startsWith(uuid)) return undefined;
    if (current.manifest.generation === generation) return current;
    const latest = current;
    return remembered(this.replaced, `${generation} ${name}`, async () => {
      const head = await this.repository.manifests.headBefore(latest, generation, this.meter);
      return head && this.holder.hold(head);
    });
  }

  startPresuming(): void {
    this.checks = [];
  }

  /** Whether all that was presumed has held. Throws if the store could not tell. */
  async held(): Promise<boolean> {
    return (await Promise.all(this.checks ?? [])).every(Boolean);
  }

  /** Forgets all that has been looked up. What the checks found is in the isolate, and need not be read again. */
  stopPresuming(): void {
    this.checks = undefined;
    this.isOutdated = false;
    this.knownCatalog = undefined;
    this.known.clear();
    this.replaced.clear();
    this.holder = new HeldIndexes(this.resources.budget, this.resources.memory);
  }

  /** Reads again everything that has been looked up. */
  async reload(): Promise<void> {
    const names = [...this.known.keys()];
    this.stopPresuming();
    await Promise.all([this.catalog(true), this.snapshots(names, true)]);
  }

  private async logged<T>(key: string, reading: Promise<T>): Promise<T> {
    const record: Commits['log'][number] = { key, start: Date.now() };
    this.log.push(record);
    const value = await reading;
    record.end = Date.now();
    return value;
  }

  private presuming<T>(presumed: T | undefined, actual: Promise<T>): T | Promise<T> {
    const { checks } = this;
    if (presumed === undefined || checks === undefined) return actual;
    const check = actual.then((value) => value === presumed);
    checks.push(check);
    // A failure is thrown by `held`.
    void check
      .catch(() => false)
      .then((isHeld) => {
        if (!isHeld && this.checks === checks) this.isOutdated = true;
      });
    return presumed;
  }
}

const keyOfManifests = (names: readonly string[]): string => manifestKey(names.length === 1 ? names[0] : '*');

const serves = <T>(known: Reading<T> | undefined, fresh: boolean): known is Reading<T> =>
  known !== undefined && (known.isFresh || !fresh);
