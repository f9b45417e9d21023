import { lowerBound } from '../bytes/arrays.ts';
import { Bitset } from '../bytes/bitset.ts';
import type { ByteReader } from '../bytes/byte-reader.ts';
import { IntList } from '../bytes/int-list.ts';
import { readListLength, readTotals } from '../bytes/packed-ints.ts';
import { fromSmallInt } from '../bytes/small-int.ts';
import { BlockTable } from '../io/block-table.ts';
import type { SegmentFile } from '../io/segment-file.ts';
import type { TableRef } from '../io/segment-output.ts';
import { Link } from '../texts/text-block.ts';
import type { TextColumn } from '../texts/text-column.ts';
import { gramCode } from './gram-code.ts';
import { GramPage } from './gram-page.ts';
import type { GramQuery } from './gram-query.ts';

/** A conjunction begins with its rarest parts: as many as a Worker reads at once. */
const FIRST_ROUND = 6;
/** It goes on to these many more only if what is left costs more to verify than another round trip. */
const SECOND_ROUND = 24;
const FEW_BLOCKS = 16;
const NANOS_PER_POSTING = 4;

function decodeTable(input: ByteReader): { pages: BlockTable; commonCodes: Int32Array; commonCounts: Uint8Array } {
  const pages = new BlockTable(input);
  const count = readListLength(input);
  return { pages, commonCodes: readTotals(input, count).subarray(1), commonCounts: input.take(count) };
}

const scratch = new IntList();

/** The trigrams of one text column. */
export class GramIndex {
  private readonly table: ReturnType<typeof decodeTable>;

  constructor(
    readonly file: SegmentFile,
    ref: TableRef,
    private readonly texts: TextColumn,
  ) {
    this.table = file.table(ref, decodeTable);
  }

  get pages(): BlockTable {
    return this.table.pages;
  }

  /**
   * Text blocks such that every value that satisfies the query lies, at least in part, in one of them. If all the
   * query's conjunctions are `sameLine`, so does every line that satisfies it.
   */
  async candidates(query: GramQuery): Promise<Bitset> {
    const { blockCount } = this.texts;
    this.file.fetcher.meter.spend(500 + blockCount / 8);
    switch (query.op) {
      case 'all':
        return Bitset.full(blockCount);
      case 'none':
        return new Bitset(blockCount);
      case 'gram':
        return this.blocksWith(gramCode(query.text));
      case 'and':
        return this.intersect(query.queries, query.sameLine ? Link.line : Link.value);
      case 'or': {
        const parts = await Promise.all(query.queries.map((part) => this.candidates(part)));
        return parts.reduce((union, part) => union.unite(part), new Bitset(blockCount));
      }
    }
  }

  private async intersect(parts: readonly GramQuery[], link: typeof Link.line | typeof Link.value): Promise<Bitset> {
    const ranked = parts.map((part) => ({ part, size: this.estimate(part) })).sort((a, b) => a.size - b.size);
    const blocks = Bitset.full(this.texts.blockCount);
    for (const round of [ranked.slice(0, FIRST_ROUND), ranked.slice(FIRST_ROUND, FIRST_ROUND + SECOND_ROUND)]) {
      for (const found of await Promise.all(round.map(({ part }) => this.candidates(part)))) {
        blocks.intersect(this.texts.widen(found, link));
      }
      if (blocks.count() <= FEW_BLOCKS) break;
    }
    return blocks;
  }

  /** Roughly how many blocks the query lets through, known without a read. */
  private estimate(query: GramQuery): number {
    switch (query.op) {
      case 'all':
        return this.texts.blockCount;
      case 'none':
        return 0;
      case 'gram': {
        const { commonCodes, commonCounts } = this.table;
        const code = gramCode(query.text);
        const index = lowerBound(commonCodes, code);
        return commonCodes[index] === code ? fromSmallInt(commonCounts[index]) : 1;
      }
      case 'and':
        return query.queries.reduce((least, part) => Math.min(least, this.estimate(part)), this.texts.blockCount);
      case 'or':
        return query.queries.reduce((sum, part) => sum + this.estimate(part), 0);
    }
  }

  private async blocksWith(code: number): Promise<Bitset> {
    const { pages } = this.table;
    const blocks = new Bitset(this.texts.blockCount);
    const pageIndex = pages.find(code);
    if (pageIndex === pages.count) return blocks;
    const page = await this.file.piece(pages.ref(pageIndex), GramPage.decode);
    const index = lowerBound(page.codes, code);
    if (page.codes[index] !== code) return blocks;
    scratch.length = 0;
    page.readBlocks(index, scratch);
    for (let i = 0; i < scratch.length; i++) blocks.add(scratch.items[i]);
    this.file.fetcher.meter.spend(scratch.length * NANOS_PER_POSTING);
    return blocks;
  }
}
