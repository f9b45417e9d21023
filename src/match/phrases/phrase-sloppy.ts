/**
 * Counts a phrase whose words may be out of place, by Lucene's rule.
 *
 * Each slot has a marker on one of its positions, and a marker's place is that position less the slot's offset, so an
 * exact match has all markers in one place. The hindmost marker moves on until it passes another. If the markers
 * were at some point within `slop` of each other meanwhile, that is one match, worth 1 / (1 + the least spread).
 * Slots that share a term must not stand on the same position: where two do, the hinder one moves on.
 */
import { COST } from '../../../base/costs.ts';
import type { PhraseCounter } from './phrase-exact.ts';
import type { PhraseSlot } from './phrase-slot.ts';

class Marker {
  place = 0;
  /** The markers whose slots share terms with this one's, itself included, by offset. Empty if there are none. */
  rivals: Marker[] = [];
  private next = 0;

  constructor(readonly slot: PhraseSlot) {}

  restart(): void {
    this.slot.readPositions();
    this.next = 0;
    this.step();
  }

  /** False if it has no further position. */
  step(): boolean {
    const { positions, offset } = this.slot;
    if (this.next === positions.length) return false;
    this.place = positions.items[this.next++] - offset;
    return true;
  }

  isBehind(other: Marker): boolean {
    return this.place < other.place || (this.place === other.place && this.slot.offset < other.slot.offset);
  }

  /** The hinder of this marker and a rival on the same position, if there is one. */
  loserOfClash(): Marker | undefined {
    const position = this.place + this.slot.offset;
    for (const rival of this.rivals) {
      if (rival !== this && rival.place + rival.slot.offset === position) return this.isBehind(rival) ? this : rival;
    }
    return undefined;
  }
}

export class SloppyCounter implements PhraseCounter {
  readonly nanosPerPosition: number;
  private readonly markers: readonly Marker[];
  private readonly groups: readonly Marker[][];
  /** The place of the foremost marker. */
  private front = 0;

  /** `terms[i]` names the terms of `slots[i]`. The slots are in the order of their offsets. */
  constructor(
    slots: readonly PhraseSlot[],
    terms: readonly (readonly string[])[],
    private readonly slop: number,
  ) {
    this.nanosPerPosition = (2 + slots.length) * COST.mergedRow; // each move looks at every marker
    this.markers = slots.map((slot) => new Marker(slot));
    this.groups = slotsSharingTerms(terms).map((group) => group.map((at) => this.markers[at]));
    for (const group of this.groups) for (const marker of group) marker.rivals = group;
  }

  atMost(): number {
    return this.markers.reduce((sum, { slot }) => sum + slot.frequency(), 0);
  }

  count(anyWillDo: boolean): number {
    if (!this.start()) return 0;
    let frequency = 0;
    for (let hasMore = true; hasMore && !(anyWillDo && frequency > 0); ) {
      const moving = this.hindmost(undefined);
      const runnerUp = this.hindmost(moving).place;
      let spread = this.front - moving.place;
      for (hasMore = this.move(moving); hasMore && moving.place <= runnerUp; hasMore = this.move(moving)) {
        spread = Math.min(spread, this.front - moving.place);
      }
      if (spread <= this.slop) frequency = Math.fround(frequency + Math.fround(1 / (1 + spread)));
    }
    return frequency;
  }

  /** Puts each marker on its first position that no rival needs. False if the row has too few. */
  private start(): boolean {
    for (const marker of this.markers) marker.restart();
    for (const group of this.groups) {
      for (let at = 0; at < group.length; ) {
        const loser = group[at].loserOfClash();
        if (loser === undefined) at++;
        else if (!loser.step()) return false;
        else at = Math.min(at, group.indexOf(loser));
      }
    }
    this.front = Number.NEGATIVE_INFINITY;
    for (const { place } of this.markers) this.front = Math.max(this.front, place);
    return true;
  }

  /** Moves a marker on, and then whichever it clashes with. False if one runs out of positions. */
  private move(marker: Marker): boolean {
    for (let moving: Marker | undefined = marker; moving !== undefined; moving = moving.loserOfClash()) {
      if (!moving.step()) return false;
      this.front = Math.max(this.front, moving.place);
    }
    return true;
  }

  private hindmost(except: Marker | undefined): Marker {
    let found = this.markers[this.markers[0] === except ? 1 : 0];
    for (const marker of this.markers) if (marker !== except && marker.isBehind(found)) found = marker;
    return found;
  }
}

/** Groups the slots that are linked, directly or through others, by a common term. */
function slotsSharingTerms(terms: readonly (readonly string[])[]): number[][] {
  const links = terms.map((_, slot) => slot);
  const leaderOf = (slot: number): number => {
    let at = slot;
    for (; links[at] !== at; at = links[at]) links[at] = links[links[at]];
    return at;
  };
  const firstSlots = new Map<string, number>();
  for (const [slot, own] of terms.entries()) {
    for (const term of own) {
      const first = firstSlots.get(term);
      if (first === undefined) firstSlots.set(term, slot);
      else links[leaderOf(slot)] = leaderOf(first);
    }
  }
  const groups = terms.map((): number[] => []);
  for (const slot of terms.keys()) groups[leaderOf(slot)].push(slot);
  return groups.filter((slots) => slots.length > 1);
}
