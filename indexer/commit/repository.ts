/** A store seen as indexes. One per isolate or job: it caches manifests. */

import { illegalArgument, SkerryError } from '../../base/errors.ts';
import type { IndexDefinition, Schema } from '../../schema/schema.ts';
import { CATALOG_FORMAT, type Catalog, checkIndexName, indexNotFound } from '../../segments/catalog.ts';
import type { SegmentFormat } from '../../segments/io/format.ts';
import type { PieceCache } from '../../segments/io/piece-cache.ts';
import { CATALOG_KEY } from '../../segments/keys.ts';
import { formatOf, type Manifest } from '../../segments/manifest.ts';
import {
  SCRIPTS_FORMAT,
  type StoredScript,
  type StoredTemplate,
  TEMPLATES_FORMAT,
} from '../../segments/named-items.ts';
import type { SharedFormat } from '../../segments/shared-format.ts';
import type { ObjectStore } from '../../segments/store/object-store.ts';
import type { NewAlias } from './alias-options.ts';
import {
  type AliasAction,
  applyAliasActions,
  listIndex,
  matchingIndexes,
  type Rollover,
  unlistIndex,
  withFirstAliases,
} from './catalog-changes.ts';
import { digestOf } from './digest.ts';
import type { Head, Snapshot } from './head.ts';
import { KnownHeads } from './head-reader.ts';
import { type Change, ManifestStore, TOMBSTONE } from './manifest-store.ts';
import { RecentValues } from './recent-values.ts';
import { LEAST_PACKED, RepackLottery, repack } from './repack.ts';
import { SharedObject } from './shared-object.ts';
import { probeStore } from './store-probe.ts';
import { Turn } from './turn.ts';

export type { AliasAction };

export interface RepositoryOptions {
  readonly cache: PieceCache;
  /** How long a manifest or the catalog may be used without reading it again. */
  readonly maxStaleMs: number;
  /** How long a writer that keeps losing races waits, in all, before it fails with a 429. */
  readonly patienceMs?: number;
}

interface Freshness {
  readonly fresh?: boolean;
}

/** A write must not spend much of its request's calls on the packs. The next repack carries on. */
const MOST_REPACK_READS = 150;

export const indexExists = ({ name, manifest }: Snapshot): SkerryError =>
  new SkerryError('resource_already_exists_exception', `index [${name}/${manifest.uuid}] already exists`, 400, {
    index: name,
  });

export class Repository {
  readonly cache: PieceCache;
  readonly manifests: ManifestStore;
  readonly catalogs: SharedObject<Catalog>;
  readonly templates: SharedObject<readonly StoredTemplate[]>;
  readonly scripts: SharedObject<readonly StoredScript[]>;
  readonly patienceMs: number;
  private readonly lottery = new RepackLottery();
  private storeVerified = false;

  constructor(
    readonly store: ObjectStore,
    private readonly options: RepositoryOptions,
    /** Shares what that one knows of the store. */
    twin?: Repository,
  ) {
    this.cache = options.cache;
    this.patienceMs = options.patienceMs ?? 25_000;
    const { maxStaleMs } = options;
    this.manifests = new ManifestStore(store, twin?.manifests.known ?? new KnownHeads(maxStaleMs));
    const shared = <T>(format: SharedFormat<T>, known: SharedObject<T> | undefined): SharedObject<T> =>
      new SharedObject(store, format, known?.recent ?? new RecentValues(maxStaleMs), this.patienceMs);
    this.catalogs = shared(CATALOG_FORMAT, twin?.catalogs);
    this.templates = shared(TEMPLATES_FORMAT, twin?.templates);
    this.scripts = shared(SCRIPTS_FORMAT, twin?.scripts);
  }

  /** Drops all cached pieces, and has the catalog and these manifests read again. */
  forget(names: readonly string[]): void {
    this.cache.clear();
    this.catalogs.recent.expire(CATALOG_KEY);
    for (const name of names) this.manifests.known.current.expire(name);
  }

