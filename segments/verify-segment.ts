import { ByteReader } from '../base/bytes/byte-reader.ts';
import { CorruptObjectError } from '../base/errors.ts';
import type { Column } from './columns/column.ts';
import { BlockTable } from './io/block-table.ts';
import { decodePiece } from './io/piece.ts';
import type { Decoder } from './io/segment-file.ts';
import { SEGMENT_MAGIC } from './io/segment-output.ts';
import { Postings } from './postings/postings.ts';
import type { Segment } from './segment.ts';
import { LONGEST_BY_LENGTH } from './terms/side-dictionaries.ts';
import type { TermDictionary } from './terms/term-dictionary.ts';
import { TermScanner } from './terms/term-scanner.ts';
import type { TextColumn } from './texts/text-column.ts';

/** Opening a segment has checked its tail. This reads and decodes every other byte of it. */
export async function verifySegment(segment: Segment): Promise<void> {
  const { file, footer } = segment;
  const header = new ByteReader(await file.raw({ offset: 0, length: 8 }));
  if (header.uint32() !== SEGMENT_MAGIC || header.uint32() !== file.format) {
    throw new CorruptObjectError(file.key, 'it does not begin as a segment does');
  }
  const decodeAll = async (table: BlockTable | undefined, decode: Decoder<unknown>): Promise<void> => {
    for await (const { offset, piece } of table?.scan(file) ?? []) decodePiece(file.key, offset, piece, decode);
  };
  await decodeAll(segment.records().table, segment.records().decode);
  for (const { field } of footer.columns) {
    const column = segment.column(field) as Column;
    await decodeAll(column.table, column.decode);
  }
  for (const { field } of footer.texts) {
    const [texts, grams] = [segment.texts(field) as TextColumn, segment.grams(field)];
    await decodeAll(texts.table, texts.decode);
    if (grams) await decodeAll(grams.pages, grams.decode);
  }
  for (const { field, norms, infixes } of footer.terms) {
    for (const ref of [norms, infixes]) {
      await decodeAll(ref && file.table(ref, (input) => new BlockTable(input)), (payload) => payload);
    }
    const dictionary = segment.terms(field) as TermDictionary;
    for (const one of [dictionary, ...dictionary.bySuffix(), ...dictionary.byLength(0, LONGEST_BY_LENGTH)]) {
      await verifyPostings(one, segment.rows);
    }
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
