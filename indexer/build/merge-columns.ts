import { type ColumnPage, exactValue } from '../../segments/columns/column-page.ts';
import { ColumnWriter } from '../../segments/columns/column-writer.ts';
import type { ColumnEntry } from '../../segments/io/footer.ts';
import { decodePiece } from '../../segments/io/piece.ts';
import type { SegmentOutput } from '../../segments/io/segment-output.ts';
import type { MergeInput } from './merge-input.ts';

/** `change` is given an input's position and one of its values, and must keep their order. */
export async function mergeColumn(
  inputs: readonly MergeInput[],
  field: string,
  rows: number,
  out: SegmentOutput,
  change?: (input: number, value: number) => number,
): Promise<ColumnEntry | undefined> {
  const writer = new ColumnWriter(field);
  for (const [position, input] of inputs.entries()) {
    const { file } = input.segment;
    const column = input.segment.column(field);
    if (column === undefined) continue;
    const { table, decode } = column;
    const changeOwn = change && ((value: number): number => change(position, value));
    for await (const { block, offset, piece } of table.scan(file)) {
      const page = decodePiece(file.key, offset, piece, decode);
      copyPage(page, table.firstKeys[block], table.firstKeys[block + 1], input, changeOwn, writer);
      await writer.pages.drain(out);
    }
  }
  return writer.isEmpty ? undefined : writer.finish(out, rows);
}

function copyPage(
  { starts, base, offsets, remainders }: ColumnPage,
  firstRow: number,
  endRow: number,
  input: MergeInput,
  change: ((value: number) => number) | undefined,
  writer: ColumnWriter,
): void {
  for (let i = 0, row = input.newRow(firstRow); i < endRow - firstRow; i++) {
    if (!input.isLive(firstRow + i)) continue;
    for (let at = starts ? starts[i] : i, end = starts ? starts[i + 1] : i + 1; at < end; at++) {
      const value = base + offsets[at];
      writer.add(row, change ? change(value) : remainders ? exactValue(value, remainders[at]) : value);
    }
    row++;
  }
}
