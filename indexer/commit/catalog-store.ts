import { type Catalog, decodeCatalog, EMPTY_CATALOG, encodeCatalog } from '../../segments/catalog.ts';
import { CATALOG_KEY, randomId } from '../../segments/keys.ts';
import type { ObjectStore, StoredObject } from '../../segments/store/object-store.ts';
import { Backoff, replaceSurely, withCommit } from './conditional-writes.ts';
import type { RecentValues } from './recent-values.ts';

interface CatalogState {
  readonly catalog: Catalog;
  readonly recentCommits?: readonly string[];
  readonly etag?: string;
}

const stateOf = (object: StoredObject | undefined): CatalogState =>
  object ? { ...decodeCatalog(object.bytes), etag: object.etag } : { catalog: EMPTY_CATALOG };

/** Reads, caches and replaces the catalog. */
export class CatalogStore {
  constructor(
    private readonly store: ObjectStore,
    readonly recent: RecentValues<CatalogState>,
    private readonly patienceMs: number,
  ) {}

  async read(fresh: boolean): Promise<Catalog> {
    return (fresh ? undefined : this.usable()) ?? (await this.refresh()).catalog;
  }

  /** Unless it is too old to use. */
  usable(): Catalog | undefined {
    return this.recent.usable(CATALOG_KEY)?.catalog;
  }

  /** However old. */
  latest(): Catalog | undefined {
    return this.recent.latest(CATALOG_KEY)?.catalog;
  }

  presumable(): Catalog | undefined {
    return this.recent.presumable(CATALOG_KEY)?.catalog;
  }

  /** `change` is called again after each lost race. */
  async update(change: (catalog: Catalog) => Catalog): Promise<void> {
    const backoff = new Backoff('the catalog', this.patienceMs);
    for (; ; await backoff.wait()) {
      const { catalog, recentCommits, etag } = await this.refresh();
      const changed = change(catalog);
      if (changed === catalog) return;
      const id = randomId(6);
      const bytes = encodeCatalog(
        { ...changed, secret: changed.secret || randomId(32) },
        withCommit(id, recentCommits),
      );
      const includesWrite = (found: Uint8Array): boolean => decodeCatalog(found).recentCommits.includes(id);
      const written = await replaceSurely(this.store, { key: CATALOG_KEY, bytes, etag }, includesWrite);
      if (written) return this.recent.set(CATALOG_KEY, stateOf(written));
    }
  }

  private refresh(): Promise<CatalogState> {
    return this.recent.refresh(CATALOG_KEY, async (last) => {
      const object = await this.store.read(CATALOG_KEY);
      return last && last.etag === object?.etag ? last : stateOf(object);
    });
  }
}
