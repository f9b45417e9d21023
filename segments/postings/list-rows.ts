import { ByteReader } from '../../base/bytes/byte-reader.ts';
import { all, type SegmentFile } from '../io/segment-file.ts';
import { ChunkDirectory, RowsChunk, readInlineRows } from './chunks.ts';
import { BLOCK_ROWS, isInline, type PostingsRef } from './postings.ts';

/** Takes `rows[0, count)`, which it must not keep. */
interface RowSink {
  addAll(rows: Int32Array, count: number): void;
}

const block = new Int32Array(BLOCK_ROWS);

/** Hands over all the rows of these lists, in no order. Their chunks are read together, and held until then. */
export async function listRows(file: SegmentFile, lists: readonly PostingsRef[], sink: RowSink): Promise<void> {
  const chunks: (RowsChunk | Promise<RowsChunk>)[] = [];
  let entries: ByteReader | undefined;
  for (const list of lists) {
    if (isInline(list)) {
      if (entries?.bytes !== list.bytes) entries = new ByteReader(list.bytes);
      readInlineRows(entries, list, block, 0);
      sink.addAll(block, list.docFreq);
    } else for (const piece of new ChunkDirectory(list).rows) chunks.push(file.piece(piece, RowsChunk.decode));
  }
  for (const chunk of await all(chunks)) {
    for (let index = 0; index < chunk.blockCount; index++) sink.addAll(block, chunk.readRows(index, block, 0));
  }
}
