/**
 * One numbering of the terms of several lists. The largest list, the *base*, keeps its own ordinals, and the terms
 * that it lacks, the *extras*, follow in their own order. So a small segment beside a large one costs only its own terms.
 */

import type { Bitset } from '../../../base/bytes/bitset.ts';
import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import { TermQueue } from '../../../segments/terms/term-queue.ts';
import type { CollectorScope } from '../tree/collector.ts';
import type { TermList } from './term-lists.ts';

/** For all the lists of a merge together. */
const READ_AHEAD_BYTES = 6 * 2 ** 20;
const MOST_READ_BYTES = 2 * 2 ** 20;
const TERMS_AT_A_TIME = 4096;

/** The numbers kept of each extra: how many of the base's terms lie below it, a list that has it, and its ordinal there. */
const [BELOW, LIST, ORDINAL, WIDTH] = [0, 1, 2, 3];

export const baseOf = (lists: readonly TermList[]): number =>
  lists.reduce((largest, { size }, at) => (size > lists[largest].size ? at : largest), 0);

export class SharedOrdinals {
  readonly count: number;
  readonly byteLength: number;

  private constructor(
    private readonly base: number,
    private readonly baseCount: number,
    /** By list, the shared ordinal of each of its own. Undefined for the base. */
    readonly maps: readonly (Int32Array | undefined)[],
    private readonly extras: Int32Array,
  ) {
    this.count = baseCount + extras.length / WIDTH;
    this.byteLength = maps.reduce((sum, map) => sum + (map?.byteLength ?? 0), extras.buffer.byteLength);
  }

  /** Where a list has `wanted` ordinals, its others get no number. */
  static async of(
    lists: readonly TermList[],
    wanted: readonly (Bitset | undefined)[],
    { meter, memory }: CollectorScope,
  ): Promise<SharedOrdinals> {
    const base = baseOf(lists);
    const maps = lists.map(({ size }, at) => (at === base ? undefined : memory.grow(new Int32Array(0), size)));
    let [ordinals, extras] = [new Int32Array(0), new Int32Array(0)];
    let [merged, extraCount] = [0, 0];
    for await (const batch of mergeOthers(lists, wanted, maps, meter)) {
      const places = await lists[base].ordinalsOf(batch.map(({ term }) => term));
      ordinals = memory.grow(ordinals, merged + batch.length);
      for (const [at, place] of places.entries()) {
        ordinals[merged++] = Number.isInteger(place) ? place : lists[base].size + extraCount;
        if (Number.isInteger(place)) continue;
        extras = memory.grow(extras, (extraCount + 1) * WIDTH);
        extras[extraCount * WIDTH + BELOW] = Math.ceil(place);
        extras[extraCount * WIDTH + LIST] = batch[at].list;
        extras[extraCount++ * WIDTH + ORDINAL] = batch[at].ordinal;
      }
    }
    for (const map of maps) {
      meter.spend((map?.length ?? 0) * COST.arrayItem);
      for (let at = 0; map && at < map.length; at++) map[at] = ordinals[map[at]];
    }
    memory.giveBack(ordinals.byteLength);
    return new SharedOrdinals(base, lists[base]?.size ?? 0, maps, extras.subarray(0, extraCount * WIDTH));
  }

  /** A number that is in the order of the terms, which shared ordinals themselves are not. */
  rankOf(ordinal: number): number {
    const extra = ordinal - this.baseCount;
    if (extra < 0) return ordinal;
    return this.extras[extra * WIDTH + BELOW] - 1 + (extra + 1) / (this.count - this.baseCount + 1);
  }

  /** A list that has the term, and its ordinal there. */
  locate(ordinal: number): [list: number, ordinal: number] {
    const at = (ordinal - this.baseCount) * WIDTH;
    return at < 0 ? [this.base, ordinal] : [this.extras[at + LIST], this.extras[at + ORDINAL]];
  }
}

interface MergedTerm {
  readonly term: Uint8Array;
  readonly list: number;
  readonly ordinal: number;
}

/** The distinct terms of the lists that have a map, in order. Each map gets the places of its terms among those. */
async function* mergeOthers(
  lists: readonly TermList[],
  wanted: readonly (Bitset | undefined)[],
  maps: readonly (Int32Array | undefined)[],
  meter: Meter,
): AsyncGenerator<MergedTerm[]> {
  const others = [...lists.keys()].filter((at) => maps[at]);
  const readBytes = Math.min(MOST_READ_BYTES, READ_AHEAD_BYTES / others.length);
  const cursors = others.map((at) => lists[at].cursor(wanted[at], readBytes));
  const queue = await TermQueue.open(cursors);
  const nanosPerTerm = (1 + Math.log2(others.length + 1)) * COST.hashProbe;
  let batch: MergedTerm[] = [];
  for (let place = 0; !queue.isEmpty; place++) {
    const { term, length } = queue.takeTerm();
    batch.push({ term: term.slice(0, length), list: others[queue.top], ordinal: cursors[queue.top].ordinal });
    do {
      meter.spend(nanosPerTerm + length * COST.filledItem);
      (maps[others[queue.top]] as Int32Array)[cursors[queue.top].ordinal] = place;
      const reading = queue.advance();
      if (reading) await reading;
    } while (queue.hasSameTerm);
    if (batch.length < TERMS_AT_A_TIME && !queue.isEmpty) continue;
    yield batch;
    batch = [];
  }
}
