import type { Repository, Snapshot } from '../../indexer/commit/repository.ts';
import type { Catalog } from '../../segments/catalog.ts';

interface Reading<T> {
  readonly value: Promise<T>;
  readonly isFresh: boolean;
}

/**
 * The catalog and the manifests as one request sees them. Each is looked up once, or twice if it is then wanted
 * fresh. So all parts of a request agree on them, and no request can make the same read a thousand times.
 */
export class Commits {
  private knownCatalog: Reading<Catalog> | undefined;
  private readonly known = new Map<string, Reading<Snapshot | undefined>>();

  private readonly replaced = new Map<string, Promise<Snapshot | undefined>>();

  /** `countRead` is told of each lookup, since any may have to read the store. */
  constructor(
    private readonly repository: Repository,
    private readonly countRead: () => void,
  ) {}

  catalog(fresh = false): Promise<Catalog> {
    this.knownCatalog = this.reading(this.knownCatalog, fresh, () => this.repository.catalog({ fresh }));
    return this.knownCatalog.value;
  }

  /** Undefined if there is no such index. Access is not checked: go through `resolveTargets`. */
  snapshot(name: string, fresh = false): Promise<Snapshot | undefined> {
    const reading = this.reading(this.known.get(name), fresh, () => this.repository.snapshot(name, { fresh }));
    this.known.set(name, reading);
    return reading.value;
  }

  /** A commit that a token names. Undefined if its index has been deleted, or it has been collected. */
  async snapshotAt(name: string, uuid: string, generation: number): Promise<Snapshot | undefined> {
    let current = await this.snapshot(name);
    if (!current || current.manifest.generation < generation) current = await this.snapshot(name, true);
    if (current?.manifest.uuid !== uuid) return undefined;
    if (current.manifest.generation === generation) return current;
    const key = `${uuid} ${generation}`;
    const reading =
      this.replaced.get(key) ?? this.repository.manifests.snapshotBefore(current, generation, this.countRead);
    this.replaced.set(key, reading);
    return reading;
  }

  /** Reads again everything that has been looked up. */
  async reload(): Promise<void> {
    const names = [...this.known.keys()];
    this.knownCatalog = undefined;
    this.known.clear();
    this.replaced.clear();
    await Promise.all([this.catalog(true), ...names.map((name) => this.snapshot(name, true))]);
  }

  private reading<T>(known: Reading<T> | undefined, isFresh: boolean, read: () => Promise<T>): Reading<T> {
    if (known && (known.isFresh || !isFresh)) return known;
    const counted = async (): Promise<T> => {
      this.countRead();
      return read();
    };
    return { value: counted(), isFresh };
  }
}