  /** The same place through another object, such as one that counts calls. Each knows at once of the other's commits. */
  over(store: ObjectStore): Repository {
    return new Repository(store, this.options, this);
  }

  catalog({ fresh = false }: Freshness = {}): Promise<Catalog> {
    return this.catalogs.read(fresh);
  }

  /** Undefined if there is no such index. Any text is safe as a name; aliases are not followed. */
  async snapshot(name: string, { fresh = false }: Freshness = {}): Promise<Snapshot | undefined> {
    return (await this.manifests.head(name, fresh)).snapshot;
  }

  /** Another machine has made that commit for this one, whose next reader must see it. */
  expectCommit(name: string, generation: number): void {
    const { current } = this.manifests.known;
    if ((current.latest(name)?.manifest?.generation ?? 0) < generation) current.expire(name);
    if (!this.catalogs.latest()?.indexes.has(name)) this.catalogs.recent.expire(CATALOG_KEY);
  }

  /** What the objects of the commit after `head` must respect. */
  async termsAfter({ manifest, snapshot }: Head): Promise<Required<Pick<Manifest, 'horizon' | 'format'>>> {
    return { horizon: manifest?.horizon ?? 0, format: formatOf(snapshot?.manifest ?? (await this.catalog())) };
  }

  setFormatOfNewIndexes(format: SegmentFormat): Promise<void> {
    return this.catalogs.update((catalog) => (catalog.format === format ? catalog : { ...catalog, format }));
  }

  /** For work on all of one index: its name, given that or an alias that stands for exactly as much. */
  async wholeIndex(name: string): Promise<string> {
    const targets = (await this.catalog({ fresh: true })).aliases.get(name) ?? [{ index: name }];
    if (targets.length > 1 || targets[0].filter !== undefined) await this.refuseAlias(name);
    return targets[0].index;
  }

  /** For work that takes only an index's own name. */
  async refuseAlias(name: string): Promise<void> {
    const indexes = (await this.catalog({ fresh: true })).aliases.get(name)?.map(({ index }) => index);
    if (indexes) throw illegalArgument(`[${name}] is an alias. Name the index itself: ${indexes.join(' or ')}.`);
  }

  /** Takes the definition as it is: templates are the caller's to apply. */
  async createIndex(
    name: string,
    definition: IndexDefinition,
    aliases: readonly NewAlias[] = [],
    { rollover, writtenName = name }: { readonly rollover?: Rollover; readonly writtenName?: string } = {},
  ): Promise<void> {
    checkIndexName(name);
    await this.commit(name, async ({ snapshot }) => {
      if (snapshot) throw indexExists(snapshot);
      await this.checkFirstAliases(name, aliases, rollover);
      const providedName = writtenName === name ? undefined : writtenName;
      return { kind: 'create', note: '', definition, declared: digestOf(definition), providedName };
    });
    await this.addFirstAliases(name, aliases, rollover);
  }

  /** A bad alias must fail the request before there is an index. */
  async checkFirstAliases(name: string, aliases: readonly NewAlias[], rollover?: Rollover): Promise<void> {
    if (aliases.length === 0 && !rollover) return;
    withFirstAliases(listIndex(await this.catalog({ fresh: true }), name, 1), name, aliases, rollover);
  }

  /** Follows the index's first commit, so that no alias leads to an index that is not there yet. */
  async addFirstAliases(name: string, aliases: readonly NewAlias[], rollover?: Rollover): Promise<void> {
    if (aliases.length === 0 && !rollover) return;
    try {
      await this.catalogs.update((catalog) => withFirstAliases(catalog, name, aliases, rollover));
    } catch (error) {
      if (!(error instanceof SkerryError)) throw error;
      const reason = `Index [${name}] was made, with any documents that were sent, but may lack its aliases: ${error.message}`;
      // Clients take a 429 to mean that nothing was written, and send it again.
      throw new SkerryError(error.type, reason, error.status === 429 ? 409 : error.status);
    }
  }

