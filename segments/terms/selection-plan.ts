import { Bitset } from '../../base/bytes/bitset.ts';
import type { TermSelector } from '../../base/bytes/term-selector.ts';
import { COST } from '../../base/costs.ts';
import { remembered } from '../../base/lazy.ts';
import type { Fst } from './fst.ts';
import type { TermBlock } from './term-block.ts';

/** How to find a selector's terms in one dictionary. */
export interface SelectionPlan {
  /** The blocks that may hold any. */
  readonly blocks: Bitset;
  /** Appends the ascending indexes of a block's selected terms, and returns its work in automaton steps. */
  pick(block: TermBlock, blockIndex: number, found: number[]): number;
}

export function planList(fst: Fst, terms: readonly Uint8Array[]): SelectionPlan {
  const blocks = new Bitset(fst.keyCount);
  const termsByBlock = new Map<number, Uint8Array[]>();
  for (const term of terms) {
    const block = fst.floor(term);
    blocks.add(block);
    remembered(termsByBlock, block, () => []).push(term);
  }
  return {
    blocks,
    pick(block, blockIndex, found) {
      const wanted = termsByBlock.get(blockIndex) ?? [];
      const places = new Set(wanted.map((term) => block.search(term)));
      for (const place of places) if (place & 1) found.push(place >>> 1);
      found.sort((a, b) => a - b);
      return (wanted.length * block.count) / 4;
    },
  };
}

export function planRange(fst: Fst, { lower, upper, filter }: Extract<TermSelector, { type: 'range' }>): SelectionPlan {
  const blocks = new Bitset(fst.keyCount);
  const first = lower ? fst.floor(lower.term) : 0;
  const last = upper ? fst.floor(upper.term) : fst.keyCount - 1;
  for (let block = first; block <= last; block++) blocks.add(block);
  return {
    blocks,
    pick(block, blockIndex, found) {
      // Adding one to a place steps past the term if it is there, and changes nothing if it is not.
      const start = lower && blockIndex === first ? (block.search(lower.term) + Number(!lower.inclusive)) >>> 1 : 0;
      const end =
        upper && blockIndex === last ? (block.search(upper.term) + Number(upper.inclusive)) >>> 1 : block.count;
      for (let i = start; i < end; i++) if (filter === undefined || filter(block.termAt(i))) found.push(i);
      return filter ? (Math.max(0, end - start) * COST.mapEntry) / COST.automatonStep : 0;
    },
  };
}
