/**
 * Each row's id and JSON, in deflated blocks. A nested row's record is empty.
 *
 *   block  = count:varint length:ints record*
 *   record = id 0xff source 0xff stored          UTF-8, in which 0xff never occurs
 *
 * `source` and `stored` are JSON, or empty if there is none. Long strings are not here: see `text-refs.ts`.
 */

import { ByteReader } from '../../base/bytes/byte-reader.ts';
import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import { readListLength, readTotals, writeIntList } from '../../base/bytes/packed-ints.ts';
import { fromUtf8 } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { MalformedDataError } from '../../base/errors.ts';
import { remembered } from '../../base/lazy.ts';
import { BlockTable, BlockTableWriter } from '../io/block-table.ts';
import type { Cacheable } from '../io/piece-cache.ts';
import type { Decoder, SegmentFile } from '../io/segment-file.ts';
import type { SegmentOutput, TableRef } from '../io/segment-output.ts';

/** Ten hits inflate ten blocks, at some 25 µs each; smaller blocks would compress worse. */
const BLOCK_BYTES = 8 * 1024;
const SEPARATOR = 0xff;

export interface RecordText {
  readonly id: string;
  readonly source: string;
  readonly stored: string;
}

export class RecordWriter {
  readonly blocks = new BlockTableWriter();
  private readonly records = new ByteWriter();
  private readonly payload = new ByteWriter();
  private lengths: number[] = [];

  add({ id, source, stored }: RecordText): void {
    const { records } = this;
    const start = records.length;
    records.text(id);
    records.byte(SEPARATOR);
    records.text(source);
    records.byte(SEPARATOR);
    records.text(stored);
    this.endRecord(records.length - start);
  }

  /** A record as another block has it, or nothing for a nested row. */
  addEncoded(record: Uint8Array = new Uint8Array(0)): void {
    this.records.bytes(record);
    this.endRecord(record.length);
  }

  /** Copies a block of another segment. */
  addSealed(piece: Uint8Array, rows: number): void {
    this.endBlock();
    this.blocks.addSealed(piece, rows);
  }

  async finish(out: SegmentOutput): Promise<TableRef> {
    this.endBlock();
    const table = new ByteWriter();
    await this.blocks.finish(out, table);
    return out.addTable(table.view());
  }

  private endRecord(length: number): void {
    if (this.records.length + this.lengths.push(length) >= BLOCK_BYTES) this.endBlock();
  }

  private endBlock(): void {
    if (this.lengths.length === 0) return;
    const payload = this.payload.clear();
    writeIntList(payload, this.lengths);
    payload.append(this.records);
    this.blocks.add(payload.view(), 'deflate', this.lengths.length);
    this.records.clear();
    this.lengths = [];
  }
}

class RecordBlock {
  private readonly starts: Int32Array;
  private readonly bytes: Uint8Array;
  readonly byteLength: number;

  constructor(payload: Uint8Array) {
    const input = new ByteReader(payload);
    this.starts = readTotals(input, readListLength(input));
    this.bytes = input.take(this.starts[this.starts.length - 1]);
    this.byteLength = payload.length + this.starts.byteLength;
  }

  static decode = (payload: Uint8Array): RecordBlock => new RecordBlock(payload);

  encoded(index: number): Uint8Array {
    return this.bytes.subarray(this.starts[index], this.starts[index + 1]);
  }

  text(index: number): RecordText & Cacheable {
    const { bytes } = this;
    const [start, end] = [this.starts[index], this.starts[index + 1]];
    if (start === end) throw new MalformedDataError('a nested row has no record');
    const idEnd = bytes.indexOf(SEPARATOR, start);
    const sourceEnd = bytes.lastIndexOf(SEPARATOR, end - 1);
    return {
      id: fromUtf8(bytes, start, idEnd),
      source: fromUtf8(bytes, idEnd + 1, sourceEnd),
      stored: fromUtf8(bytes, sourceEnd + 1, end),
      byteLength: 2 * (end - start),
    };
  }
}

export class Records {
  readonly decode: Decoder<RecordBlock> = RecordBlock.decode;
  readonly table: BlockTable;

  constructor(
    private readonly file: SegmentFile,
    ref: TableRef,
  ) {
    this.table = file.table(ref, (input) => new BlockTable(input));
  }

  /** Of root rows, in any order. `use` gets each record once, as it arrives, with its positions among `rows`. */
  read(
    rows: readonly number[],
    use: (record: RecordText, places: readonly number[]) => void,
  ): Promise<void> | undefined {
    const { table, decode } = this;
    const placesByRow = new Map<number, number[]>();
    for (const [at, row] of rows.entries()) remembered(placesByRow, row, () => []).push(at);
    const refs = Array.from(placesByRow, ([row, places]) => {
      const block = table.find(row);
      return { block: table.ref(block), entry: row - table.firstKeys[block], places };
    });
    return this.file.excerpts({
      refs,
      decode,
      cut: (block, entry) => block.text(entry),
      use: (record, at) => use(record, refs[at].places),
    });
  }

  /** Of root rows, in any order. */
  async ids(rows: readonly number[]): Promise<string[]> {
    const ids = new Array<string>(rows.length);
    this.file.fetcher.meter.spend(rows.length * COST.jsonObject);
    await this.read(rows, ({ id }, places) => {
      for (const at of places) ids[at] = id;
    });
    return ids;
  }
}