  async deleteIndex(name: string): Promise<void> {
    const began = (await this.catalog({ fresh: true })).indexes.get(name) ?? 0;
    let existed = false;
    let lastGeneration = 0;
    const tombstone = await this.commit(name, async ({ snapshot, manifest }) => {
      existed = snapshot !== undefined;
      lastGeneration = manifest?.generation ?? 0;
      // A name may be listed by a creator that has died or is slow. The tombstone makes a slow one list it again.
      return existed || began > lastGeneration ? TOMBSTONE : undefined;
    });
    await this.catalogs.update((catalog) => unlistIndex(catalog, name, tombstone?.generation ?? lastGeneration));
    if (!existed) throw indexNotFound(name);
  }

  /** Applies all of the actions at once, or none. */
  async updateAliases(actions: readonly AliasAction[]): Promise<void> {
    await this.verifyStore();
    let removed: string[] = [];
    await this.catalogs.update((catalog) => {
      removed = actions.flatMap(({ type, index }) => (type === 'remove_index' ? matchingIndexes(catalog, index) : []));
      return applyAliasActions(catalog, actions);
    });
    for (const name of removed) await this.commit(name, async ({ snapshot }) => snapshot && TOMBSTONE);
  }

  /** `change` is called again after each lost race. It returns its argument to change nothing. */
  async updateDefinition(name: string, change: (schema: Schema, manifest: Manifest) => Schema): Promise<void> {
    await this.commit(name, async ({ snapshot }) => {
      if (!snapshot) throw indexNotFound(name);
      const { schema } = snapshot;
      const changed = change(schema, snapshot.manifest);
      return changed === schema ? undefined : { kind: 'definition', note: '', definition: changed.definition };
    });
  }

  async setClosed(name: string, isClosed: boolean): Promise<void> {
    await this.commit(name, async ({ snapshot }) => {
      if (!snapshot) throw indexNotFound(name);
      if (Boolean(snapshot.manifest.isClosed) === isClosed) return undefined;
      return { kind: 'definition', note: isClosed ? 'closed' : 'opened', isClosed: isClosed || undefined };
    });
  }

  /**
   * Commits what `prepare` makes of the latest state of an index, calling it again after each lost race. Resolves
   * to undefined if `prepare` does, which means that there is nothing to do.
   */
  async commit(
    name: string,
    prepare: (head: Head, turn: Turn) => Promise<Change | undefined>,
  ): Promise<Manifest | undefined> {
    for (const turn = this.turnAt(name); ; await turn.lose()) {
      const head = await turn.begin();
      const change = await prepare(head, turn);
      if (!change) return undefined;
      await this.verifyStore();
      if (!head.snapshot && change !== TOMBSTONE) {
        checkIndexName(name);
        await this.catalogs.update((catalog) => listIndex(catalog, name, (head.manifest?.generation ?? 0) + 1));
      }
      const { format } = await this.termsAfter(head);
      const manifest = await this.manifests.advance(head, { format, ...change }, turn.whenDue);
      if (!manifest) continue;
      const isPacked = (this.catalogs.latest()?.indexes.size ?? 0) >= LEAST_PACKED;
      // The commit stands, whatever becomes of the packs.
      if (isPacked && this.lottery.picks(manifest)) await this.repack(MOST_REPACK_READS).catch(() => {});
      return manifest;
    }
  }

  /** Brings the store's packs up to date, as far as `mostReads` go. */
  async repack(mostReads = Number.POSITIVE_INFINITY): Promise<void> {
    await repack(this.store, this.manifests.reader, [...(await this.catalog()).indexes.keys()], mostReads);
  }

  turnAt(name: string): Turn {
    return new Turn(this.manifests, name, this.patienceMs);
  }

  /** Throws if the store ignores conditional writes. Asks it only once. */
  async verifyStore(): Promise<void> {
    if (this.storeVerified) return;
    if ((await probeStore(this.store)).isPaced) this.manifests.isPaced = true;
    this.storeVerified = true;
  }
}
