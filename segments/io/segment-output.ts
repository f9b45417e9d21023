/**
 * Writes a segment object front to back.
 *
 *   segment = header piece* tail
 *   tail    = table:piece* footer:piece footerLength:u32 header
 *   header  = "SKRY" format:u32
 *
 * The tail holds all that is needed to find any other piece, so one read opens a segment.
 */
import { crc32 } from 'node:zlib';
import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import { toUtf8 } from '../../base/bytes/utf8.ts';
import { SkerryError } from '../../base/errors.ts';
import type { ByteSink } from '../store/object-store.ts';
import type { SegmentFormat } from './format.ts';
import { writePiece } from './piece.ts';

export const SEGMENT_MAGIC = 0x59524b53;

export const TRAILER_BYTES = 12;

/** Some range readers wrap their offsets at 4 GiB. */
const MAX_SEGMENT_BYTES = 2 ** 32 - 1;
const FLUSH_BYTES = 1024 * 1024;
/** A segment this small costs no more to read whole than in part. */
const ALL_TAIL_BYTES = 32 * 1024;

/** A table's place among the tables of the tail: `[offset, length]`. */
export type TableRef = readonly [number, number];

/** What every footer says about the tail. */
export interface TailLayout {
  readonly tablesOffset: number;
  /** Where the read that opens the segment begins. */
  readonly tailStart: number;
  /** Of the bytes from there to the footer. */
  readonly tailChecksum: number;
}

export class SegmentOutput {
  private buffer = new ByteWriter();
  private flushed = 0;
  private readonly tables = new ByteWriter();

  constructor(
    private readonly sink: ByteSink,
    readonly format: SegmentFormat,
  ) {
    this.writeHeader();
  }

  /** Where the next piece will begin. */
  get offset(): number {
    return this.flushed + this.buffer.length;
  }

  /** Returns the piece's length. */
  addPiece(payload: Uint8Array, codec: 'plain' | 'deflate'): number {
    return writePiece(this.buffer, payload, codec);
  }

  addSealed(pieces: Uint8Array): void {
    this.buffer.bytes(pieces);
  }

  addTable(payload: Uint8Array): TableRef {
    return [this.tables.length, writePiece(this.tables, payload, 'deflate')];
  }

  /** Whether it is time to `flush`. */
  get isFull(): boolean {
    return this.buffer.length >= FLUSH_BYTES;
  }

  async flush(): Promise<void> {
    if (this.offset > MAX_SEGMENT_BYTES) {
      throw new SkerryError('illegal_state_exception', 'A segment cannot be larger than 4 GiB.', 500);
    }
    const bytes = this.buffer.view();
    this.flushed += bytes.length;
    // With room for the piece that will fill it, so that it need not grow.
    this.buffer = new ByteWriter(bytes.length < FLUSH_BYTES ? 0 : FLUSH_BYTES + FLUSH_BYTES / 8);
    await this.sink.write(bytes);
  }

  async finish(footer: object): Promise<{ size: number; tailBytes: number }> {
    const tablesOffset = this.offset;
    this.buffer.append(this.tables);
    const tailStart = this.offset <= ALL_TAIL_BYTES ? 0 : tablesOffset;
    const tailChecksum = crc32(this.buffer.view().subarray(tailStart - this.flushed));
    const layout: TailLayout = { tablesOffset, tailStart, tailChecksum };
    this.buffer.uint32(this.addPiece(toUtf8(JSON.stringify({ ...footer, ...layout })), 'deflate'));
    this.writeHeader();
    const size = this.offset;
    await this.flush();
    return { size, tailBytes: size - tailStart };
  }

  private writeHeader(): void {
    this.buffer.uint32(SEGMENT_MAGIC);
    this.buffer.uint32(this.format);
  }
}
