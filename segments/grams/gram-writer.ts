import { writeAscending } from '../../base/bytes/ascending-ints.ts';
import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import { writeIntList, writeInts } from '../../base/bytes/packed-ints.ts';
import { toSmallInt } from '../../base/bytes/small-int.ts';
import { BlockTableWriter } from '../io/block-table.ts';
import type { SegmentOutput, TableRef } from '../io/segment-output.ts';

const PAGE_BYTES = 4096;
/** A gram is common if it is in more than this share of the blocks. Among rarer ones, any choice is good. */
const COMMON_SHARE = 1 / 64;
const LEAST_COMMON_BLOCKS = 8;

/** Writes one field's gram index, as `gram-page.ts` lays it out. */
export class GramWriter {
  readonly pages = new BlockTableWriter();
  private readonly lists = new ByteWriter();
  private page = { codeDeltas: [] as number[], counts: [] as number[], lengths: [] as number[] };
  private lastCode = 0;
  private coveredCodes = 0;
  private readonly commonDeltas: number[] = [];
  private readonly commonCounts = new ByteWriter();
  private lastCommonCode = 0;

  constructor(private readonly textBlocks: number) {}

  /** Codes must ascend. */
  add(code: number, blocks: Int32Array, start: number, count: number): void {
    const { page, lists } = this;
    const listStart = lists.length;
    writeAscending(lists, blocks, start, count, -1);
    page.codeDeltas.push(page.counts.length === 0 ? code : code - this.lastCode);
    page.counts.push(count);
    page.lengths.push(lists.length - listStart);
    this.lastCode = code;
    if (count >= LEAST_COMMON_BLOCKS && count > this.textBlocks * COMMON_SHARE) {
      this.commonDeltas.push(code - this.lastCommonCode);
      this.commonCounts.byte(toSmallInt(count));
      this.lastCommonCode = code;
    }
    if (lists.length + page.counts.length * 3 >= PAGE_BYTES) this.endPage();
  }

  async finish(out: SegmentOutput): Promise<TableRef> {
    if (this.page.counts.length > 0) this.endPage();
    const table = new ByteWriter();
    await this.pages.finish(out, table);
    writeIntList(table, this.commonDeltas);
    table.append(this.commonCounts);
    return out.addTable(table.view());
  }

  private endPage(): void {
    const { codeDeltas, counts, lengths } = this.page;
    const payload = new ByteWriter(this.lists.length + counts.length * 8);
    writeIntList(payload, codeDeltas);
    for (const list of [counts, lengths]) writeInts(payload, Int32Array.from(list), 0, list.length);
    payload.append(this.lists);
    this.pages.add(payload.view(), 'plain', this.lastCode + 1 - this.coveredCodes);
    this.coveredCodes = this.lastCode + 1;
    this.page = { codeDeltas: [], counts: [], lengths: [] };
    this.lists.clear();
  }
}
