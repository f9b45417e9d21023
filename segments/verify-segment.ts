import { ByteReader } from '../base/bytes/byte-reader.ts';
import { CorruptObjectError } from '../base/errors.ts';
import { ColumnPage } from './columns/column-page.ts';
import { RecordBlock, Records } from './documents/records.ts';
import { GramPage } from './grams/gram-page.ts';
import { BlockTable } from './io/block-table.ts';
import { decodePiece } from './io/piece.ts';
import type { Decoder } from './io/segment-file.ts';
import { SEGMENT_FORMAT, SEGMENT_MAGIC } from './io/segment-output.ts';
import { Postings } from './postings/postings.ts';
import type { Segment } from './segment.ts';
import type { TermDictionary } from './terms/term-dictionary.ts';
import { TermScanner } from './terms/term-scanner.ts';
import { TextBlock } from './texts/text-block.ts';

/** Opening a segment has checked its tail. This reads and decodes every other byte of it. */
export async function verifySegment(segment: Segment): Promise<void> {
  const { file, footer } = segment;
  const header = new ByteReader(await file.raw({ offset: 0, length: 8 }));
  if (header.uint32() !== SEGMENT_MAGIC || header.uint32() !== SEGMENT_FORMAT) {
    throw new CorruptObjectError(file.key, 'it does not begin as a segment does');
  }
  const decodeAll = async (table: BlockTable | undefined, decode: Decoder<unknown>): Promise<void> => {
    for await (const { offset, piece } of table?.scan(file) ?? []) decodePiece(file.key, offset, piece, decode);
  };
  await decodeAll(new Records(file, footer.records).table, RecordBlock.decode);
  for (const { field } of footer.columns) await decodeAll(segment.column(field)?.table, ColumnPage.decode);
  for (const { field } of footer.texts) {
    await decodeAll(segment.texts(field)?.table, TextBlock.decode);
    await decodeAll(segment.grams(field)?.pages, GramPage.decode);
  }
  for (const { field, norms, infixes } of footer.terms) {
    for (const ref of [norms, infixes]) {
      await decodeAll(ref && file.table(ref, (input) => new BlockTable(input)), (payload) => payload);
    }
    await verifyPostings(segment.terms(field) as TermDictionary, segment.rows);
  }
}

async function verifyPostings(dictionary: TermDictionary, rows: number): Promise<void> {
  const { field, sumDocFreq } = dictionary.entry;
  const scanner = new TermScanner(dictionary);
  const postings = new Postings();
  let found = 0;
  const countPart = (): void => {
    if (postings.rows.items[postings.rows.length - 1] < rows) found += postings.rows.length;
    postings.clear();
  };
  while (await scanner.next()) {
    scanner.readPostings(postings, countPart);
  }
  if (found !== sumDocFreq) {
    throw new CorruptObjectError(dictionary.file.key, `the postings of [${field}] do not add up to their statistics`);
  }
}
