import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';
import { BlockTableWriter } from '../io/block-table.ts';
import type { ColumnEntry } from '../io/footer.ts';
import type { SegmentOutput } from '../io/segment-output.ts';
import { ColumnPageWriter, PAGE_BITS, PAGE_ROWS } from './column-page.ts';

/**
 * Writes one field's values by row.
 *
 *   table = pages:blockTable (min:f64 max:f64 everyRowHasOne:u8)*
 */
export class ColumnWriter {
  readonly pages = new BlockTableWriter();
  private readonly summaries = new ByteWriter();
  private readonly page = new ColumnPageWriter();

  constructor(private readonly field: string) {}

  get isEmpty(): boolean {
    return this.pages.count === 0 && this.page.length === 0;
  }

  get memoryBytes(): number {
    return this.pages.waitingBytes + this.page.memoryBytes;
  }

  /** Rows must not descend, nor the values of one row. */
  add(row: number, value: Numeric): void {
    while (row >>> PAGE_BITS > this.pages.count) this.endPage(PAGE_ROWS);
    this.page.add(row & (PAGE_ROWS - 1), value);
  }

  async finish(out: SegmentOutput, rows: number): Promise<ColumnEntry> {
    while (this.pages.count * PAGE_ROWS < rows) this.endPage(Math.min(PAGE_ROWS, rows - this.pages.count * PAGE_ROWS));
    const table = new ByteWriter();
    await this.pages.finish(out, table);
    table.append(this.summaries);
    return { field: this.field, table: out.addTable(table.view()) };
  }

  private endPage(rows: number): void {
    const { payload, min, max, isDense } = this.page.finish(rows);
    this.pages.add(payload, 'deflate', rows);
    this.summaries.float64(min);
    this.summaries.float64(max);
    this.summaries.byte(Number(isDense));
  }
}
