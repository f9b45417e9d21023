import { Bitset } from '../../../base/bytes/bitset.ts';
import { bytesOfKey } from '../../../base/bytes/utf8.ts';
import { COST } from '../../../base/costs.ts';
import { remembered } from '../../../base/lazy.ts';
import type { MemoryAccount } from '../../budget/memory-account.ts';
import type { Leaf } from '../../rank/leaf.ts';
import type { TermNumbering } from '../tree/aggregation.ts';
import type { CollectorScope } from '../tree/collector.ts';
import type { HitRecord } from '../tree/hit-record.ts';
import { openField } from './segment-values.ts';
import { baseOf, SharedOrdinals } from './shared-ordinals.ts';
import { keysAt, listOfOne, type TermList, termListOf } from './term-lists.ts';

/** One field's terms in the segments of a group, as one search numbers them. A numbering of all of them is cached. */
export class SharedTerms implements TermNumbering {
  /** Those of the segments that have any, and then the `missing` term. */
  private lists: TermList[] = [];
  /** By a leaf's position, the place of its list. */
  private readonly places = new Map<number, number>();
  private ordinals: SharedOrdinals | undefined;

  constructor(
    private readonly field: string,
    private readonly missing: string | undefined,
    /** Whether the rows that are read are nested ones, and so not the hits. */
    private readonly isNested: boolean,
  ) {}

  /** Infinite for the terms of a script. */
  get count(): number {
    return this.numbered.count;
  }

  get missingOrdinal(): number {
    return this.numbered.maps.at(-1)?.[0] ?? 0;
  }

  termsToMerge(leaves: readonly Leaf[]): number {
    this.findLists(leaves);
    if (this.lists.length < 2) return 0;
    this.ordinals = leaves[0].state.cache.get<SharedOrdinals>(...this.cacheKey());
    if (this.ordinals || this.isNested) return 0;
    return this.termsBesideBase;
  }

  async number(leaves: readonly Leaf[], scope: CollectorScope, hits?: HitRecord): Promise<void> {
    if (this.ordinals) return;
    const isMerged = this.lists.length > 1;
    const used = hits && isMerged && !this.isNested ? await this.usedOrdinals(hits, scope) : undefined;
    // Where the hits have most terms, the rest cost little more, and the numbering can be kept.
    const isPartial = used !== undefined && 2 * used.reduce((sum, set) => sum + set.count(), 0) < this.termsBesideBase;
    this.ordinals = await SharedOrdinals.of(this.lists, isPartial ? used : [], scope);
    if (isMerged && !isPartial) leaves[0].state.cache.set(...this.cacheKey(), this.ordinals);
  }

  /** From the leaf's own ordinals to shared ones. Undefined if they are the same. */
  mapOf({ position }: Leaf): Int32Array | undefined {
    return this.numbered.maps[this.places.get(position) ?? -1];
  }

  rankOf(ordinal: number): number {
    return this.numbered.rankOf(ordinal);
  }

  async toKeys(ordinals: readonly number[], memory: MemoryAccount): Promise<string[]> {
    const byList = new Map<number, { places: number[]; own: number[] }>();
    for (const [at, ordinal] of ordinals.entries()) {
      const [list, own] = this.numbered.locate(ordinal);
      const wanted = remembered(byList, list, () => ({ places: [], own: [] }));
      wanted.places.push(at);
      wanted.own.push(own);
    }
    const keys = new Array<string>(ordinals.length);
    const lookUps = Array.from(byList, async ([list, { places, own }]) => {
      for (const [at, key] of (await keysAt(this.lists[list], own, memory)).entries()) keys[places[at]] = key;
    });
    await Promise.all(lookUps);
    return keys;
  }

  private get numbered(): SharedOrdinals {
    if (this.ordinals === undefined) throw new Error('Terms were collected before they were numbered');
    return this.ordinals;
  }

  private get termsBesideBase(): number {
    return this.lists.reduce((sum, { size }) => sum + size, -this.lists[baseOf(this.lists)].size);
  }

  private findLists(leaves: readonly Leaf[]): void {
    for (const leaf of leaves) {
      leaf.state.budget.spend(COST.jsonObject);
      const list = termListOf(leaf, this.field);
      if (list) this.places.set(leaf.position, this.lists.push(list) - 1);
    }
    if (this.missing !== undefined) this.lists.push(listOfOne(bytesOfKey(this.missing)));
  }

  private cacheKey(): [object: string, slot: string] {
    return ['shared ordinals', JSON.stringify(this.lists.map(({ id }) => id))];
  }

  /** By list. There is a hole for the base, and for the `missing` term. */
  private async usedOrdinals(hits: HitRecord, scope: CollectorScope): Promise<Bitset[]> {
    const base = baseOf(this.lists);
    const used: Bitset[] = [];
    for (const at of this.places.values()) {
      if (at === base) continue;
      scope.memory.claim(this.lists[at].size / 8);
      used[at] = new Bitset(this.lists[at].size);
    }
    const readings = hits.segments.map(async (segment) => {
      const ordinals = used[this.places.get(segment.leaf.position) ?? -1];
      if (ordinals === undefined || segment.count === 0) return;
      const column = await openField(segment.leaf, this.field);
      await hits.replay(segment, async (batch) => {
        const { starts, values } = await column.read(batch);
        for (let at = 0; at < starts[batch.length]; at++) ordinals.add(values[at]);
      });
    });
    await Promise.all(readings);
    return used;
  }
}
