import { ByteReader } from '../bytes/byte-reader.ts';
import type { PieceRef } from '../io/piece.ts';
import { decodePiece } from '../io/piece.ts';
import { type PostingsRegion, readPostings } from '../postings/chunks.ts';
import type { Postings } from '../postings/postings.ts';
import { MAX_TERM_BYTES, TermBlock, TermNumbers } from './term-block.ts';
import type { TermDictionary } from './term-dictionary.ts';

const READ_BYTES = 512 * 1024;

/** Walks every term of a field with its postings, in large reads that pass the cache by: for merges and checks. */
export class TermScanner {
  /** The current term is `term[0, length)`. */
  readonly term = new Uint8Array(MAX_TERM_BYTES);
  length = 0;
  ordinal = -1;

  private readonly pieces;
  private readonly numbers = new TermNumbers();
  private block: TermBlock | undefined;
  private entries = new ByteReader(new Uint8Array(0));
  private index = 0;
  private region: PostingsRegion;

  constructor(private readonly dictionary: TermDictionary) {
    this.pieces = dictionary.blocks.scan(dictionary.file);
    this.region = { key: dictionary.file.key, offset: 0, bytes: new Uint8Array(0) };
  }

  /** Moves to the next term, and tells whether there is one. Returns a promise only if it has to read. */
  next(): boolean | Promise<boolean> {
    if (this.block === undefined || ++this.index === this.block.count) return this.nextBlock();
    this.length = this.block.advance(this.index, this.term);
    this.ordinal++;
    return true;
  }

  /** Appends the current term's list. */
  readPostings(into: Postings): void {
    readPostings(this.numbers.ref(this.index), this.entries, this.region, this.dictionary.entry.layout.positions, into);
  }

  private async nextBlock(): Promise<boolean> {
    const { done, value } = await this.pieces.next();
    if (done) return false;
    const block = decodePiece(this.region.key, value.offset, value.piece, TermBlock.decode);
    await this.cover(block.postings);
    this.block = block;
    this.entries = new ByteReader(block.bytes);
    this.numbers.read(block);
    this.index = -1;
    return this.next();
  }

  private async cover({ offset, length }: PieceRef): Promise<void> {
    const { region, dictionary } = this;
    if (length === 0 || offset + length <= region.offset + region.bytes.length) return;
    // A field's postings all come before its term blocks.
    const readable = dictionary.blocks.ref(0).offset - offset;
    const bytes = await dictionary.file.raw({ offset, length: Math.max(length, Math.min(READ_BYTES, readable)) });
    this.region = { key: region.key, offset, bytes };
  }
}
