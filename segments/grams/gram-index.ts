import { lowerBound } from '../../base/bytes/arrays.ts';
import { Bitset } from '../../base/bytes/bitset.ts';
import type { ByteReader } from '../../base/bytes/byte-reader.ts';
import { IntList } from '../../base/bytes/int-list.ts';
import { readListLength, readTotals } from '../../base/bytes/packed-ints.ts';
import { fromSmallInt } from '../../base/bytes/small-int.ts';
import { COST } from '../../base/costs.ts';
import { BlockTable } from '../io/block-table.ts';
import type { Decoder, SegmentFile } from '../io/segment-file.ts';
import type { TableRef } from '../io/segment-output.ts';
import { Link } from '../texts/text-block.ts';
import type { TextColumn } from '../texts/text-column.ts';
import { gramCode } from './gram-code.ts';
import { GramPage } from './gram-page.ts';
import type { GramQuery } from './gram-query.ts';

/** A branch of an `or` gets this many grams however many branches there are, since one gram alone rules out little. */
const LEAST_PER_BRANCH = 3;
/** A conjunction's six rarest grams leave hardly more than all of them do, and a Worker reads six at once. */
const MOST_IN_CONJUNCTION = 6;

const LEAST_KEPT_BLOCKS = 1024;

function decodeTable(input: ByteReader): { pages: BlockTable; commonCodes: Int32Array; commonCounts: Uint8Array } {
  const pages = new BlockTable(input);
  const count = readListLength(input);
  return { pages, commonCodes: readTotals(input, count).subarray(1), commonCounts: input.take(count) };
}

/** A gram query in one index's terms, with roughly how many blocks it lets through. A conjunction's rarest part is first. */
type Filter = { readonly blocks: number } & (
  | { readonly op: 'gram'; readonly code: number }
  | { readonly op: 'and'; readonly parts: readonly Filter[]; readonly sameLine: boolean }
  | { readonly op: 'or'; readonly parts: readonly Filter[] }
);

const isEverything = (filter: Filter): boolean => filter.op === 'and' && filter.parts.length === 0;

/** Loosens a filter to about `quota` grams, and lists those that remain. */
function choose(filter: Filter, quota: number): { filter: Filter; codes: number[] } {
  if (filter.op === 'gram') return { filter, codes: [filter.code] };
  const share = Math.max(LEAST_PER_BRANCH, Math.floor(quota / filter.parts.length));
  const parts: Filter[] = [];
  const codes: number[] = [];
  for (const part of filter.parts) {
    if (filter.op === 'and' && parts.length === MOST_IN_CONJUNCTION) break;
    const chosen = choose(part, filter.op === 'or' ? share : quota - codes.length);
    if (filter.op === 'and' && parts.length > 0 && codes.length + chosen.codes.length > quota) continue;
    parts.push(chosen.filter);
    codes.push(...chosen.codes);
  }
  return { filter: { ...filter, parts }, codes };
}

const scratch = new IntList();

/** The grams of one text column. */
export class GramIndex {
  readonly decode: Decoder<GramPage> = GramPage.decode;
  private readonly table: ReturnType<typeof decodeTable>;

  constructor(
    readonly file: SegmentFile,
    ref: TableRef,
    readonly texts: TextColumn,
  ) {
    this.table = file.table(ref, decodeTable);
  }

  get pages(): BlockTable {
    return this.table.pages;
  }

  /**
   * Text blocks such that every value that satisfies the query lies, at least in part, in one of them. If all the
   * query's conjunctions are `sameLine`, so does every line that satisfies it.
   *
   * It reads the lists of about `quota` grams, the rarest, and all in one round trip. The result must not be changed.
   */
  async candidates(query: GramQuery, quota: number): Promise<Bitset> {
    const { filter, codes } = choose(this.weigh(query), quota);
    const distinct = [...new Set(codes)];
    this.file.fetcher.meter.spend(codes.length * this.texts.blockCount * COST.nativeByte);
    const lists = await Promise.all(distinct.map((code) => this.blocksWith(code)));
    return this.evaluate(filter, new Map(distinct.map((code, at) => [code, lists[at]])));
  }

  /** Needs no read. Leaves out what the index cannot answer. */
  private weigh(query: GramQuery): Filter {
    const everything: Filter = { op: 'and', parts: [], sameLine: false, blocks: this.texts.blockCount };
    switch (query.op) {
      case 'all':
        return everything;
      case 'none':
        return { op: 'or', parts: [], blocks: 0 };
      case 'gram': {
        const code = gramCode(query.text);
        return code === undefined ? everything : { op: 'gram', code, blocks: this.estimate(code) };
      }
      case 'and': {
        const parts = query.queries.map((part) => this.weigh(part)).filter((part) => !isEverything(part));
        parts.sort((a, b) => a.blocks - b.blocks);
        return parts.length === 0
          ? everything
          : { op: 'and', parts, sameLine: query.sameLine, blocks: parts[0].blocks };
      }
      case 'or': {
        const parts = query.queries.map((part) => this.weigh(part));
        const blocks = parts.reduce((sum, part) => sum + part.blocks, 0);
        return parts.some(isEverything) ? everything : { op: 'or', parts, blocks };
      }
    }
  }

  private estimate(code: number): number {
    const { commonCodes, commonCounts } = this.table;
    const index = lowerBound(commonCodes, code);
    return commonCodes[index] === code ? fromSmallInt(commonCounts[index]) : 1;
  }

  /** The result may be one of `lists`. */
  private evaluate(filter: Filter, lists: ReadonlyMap<number, Bitset>): Bitset {
    if (filter.op === 'gram') return lists.get(filter.code) as Bitset;
    const { texts } = this;
    const parts = filter.parts.map((part) => this.evaluate(part, lists));
    if (filter.op === 'or') return parts.reduce((blocks, part) => blocks.unite(part), new Bitset(texts.blockCount));
    const chain = filter.sameLine ? Link.line : Link.value;
    return Bitset.full(texts.blockCount).intersectAll(parts.map((part) => texts.widen(part, chain)));
  }

  private async blocksWith(code: number): Promise<Bitset> {
    const { pages } = this.table;
    const { key, fetcher } = this.file;
    const pageIndex = pages.find(code);
    if (pageIndex === pages.count) return new Bitset(this.texts.blockCount);
    const ref = pages.ref(pageIndex);
    const slot = `gram ${ref.offset} ${code}`;
    const known = fetcher.cache.get<Bitset>(key, slot);
    if (known) return known;
    const page = await this.file.piece(ref, this.decode);
    const blocks = new Bitset(this.texts.blockCount);
    const index = lowerBound(page.codes, code);
    scratch.length = 0;
    if (page.codes[index] === code) page.readBlocks(index, scratch);
    blocks.addAll(scratch.items, scratch.length);
    // A long list is a common gram's, which other patterns have too, and its bitmap is hardly larger than its page.
    if (scratch.length >= LEAST_KEPT_BLOCKS) fetcher.cache.set(key, slot, blocks);
    fetcher.meter.spend(COST.termBlock + scratch.length * COST.mergedRow);
    return blocks;
  }
}
