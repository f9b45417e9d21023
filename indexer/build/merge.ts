/**
 * Joins segments into one that has their live rows, in order. It goes through one structure at a time, reading a
 * little of each input and writing as it goes, and copies compressed blocks that have no deleted row. Its inputs may
 * be of any formats: each is read by its own readers.
 */
import { Bitset } from '../../base/bytes/bitset.ts';
import { RecordWriter } from '../../segments/documents/records.ts';
import { type ColumnEntry, SEQUENCE_COLUMN, type TermsEntry, type TextEntry } from '../../segments/io/footer.ts';
import type { SegmentFormat } from '../../segments/io/format.ts';
import { decodePiece } from '../../segments/io/piece.ts';
import { SegmentOutput, type TableRef } from '../../segments/io/segment-output.ts';
import type { Segment, SegmentSummary } from '../../segments/segment.ts';
import type { ByteSink } from '../../segments/store/object-store.ts';
import { mergedDateBounds } from './date-bounds.ts';
import { finishSegment } from './finish-segment.ts';
import { mergeColumn } from './merge-columns.ts';
import { MergeInput } from './merge-input.ts';
import { LEAST_BYTES_FOR_SIDES, mergeTerms } from './merge-terms.ts';
import { mergeTexts } from './merge-texts.ts';

/** The result holds whole sequence numbers, so its base is 0. */
export async function mergeSegments(
  segments: readonly Segment[],
  sink: ByteSink,
  format: SegmentFormat,
  leastBytesForSides = LEAST_BYTES_FOR_SIDES,
): Promise<SegmentSummary> {
  const inputs: MergeInput[] = [];
  for (const segment of segments) inputs.push(new MergeInput(segment, inputs.at(-1)?.end ?? 0));
  const rows = inputs.at(-1)?.end ?? 0;
  const fieldsOf = (part: 'terms' | 'columns' | 'texts' | 'gramsFrom'): string[] =>
    [...new Set(segments.flatMap(({ footer }) => footer[part].map(({ field }) => field)))].sort();

  const out = new SegmentOutput(sink, format);
  const records = await mergeRecords(inputs, out);
  const texts: TextEntry[] = [];
  for (const field of fieldsOf('texts')) keep(texts, await mergeTexts(inputs, field, out));

  const terms: TermsEntry[] = [];
  const columns: ColumnEntry[] = [];
  for (const field of fieldsOf('terms')) {
    const merged = await mergeTerms(inputs, field, rows, out, leastBytesForSides);
    keep(terms, merged?.entry);
    const ordinals = merged?.ordinals;
    if (ordinals) keep(columns, await mergeColumn(inputs, field, rows, out, (input, old) => ordinals[input][old]));
  }
  const rebase = (input: number, sequence: number): number => sequence + segments[input].entry.sequenceBase;
  for (const field of fieldsOf('columns')) {
    if (segments.some((segment) => segment.terms(field)?.entry.layout.ordinals)) continue;
    keep(columns, await mergeColumn(inputs, field, rows, out, field === SEQUENCE_COLUMN ? rebase : undefined));
  }

  const gramsFrom = fieldsOf('gramsFrom').map((field) => ({ field, row: firstRowWithGrams(inputs, field) }));
  const nested = mergeNestedRows(inputs, rows);
  const documents = rows - nested.count();
  const summary = await finishSegment(out, { rows, documents, records, terms, columns, texts, gramsFrom }, nested);
  return { ...summary, ...mergedDateBounds(segments) };
}

/** A structure is left out if all its rows were deleted. */
function keep<T>(entries: T[], entry: T | undefined): void {
  if (entry !== undefined) entries.push(entry);
}

async function mergeRecords(inputs: readonly MergeInput[], out: SegmentOutput): Promise<TableRef> {
  const writer = new RecordWriter();
  for (const input of inputs) {
    const { file } = input.segment;
    const { table, decode } = input.segment.records();
    for await (const { block, offset, piece } of table.scan(file)) {
      const [start, end] = [table.firstKeys[block], table.firstKeys[block + 1]];
      // An input's last block is seldom full, so it is joined with what follows.
      const isWhole = input.countLive(start, end) === end - start && block < table.count - 1;
      if (isWhole && input.hasBlocksFor(out)) writer.addSealed(piece, end - start);
      else {
        const records = decodePiece(file.key, offset, piece, decode);
        for (let row = start; row < end; row++) if (input.isLive(row)) writer.addEncoded(records.encoded(row - start));
      }
      await writer.blocks.drain(out);
    }
  }
  return writer.finish(out);
}

function firstRowWithGrams(inputs: readonly MergeInput[], field: string): number {
  const lacking = inputs.findLast((input) => input.countLive(0, input.segment.gramsFrom(field)) > 0);
  return lacking?.newRow(lacking.segment.gramsFrom(field)) ?? 0;
}

function mergeNestedRows(inputs: readonly MergeInput[], rows: number): Bitset {
  const merged = new Bitset(rows);
  for (const input of inputs) {
    const nested = input.segment.nestedRows();
    if (nested === undefined) continue;
    for (let row = nested.next(0); row < nested.size; row = nested.next(row + 1)) {
      if (input.isLive(row)) merged.add(input.newRow(row));
    }
  }
  return merged;
}
