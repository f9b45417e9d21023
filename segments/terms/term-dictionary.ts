import { Bitset } from '../../base/bytes/bitset.ts';
import type { ByteReader } from '../../base/bytes/byte-reader.ts';
import type { ByteAutomaton, TermSelector } from '../../base/bytes/term-selector.ts';
import { COST } from '../../base/costs.ts';
import { BlockTable } from '../io/block-table.ts';
import type { TermsEntry } from '../io/footer.ts';
import { all, type SegmentFile } from '../io/segment-file.ts';
import { Norms } from '../postings/norms.ts';
import type { PostingsRef } from '../postings/postings.ts';
import { PostingsCursor } from '../postings/postings-cursor.ts';
import { Fst } from './fst.ts';
import { filterByInfix, LEAST_FILTERED_BLOCKS } from './infix-filter.ts';
import { planList, planRange, type SelectionPlan } from './selection-plan.ts';
import { LONGEST_BY_LENGTH } from './side-dictionaries.ts';
import { TermBlock, TermNumbers } from './term-block.ts';
import { TermInfo } from './term-info.ts';

/** Where an enumeration stands between two batches. */
interface TermBatch {
  readonly terms: TermInfo[];
  /** Every selected term of the blocks before this one has been given. */
  readonly nextBlock: number;
}

/** How much of a dictionary an enumeration reads, and holds, at a time. */
const BATCH_BYTES = 2 * 1024 * 1024;
const PREFETCHED_BLOCKS = 8;
/** A term that is given takes twenty times the room that it has in its block. */
const BATCH_TERMS = 4096;
/** A tenth of all terms may end with one byte, and spelling those out takes longer than walking the block. */
const LEAST_TELLING_SUFFIX = 2;

const decodeTable = (input: ByteReader) => ({ blocks: new BlockTable(input), fst: new Fst(input) });
const numbers = new TermNumbers();

/** The terms of one field in one segment. */
export class TermDictionary {
  readonly blocks: BlockTable;
  private readonly fst: Fst;

  constructor(
    readonly file: SegmentFile,
    readonly entry: TermsEntry,
  ) {
    const table = file.table(entry.table, decodeTable);
    this.blocks = table.blocks;
    this.fst = table.fst;
  }

  get size(): number {
    return this.entry.count;
  }

  /** Each call gives a reader with a window of its own. */
  norms(): Norms | undefined {
    return this.entry.norms && new Norms(this.file, this.entry.norms);
  }

  postings(term: PostingsRef): PostingsCursor {
    return new PostingsCursor(this.file, term);
  }

  /** The side dictionaries by suffix, if it has any. */
  bySuffix(): TermDictionary[] {
    return this.sides(this.entry.bySuffix ?? []);
  }

  /** The side dictionaries with the terms of so many characters, as far as it has any. */
  byLength(least: number, most: number): TermDictionary[] {
    return this.sides(this.entry.byLength?.slice(least, most + 1) ?? []);
  }

  /** Reads a small dictionary whole, so that turning ordinals into terms later takes no round trip. */
  prefetch(): unknown {
    const { count } = this.blocks;
    return count <= PREFETCHED_BLOCKS && all(Array.from({ length: count }, (_, index) => this.block(index)));
  }

  async lookup(term: Uint8Array): Promise<TermInfo | undefined> {
    if (this.size === 0) return undefined;
    const index = this.fst.floor(term);
    const block = await this.block(index);
    this.file.fetcher.meter.spend(COST.termBlock);
    const found = block.search(term);
    if ((found & 1) === 0) return undefined;
    const at = found >>> 1;
    return new TermInfo(block, numbers.read(block, at + 1), at, this.blocks.firstKeys[index], term);
  }

  async termsAt(ordinals: ArrayLike<number>): Promise<Uint8Array[]> {
    const indexes = Array.from(ordinals, (ordinal) => this.blocks.find(ordinal));
    this.file.fetcher.meter.spend(indexes.length * COST.term);
    const blocks = await this.blocksAt(indexes);
    return blocks.map((block, i) => block.termAt(ordinals[i] - this.blocks.firstKeys[indexes[i]]));
  }

  /** Halfway between its neighbours' for a term that is not there. */
  async ordinalsOf(terms: readonly Uint8Array[]): Promise<number[]> {
    if (this.size === 0) return terms.map(() => -0.5);
    this.file.fetcher.meter.spend(terms.length * COST.term);
    const indexes = terms.map((term) => this.fst.floor(term));
    const blocks = await this.blocksAt(indexes);
    return blocks.map((block, i) => this.blocks.firstKeys[indexes[i]] + (block.search(terms[i]) - 1) / 2);
  }

  /** The selected terms in order, some at a time. */
  async *select(selector: TermSelector): AsyncGenerator<TermInfo[]> {
    for await (const { terms } of this.enumerate(selector, 0)) if (terms.length > 0) yield terms;
  }

  /** `select` from a block on, in batches that take about `pace()` nanoseconds of work, and at least one block. */
  async *enumerate(selector: TermSelector, fromBlock: number, pace = () => Infinity): AsyncGenerator<TermBatch> {
    if (this.size === 0) return;
    yield* this.follow(await this.plan(selector, pace()), fromBlock, pace);
  }

