/** The entries of a text column's blocks, as a grader is shown them. */
import { Buffer } from 'node:buffer';
import { Link, type TextBlock } from '../../../segments/texts/text-block.ts';
import type { TextColumn } from '../../../segments/texts/text-column.ts';
import { MARGIN_BYTES, type ValuePart } from '../../plan/grader.ts';

const NO_BYTES = new Uint8Array(0);

const entryOf = ({ bytes, starts }: TextBlock, entry: number): Uint8Array =>
  bytes.subarray(starts[entry], starts[entry + 1]);

export function partAt(column: TextColumn, block: number, text: TextBlock, entry: number): ValuePart {
  const bytes = entryOf(text, entry);
  const lacksBefore = entry === 0 && column.link(block) !== Link.none;
  const lacksAfter = entry === text.count - 1 && column.link(block + 1) !== Link.none;
  return { bytes, from: 0, to: bytes.length, lacksBefore, lacksAfter };
}

/** Reads the neighbouring blocks, so that the part lacks nothing. */
export async function partWithMargins(
  column: TextColumn,
  block: number,
  text: TextBlock,
  entry: number,
): Promise<ValuePart> {
  const { bytes, lacksBefore, lacksAfter } = partAt(column, block, text, entry);
  const [previous, next] = await Promise.all([
    lacksBefore && column.block(block - 1),
    lacksAfter && column.block(block + 1),
  ]);
  const before = previous ? entryOf(previous, previous.count - 1).subarray(-MARGIN_BYTES) : NO_BYTES;
  const after = next ? entryOf(next, 0).subarray(0, MARGIN_BYTES) : NO_BYTES;
  const from = before.length;
  return {
    bytes: Buffer.concat([before, bytes, after]),
    from,
    to: from + bytes.length,
    lacksBefore: false,
    lacksAfter: false,
  };
}
