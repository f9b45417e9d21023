import { ByteWriter } from '../bytes/byte-writer.ts';
import type { ColumnEntry } from '../footer.ts';
import { BlockTableWriter } from '../io/block-table.ts';
import type { SegmentOutput } from '../io/segment-output.ts';
import type { Numeric } from '../schema/parsed-document.ts';
import { encodePage, PAGE_ROWS } from './column-page.ts';

/**
 * Writes one field's values by row.
 *
 *   table = pages:blockTable (min:f64 max:f64 everyRowHasOne:u8)*
 */
export class ColumnWriter {
  readonly pages = new BlockTableWriter();
  private readonly summaries = new ByteWriter();
  private readonly counts: number[] = [];
  private values: Numeric[] = [];

  constructor(private readonly field: string) {}

  get isEmpty(): boolean {
    return this.pages.count === 0 && this.values.length === 0;
  }

  get memoryBytes(): number {
    return this.pages.waitingBytes + (this.values.length + this.counts.length) * 8;
  }

  /** Rows must not descend, nor the values of one row. */
  add(row: number, value: Numeric): void {
    while (row >= (this.pages.count + 1) * PAGE_ROWS) this.endPage(PAGE_ROWS);
    const index = row % PAGE_ROWS;
    while (this.counts.length <= index) this.counts.push(0);
    this.counts[index]++;
    this.values.push(value);
  }

  async finish(out: SegmentOutput, rows: number): Promise<ColumnEntry> {
    while (this.pages.count * PAGE_ROWS < rows) this.endPage(Math.min(PAGE_ROWS, rows - this.pages.count * PAGE_ROWS));
    const table = new ByteWriter();
    await this.pages.finish(out, table);
    table.append(this.summaries);
    return { field: this.field, table: out.addTable(table.view()) };
  }

  private endPage(rows: number): void {
    const counts = new Int32Array(rows);
    counts.set(this.counts);
    const { payload, min, max } = encodePage(counts, this.values);
    this.pages.add(payload, 'deflate', rows);
    this.summaries.float64(min);
    this.summaries.float64(max);
    this.summaries.byte(Number(counts.every((count) => count === 1)));
    this.counts.length = 0;
    this.values = [];
  }
}