  private async *follow(
    { blocks, pick }: SelectionPlan,
    fromBlock: number,
    pace: () => number,
  ): AsyncGenerator<TermBatch> {
    const { meter } = this.file.fetcher;
    for (let next = blocks.next(fromBlock); next < blocks.size; ) {
      const batch: number[] = [];
      const maxBytes = Math.min(BATCH_BYTES, pace() / COST.seek);
      // Whoever takes a term spends about as much on it again.
      const maxTerms = Math.min(BATCH_TERMS, pace() / (2 * COST.term));
      for (let bytes = 0; next < blocks.size && bytes <= maxBytes; next = blocks.next(next + 1)) {
        batch.push(next);
        bytes += this.blocks.ref(next).length;
      }
      let terms: TermInfo[] = [];
      for (const [i, block] of (await all(batch.map((index) => this.block(index)))).entries()) {
        const found: number[] = [];
        meter.spend(COST.term);
        meter.spend(pick(block, batch[i], found) * COST.automatonStep);
        if (found.length === 0) continue;
        meter.spend(COST.termBlock + found.length * COST.term);
        numbers.read(block, found[found.length - 1] + 1);
        for (const index of found) terms.push(new TermInfo(block, numbers, index, this.blocks.firstKeys[batch[i]]));
        if (terms.length < maxTerms || i + 1 === batch.length) continue;
        yield { terms, nextBlock: batch[i + 1] };
        terms = [];
      }
      yield { terms, nextBlock: next };
    }
  }

  /** Planning cannot pause, so it takes no more than about `nanos`. */
  private async plan(selector: TermSelector, nanos: number): Promise<SelectionPlan> {
    if (selector.type === 'list') {
      this.file.fetcher.meter.spend(selector.terms.length * COST.term);
      return planList(this.fst, selector.terms);
    }
    if (selector.type === 'range') return planRange(this.fst, selector);
    const { automaton, literal, suffix, lengths } = selector;
    const found = lengths && (await this.findByLength(automaton, lengths, nanos));
    if (found) return this.plan({ type: 'list', terms: found }, nanos);
    const plan = this.planWalk(automaton, suffix);
    if (literal && this.entry.infixes && plan.blocks.count() >= LEAST_FILTERED_BLOCKS) {
      await filterByInfix(this.file, this.entry.infixes, literal, plan.blocks);
    }
    return plan;
  }

  private planWalk(automaton: ByteAutomaton, suffix?: Uint8Array): SelectionPlan {
    // One that is back at its start after some byte, as `*ing` is, can be in any block.
    const hasLeadingLoop = automaton.step(automaton.start, 0) === automaton.start;
    const blocks = hasLeadingLoop ? Bitset.full(this.blocks.count) : this.fst.floorsOf(automaton);
    if (!hasLeadingLoop) this.file.fetcher.meter.spend(blocks.count() * COST.term);
    if (hasLeadingLoop && suffix && suffix.length >= LEAST_TELLING_SUFFIX) {
      return { blocks, pick: (block, _index, found) => block.matchEnding(automaton, suffix, found) };
    }
    return { blocks, pick: (block, _index, found) => block.match(automaton, found) };
  }

  /** The accepted terms. Undefined if the side dictionaries lack them, they are too many, or `nanos` is too little. */
  private async findByLength(
    automaton: ByteAutomaton,
    [least, most]: readonly [number, number],
    nanos: number,
  ): Promise<Uint8Array[] | undefined> {
    if (this.entry.byLength === undefined || most > LONGEST_BY_LENGTH) return undefined;
    const walks = this.byLength(least, most).map((side) => ({ side, plan: side.planWalk(automaton) }));
    const blocks = walks.reduce((sum, { plan }) => sum + plan.blocks.count(), 0);
    if (blocks * (COST.piece + 2 * COST.termBlock) > nanos) return undefined;
    const found: Uint8Array[] = [];
    await Promise.all(
      walks.map(async ({ side, plan }) => {
        for await (const { terms } of side.follow(plan, 0, () => Infinity)) {
          if (found.push(...terms.map(({ term }) => term)) > BATCH_TERMS) return;
        }
      }),
    );
    return found.length > BATCH_TERMS ? undefined : found;
  }

  private sides(entries: readonly TermsEntry[]): TermDictionary[] {
    return entries.filter(({ count }) => count > 0).map((entry) => new TermDictionary(this.file, entry));
  }

  private async blocksAt(indexes: readonly number[]): Promise<TermBlock[]> {
    const distinct = [...new Set(indexes)];
    const loaded = await all(distinct.map((index) => this.block(index)));
    const byIndex = new Map(distinct.map((index, at) => [index, loaded[at]]));
    return indexes.map((index) => byIndex.get(index) as TermBlock);
  }

  block(index: number): TermBlock | Promise<TermBlock> {
    return this.file.piece(this.blocks.ref(index), TermBlock.decode);
  }
}
