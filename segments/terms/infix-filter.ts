/**
 * Tells which term blocks may hold a given infix, so that `*ation` need not read a whole dictionary.
 * Every four bytes in a row of every term are hashed to one of 4096 buckets, and each bucket has a bitmap of blocks.
 *
 *   page = bitmap*        as many buckets as make some 4 KB
 */
import { Bitset } from '../../base/bytes/bitset.ts';
import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import { BlockTable, BlockTableWriter } from '../io/block-table.ts';
import { all, type SegmentFile } from '../io/segment-file.ts';
import type { SegmentOutput, TableRef } from '../io/segment-output.ts';

const INFIX_BYTES = 4;
/** A block has about a thousand distinct infixes, so a bucket wrongly names about one block in five. */
const BUCKETS = 4096;
const PAGE_BYTES = 4096;
const MAX_PROBES = 6;
/** A dictionary smaller than this is read whole sooner than its filter is asked. */
export const LEAST_FILTERED_BLOCKS = 32;

/** A block of numbers has so many infixes that it would be named by most buckets, so theirs get a few to themselves. */
const NUMBER_BUCKETS = BUCKETS / 8;
/** An infix looks like part of a number if its weights reach this: two digits, say, or four hexadecimal letters. */
const NUMBER_WEIGHT = 4;
const WEIGHTS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return /\d/.test(character) ? 2 : Number(/[a-f]/i.test(character));
});

function bucketAt(bytes: Uint8Array, at: number): number {
  const word = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  const hash = Math.imul(word, 0x9e3779b1) >>> 16;
  const weight = WEIGHTS[bytes[at]] + WEIGHTS[bytes[at + 1]] + WEIGHTS[bytes[at + 2]] + WEIGHTS[bytes[at + 3]];
  if (weight >= NUMBER_WEIGHT) return (hash * NUMBER_BUCKETS) >>> 16;
  return NUMBER_BUCKETS + ((hash * (BUCKETS - NUMBER_BUCKETS)) >>> 16);
}

export class InfixFilterWriter {
  /** For each eight blocks, a byte of every bucket's bitmap. */
  private readonly octets: Uint8Array[] = [];
  private blocks = 0;

  /** The first `shared` bytes have been seen in this block already. */
  add(block: number, term: Uint8Array, length: number, shared: number): void {
    if (block >>> 3 === this.octets.length) this.octets.push(new Uint8Array(BUCKETS));
    this.blocks = block + 1;
    const buckets = this.octets[block >>> 3];
    for (let at = Math.max(0, shared - INFIX_BYTES + 1); at + INFIX_BYTES <= length; at++) {
      buckets[bucketAt(term, at)] |= 1 << (block & 7);
    }
  }

  async finish(out: SegmentOutput): Promise<TableRef | undefined> {
    if (this.blocks < LEAST_FILTERED_BLOCKS) return undefined;
    const pages = new BlockTableWriter();
    const perPage = Math.ceil(PAGE_BYTES / this.octets.length);
    for (let bucket = 0; bucket < BUCKETS; bucket += perPage) {
      pages.add(this.bitmaps(bucket, Math.min(perPage, BUCKETS - bucket)), 'deflate', perPage);
      await pages.drain(out);
    }
    const table = new ByteWriter();
    await pages.finish(out, table);
    return out.addTable(table.view());
  }

  private bitmaps(firstBucket: number, count: number): Uint8Array {
    const { octets } = this;
    const bitmaps = new Uint8Array(count * octets.length);
    for (let octet = 0; octet < octets.length; octet++) {
      for (let i = 0; i < count; i++) bitmaps[i * octets.length + octet] = octets[octet][firstBucket + i];
    }
    return bitmaps;
  }
}

/** Removes from `blocks` some of those in which no term holds `infix`. */
export async function filterByInfix(
  file: SegmentFile,
  ref: TableRef,
  infix: Uint8Array,
  blocks: Bitset,
): Promise<void> {
  const table = file.table(ref, (input) => new BlockTable(input));
  const places = infix.length - INFIX_BYTES + 1;
  const probes = Math.min(MAX_PROBES, Math.max(0, places));
  const buckets = Array.from({ length: probes }, (_, i) => bucketAt(infix, Math.floor((i * places) / probes)));
  const pages = await all(buckets.map((bucket) => file.piece(table.ref(table.find(bucket)), (payload) => payload)));
  const stride = (blocks.size + 7) >>> 3;
  for (const [i, bucket] of buckets.entries()) {
    const start = (bucket - table.firstKeys[table.find(bucket)]) * stride;
    blocks.intersect(Bitset.fromBytes(blocks.size, pages[i].subarray(start, start + stride)));
  }
}
