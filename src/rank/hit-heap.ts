import type { Sort } from './sort.ts';
import { compareKeys, type SortKey } from './sort-key.ts';

export interface HeapEntry {
  row: number;
  score: number;
  /** One for each sort clause, and then the group if hits are collapsed. */
  readonly keys: SortKey[];
  slot: number;
}

const newEntry = (): HeapEntry => ({ row: 0, score: 0, keys: [], slot: 0 });

/** The best hits of one segment, worst on top. Once it is full, entries are reused and nothing is allocated. */
export class HitHeap {
  readonly entries: HeapEntry[] = [];
  /** To be filled in before each `offer`. Rows must come in ascending order. */
  candidate = newEntry();
  private readonly groups: Map<SortKey, HeapEntry> | undefined;

  constructor(
    private readonly sort: Sort,
    private readonly capacity: number,
    collapses: boolean,
  ) {
    this.groups = collapses ? new Map() : undefined;
  }

  /** What a hit has to beat, once there is no free place. */
  get worst(): HeapEntry | undefined {
    return this.entries.length < this.capacity ? undefined : this.entries[0];
  }

  /** Whether the candidate was taken. */
  offer(): boolean {
    const { candidate, groups, sort } = this;
    const rival = groups?.get(candidate.keys[sort.length]) ?? this.worst;
    if (rival === undefined) this.siftUp(candidate, this.entries.length);
    else if (compareKeys(sort, candidate.keys, rival.keys) >= 0) return false;
    else {
      groups?.delete(rival.keys[sort.length]);
      this.siftDown(candidate, rival.slot);
    }
    groups?.set(candidate.keys[sort.length], candidate);
    this.candidate = rival ?? newEntry();
    return true;
  }

  private isWorse(a: HeapEntry, b: HeapEntry): boolean {
    return (compareKeys(this.sort, a.keys, b.keys) || a.row - b.row) > 0;
  }

  private siftUp(entry: HeapEntry, from: number): void {
    let slot = from;
    while (slot > 0) {
      const parent = (slot - 1) >> 1;
      if (!this.isWorse(entry, this.entries[parent])) break;
      this.place(this.entries[parent], slot);
      slot = parent;
    }
    this.place(entry, slot);
  }

  private siftDown(entry: HeapEntry, from: number): void {
    const { entries } = this;
    let slot = from;
    for (let child = 2 * slot + 1; child < entries.length; child = 2 * slot + 1) {
      if (child + 1 < entries.length && this.isWorse(entries[child + 1], entries[child])) child++;
      if (!this.isWorse(entries[child], entry)) break;
      this.place(entries[child], slot);
      slot = child;
    }
    this.place(entry, slot);
  }

  private place(entry: HeapEntry, slot: number): void {
    this.entries[slot] = entry;
    entry.slot = slot;
  }
}
