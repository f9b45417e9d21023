import { remembered } from '../../base/lazy.ts';
import type { Repository, Snapshot } from '../../indexer/commit/repository.ts';
import type { Catalog } from '../../segments/catalog.ts';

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

  /** Undefined unless the request presumes. Each check resolves to whether its value held. */
  private checks: Promise<boolean>[] | undefined;
  /** Whether a presumption is already known to be wrong, so that further work is wasted. */
  isOutdated = false;

  /** `countRead` is told of each lookup, since any may have to read the store. */
  constructor(
    private readonly repository: Repository,
    private readonly countRead: () => void,
  ) {}

  catalog(fresh = false): Promise<Catalog> {
    const { repository } = this;
    this.knownCatalog = this.reading(this.knownCatalog, fresh, () =>
      this.presuming(fresh ? undefined : repository.catalogs.presumable(), repository.catalog({ fresh })),
    );
    return this.knownCatalog.value;
  }

  /** Undefined if there is no such index. Access is not checked: go through `resolveTargets`. */
  snapshot(name: string, fresh = false): Promise<Snapshot | undefined> {
    const { manifests } = this.repository;
    const reading = this.reading(this.known.get(name), fresh, async () => {
      const head = await this.presuming(
        fresh ? undefined : manifests.recent.presumable(name),
        manifests.head(name, fresh),
      );
      return head.snapshot;
    });
    this.known.set(name, reading);
    return reading.value;
  }

  /** A commit that a token names. Undefined if its index has been deleted, or it has been collected. */
  async snapshotAt(name: string, uuid: string, generation: number): Promise<Snapshot | undefined> {
    let current = await this.snapshot(name);
    if (!current || current.manifest.generation < generation) current = await this.snapshot(name, true);
    if (current?.manifest.uuid !== uuid) return undefined;
    if (current.manifest.generation === generation) return current;
    const latest = current;
    return remembered(this.replaced, `${uuid} ${generation}`, () =>
      this.repository.manifests.snapshotBefore(latest, generation, this.countRead),
    );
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
  }

  /** Reads again everything that has been looked up. */
  async reload(): Promise<void> {
    const names = [...this.known.keys()];
    this.stopPresuming();
    await Promise.all([this.catalog(true), ...names.map((name) => this.snapshot(name, true))]);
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

  private reading<T>(known: Reading<T> | undefined, isFresh: boolean, read: () => T | Promise<T>): Reading<T> {
    if (known && (known.isFresh || !isFresh)) return known;
    const counted = async (): Promise<T> => {
      this.countRead();
      return read();
    };
    return { value: counted(), isFresh };
  }
}
