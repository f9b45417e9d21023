/**
 * Reads the current manifests of indexes, and remembers them.
 *
 * Those of many indexes are not read one by one. A listing gives a thousand ETags a call, and so vouches both for what
 * the isolate knows and for the copies in the store's pack. Only the rest are read.
 */

import { COST } from '../../base/costs.ts';
import { SkerryError } from '../../base/errors.ts';
import { remembered } from '../../base/lazy.ts';
import { MANIFEST_PACK_KEY, manifestKey } from '../../segments/keys.ts';
import { openManifest } from '../../segments/manifest.ts';
import { bareEtag, decodeManifestPack, type PackedManifest } from '../../segments/manifest-pack.ts';
import { KEYS_PER_PAGE, type ObjectStore, type StoredObject } from '../../segments/store/object-store.ts';
import { doWithout } from '../../segments/store/store-errors.ts';
import { absentHead, type Head, headOf } from './head.ts';
import { inLanes } from './lanes.ts';
import { RecentValues } from './recent-values.ts';
import { type SharedDefinition, SharedDefinitions } from './shared-definitions.ts';

/** Some 3,000 indexes of a segment or two. */
const KNOWN_BYTES = 8 * 2 ** 20;
/** For the scrolls and points in time that one isolate is serving. */
const REPLACED_BYTES = 2 ** 20;

/** A page of a listing has the price of twelve reads, and pages come one after another. */
const READS_PER_PAGE = 16;
/** Fewer are read in a few round trips. */
export const LEAST_LISTED = 2 * READS_PER_PAGE;

/** Is told of the calls to the store and of the work that they bring, and may refuse them. */
export interface ReadMeter {
  countRead(): void;
  spendOnLoading(nanos: number): void;
}

const UNCOUNTED: ReadMeter = { countRead() {}, spendOnLoading() {} };

/** What an isolate or a job knows of a store's manifests. */
export class KnownHeads {
  readonly definitions = new SharedDefinitions();
  readonly current: RecentValues<Head>;
  /** By uuid and generation. */
  readonly replaced = new RecentValues<Head>(Number.POSITIVE_INFINITY, REPLACED_BYTES, ({ parts }) => parts);

  constructor(maxStaleMs: number) {
    this.current = new RecentValues(maxStaleMs, KNOWN_BYTES, ({ parts }) => parts);
  }

  decode(name: string, key: string, { bytes, etag }: StoredObject, meter = UNCOUNTED): Head {
    meter.spendOnLoading(bytes.length * COST.jsonCharacter);
    const stored = openManifest(key, bytes);
    return headOf(name, etag, stored, this.definitions.of(stored.definition));
  }
}

export class HeadReader {
  constructor(
    private readonly store: ObjectStore,
    private readonly known: KnownHeads,
  ) {}

  read(name: string, meter = UNCOUNTED): Promise<Head> {
    return this.known.current.refresh(name, async (last) => {
      const key = manifestKey(name);
      const object = await this.readObject(key, meter);
      if (last && last.etag === object?.etag) return last;
      return object ? this.known.decode(name, key, object, meter) : absentHead(name);
    });
  }

  async readAll(names: readonly string[], meter = UNCOUNTED): Promise<Map<string, Head>> {
    const isMany = names.length >= LEAST_LISTED;
    const heads = isMany ? await this.vouchedFor(names, () => this.readPack(meter), meter) : new Map<string, Head>();
    const others = names.filter((name) => !heads.has(name));
    await inLanes(others, async (name) => void heads.set(name, await this.read(name, meter)));
    return heads;
  }

  /** Those of the heads that are known or packed, and still current. `pack` is asked for only if it is worth a read. */
  async vouchedFor(
    names: readonly string[],
    pack: () => Promise<readonly PackedManifest[]>,
    meter = UNCOUNTED,
  ): Promise<Map<string, Head>> {
    const { current, definitions } = this.known;
    const stamp = current.stamp();
    const isCold = names.filter((name) => current.latest(name) === undefined).length >= READS_PER_PAGE;
    const etags = new Map<string, string>();
    const [, early] = await Promise.all([
      this.listEtags(names, etags, meter).catch(doWithout),
      isCold ? pack() : undefined,
    ]);
    const heads = new Map<string, Head>();
    for (const [name, etag] of etags) {
      const head = current.latest(name);
      if (head?.etag === etag) heads.set(name, head);
    }
    const shared = new Map<string, SharedDefinition>();
    for (const copy of early ?? (etags.size - heads.size >= READS_PER_PAGE ? await pack() : [])) {
      const { name, definition: text } = copy.manifest;
      const etag = etags.get(name);
      if (etag === undefined || bareEtag(etag) !== copy.etag || heads.has(name)) continue;
      const definition = remembered(shared, text, () => definitions.of(text));
      heads.set(name, headOf(name, etag, copy.manifest, definition));
    }
    for (const [name, head] of heads) current.set(name, head, stamp);
    return heads;
  }

  private async readPack(meter: ReadMeter): Promise<PackedManifest[]> {
    return copiesIn(await this.readObject(MANIFEST_PACK_KEY, meter).catch(doWithout), meter);
  }

  readObject(key: string, meter = UNCOUNTED): Promise<StoredObject | undefined> {
    meter.countRead();
    meter.spendOnLoading(COST.read);
    return this.store.read(key);
  }

  /** Fills `etags`, by name. A listing has segments and earlier commits too, so it is given up where reads would cost less. */
  private async listEtags(names: readonly string[], etags: Map<string, string>, meter: ReadMeter): Promise<void> {
    const wanted = new Map(names.map((name) => [manifestKey(name), name]));
    const countPage = (): void => {
      meter.countRead();
      meter.spendOnLoading(COST.read + KEYS_PER_PAGE * COST.jsonObject);
    };
    let listed = 0;
    countPage();
    for await (const { key, etag } of this.store.list(commonPrefix([...wanted.keys()]))) {
      const name = wanted.get(key);
      if (name !== undefined && etag) etags.set(name, etag);
      if (wanted.delete(key) && wanted.size === 0) break;
      if (++listed % KEYS_PER_PAGE > 0) continue;
      if ((listed / KEYS_PER_PAGE + 1) * READS_PER_PAGE > names.length) break;
      countPage();
    }
  }
}

/** A pack that is absent, damaged or of a later format holds nothing. */
export function copiesIn(pack: StoredObject | undefined, meter = UNCOUNTED): PackedManifest[] {
  meter.spendOnLoading((pack?.bytes.length ?? 0) * COST.jsonCharacter);
  try {
    return pack ? decodeManifestPack(pack.bytes) : [];
  } catch (error) {
    if (error instanceof SkerryError) return [];
    throw error;
  }
}

function commonPrefix(keys: readonly string[]): string {
  let prefix = keys[0];
  for (const key of keys) while (!key.startsWith(prefix)) prefix = prefix.slice(0, -1);
  return prefix;
}
