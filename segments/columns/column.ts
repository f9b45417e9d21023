import { grow, lowerBound } from '../../base/bytes/arrays.ts';
import type { ByteReader } from '../../base/bytes/byte-reader.ts';
import { COST } from '../../base/costs.ts';
import type { Numeric } from '../../schema/fields/parsed-document.ts';
import { BlockTable } from '../io/block-table.ts';
import type { ColumnEntry } from '../io/footer.ts';
import { PageWindow } from '../io/page-window.ts';
import type { Decoder, SegmentFile } from '../io/segment-file.ts';
import { ColumnPage, exactValue, PAGE_BITS, PAGE_ROWS } from './column-page.ts';

/** Some half a million rows of small integers. */
const READ_AHEAD_BYTES = 768 * 1024;

/** The runtime converts a run of values faster than a loop does, once it is this long. */
const LEAST_COPIED_RUN = 128;

const BYTES_PER_ROW = Int32Array.BYTES_PER_ELEMENT + Float64Array.BYTES_PER_ELEMENT;

/** The values of some rows: those of the `i`th are `values[starts[i]]` up to `values[starts[i + 1]]`, ascending. */
export class Values {
  starts: Int32Array = new Int32Array(1);
  /** A long beyond 2^53 appears as its nearest float. */
  values: Float64Array = new Float64Array(0);
  remainders: Uint16Array | undefined;

  exact(index: number): Numeric {
    return exactValue(this.values[index], this.remainders?.[index] ?? 0);
  }
}

/** As floats. `min` is above `max` where there is no value. */
export interface Bounds {
  readonly min: number;
  readonly max: number;
  /** Every row has exactly one value. */
  readonly isDense: boolean;
}

function decodeTable(input: ByteReader): { pages: BlockTable; bounds: Bounds[]; whole: Bounds } {
  const pages = new BlockTable(input);
  const bounds: Bounds[] = [];
  while (bounds.length < pages.count)
    bounds.push({ min: input.float64(), max: input.float64(), isDense: input.byte() === 1 });
  return { pages, bounds, whole: unite(bounds) };
}

function unite(pages: readonly Bounds[]): Bounds {
  let [min, max, isDense] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, true];
  for (const page of pages) {
    min = Math.min(min, page.min);
    max = Math.max(max, page.max);
    isDense &&= page.isDense;
  }
  return { min, max, isDense };
}

/** One field's numbers, or term ordinals, by row. */
export class Column {
  readonly decode: Decoder<ColumnPage> = ColumnPage.decode;
  readonly min: number;
  readonly max: number;
  readonly table: BlockTable;
  private readonly pageBounds: readonly Bounds[];
  readonly pages: PageWindow<ColumnPage>;
  private readonly gathered = new Values();

  constructor(
    private readonly file: SegmentFile,
    entry: ColumnEntry,
    readAheadBytes = READ_AHEAD_BYTES,
  ) {
    file.fetcher.meter.spend(2 * COST.jsonObject);
    const { pages, bounds, whole } = file.table(entry.table, decodeTable);
    this.table = pages;
    this.pageBounds = bounds;
    this.min = whole.min;
    this.max = whole.max;
    this.pages = new PageWindow(file, pages, this.decode, readAheadBytes);
  }

  /** Bounds that hold for the rows `[start, end)`, known without a read. */
  bounds(start: number, end: number): Bounds {
    return unite(this.pageBounds.slice(start >>> PAGE_BITS, ((end - 1) >>> PAGE_BITS) + 1));
  }

  /** Closer bounds, if the rows lie in one page and each has one value. It reads that page. */
  async closeBounds(start: number, end: number): Promise<Bounds> {
    const index = start >>> PAGE_BITS;
    if ((end - 1) >>> PAGE_BITS !== index || !this.pageBounds[index].isDense) return this.bounds(start, end);
    await this.pages.load([index]);
    const [first, last] = [start & (PAGE_ROWS - 1), (end - 1) & (PAGE_ROWS - 1)];
    return { ...this.pages.at(index).zoneBounds(first, last, this.file.fetcher.meter), isDense: true };
  }

  /** Reads the first pages now, in the same round trip as whatever else is being opened. */
  prefetch(): Promise<void> | undefined {
    return this.pages.loadRange(0, 0);
  }

  /** The values of the first `count` of `rows`, which must not descend. The result lasts until the next call. */
  async gather(rows: Int32Array, count: number): Promise<Values> {
    const pages: number[] = [];
    const ends: number[] = [];
    for (let i = 0; i < count; ends.push(i)) {
      pages.push(rows[i] >>> PAGE_BITS);
      i = lowerBound(rows, (rows[i] | (PAGE_ROWS - 1)) + 1, i, count);
    }
    await this.pages.load(pages);
    const out = this.gathered;
    const { meter } = this.file.fetcher;
    // Before the buffers grow, since a thousand columns may be gathered side by side.
    meter.spend(
      COST.call + count * COST.arrayItem + Math.max(0, count - out.values.length) * BYTES_PER_ROW * COST.filledItem,
    );
    out.starts = grow(out.starts, count + 1);
    out.values = grow(out.values, count);
    out.remainders = undefined;
    for (const [i, index] of pages.entries()) {
      const page = this.pages.at(index);
      const copy = page.starts === undefined && page.remainders === undefined ? copySingles : copyAny;
      copy(page, rows, i === 0 ? 0 : ends[i - 1], ends[i], out);
    }
    meter.spend(out.starts[count] * COST.arrayItem);
    return out;
  }
}

function copySingles({ base, offsets }: ColumnPage, rows: Int32Array, from: number, to: number, out: Values): void {
  const { starts } = out;
  const first = starts[from];
  const count = to - from;
  out.values = grow(out.values, first + count);
  const { values } = out;
  for (let i = 1; i <= count; i++) starts[from + i] = first + i;
  if (count < LEAST_COPIED_RUN || !isRun(rows, from, to)) {
    for (let i = 0; i < count; i++) values[first + i] = base + offsets[rows[from + i] & (PAGE_ROWS - 1)];
    return;
  }
  const row = rows[from] & (PAGE_ROWS - 1);
  values.set(offsets.subarray(row, row + count), first);
  if (base !== 0) for (let at = first; at < first + count; at++) values[at] += base;
}

/** A row may be listed twice, so the two ends do not tell. */
function isRun(rows: Int32Array, from: number, to: number): boolean {
  if (rows[to - 1] - rows[from] !== to - 1 - from) return false;
  for (let i = from + 1; i < to; i++) if (rows[i] === rows[i - 1]) return false;
  return true;
}

function copyAny(page: ColumnPage, rows: Int32Array, from: number, to: number, out: Values): void {
  const { base, offsets, starts, remainders } = page;
  let length = out.starts[from];
  for (let i = from; i < to; i++) {
    const row = rows[i] & (PAGE_ROWS - 1);
    const first = starts === undefined ? row : starts[row];
    const end = starts === undefined ? row + 1 : starts[row + 1];
    if (length + end - first > out.values.length) out.values = grow(out.values, length + end - first);
    if (remainders !== undefined) {
      out.remainders = grow(out.remainders ?? new Uint16Array(0), out.values.length);
      for (let j = first; j < end; j++) out.remainders[length + j - first] = remainders[j];
    }
    for (let j = first; j < end; j++) out.values[length++] = base + offsets[j];
    out.starts[i + 1] = length;
  }
}
