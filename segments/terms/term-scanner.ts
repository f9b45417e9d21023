import { grow } from '../../base/bytes/arrays.ts';
import { ByteReader } from '../../base/bytes/byte-reader.ts';
import { SCAN_BYTES } from '../io/block-table.ts';
import { decodePieceInPlace, type PieceRef } from '../io/piece.ts';
import { type PostingsRegion, readPostings } from '../postings/chunks.ts';
import type { Postings } from '../postings/postings.ts';
import { TermBlock, TermNumbers } from './term-block.ts';
import type { TermDictionary } from './term-dictionary.ts';

/** Walks every term of a field with its postings, in large reads that pass the cache by: for merges and checks. */
export class TermScanner {
  /** The current term is `term[0, length)`. */
  term: Uint8Array = new Uint8Array(256);
  length = 0;
  ordinal = -1;

  private readonly pieces;
  private readonly numbers = new TermNumbers();
  private block: TermBlock | undefined;
  private entries = new ByteReader(new Uint8Array(0));
  private index = 0;
  private region: PostingsRegion;

  constructor(
    private readonly dictionary: TermDictionary,
    private readonly readBytes = SCAN_BYTES,
  ) {
    this.pieces = dictionary.blocks.scan(dictionary.file, readBytes);
    this.region = { key: dictionary.file.key, offset: 0, bytes: new Uint8Array(0) };
  }

  /** Moves to the next term, and tells whether there is one. Returns a promise only if it has to read. */
  next(): boolean | Promise<boolean> {
    if (this.block === undefined || ++this.index === this.block.count) return this.nextBlock();
    this.length = this.block.advance(this.index, this.term);
    this.ordinal++;
    return true;
  }

  /** Appends the current term's list. `onPart` is called after each part of it, and may take that part away. */
  readPostings(into: Postings, onPart?: () => void): void {
    const { positions } = this.dictionary.entry.layout;
    readPostings(this.numbers.ref(this.index), this.entries, this.region, positions, into, onPart);
  }

  private async nextBlock(): Promise<boolean> {
    const { done, value } = await this.pieces.next();
    if (done) return false;
    const block = decodePieceInPlace(this.region.key, value.offset, value.piece, TermBlock.decode);
    await this.cover(block.postings, value.offset);
    this.block = block;
    this.term = grow(this.term, block.longest);
    this.entries = new ByteReader(block.bytes);
    this.numbers.read(block);
    this.index = -1;
    return this.next();
  }

  /** A block's lists come before it, so reading ahead as far as `blockOffset` stays inside the object. */
  private async cover({ offset, length }: PieceRef, blockOffset: number): Promise<void> {
    const { region, dictionary } = this;
    if (length === 0 || offset + length <= region.offset + region.bytes.length) return;
    const ahead = Math.min(this.readBytes, blockOffset - offset);
    const bytes = await dictionary.file.raw({ offset, length: Math.max(length, ahead) });
    this.region = { key: region.key, offset, bytes };
  }
}
