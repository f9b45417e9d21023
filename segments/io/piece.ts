/**
 * A piece is the unit of reading, checking and caching: any range that is read is a run of whole pieces.
 *
 *   piece = 0:u8 payload crc32:u32
 *         | 1:u8 payloadLength:varint deflate(payload) crc32:u32
 *
 * The checksum covers everything before it.
 */
import { constants, crc32, deflateRawSync, inflateRawSync } from 'node:zlib';
import { ByteReader } from '../../base/bytes/byte-reader.ts';
import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import { CorruptObjectError, MalformedDataError, SkerryError } from '../../base/errors.ts';

const PLAIN = 0;
const DEFLATE = 1;
const CHECKSUM_BYTES = 4;
/** Deflate's own limit: a claim of more is damage, and must not size a buffer. */
const MAX_DEFLATE_RATIO = 1032;
/** Below this, deflate's set-up costs more than it can save. */
const LEAST_DEFLATED_BYTES = 64;
/** On source code, level 5 is 1% larger than level 6 and a third faster. */
const DEFLATE_LEVEL = 5;

export interface PieceRef {
  readonly offset: number;
  readonly length: number;
}

/** Appends `payload` to `out` as a piece, and returns the piece's length. */
export function writePiece(out: ByteWriter, payload: Uint8Array, codec: 'plain' | 'deflate'): number {
  const start = out.length;
  const deflated =
    codec === 'deflate' && payload.length >= LEAST_DEFLATED_BYTES
      ? deflateRawSync(payload, { level: DEFLATE_LEVEL })
      : payload;
  const isSmaller = deflated.length < payload.length * 0.9;
  out.reserve((isSmaller ? deflated : payload).length + 16);
  out.byte(isSmaller ? DEFLATE : PLAIN);
  if (isSmaller) out.varint(payload.length);
  out.bytes(isSmaller ? deflated : payload);
  out.uint32(crc32(out.buffer.subarray(start, out.length)));
  return out.length - start;
}

export function sealPiece(payload: Uint8Array, codec: 'plain' | 'deflate'): Uint8Array {
  const out = new ByteWriter();
  writePiece(out, payload, codec);
  return out.view();
}

/** Checks a piece and decodes its payload, which shares no memory with `piece`. */
export function decodePiece<T>(key: string, offset: number, piece: Uint8Array, decode: (payload: Uint8Array) => T): T {
  // The copy keeps the checksum after the payload: slack that lets packed integers be read by the word.
  return decodePieceInPlace(key, offset, piece[0] === PLAIN ? new Uint8Array(piece) : piece, decode);
}

/** For a result that is not kept: its payload may be a view of `piece`. */
export function decodePieceInPlace<T>(
  key: string,
  offset: number,
  piece: Uint8Array,
  decode: (payload: Uint8Array) => T,
): T {
  checkPiece(key, offset, piece);
  try {
    return decode(payloadOf(piece));
  } catch (error) {
    const isMalformed = error instanceof MalformedDataError;
    if (error instanceof SkerryError && !isMalformed) throw error;
    const problem = isMalformed ? error.problem : String(error);
    throw new CorruptObjectError(key, `the piece at byte ${offset} cannot be decoded (${problem})`);
  }
}

export function checkPiece(key: string, offset: number, piece: Uint8Array): void {
  const end = piece.length - CHECKSUM_BYTES;
  if (end < 1 || crc32(piece.subarray(0, end)) !== readUint32(piece, end)) {
    throw new CorruptObjectError(key, `the piece at byte ${offset} fails its checksum`);
  }
}

const readUint32 = (bytes: Uint8Array, at: number): number =>
  (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0;

/** The result is a plain `Uint8Array`, never a `Buffer`, so that hot loops see one kind of array. */
function payloadOf(piece: Uint8Array): Uint8Array {
  const end = piece.length - CHECKSUM_BYTES;
  if (piece[0] === PLAIN) return piece.subarray(1, end);
  if (piece[0] !== DEFLATE) throw new RangeError(`unknown codec ${piece[0]}`);
  const input = new ByteReader(piece, 1);
  const length = input.count(piece.length * MAX_DEFLATE_RATIO);
  const chunkSize = Math.max(constants.Z_MIN_CHUNK, length + CHECKSUM_BYTES);
  // workerd doubles its buffer as it goes, and fails as soon as that reaches the limit, whether it is filled or not.
  const payload = inflateRawSync(piece.subarray(input.position, end), { chunkSize, maxOutputLength: 4 * chunkSize });
  if (payload.length !== length) throw new RangeError('it inflates to the wrong length');
  return new Uint8Array(payload.buffer, payload.byteOffset, length);
}
