/**
 * The values of all segments, walked side by side in order. It lets an aggregation with one parent bucket find its
 * best keys, or count them, while it holds only a few thousand of however many there are.
 */

import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import type { SortKey } from '../../rank/sort-key.ts';
import { keysOf, type SegmentValues } from './segment-values.ts';
import type { ValueTable } from './value-table.ts';

/** One segment's counts. */
export interface SegmentCounts {
  readonly table: ValueTable;
  readonly values: SegmentValues;
}

export interface JointKey {
  /** If there is only one segment, a term is still its ordinal. */
  readonly key: SortKey;
  count: number;
  /** Its entry in each segment's table that has it. */
  readonly entries: number[];
}

const KEYS_AT_A_TIME = 8192;

export async function* jointKeys(segments: readonly SegmentCounts[], meter: Meter): AsyncGenerator<JointKey[]> {
  const step = Math.ceil(KEYS_AT_A_TIME / segments.length);
  const cursors = segments.map((counts) => new Cursor(counts, step, segments.length > 1));
  while (cursors.some((cursor) => !cursor.isDone)) {
    await Promise.all(cursors.map((cursor) => cursor.refill()));
    // Every segment has been read this far, so the counts of these keys are complete.
    const horizon = cursors
      .flatMap((cursor) => cursor.horizon ?? [])
      .sort((a, b) => (a < b ? -1 : 1))
      .at(0);
    const joint = new Map<SortKey, JointKey>();
    for (const [at, cursor] of cursors.entries()) {
      const taken = cursor.takeUpTo(horizon);
      meter.spend(taken.length * COST.mapLookup);
      for (const { key, entry } of taken) {
        const found: JointKey = joint.get(key) ?? { key, count: 0, entries: [] };
        found.count += segments[at].table.counts[entry];
        found.entries[at] = entry;
        joint.set(key, found);
      }
    }
    yield [...joint.values()];
  }
}

class Cursor {
  private readonly entries: Int32Array;
  private read = 0;
  private held: { key: SortKey; entry: number }[] = [];

  constructor(
    private readonly counts: SegmentCounts,
    private readonly step: number,
    private readonly needsTerms: boolean,
  ) {
    this.entries = counts.table.entriesByValue();
  }

  get isDone(): boolean {
    return this.held.length === 0 && this.read === this.entries.length;
  }

  /** The last key read, unless no more will come. */
  get horizon(): SortKey | undefined {
    return this.read < this.entries.length ? this.held.at(-1)?.key : undefined;
  }

  async refill(): Promise<void> {
    const { table, values } = this.counts;
    const entries = Array.from(this.entries.subarray(this.read, this.read + this.step - this.held.length));
    this.read += entries.length;
    const own = entries.map((entry) => table.value(entry));
    const keys = this.needsTerms ? await keysOf(values, own) : own;
    for (const [at, key] of keys.entries()) this.held.push({ key, entry: entries[at] });
  }

  takeUpTo(last: SortKey | undefined): Cursor['held'] {
    return this.held.splice(
      0,
      last === undefined ? this.held.length : this.held.findLastIndex(({ key }) => key <= last) + 1,
    );
  }
}
