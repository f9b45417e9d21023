/**
 * A segment's deleted rows. Each change writes a new object, which the manifest names.
 *
 *   deletions = piece(format:varint rows:varint bitmap)
 */
import { Bitset } from '../base/bytes/bitset.ts';
import { ByteReader } from '../base/bytes/byte-reader.ts';
import { ByteWriter } from '../base/bytes/byte-writer.ts';
import { CorruptObjectError, UnsupportedFormatError } from '../base/errors.ts';
import type { Fetcher } from './io/fetcher.ts';
import { decodePiece, sealPiece } from './io/piece.ts';
import type { Segment, SegmentEntry } from './segment.ts';

const DELETIONS_FORMAT = 1;

/** The segment's deletions so far, with these documents and their nested rows added, and how many there are now. */
export function deleteDocuments(
  segment: Segment,
  rootRows: Iterable<number>,
): { bytes: Uint8Array; rows: number; documents: number } {
  const deleted = segment.deleted?.clone() ?? new Bitset(segment.rows);
  const nested = segment.nestedRows();
  for (const root of rootRows) {
    deleted.add(root);
    for (let child = root - 1; child >= 0 && nested?.has(child); child--) deleted.add(child);
  }
  const payload = new ByteWriter();
  payload.varint(DELETIONS_FORMAT);
  payload.varint(segment.rows);
  payload.bytes(deleted.toBytes());
  const rows = deleted.count();
  const documents = rows - (nested ? deleted.clone().intersect(nested).count() : 0);
  return { bytes: sealPiece(payload.view(), 'deflate'), rows, documents };
}

export async function readDeletions(entry: SegmentEntry, fetcher: Fetcher): Promise<Bitset | undefined> {
  if (entry.deletions === undefined) return undefined;
  const { key, size } = entry.deletions;
  const decode = (payload: Uint8Array): Bitset => {
    const input = new ByteReader(payload);
    const format = input.varint();
    if (format > DELETIONS_FORMAT) throw new UnsupportedFormatError(key, format, DELETIONS_FORMAT);
    if (input.varint() !== entry.rows) throw new CorruptObjectError(key, 'it belongs to another segment');
    return Bitset.fromBytes(entry.rows, input.take((entry.rows + 7) >>> 3));
  };
  return (
    fetcher.cached<Bitset>(key, 0) ??
    fetcher.load({ key, offset: 0, length: size, size }, (piece) => decodePiece(key, 0, piece, decode))
  );
}
