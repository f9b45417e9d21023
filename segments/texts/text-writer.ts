import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import { writeIntList, writeInts } from '../../base/bytes/packed-ints.ts';

import { BlockTableWriter } from '../io/block-table.ts';
import type { SegmentOutput, TableRef } from '../io/segment-output.ts';
import { Link, type Seam, TEXT_BLOCK_BYTES, VALUE_START } from './text-block.ts';

const LINE_FEED = 0x0a;
const MAX_LINE_BYTES = 4 * TEXT_BLOCK_BYTES;
/** A value that overshoots by no more than this is not cut. */
const SLACK_BYTES = TEXT_BLOCK_BYTES / 4;
const MAX_ENTRIES = 4096;

/** Writes one field's text column, as `text-block.ts` lays it out. */
export class TextWriter {
  readonly blocks = new BlockTableWriter();
  private readonly extents: number[] = [];
  private readonly seams: Seam[] = [];
  private readonly text = new ByteWriter();
  private readonly value = new ByteWriter();
  private readonly payload = new ByteWriter();
  private rowDeltas: number[] = [];
  private lengths: number[] = [];
  private firstRow = 0;
  private lastRow = 0;
  private lastSealedRow = 0;
  private seam = VALUE_START;

  /** `grams` is shown all the text that is added, block by block. */
  constructor(private readonly grams?: TextObserver) {}

  /** Rows must not descend. */
  add(row: number, value: string): void {
    this.value.clear().text(value);
    const bytes = this.value.view();
    const isOver = (length: number): boolean => this.text.length + length > TEXT_BLOCK_BYTES + SLACK_BYTES;
    if (isOver(bytes.length) && this.text.length >= TEXT_BLOCK_BYTES / 2) this.endBlock();
    let start = 0;
    let seam = VALUE_START;
    do {
      const end = isOver(bytes.length - start) ? cut(bytes, start, TEXT_BLOCK_BYTES - this.text.length) : bytes.length;
      const part = bytes.subarray(start, end);
      this.addEntry(row, part, seam);
      if (end < bytes.length) seam = seamAfter(seam, part);
      start = end;
      if (start < bytes.length || this.isFull) this.endBlock();
    } while (start < bytes.length);
  }

  get isFull(): boolean {
    return this.text.length >= TEXT_BLOCK_BYTES || this.lengths.length >= MAX_ENTRIES;
  }

  /** Adds to the open block, which must be empty unless the entry starts a value. */
  addEntry(row: number, bytes: Uint8Array, seam: Seam): void {
    if (this.lengths.length === 0) [this.firstRow, this.lastRow, this.seam] = [row, row, seam];
    this.rowDeltas.push(row - this.lastRow);
    this.lengths.push(bytes.length);
    this.lastRow = row;
    this.text.bytes(bytes);
    this.grams?.addText(bytes, seam.link !== Link.none);
  }

  /** Does nothing if the open block is empty. */
  endBlock(): void {
    if (this.lengths.length === 0) return;
    const payload = this.payload.clear();
    writeIntList(payload, this.rowDeltas);
    writeInts(payload, Int32Array.from(this.lengths), 0, this.lengths.length);
    payload.append(this.text);
    this.blocks.add(payload.view(), 'deflate', this.spanTo(this.firstRow, this.lastRow, this.seam));
    this.grams?.endBlock();
    this.text.clear();
    this.rowDeltas = [];
    this.lengths = [];
  }

  /** Copies a block of another segment. The open block must be empty. */
  addSealed(piece: Uint8Array, firstRow: number, lastRow: number, seam: Seam): void {
    this.blocks.addSealed(piece, this.spanTo(firstRow, lastRow, seam));
  }

  async finish(out: SegmentOutput): Promise<TableRef> {
    this.endBlock();
    const table = new ByteWriter();
    await this.blocks.finish(out, table);
    writeIntList(table, this.extents);
    for (const key of ['part', 'linesBefore'] as const)
      writeIntList(
        table,
        this.seams.map((seam) => seam[key]),
      );
    return out.addTable(table.view());
  }

  /** Notes a new block's extent. The table's keys are the last rows of the blocks. */
  private spanTo(firstRow: number, lastRow: number, seam: Seam): number {
    const span = lastRow - this.lastSealedRow;
    this.extents.push((lastRow - firstRow) * 4 + seam.link);
    this.seams.push(seam);
    this.lastSealedRow = lastRow;
    return span;
  }
}

function seamAfter({ part, linesBefore }: Seam, bytes: Uint8Array): Seam {
  let lines = linesBefore;
  for (let at = bytes.indexOf(LINE_FEED); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) lines++;
  return { link: bytes.at(-1) === LINE_FEED ? Link.value : Link.line, part: part + 1, linesBefore: lines };
}

/** Where to end a part that begins at `start` and should have about `room` bytes. */
function cut(bytes: Uint8Array, start: number, room: number): number {
  let end = start + Math.max(room, SLACK_BYTES);
  if (end >= bytes.length) return bytes.length;
  const lineEnd = bytes.subarray(end - 1, end + MAX_LINE_BYTES).indexOf(LINE_FEED);
  if (lineEnd >= 0) return end + lineEnd;
  while ((bytes[end] & 0xc0) === 0x80) end++;
  return end;
}

/** Whoever indexes the text as it is written, such as the collector of grams. */
interface TextObserver {
  addText(bytes: Uint8Array, continues: boolean): void;
  endBlock(): void;
}
