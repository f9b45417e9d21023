import { COST } from '../../../base/costs.ts';
import type { CollectorScope } from '../tree/collector.ts';
import { SharedTerms } from './shared-terms.ts';

const BYTES_PER_TERM = 100;

/** The terms that a script gives. They are numbered as they turn up, so their count is not known beforehand. */
export class ScriptTerms extends SharedTerms {
  private readonly keys: string[] = [];
  private readonly byKey = new Map<string, number>();
  /** By ordinal. It is made again if there are new terms. */
  private ranks = new Int32Array(0);

  constructor(private readonly meter: CollectorScope['meter']) {
    super('', undefined, false);
  }

  override get count(): number {
    return Number.POSITIVE_INFINITY;
  }

  /** Terms outlast the collectors, which may be dropped and filled again. */
  ordinalOf(key: string, { summaryMemory }: CollectorScope): number {
    this.meter.spend(COST.term + key.length * COST.arrayItem);
    const known = this.byKey.get(key);
    if (known !== undefined) return known;
    summaryMemory.claim(BYTES_PER_TERM + key.length);
    this.byKey.set(key, this.keys.length);
    return this.keys.push(key) - 1;
  }

  keyOf(ordinal: number): string {
    return this.keys[ordinal];
  }

  override rankOf(ordinal: number): number {
    const { keys } = this;
    if (this.ranks.length < keys.length) {
      this.meter.spend(keys.length * 2 * COST.sortedItem);
      this.ranks = new Int32Array(keys.length);
      for (const [rank, key] of keys.toSorted().entries()) this.ranks[this.byKey.get(key) ?? 0] = rank;
    }
    return this.ranks[ordinal];
  }

  override async toKeys(ordinals: readonly number[]): Promise<string[]> {
    return ordinals.map((ordinal) => this.keys[ordinal]);
  }
}
