/** A field's length in each row, as a small int: a byte a row, in deflated pages. */
import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import { BlockTable, BlockTableWriter } from '../io/block-table.ts';
import { PageWindow } from '../io/page-window.ts';
import type { SegmentFile } from '../io/segment-file.ts';
import type { SegmentOutput, TableRef } from '../io/segment-output.ts';

const PAGE_BITS = 16;
export const NORMS_PAGE_ROWS = 1 << PAGE_BITS;
/** Some million rows in one read. */
const READ_AHEAD_BYTES = 1024 * 1024;

export async function writeNorms(out: SegmentOutput, norms: Uint8Array): Promise<TableRef> {
  const pages = new BlockTableWriter();
  for (let start = 0; start < norms.length; start += NORMS_PAGE_ROWS) {
    const page = norms.subarray(start, start + NORMS_PAGE_ROWS);
    pages.add(page, 'deflate', page.length);
  }
  const table = new ByteWriter();
  await pages.finish(out, table);
  return out.addTable(table.view());
}

export class Norms {
  readonly table: BlockTable;
  private readonly pages: PageWindow<Uint8Array>;

  constructor(file: SegmentFile, table: TableRef) {
    this.table = file.table(table, (input) => new BlockTable(input));
    this.pages = new PageWindow(file, this.table, (payload) => payload, READ_AHEAD_BYTES);
  }

  load(start: number, end: number): Promise<void> | undefined {
    return this.pages.loadRange(start >>> PAGE_BITS, (end - 1) >>> PAGE_BITS);
  }

  /** Of a row in the range last loaded. */
  get(row: number): number {
    return this.pageOf(row)[row & (NORMS_PAGE_ROWS - 1)];
  }

  pageOf(row: number): Uint8Array {
    return this.pages.at(row >>> PAGE_BITS);
  }
}
