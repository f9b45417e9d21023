/**
 * An old block of text is never split, so its grams need not be found again: their lists are renumbered. A block
 * that loses rows keeps their grams, which only lets a needless candidate through.
 */
import { IntList } from '../../base/bytes/int-list.ts';
import { GRAM_CODES } from '../../segments/grams/gram-code.ts';
import type { GramIndex } from '../../segments/grams/gram-index.ts';
import type { GramPage } from '../../segments/grams/gram-page.ts';
import { GramWriter } from '../../segments/grams/gram-writer.ts';
import type { TextEntry } from '../../segments/io/footer.ts';
import { decodePiece } from '../../segments/io/piece.ts';
import type { SegmentOutput, TableRef } from '../../segments/io/segment-output.ts';
import { Link, type Seam, type TextBlock, VALUE_START } from '../../segments/texts/text-block.ts';
import type { TextColumn } from '../../segments/texts/text-column.ts';
import { TextWriter } from '../../segments/texts/text-writer.ts';
import { type MergeInput, readBytesFor } from './merge-input.ts';

const DROPPED = -1;

/** Undefined if no live row has a value. */
export async function mergeTexts(
  inputs: readonly MergeInput[],
  field: string,
  out: SegmentOutput,
): Promise<TextEntry | undefined> {
  const writer = new TextWriter();
  const scanners: GramScanner[] = [];
  for (const input of inputs) {
    const [column, grams] = [input.segment.texts(field), input.segment.grams(field)];
    const newBlocks = column && (await copyBlocks(input, column, writer, out));
    if (newBlocks && grams) scanners.push(new GramScanner(grams, newBlocks, readBytesFor(inputs.length)));
  }
  writer.endBlock();
  if (writer.blocks.count === 0) return undefined;
  const table = await writer.finish(out);
  return {
    field,
    table,
    grams: scanners.length > 0 ? await mergeGrams(scanners, writer.blocks.count, out) : undefined,
  };
}

/** Returns the new number of each block. */
async function copyBlocks(input: MergeInput, column: TextColumn, writer: TextWriter, out: SegmentOutput) {
  const newBlocks = new Int32Array(column.blockCount).fill(DROPPED);
  for await (const { block, offset, piece } of column.table.scan(column.file)) {
    const [first, last, seam] = [column.firstRow(block), column.lastRow(block), column.seam(block)];
    const liveRows = input.countLive(first, last + 1);
    // An input's last block is seldom full, so it is joined with what follows.
    if (liveRows === last + 1 - first && block < column.blockCount - 1 && input.hasBlocksFor(out)) {
      writer.endBlock();
      writer.addSealed(piece, input.newRow(first), input.newRow(last), seam);
      newBlocks[block] = writer.blocks.count - 1;
    } else if (liveRows > 0) {
      newBlocks[block] = copyEntries(
        input,
        decodePiece(column.file.key, offset, piece, column.decode),
        first,
        seam,
        writer,
      );
    }
    await writer.blocks.drain(out);
  }
  return newBlocks;
}

function copyEntries(input: MergeInput, block: TextBlock, firstRow: number, seam: Seam, writer: TextWriter): number {
  if (writer.isFull || (seam.link !== Link.none && input.isLive(firstRow))) writer.endBlock();
  let newBlock = DROPPED;
  for (let entry = 0; entry < block.count; entry++) {
    const row = firstRow + block.rowOffsets[entry];
    if (!input.isLive(row)) continue;
    const bytes = block.bytes.subarray(block.starts[entry], block.starts[entry + 1]);
    writer.addEntry(input.newRow(row), bytes, entry === 0 ? seam : VALUE_START);
    newBlock = writer.blocks.count;
  }
  return newBlock;
}

async function mergeGrams(scanners: GramScanner[], textBlocks: number, out: SegmentOutput): Promise<TableRef> {
  const writer = new GramWriter(textBlocks);
  const blocks = new IntList();
  await Promise.all(scanners.map((scanner) => scanner.nextPage()));
  for (let code = leastCode(scanners); code < GRAM_CODES; code = leastCode(scanners)) {
    blocks.length = 0;
    for (const scanner of scanners) {
      if (scanner.code === code && !scanner.takeBlocks(blocks)) await scanner.nextPage();
    }
    if (blocks.length > 0) writer.add(code, blocks.items, 0, blocks.length);
    if (writer.pages.waitingBytes > 0) await writer.pages.drain(out);
  }
  return writer.finish(out);
}

function leastCode(scanners: readonly GramScanner[]): number {
  let least = GRAM_CODES;
  for (const { code } of scanners) if (code < least) least = code;
  return least;
}

/** Walks the grams of one input. */
class GramScanner {
  /** `GRAM_CODES` at the end. */
  code = GRAM_CODES;
  private readonly pieces;
  private page: GramPage | undefined;
  private index = 0;

  constructor(
    private readonly grams: GramIndex,
    private readonly newBlocks: Int32Array,
    readBytes: number,
  ) {
    this.pieces = grams.pages.scan(grams.file, readBytes);
  }

  async nextPage(): Promise<void> {
    const { done, value } = await this.pieces.next();
    this.page = done ? undefined : decodePiece(this.grams.file.key, value.offset, value.piece, this.grams.decode);
    this.index = 0;
    this.code = this.page?.codes[0] ?? GRAM_CODES;
  }

  /** Appends the current gram's blocks under their new numbers, and moves on. False if that needs the next page. */
  takeBlocks(into: IntList): boolean {
    const { newBlocks } = this;
    const page = this.page as GramPage;
    let kept = into.length;
    page.readBlocks(this.index++, into);
    const { items, length } = into;
    for (let i = kept, previous = kept === 0 ? DROPPED : items[kept - 1]; i < length; i++) {
      const block = newBlocks[items[i]];
      if (block <= previous) continue;
      items[kept++] = block;
      previous = block;
    }
    into.length = kept;
    if (this.index === page.codes.length) return false;
    this.code = page.codes[this.index];
    return true;
  }
}
