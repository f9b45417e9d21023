import { COST } from '../../../base/costs.ts';
import type { PhraseSlot } from './phrase-slot.ts';

/** Counts a phrase in the row at which all of its slots stand. */
export interface PhraseCounter {
  /** What `count` takes for each position of each slot. */
  readonly nanosPerPosition: number;
  /** No less than `count` would give, from the slots' frequencies alone. */
  atMost(): number;
  /** May stop as soon as the count is above 0, if `anyWillDo`. */
  count(anyWillDo: boolean): number;
}

/** Counts the positions of the first slot from which all the others lie at their offsets. Matches may overlap. */
export class ExactCounter implements PhraseCounter {
  readonly nanosPerPosition = 2 * COST.mergedRow;

  constructor(private readonly slots: readonly PhraseSlot[]) {}

  atMost(): number {
    const { slots } = this;
    let least = slots[0].frequency();
    // Two terms at one position of the first slot make two matches with a single position of the others.
    if (slots[0].cursors.length > 1) return least;
    for (let at = 1; at < slots.length && least > 1; at++) least = Math.min(least, slots[at].frequency());
    return least;
  }

  count(): number {
    const { slots } = this;
    const starts = slots[0].readPositions();
    const { items } = starts;
    let left = starts.length;
    for (let slot = 1; slot < slots.length && left > 0; slot++) {
      const { items: positions, length } = slots[slot].readPositions();
      const shift = slots[slot].offset - slots[0].offset;
      let kept = 0;
      for (let at = 0, next = 0; at < left && next < length; ) {
        const distance = positions[next] - items[at] - shift;
        if (distance < 0) next++;
        else if (distance > 0) at++;
        else items[kept++] = items[at++];
      }
      left = kept;
    }
    return left;
  }
}
